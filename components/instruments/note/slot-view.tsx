import { type ReactNode, useState } from "react";
import { Folded, Section } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { Empty, Loaded } from "@/components/ui/states";
import { Pager } from "@/components/ui/table";
import { Money } from "@/components/ui/values";
import type { AssetRef } from "@/lib/assets";
import type { Asset } from "@/lib/chain/asset";
import type { NoteTerms } from "@/lib/chain/client";
import { assetHref } from "@/lib/instruments";
import { type NoteToken, readSlotTokens } from "@/lib/instruments/note/instrument";
import { type Covenants, slotOf } from "@/lib/instruments/note/covenants";
import { slotProperties } from "@/lib/chain/metadata";
import { useCertificate } from "@/lib/hooks/certificate";
import type { Loading } from "@/lib/hooks/heads";
import { useChainQuery } from "@/lib/hooks/queries";
import { type Page, PAGE_SIZE } from "@/lib/index/schemas";
import { PropertyTable, SlotTokenTable } from "./slot-tables";

export function useSlotTokens(slot: AssetRef, page: number): Loading<Page<NoteToken>> {
  return useChainQuery(["slot tokens", slot.book, slot.id, page], (client) =>
    readSlotTokens(client, slot, page * PAGE_SIZE.rows, PAGE_SIZE.rows),
  );
}

export function SlotView({
  asset,
  terms,
  covenants,
}: {
  asset: Asset;
  terms: NoteTerms;
  covenants: Covenants | null;
}): ReactNode {
  const [page, setPage] = useState(0);
  const tokens = useSlotTokens(asset, page);
  const certificate = useCertificate(asset);
  const isHash = slotOf(terms, covenants) === asset.id;

  return (
    <div className="flex flex-col gap-8">
      <Section title="Notes in this slot">
        <p className="text-sm text-muted">A slot is all the notes of one loan.</p>
        <Loaded query={tokens}>
          {({ items, total }) =>
            total === 0 ? (
              <Empty title="No notes are left">
                They have all been redeemed or retired: see the history.
              </Empty>
            ) : (
              <div>
                <SlotTokenTable
                  noun="Note"
                  valueName="Face"
                  rows={items}
                  href={(tokenId) => assetHref(asset, tokenId)}
                  amount={(units) => <Money units={units} of={asset} />}
                />
                <Pager page={page} size={PAGE_SIZE.rows} total={total} onPage={setPage} />
              </div>
            )
          }
        </Loaded>
      </Section>
      {!isHash && <Notice tone="bad">The slot is not the hash of its terms.</Notice>}
      <Folded title="Intrinsic properties">
        {isHash && (
          <p className="text-sm text-muted">
            The slot is the hash of these values in this order, as checked in your browser. Notes
            that share them can be merged.
          </p>
        )}
        <Loaded query={certificate}>
          {(metadata) => (
            <PropertyTable
              label="Intrinsic properties"
              rows={slotProperties(metadata).filter((property) => property.is_intrinsic)}
            />
          )}
        </Loaded>
      </Folded>
    </div>
  );
}
