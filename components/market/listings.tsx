import dynamic from "next/dynamic";
import { type ReactNode, useState } from "react";
import { type Address, zeroAddress } from "viem";
import { useAccount } from "wagmi";
import { CONTROL, OptionList } from "@/components/ui/control";
import { Section } from "@/components/ui/layout";
import { Indexed } from "@/components/ui/states";
import type { AssetRef } from "@/lib/assets";
import { useListings } from "@/lib/hooks/listings";
import { useTicks } from "@/lib/hooks/ticks";
import type { ListingOrder } from "@/lib/index/schemas";
import { ListingTable } from "./listing-table";
import { type OfferFilter, OfferFilters } from "./offer-filters";

const OffersToYou = dynamic(async () => (await import("./offers-to-you")).OffersToYou, {
  ssr: false,
});
const TickedOffers = dynamic(async () => (await import("./ticked-offers")).TickedOffers, {
  ssr: false,
});

const NONE = "panel px-4 py-3 text-sm text-muted";
const CONNECT = <p className="text-sm text-muted">Connect a wallet to buy.</p>;

const ORDER_NAMES: Record<ListingOrder, string> = {
  yield: "Highest yield",
  soonest: "Soonest maturity",
  latest: "Latest maturity",
  newest: "Newest",
};

/** What the viewer could buy now, across all assets. */
export function OnOffer(): ReactNode {
  const { address } = useAccount();
  const [order, setOrder] = useState<ListingOrder>("yield");
  const [narrowedFor, narrowFor] = useState<Address>();
  const soleBuyer = narrowedFor === address ? address : undefined;
  const [filter, setFilter] = useState<OfferFilter>({});
  const listings = useListings({ ...filter, order, buyer: address ?? zeroAddress, soleBuyer });
  const ticks = useTicks(address);
  const sorter = (
    <select
      aria-label="Sort the offers"
      value={order}
      onChange={({ target }) => {
        setOrder(target.value as ListingOrder);
        listings.onPage(0);
      }}
      className={`${CONTROL} max-w-48`}
    >
      <OptionList options={Object.entries(ORDER_NAMES)} />
    </select>
  );
  return (
    <Section title="On offer" aside={sorter} className="mb-9">
      <OfferFilters
        filter={filter}
        onChange={(next) => {
          setFilter(next);
          listings.onPage(0);
        }}
      />
      {address && (
        <OffersToYou
          key={address}
          buyer={address}
          ticks={ticks}
          narrowed={soleBuyer !== undefined}
          onNarrow={(narrowed) => {
            narrowFor(narrowed ? address : undefined);
            listings.onPage(0);
          }}
        />
      )}
      <Indexed
        query={listings}
        skeleton="h-64"
        empty={
          <p className={NONE}>
            {Object.values(filter).some(Boolean)
              ? "No offer matches. Try a wider filter."
              : soleBuyer
                ? "Nothing is on offer to you alone."
                : "Nothing is on offer. Holders list what they have with Sell, in their portfolio."}
          </p>
        }
      >
        {() => <ListingTable label="On offer" listings={listings} ticks={ticks} />}
      </Indexed>
      {!address && Boolean(listings.data?.total) && CONNECT}
      {ticks.all.length > 0 && <TickedOffers ticks={ticks} />}
    </Section>
  );
}

export function AssetOffers({ asset: { book, id } }: { asset: AssetRef }): ReactNode {
  const listings = useListings({ book, id });
  const { address } = useAccount();
  return (
    <Section title="Listings" aside={!address && Boolean(listings.data?.total) && CONNECT}>
      <Indexed
        query={listings}
        skeleton="h-12"
        empty={<p className={NONE}>Nobody is offering this for sale.</p>}
      >
        {() => <ListingTable label="Listings" listings={listings} ofOneAsset />}
      </Indexed>
    </Section>
  );
}

export function OwnListings({ account }: { account: Address }): ReactNode {
  const listings = useListings({ seller: account });
  return (
    <Section title="Listings">
      <Indexed
        query={listings}
        skeleton="h-12"
        empty={<p className={NONE}>Nothing is listed. To offer a position, use Sell.</p>}
      >
        {() => <ListingTable label="Listings" listings={listings} />}
      </Indexed>
    </Section>
  );
}
