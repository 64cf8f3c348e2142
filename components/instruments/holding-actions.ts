import type { HoldingAction } from "@/components/holding/holding-action";
import type { Kind } from "@/lib/assets";
import { TENDER } from "./bond/tender-dialog";
import { NOTE_ACTIONS } from "./note/note-dialogs";
import { DEMAND_ACTIONS } from "@/components/defaults/demand-actions";

/**
 * What a holder can do with each kind, beyond what all kinds allow. It is apart from
 * `INSTRUMENT_VIEWS` because the pages there show holdings.
 */
export const OWN_HOLDING_ACTIONS: Record<Kind, readonly HoldingAction[]> = {
  invoice: [],
  note: [...DEMAND_ACTIONS, ...NOTE_ACTIONS],
  bond: [...DEMAND_ACTIONS, TENDER],
  share: [],
};
