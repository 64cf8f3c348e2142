import { encodeFunctionData, type Hex } from "viem";
import { currencyOf } from "../../config";
import { type Day, formatDay } from "../../finance/day";
import { formatMoney, min, sum } from "../../finance/money";
import { groupBy } from "../../group";
import { type AssetLabel, readIsAgent } from "../asset";
import { readToday } from "../clock";
import type { Action, Due, Fact, Plan, PlanContext, Step } from "../flow/action";
import { iBookAbi } from "../generated/abis";
import { INSTRUMENTS } from "../../instruments";
import { inOneCall } from "../multicall";
import { dateReachedBy, unpaidThrough } from "../payments";
import { readStanding } from "../standing";
import { readAbilities } from "../version";
import { planApprovals } from "./cash";
import { COUNTED_TO_TODAY, dailyCost, lateFacts } from "../../defaults/late";

const BUYS_NOTHING =
  "This pays off a debt, and cannot be taken back. It buys you nothing: to invest, use Buy on an offer.";
const PAYS_ANYWAY =
  "On version 1 of the contracts, cash for a date that somebody else has just paid goes to later dates. Scrip checks that just before you sign, but cannot while the transaction waits.";

interface Item {
  asset: AssetLabel;
  amount: bigint;
  /** The last date that it is for. Income has none. */
  through?: Day;
}

/** Pays up to `most`. `meantFor` is the last date that this reached in the payments that the payer saw. */
export function pay(asset: AssetLabel, most: bigint, meantFor?: Day): Action {
  return {
    title: "Pay",
    done: "The payment is made.",
    async plan(context): Promise<Plan> {
      const money = (cash: bigint): string => formatMoney(cash, currencyOf(context.config, asset));
      const [payments, { due }, isIssuer] = await Promise.all([
        INSTRUMENTS[asset.kind].readPayments(context.client, asset),
        readStanding(context.client, asset.book, asset.id),
        readIsAgent(context.client, asset.issuer, context.account),
      ]);
      const through = meantFor ?? dateReachedBy(payments, most);
      if (through === undefined)
        throw new Error(
          `Only ${money(unpaidThrough(payments, Infinity))} is left to pay. Somebody may have paid in the meantime.`,
        );
      const amount = min(most, unpaidThrough(payments, through));
      if (amount === 0n)
        throw new Error(`What was due by ${formatDay(through)} has been paid in the meantime.`);

      const { warnings = [], ...plan } = await planPayments(context, [{ asset, amount, through }]);
      if (amount < most)
        warnings.push(`Part of this has been paid in the meantime, and ${money(amount)} is left.`);
      if (amount < due) warnings.push(`This leaves ${money(due - amount)} of what is due unpaid.`);
      return { ...plan, warnings: isIssuer ? warnings : [...warnings, BUYS_NOTHING] };
    },
  };
}

/** Pays what each asset has due when the review opens. */
export function payAllDue(assets: readonly AssetLabel[]): Action {
  return {
    title: "Pay all that is due",
    done: "All that was due is paid.",
    async plan(context): Promise<Plan> {
      const through = await readToday(context.client);
      const items = await Promise.all(
        assets.map(async (asset) => ({
          ...{ asset, through },
          amount: unpaidThrough(
            await INSTRUMENTS[asset.kind].readPayments(context.client, asset),
            through,
          ),
        })),
      );
      const due = items.filter(({ amount }) => amount > 0n);
      if (due.length === 0) throw new Error("Nothing is due now.");
      return planPayments(context, due);
    },
  };
}

export async function planPayments(context: PlanContext, items: readonly Item[]): Promise<Plan> {
  const { client, config, account } = context;
  const priced = await Promise.all(
    items.map(async (item) => {
      const { asset, amount } = item;
      const instrument = INSTRUMENTS[asset.kind];
      const [back, { bindsReviews }, lateness] = await Promise.all([
        instrument.readOwnCash(client, asset, account, amount),
        readAbilities(client, asset.book),
        instrument.readLateness?.(client, asset),
      ]);
      const clears =
        dailyCost(lateness) > 0n &&
        amount === unpaidThrough(await instrument.readPayments(client, asset), item.through ?? 0);
      const currency = currencyOf(config, asset);
      return { ...item, spender: asset.book, currency, back, lateness, clears, upTo: bindsReviews };
    }),
  );
  const totals = groupBy(priced, ({ currency }) => currency.address).flatMap((group): Fact[] => {
    const { currency } = group[0];
    const back = sum(group.map((item) => item.back));
    const lateOwed = sum(group.map(({ lateness }) => lateness?.lateOwed ?? 0n));
    const facts: Fact[] = [
      ...lateFacts(lateOwed, currency),
      ["You pay", formatMoney(sum(group.map(({ amount }) => amount)), currency)],
    ];
    return back > 0n
      ? [...facts, ["Comes back to you as a holder", formatMoney(back, currency)]]
      : facts;
  });
  const payments = groupBy(priced, ({ spender, currency }) => spender + currency.address).map(
    (group): Step => ({
      label: `Pay ${group.length === 1 ? group[0].asset.title : `${group.length} ${INSTRUMENTS[group[0].asset.kind].plural.toLowerCase()}`}`,
      to: group[0].spender,
      data: inOneCall(group.map((item) => encodePayment(item, item.upTo))),
      pays: group.flatMap((item) => dueOf(item, item.upTo)),
      currency: group[0].currency,
    }),
  );
  const debts = priced.filter(({ asset }) => INSTRUMENTS[asset.kind].debt);
  const through = debts[0]?.through;
  const dated: Fact[] = through ? [["For what is due by", formatDay(through)]] : [];
  return {
    facts: [
      ...priced.map(({ asset, amount, currency }): Fact => [
        asset.title,
        formatMoney(amount, currency),
      ]),
      ...dated,
      ...totals,
    ],
    warnings: [
      ...(debts.every(({ upTo }) => upTo) ? [] : [PAYS_ANYWAY]),
      ...(priced.some(({ clears, lateness }) => clears && lateness?.lateOwed)
        ? [COUNTED_TO_TODAY]
        : []),
    ],
    steps: [...(await planApprovals(context, priced)), ...payments],
  };
}

/** `upTo` is whether the book can take less than the amount. */
function encodePayment({ asset, amount, through }: Item, upTo: boolean): Hex {
  const { encodePayUpTo } = INSTRUMENTS[asset.kind];
  return upTo && encodePayUpTo && through !== undefined
    ? encodePayUpTo(asset, amount, through)
    : encodeFunctionData({ abi: iBookAbi, functionName: "pay", args: [asset.id, amount] });
}

function dueOf(
  { asset: { kind, id, title }, amount, through, clears }: Item & { clears: boolean },
  upTo: boolean,
): Due[] {
  if (through === undefined) return [];
  return [
    {
      kind,
      id: `${id}`,
      title,
      through,
      least: `${upTo ? 1n : amount}`,
      ...(clears && { most: `${amount}` }),
    },
  ];
}
