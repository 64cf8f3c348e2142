// The ways out of a bundle that is not pledged.
import { type Address, encodeFunctionData, type Hex, zeroAddress } from "viem";
import type { Action, Fact, Plan, PlanContext } from "../chain/flow/action";
import { bundlesAbi as abi } from "../chain/generated/abis";
import { inOneCall } from "../chain/multicall";
import { type AppConfig, currencyOf, describeAccount } from "../config";
import { DEED_LIMIT, ONE_SHARE } from "../finance/deeds";
import { formatMoney, sum } from "../finance/money";
import { groupBy } from "../group";
import { INSTRUMENTS, unitOf } from "../instruments";
import { readDeedHolder } from "../instruments/share/deeds";
import { countPositions, readOwn, totalsOf } from "./planning";
import { type Bundle, type Content, contentName, type Lot, lotKey, OPENED } from "./reads";
import { bundleName, type BundleRef } from "./security";
import { BUNDLE_SENTENCES } from "./sentences";

/** Sends the owner these positions, or all of them, and with `cash` all the cash that it then has. */
export function takeOut(
  ref: BundleRef,
  { lots, cash }: { lots: readonly Lot[] | "all"; cash: boolean },
): Action {
  return {
    title: lots === "all" ? "Empty a bundle" : "Take out of a bundle",
    done: "It is in your wallet.",
    async plan(context): Promise<Plan> {
      const { config, account } = context;
      const bundle = await readUnpledged(context, ref);
      const leaving = bundle.contents.filter(
        ({ lot }) => lots === "all" || lots.some((asked) => lotKey(asked) === lotKey(lot)),
      );
      const sums = cash ? cashAfter(config, bundle, leaving) : [];
      if (leaving.length + sums.length === 0) throw new Error("There is nothing to take out.");
      const removals = await Promise.all(leaving.map((one) => encodeRemoval(context, ref, one)));
      const withdrawals = sums.map(({ currency, amount }) =>
        encodeFunctionData({
          abi,
          functionName: "withdraw",
          args: [ref.bundleId, currency.address, amount, account],
        }),
      );
      const known = leaving.flatMap(({ held }) => held ?? []);
      const staying = cash ? "" : totalsOf(config, known, ({ claimable }) => claimable);
      return {
        facts: [
          ["From", bundleName(ref)],
          ["To", describeAccount(config, account)],
          ...cashFacts(sums),
          ...leaving.map((content) => contentFact(config, content)),
          ...(staying ? [["Its cash, which stays in the bundle", staying] as const] : []),
        ],
        steps: [
          {
            label: "Take it out",
            to: ref.bundles,
            data: inOneCall([...removals.flat(), ...withdrawals]),
            list: { chained: true },
          },
        ],
      };
    },
  };
}

export function sendBundle(ref: BundleRef, to: Address): Action {
  return {
    title: "Send a bundle",
    done: "The bundle is sent.",
    async plan(context): Promise<Plan> {
      const { config, account } = context;
      const bundle = await readUnpledged(context, ref);
      return {
        facts: [
          ["To", describeAccount(config, to)],
          [bundleName(ref), countPositions(bundle.contents)],
          ...cashFacts(cashAfter(config, bundle, bundle.contents)),
          ...bundle.contents.map((content) => contentFact(config, content)),
        ],
        warnings: [
          "All that is in it goes with it, and so does any cash that it has yet to claim.",
          ...(bundle.opened ? [OPENED] : []),
        ],
        recipients: [to],
        steps: [
          {
            label: `Send ${bundleName(ref).toLowerCase()}`,
            to: ref.bundles,
            data: encodeFunctionData({
              abi,
              functionName: "safeTransferFrom",
              args: [account, to, ref.bundleId],
            }),
          },
        ],
      };
    },
  };
}

async function readUnpledged(context: PlanContext, ref: BundleRef): Promise<Bundle> {
  const bundle = await readOwn(context, ref);
  if (bundle.pledge) throw new Error(BUNDLE_SENTENCES.BundlePledged);
  return bundle;
}

/** What the account has once these positions' cash is claimed, which taking them out does. */
function cashAfter(
  config: AppConfig,
  { cash }: Bundle,
  claimed: readonly Content[],
): Bundle["cash"] {
  const claims = claimed.flatMap(({ held }) =>
    held?.claimable ? { currency: currencyOf(config, held), amount: held.claimable } : [],
  );
  return groupBy([...cash, ...claims], ({ currency }) => currency.address).map((group) => ({
    currency: group[0].currency,
    amount: sum(group.map(({ amount }) => amount)),
  }));
}

function cashFacts(cash: Bundle["cash"]): Fact[] {
  const sums = cash.map(({ currency, amount }) => formatMoney(amount, currency));
  return sums.length > 0 ? [["Cash", sums.join(" and ")]] : [];
}

function contentFact(config: AppConfig, content: Content): Fact {
  const { held } = content;
  if (!held) return [contentName(content), "Not one of Scrip's assets"];
  const isPaid = held.status === "settled";
  return [
    contentName(content),
    isPaid ? "Paid off" : formatMoney(held.units, unitOf(config, held)),
  ];
}

/** One call moves only so many deeds. */
async function encodeRemoval(
  { client, account }: PlanContext,
  { bundleId }: BundleRef,
  { lot, held }: Content,
): Promise<Hex[]> {
  const most = DEED_LIMIT * ONE_SHARE;
  const isDivided =
    held &&
    INSTRUMENTS[held.kind].unit &&
    held.units > most &&
    !(await readDeedHolder(client, lot.book, account)).exempt;
  const length = isDivided ? Number((held.units + most - 1n) / most) : 1;
  // A contract that only poses as a book is struck from the list, and asked nothing.
  const to = held ? account : zeroAddress;
  return Array.from({ length }, () =>
    encodeFunctionData({ abi, functionName: "remove", args: [bundleId, lot, to] }),
  );
}
