import type { Attempt } from "@/lib/chain/flow/job";

/** What the dialog adds where a wait is unusual. Every page loads the short words, and not these. */
export const WAITS_EXPLAINED: Partial<Record<Attempt["wait"], string>> = {
  unanswered:
    "Your wallet was asked for this, and this page has not had its answer. If you confirm it there, or already have, the result appears here once it is mined.",
  unseen:
    "Your wallet has taken this, but the network does not show it yet. The wallet may be collecting other signatures, or sending it privately. You can leave: Scrip picks up the result.",
  multisig:
    "This account is a multisig or another smart wallet. Nothing happens until enough of its owners have signed and it is executed. You can leave: Scrip picks up the result.",
  unreachable:
    "The chain cannot be reached, so Scrip cannot tell whether this was mined. It keeps asking. Do not send it again.",
  dropped:
    "This was mined, but the chain has replaced that block, so for now it is not done. Such a transaction is usually mined again by itself.",
};
