import { encodeFunctionData } from "viem";
import type { Action, Fact, Plan, Step } from "../chain/flow/action";
import { bundlesAbi as abi, invoiceBookAbi } from "../chain/generated/abis";
import { inOneCall } from "../chain/multicall";
import { currencyOf } from "../config";
import { formatMoney, min, sum } from "../finance/money";
import { groupBy, inChunks } from "../group";
import { readAfresh, totalsOf } from "./planning";
import { readUnpaid } from "./read-cover";
import { balanceOf, type Bundle, collectable, type Held, waitingIn } from "./reads";
import { bundleName, type BundleRef } from "./security";

/** Each call also pays the debt. The flow puts as many such calls in a transaction as fit. */
const LOTS_PER_CALL = 10;

/** Whether collecting would move any cash. */
export function canCollect(bundle: Bundle): boolean {
  const { pledge } = bundle;
  const hasCash = pledge && !pledge.paidInFull && balanceOf(bundle, pledge.debt.currency) > 0n;
  return Boolean(hasCash) || collectable(bundle).length > 0;
}

/** Sweeps and claims the contents' cash into the bundle, and from there into its debt. Anyone can. */
export function collect(ref: BundleRef): Action {
  return {
    title: "Collect for a bundle",
    done: "The cash is collected.",
    async plan(context): Promise<Plan> {
      const { client, config } = context;
      const bundle = await readAfresh(context, ref);
      if (!canCollect(bundle))
        throw new Error("There is nothing to collect. Somebody may have done it in the meantime.");
      const paying = collectable(bundle);
      const swept = totalsOf(config, paying, ({ deposit }) => deposit?.own ?? 0n);
      const facts: Fact[] = [
        [`Claimed for ${bundleName(ref).toLowerCase()}`, totalsOf(config, paying, waitingIn)],
        ["Of that, swept from deposit addresses", swept],
      ];
      if (bundle.pledge) {
        const { debt } = bundle.pledge;
        const cash = balanceOf(bundle, debt.currency) + sum(paying.map(waitingIn));
        const paid = min(cash, await readUnpaid(client, debt));
        const money = (amount: bigint): string => formatMoney(amount, currencyOf(config, debt));
        facts.push(["Debt", debt.title], ["Paid into the debt", money(paid)]);
        if (cash > paid) facts.push(["Left in the bundle", money(cash - paid)]);
      }
      const lots = paying.map(({ book, id, part }) => ({ book, id, part }));
      const calls = (lots.length > 0 ? inChunks(lots, LOTS_PER_CALL) : [[]]).map((some) =>
        encodeFunctionData({ abi, functionName: "collect", args: [ref.bundleId, some] }),
      );
      return {
        facts: [...facts.filter(([, value]) => value), ["You pay", "Only the network's fee"]],
        steps: [
          ...sweepsOf(paying),
          {
            label: bundle.pledge ? "Claim the cash, and pay the debt" : "Claim into the bundle",
            to: ref.bundles,
            data: inOneCall(calls),
            list: {},
          },
        ],
      };
    },
  };
}

function sweepsOf(positions: readonly Held[]): Step[] {
  const arrived = positions.filter(({ deposit }) => deposit?.own);
  return groupBy(arrived, ({ book }) => book).map((ofBook) => ({
    label: `Sweep the deposits of ${ofBook[0].issuerName}'s invoices`,
    to: ofBook[0].book,
    data: inOneCall(
      [...new Set(ofBook.map(({ id }) => id))].map((id) =>
        encodeFunctionData({ abi: invoiceBookAbi, functionName: "sweep", args: [id] }),
      ),
    ),
    list: {},
    // The collection takes more gas after it, and so is sized only then.
    prerequisite: true,
  }));
}
