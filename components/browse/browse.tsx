"use client";

import { useSearchParams } from "next/navigation";
import type { ReactNode } from "react";
import { Button, ButtonLink } from "@/components/ui/button";
import { PageHeader } from "@/components/ui/layout";
import { Empty, Indexed } from "@/components/ui/states";
import { Pager } from "@/components/ui/table";
import { useDebounced } from "@/lib/hooks/debounced";
import { useIndexQuery } from "@/lib/hooks/queries";
import { fetchAssets } from "@/lib/index/client";
import { PAGE_SIZE } from "@/lib/index/schemas";
import { AssetCard } from "./asset-card";
import { type Filter, Filters } from "./filters";
import { OnOffer } from "@/components/market/listings";
import { OfferingList } from "@/components/offering/offering-list";

const NO_FILTER: Filter = { q: "", kind: "", status: "", issuer: "" };

/** The filter and the page live in the URL, so a search can be shared. */
function showInUrl(filter: Filter, page = 0): void {
  const given = Object.entries({ ...filter, page: page ? `${page + 1}` : "" }).filter(
    ([, value]) => value,
  );
  window.history.replaceState(null, "", given.length > 0 ? `?${new URLSearchParams(given)}` : "/");
}

export function Browse(): ReactNode {
  const params = useSearchParams();
  const read = (name: string): string => params.get(name) ?? "";
  const filter = {
    q: read("q"),
    kind: read("kind"),
    status: read("status"),
    issuer: read("issuer"),
  };
  const page = Math.max(0, Math.trunc(Number(read("page"))) - 1 || 0);
  const search = { ...filter, q: useDebounced(filter.q), page };
  const assets = useIndexQuery(["assets", search], (today) => fetchAssets({ ...search, today }));

  const empty = Object.values(filter).some(Boolean) ? (
    <Empty title="No asset matches">
      Try fewer words, or another filter.
      <Button className="text-ink" onClick={() => showInUrl(NO_FILTER)}>
        Show all assets
      </Button>
    </Empty>
  ) : (
    <Empty title="Nothing has been issued yet">
      <ButtonLink look="primary" href="/issue">
        Issue the first asset
      </ButtonLink>
    </Empty>
  );

  return (
    <>
      <PageHeader title="Assets">
        Buy any fraction of an invoice, a note, a bond or a property&apos;s shares, and claim your
        part of what it pays.
      </PageHeader>
      <OfferingList title="Open offerings" filter={{ open: "true" }} className="mb-9" />
      <OnOffer />
      <h2 className="mb-3 font-serif text-xl">All assets</h2>
      <Filters filter={filter} onChange={showInUrl} />
      <Indexed query={assets} empty={empty} skeleton="h-96">
        {({ items, total }) => (
          <>
            <ul
              aria-label="Assets"
              className="grid grid-cols-1 gap-5 sm:grid-cols-2 lg:grid-cols-3"
            >
              {items.map((asset) => (
                <AssetCard key={`${asset.book}/${asset.id}`} asset={asset} />
              ))}
            </ul>
            <Pager
              page={page}
              size={PAGE_SIZE.assets}
              total={total}
              onPage={(next) => showInUrl(filter, next)}
            />
          </>
        )}
      </Indexed>
    </>
  );
}
