import type { Attempt } from "@/lib/chain/flow/job";

/** Each thing that a sent step can wait for: in a few words, and explained where it is unusual. */
export const WAITS: Record<Attempt["wait"], { short: string; explained?: string }> = {
  pending: { short: "Pending until mined" },
  unanswered: {
    short: "Waiting for the wallet",
    explained:
      "Your wallet was asked for this, and this page has not had its answer. If you confirm it there, or already have, the result appears here once it is mined.",
  },
  unseen: {
    short: "Not on the network yet",
    explained:
      "Your wallet has taken this, but the network does not show it yet. The wallet may be collecting other signatures, or sending it privately. You can leave: Scrip picks up the result.",
  },
  multisig: {
    short: "Waiting for its owners",
    explained:
      "This account is a multisig or another smart wallet. Nothing happens until enough of its owners have signed and it is executed. You can leave: Scrip picks up the result.",
  },
  unreachable: {
    short: "Waiting for the chain",
    explained:
      "The chain cannot be reached, so Scrip cannot tell whether this was mined. It keeps asking. Do not send it again.",
  },
  dropped: {
    short: "Dropped by the chain",
    explained:
      "This was mined, but the chain has replaced that block, so for now it is not done. Such a transaction is usually mined again by itself.",
  },
};
