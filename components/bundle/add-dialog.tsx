import type { ReactNode } from "react";
import { useTransaction } from "@/components/transaction/transaction-provider";
import { Button } from "@/components/ui/button";
import { Dialog, DialogActions } from "@/components/ui/dialog";
import { Empty, Loaded } from "@/components/ui/states";
import { addPositions } from "@/lib/bundle/fill";
import { lotKey, MAX_POSITIONS } from "@/lib/bundle/reads";
import { readStates } from "@/lib/chain/holdings";
import { fetchAllPositions } from "@/lib/hooks/bundles";
import { useIndexQuery } from "@/lib/hooks/queries";
import type { BundleDialogProps } from "./dialogs";
import { PositionPicker, usePicks } from "./position-picker";

export function AddDialog({ bundle, onClose }: BundleDialogProps): ReactNode {
  const { owner, account, contents } = bundle;
  const start = useTransaction();
  const query = useIndexQuery(["addable", owner, account], async (today, client) => {
    const [own, arrived] = await Promise.all([
      fetchAllPositions(owner, today),
      fetchAllPositions(account, today),
    ]);
    return { own: await readStates(client, owner, own), arrived };
  });
  const listed = new Set(contents.map(({ lot }) => lotKey(lot)));
  const { own = [], arrived = [] } = query.data ?? {};
  const rows = [
    ...own.map((row) => ({ ...row, units: row.movable })),
    ...arrived
      .filter((row) => !listed.has(lotKey(row)) && row.status !== "settled")
      .map((row) => ({ ...row, arrived: true })),
  ].filter(({ units }) => units > 0n);
  const picks = usePicks(rows, MAX_POSITIONS - contents.length);
  return (
    <Dialog
      title="Add positions"
      description="All that you can move of each goes in. Cash that is already released stays yours."
      onClose={onClose}
    >
      <Loaded query={query}>
        {() =>
          rows.length > 0 ? (
            <PositionPicker picks={picks} />
          ) : (
            <Empty title="You hold nothing that can go in">Issue or buy an asset first.</Empty>
          )
        }
      </Loaded>
      <DialogActions>
        <Button onClick={onClose}>Cancel</Button>
        <Button
          look="primary"
          disabled={picks.chosen.length === 0}
          onClick={() => start(addPositions(bundle, picks.chosen), onClose)}
        >
          Review
        </Button>
      </DialogActions>
    </Dialog>
  );
}
