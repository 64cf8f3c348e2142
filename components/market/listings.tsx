import { type ReactNode, useState } from "react";
import { type Address, zeroAddress } from "viem";
import { useAccount } from "wagmi";
import { CONTROL, OptionList } from "@/components/ui/fields";
import { Section } from "@/components/ui/layout";
import { Indexed } from "@/components/ui/states";
import type { AssetRef } from "@/lib/assets";
import type { Listing } from "@/lib/chain/market";
import { useListings } from "@/lib/hooks/listings";
import type { AssetRow } from "@/lib/index/schemas";
import { ListingTable } from "./listing-table";

const NONE = "panel px-4 py-3 text-sm text-muted";

/** Lowest first. What has no yield or no maturity comes last. */
const ORDERS: Record<string, ((listing: Listing<AssetRow>) => number) | undefined> = {
  "Highest yield": ({ rate }) => -(rate ?? -Number.MAX_VALUE),
  "Soonest maturity": ({ asset }) => asset.maturity || Number.MAX_VALUE,
  "Latest maturity": ({ asset }) => -asset.maturity,
  Newest: ({ listingId }) => -Number(listingId),
};

/** What the viewer could buy now, across all assets. */
export function OnOffer(): ReactNode {
  const { address } = useAccount();
  const [order, setOrder] = useState("Highest yield");
  const listings = useListings(
    {},
    ({ availability, offer }) =>
      availability === "open" && [zeroAddress, address].includes(offer.buyer),
  );
  const rank = ORDERS[order] ?? ((): number => 0);
  const sorter = (
    <select
      aria-label="Sort the offers"
      value={order}
      onChange={({ target }) => setOrder(target.value)}
      className={`${CONTROL} max-w-48`}
    >
      <OptionList options={Object.keys(ORDERS).map((name) => [name, name])} />
    </select>
  );
  return (
    <Section title="On offer" aside={sorter} className="mb-9">
      <Indexed
        query={listings}
        skeleton="h-64"
        empty={
          <p className={NONE}>
            Nothing is on offer. Holders list what they have with Sell, in their portfolio.
          </p>
        }
      >
        {({ items }) => (
          <ListingTable
            key={order}
            label="On offer"
            listings={items.toSorted((a, b) => rank(a) - rank(b))}
          />
        )}
      </Indexed>
    </Section>
  );
}

export function AssetOffers({ asset: { book, id } }: { asset: AssetRef }): ReactNode {
  const listings = useListings({ book, id });
  const { address } = useAccount();
  return (
    <Section
      title="Offers"
      aside={
        !address && listings.data?.total ? (
          <p className="text-sm text-muted">Connect a wallet to buy.</p>
        ) : undefined
      }
    >
      <Indexed
        query={listings}
        skeleton="h-12"
        empty={<p className={NONE}>Nobody is offering this for sale.</p>}
      >
        {({ items }) => <ListingTable label="Offers" listings={items} ofOneAsset />}
      </Indexed>
    </Section>
  );
}

export function OwnListings({ account }: { account: Address }): ReactNode {
  return (
    <Section title="Listings">
      <Indexed
        query={useListings({ seller: account })}
        skeleton="h-12"
        empty={<p className={NONE}>Nothing is listed. To offer a position, use Sell.</p>}
      >
        {({ items }) => <ListingTable label="Listings" listings={items} />}
      </Indexed>
    </Section>
  );
}
