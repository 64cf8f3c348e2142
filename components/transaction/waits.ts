import type { Attempt } from "@/lib/chain/flow/job";

/** Each thing that a sent step can wait for, in a few words. */
export const WAITS: Record<Attempt["wait"], string> = {
  pending: "Pending until mined",
  unanswered: "Waiting for the wallet",
  unseen: "Not on the network yet",
  multisig: "Waiting for its owners",
  unreachable: "Waiting for the chain",
  dropped: "Dropped by the chain",
};
