import Link from "next/link";
import { type ReactNode, useState } from "react";
import type { Address } from "viem";
import { DistributeButton } from "@/components/instruments/share/income";
import { ButtonLink } from "@/components/ui/button";
import { Section } from "@/components/ui/layout";
import { Empty, Indexed } from "@/components/ui/states";
import { type Column, Pager, Table } from "@/components/ui/table";
import { KindLabel, StatusBadge, Units } from "@/components/ui/values";
import type { Kind } from "@/lib/assets";
import { formatDay } from "@/lib/finance/day";
import { useIndexQuery } from "@/lib/hooks/queries";
import { fetchAssets } from "@/lib/index/client";
import { type AssetRow, PAGE_SIZE } from "@/lib/index/schemas";
import { assetHref } from "@/lib/instruments";

const ASSET: Column<AssetRow> = {
  name: "Asset",
  cell: (asset) => (
    <div className="wrap-anywhere">
      <Link href={assetHref(asset)} prefetch={false} className="link font-medium">
        {asset.title}
      </Link>
      <p className="text-muted">
        <KindLabel kind={asset.kind} /> · {asset.subtitle}
      </p>
    </div>
  ),
};

const SUPPLY: Column<AssetRow> = {
  name: "Supply",
  right: true,
  cell: (asset) => <Units units={asset.supply} of={asset} />,
};

const COLUMNS: Column<AssetRow>[] = [
  ASSET,
  { name: "Status", cell: ({ status }) => <StatusBadge status={status} /> },
  {
    name: "Maturity",
    cell: ({ maturity }) => (
      <span className="whitespace-nowrap">{maturity > 0 ? formatDay(maturity) : "None"}</span>
    ),
  },
  SUPPLY,
];

/** Nothing is ever due on shares: their issuer pays when it chooses. */
const SHARE_COLUMNS: Column<AssetRow>[] = [
  ASSET,
  SUPPLY,
  {
    name: "Actions",
    right: true,
    unnamed: true,
    cell: (share) => <DistributeButton share={share} size="small" />,
  },
];

interface AssetListProps {
  title: string;
  issuer: Address;
  /** A list of one kind shows nothing where there are none. */
  kind?: Kind;
}

/** An issuer's assets, the newest first. */
export function AssetList({ title, issuer, kind }: AssetListProps): ReactNode {
  const [page, setPage] = useState(0);
  const assets = useIndexQuery(["issuer's assets", issuer, kind, page], (today) =>
    fetchAssets({ today, issuer, kind, page }),
  );
  if (kind && assets.data?.total === 0) return null;
  const empty = (
    <Empty title="You have issued nothing yet">
      <ButtonLink look="primary" href="/issue">
        Issue an asset
      </ButtonLink>
    </Empty>
  );
  return (
    <Section title={title}>
      <Indexed query={assets} empty={empty}>
        {({ items, total }) => (
          <>
            <Table
              label={title}
              rows={items}
              rowKey={(asset) => assetHref(asset)}
              columns={kind === "share" ? SHARE_COLUMNS : COLUMNS}
            />
            <Pager page={page} size={PAGE_SIZE.assets} total={total} onPage={setPage} />
          </>
        )}
      </Indexed>
    </Section>
  );
}
