import dynamic from "next/dynamic";
import type { HoldingAction } from "@/components/holding/holding-action";

/** What a holder can do about a default. Their code is fetched when it is first used. */
export const DEMAND_ACTIONS: HoldingAction[] = [
  {
    name: "Demand repayment",
    leads: true,
    offered: ({ demandable = 0n, demanded = 0n }) => demandable > demanded,
    Dialog: dynamic(async () => (await import("./demand-dialog")).DemandDialog, { ssr: false }),
  },
  {
    name: "Withdraw demand",
    leads: true,
    offered: ({ demanded = 0n }) => demanded > 0n,
    review: (row) => ({
      title: "Withdraw your demand",
      done: "Your demand is withdrawn.",
      plan: async (context) =>
        (await import("@/lib/defaults/demand")).setDemand({ ...row, units: 0n }).plan(context),
    }),
  },
];
