import dynamic from "next/dynamic";
import Link from "next/link";
import { type ReactNode, useState } from "react";
import { zeroAddress } from "viem";
import { useAccount } from "wagmi";
import { OfferRecord } from "@/components/record/offer-record";
import { Button } from "@/components/ui/button";
import { Prose } from "@/components/ui/prose";
import { type Column, Pager, Table } from "@/components/ui/table";
import { Account, KindLabel, StatusBadge, Units } from "@/components/ui/values";
import { AVAILABILITY } from "@/lib/chain/availability";
import { assetHref, INSTRUMENTS, positionName } from "@/lib/instruments";
import { formatBarePrice, type Listing, listingKey, priceBasisOf } from "@/lib/chain/market";
import { formatDay } from "@/lib/finance/day";
import { formatIncomeYield } from "@/lib/finance/income-yield";
import { min } from "@/lib/finance/money";
import { formatYield, LATE_DAYS } from "@/lib/finance/offer-yield";
import { ONE, toCashDown } from "@/lib/finance/scaled-cash";
import { useAppConfig } from "@/lib/hooks/config";
import { type Listings, LISTINGS_SHOWN } from "@/lib/hooks/listings";
import type { Ticks } from "@/lib/hooks/ticks";
import type { AssetRow } from "@/lib/index/schemas";

type Row = Listing<AssetRow>;

// Their forms are no part of a page's first load.
const BuyDialog = dynamic(async () => (await import("./buy-dialog")).BuyDialog, { ssr: false });
const CancelButton = dynamic(async () => (await import("./own-listing")).CancelButton, {
  ssr: false,
});
const ChangeDialog = dynamic(async () => (await import("./own-listing")).ChangeDialog, {
  ssr: false,
});

/** `ofOneAsset` rows name their seller, where others name their asset. With `ticks`, many can be chosen to buy. */
export function ListingTable({
  label,
  listings: { data, page, onPage },
  ofOneAsset,
  ticks,
}: {
  label: string;
  listings: Listings;
  ofOneAsset?: boolean;
  ticks?: Ticks;
}): ReactNode {
  const config = useAppConfig();
  const { address } = useAccount();
  const [open, setOpen] = useState<Row | null>(null);

  function actions(listing: Row): ReactNode {
    const { seller, offer, availability } = listing;
    if (seller === address) {
      return (
        <>
          {availability !== "ended" && (
            <Button size="small" onClick={() => setOpen(listing)}>
              Change
            </Button>
          )}
          <CancelButton listing={listing} />
        </>
      );
    }
    const mayBuy =
      address && availability === "open" && [zeroAddress, address].includes(offer.buyer);
    return (
      mayBuy && (
        <div className="flex items-center gap-3">
          <Button size="small" look="primary" onClick={() => setOpen(listing)}>
            Buy
          </Button>
          {ticks && (
            <input
              type="checkbox"
              aria-label={`Tick ${positionName(listing.asset, listing.part)}`}
              title="Tick several offers to buy them together"
              checked={ticks.has(listing)}
              onChange={({ target }) => ticks.set([listing], target.checked)}
              className="size-5 shrink-0 accent-ink"
            />
          )}
        </div>
      )
    );
  }

  const columns: Column<Row>[] = [
    ofOneAsset
      ? { name: "Seller", cell: (listing) => <Seller listing={listing} /> }
      : { name: "Asset", cell: (listing) => <AssetName listing={listing} /> },
    { name: "On offer", right: true, cell: (listing) => <OnOffer listing={listing} /> },
    {
      name: "Price",
      right: true,
      cell: ({ asset, offer }) => (
        <div>
          {formatBarePrice(config, asset, offer.price)}{" "}
          <p className="text-xs text-muted">{priceBasisOf(asset)}</p>
        </div>
      ),
    },
    {
      name: "Yield",
      right: true,
      cell: (listing) => listing.availability === "open" && <Yield listing={listing} />,
    },
    ofOneAsset
      ? { name: "Last day", right: true, cell: ({ offer }) => formatDay(offer.expiry) }
      : {
          name: "Maturity",
          right: true,
          cell: ({ asset }) =>
            asset.maturity > 0 && (
              <span className="whitespace-nowrap">{formatDay(asset.maturity)}</span>
            ),
        },
    ...(address
      ? [
          {
            name: "Actions",
            right: true,
            unnamed: true,
            cell: (listing: Row) => (
              <div className="flex flex-wrap gap-1.5 md:justify-end">{actions(listing)}</div>
            ),
          },
        ]
      : []),
  ];

  return (
    <div>
      <Table label={label} columns={columns} rows={data?.items ?? []} rowKey={listingKey} />
      <Pager page={page} size={LISTINGS_SHOWN} total={data?.total ?? 0} onPage={onPage} />
      {open &&
        (open.seller === address ? (
          <ChangeDialog listing={open} onClose={() => setOpen(null)} />
        ) : (
          <BuyDialog listing={open} onClose={() => setOpen(null)} />
        ))}
    </div>
  );
}

function Yield({ listing }: { listing: Row }): ReactNode {
  const { asset, offer, rate, lateRate, isEstimate } = listing;
  if (asset.income)
    return (
      <div>
        {formatIncomeYield(asset.income, offer.price)}
        <p className="text-xs text-muted">last 12 months&apos; income</p>
      </div>
    );
  return (
    <div>
      {rate !== undefined && formatYield(rate, isEstimate)}
      {lateRate !== undefined && (
        <p className="text-xs text-muted">
          {formatYield(lateRate, isEstimate)} if {LATE_DAYS} days late
        </p>
      )}
    </div>
  );
}

function Seller({ listing: { seller, asset, part } }: { listing: Row }): ReactNode {
  return (
    <div>
      <Account address={seller} />
      <p className="text-muted">{INSTRUMENTS[asset.kind].partName(part)}</p>
    </div>
  );
}

function AssetName({ listing: { asset, part } }: { listing: Row }): ReactNode {
  return (
    <div className="min-w-0 wrap-anywhere">
      <Link href={assetHref(asset)} prefetch={false} className="link font-medium">
        <Prose money="hover">{positionName(asset, part)}</Prose>
      </Link>
      <p className="text-muted">
        <KindLabel kind={asset.kind} /> · <bdi translate="no">{asset.issuerName}</bdi>{" "}
        {asset.secured && "· Secured "}
        {asset.status !== "active" && <StatusBadge status={asset.status} />}
      </p>
      <OfferRecord issuer={asset.issuer} />
    </div>
  );
}

function OnOffer({
  listing: { asset, offer, availability, available, obstacle, bindsReviews, owedPerUnit = ONE },
}: {
  listing: Row;
}): ReactNode {
  if (availability !== "open")
    return (
      <span className="text-warn">
        <Prose>{obstacle ?? AVAILABILITY[availability]}</Prose>
      </span>
    );
  return (
    <div>
      <Units units={available} of={asset} />
      {owedPerUnit !== ONE && (
        <p className="text-xs text-muted">
          <Units units={toCashDown(available * owedPerUnit)} of={asset} />{" "}
          {asset.hasTable ? "outstanding" : "owed today"}
        </p>
      )}
      {offer.minLot > 1n && (
        <p className="text-xs text-muted">
          at least <Units units={min(offer.minLot, offer.units)} of={asset} />
        </p>
      )}
      {offer.buyer !== zeroAddress && (
        <p className="text-xs text-muted">
          only for <Account address={offer.buyer} />
        </p>
      )}
      {!bindsReviews && <p className="text-xs text-muted">on the older Market</p>}
    </div>
  );
}
