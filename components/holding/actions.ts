import type { ComponentType } from "react";
import type { Address } from "viem";
import {
  MergeDialog,
  MoveValueDialog,
  siblingsOf,
  SplitDialog,
} from "@/components/note/note-dialogs";
import type { Kind } from "@/lib/assets";
import type { Holding } from "@/lib/chain/actions/send";
import type { Day } from "@/lib/finance/day";
import type { Status } from "@/lib/finance/status";
import { GrantDialog } from "./grant-dialog";
import { SendDialog } from "./send-dialog";

export interface HoldingRow extends Holding {
  status: Status;
  maturity: Day;
}

export interface HoldingDialogProps {
  owner: Address;
  /** What the action is on. Only sending takes more than one. */
  chosen: readonly [HoldingRow, ...HoldingRow[]];
  /** All that the owner holds in this view. */
  holdings: readonly HoldingRow[];
  onClose: () => void;
}

export interface HoldingAction {
  name: string;
  /** Every kind, unless it says. */
  kind?: Kind;
  offered: (row: HoldingRow, holdings: readonly HoldingRow[]) => boolean;
  Dialog: ComponentType<HoldingDialogProps>;
}

const movable = ({ status, units }: HoldingRow): boolean => status !== "settled" && units > 0n;

export const SEND: HoldingAction = { name: "Send", offered: movable, Dialog: SendDialog };

const ACTIONS: HoldingAction[] = [
  SEND,
  { name: "Split", kind: "note", offered: movable, Dialog: SplitDialog },
  {
    name: "Merge",
    kind: "note",
    offered: (row, holdings) => movable(row) && siblingsOf(row, holdings).length > 0,
    Dialog: MergeDialog,
  },
  { name: "Move", kind: "note", offered: movable, Dialog: MoveValueDialog },
  { name: "Approve", offered: movable, Dialog: GrantDialog },
];

export function actionsFor(row: HoldingRow, holdings: readonly HoldingRow[]): HoldingAction[] {
  return ACTIONS.filter(
    ({ kind = row.kind, offered }) => kind === row.kind && offered(row, holdings),
  );
}
