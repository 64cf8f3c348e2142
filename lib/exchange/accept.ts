import { encodeFunctionData } from "viem";
import { securityFacts } from "../bundle/facts";
import type { Position } from "../assets";
import type { Action, Fact, Plan, PlanContext, Step } from "../chain/flow/action";
import { controlsAbi, exchangesAbi as abi } from "../chain/generated/abis";
import type { HoldingState } from "../chain/holdings";
import { inOneCall } from "../chain/multicall";
import { formatTimestamp } from "../finance/day";
import { formatMoney, min, sum } from "../finance/money";
import { holdingFacts } from "../holding/terms";
import { abilitiesOf, INSTRUMENTS, unitOf } from "../instruments";
import { withdrawalFact } from "../offering/facts";
import { canWithdraw, readSubscription, unitsLeft } from "../offering/reads";
import { lastSecondToClose, lastSecondToWithdraw } from "../offering/rules";
import { checkMayReceive } from "../offering/subscribe";
import { powersFacts } from "../powers";
import { cautionsOf, describeLocked, describeReturn } from "./facts";
import { type Exchange, readEligible, readExchange } from "./reads";
import { givenFor, STAGE_MEANINGS } from "./rules";
import { readPreparation, UNPREPARED } from "./version-1";

/** Hands in `units` from as many of the signer's positions as it takes. `shown` is the offer as it saw it. */
export function accept(shown: Exchange, units: bigint): Action {
  const { offerings, offeringId, fingerprint } = shown;
  return {
    title: "Accept the offer",
    done: "You have accepted. Your units wait in escrow, and earn for you until the close.",
    async plan(context): Promise<Plan> {
      const { client, config, account } = context;
      const [exchange, own, held] = await Promise.all([
        readExchange(client, config.deployment, shown),
        readSubscription(client, shown, account),
        readEligible(client, shown, account),
      ]);
      if (exchange.fingerprint !== fingerprint)
        throw new Error("This exchange offer is no longer the one on the page. Reload the page.");
      await checkHandingIn(context, exchange, held, units);
      const { asset, newAsset, terms } = exchange;
      const unit = unitOf(config, asset);
      const lots = lotsOf(held, units);
      const legs = await legsOf(context, exchange, lots);
      await checkTotals(context, exchange, own.units, legs);

      const total = own.units + units;
      const earlier: Fact = ["Handed in before", formatMoney(own.units, unit)];
      const calls = legs.map((leg) =>
        encodeFunctionData({
          abi,
          functionName: "accept",
          args: [offeringId, leg.part, leg.units, fingerprint],
        }),
      );
      return {
        facts: [
          ["You hand in", `${formatMoney(units, unit)} of ${asset.title}`],
          ...(own.units > 0n ? [earlier] : []),
          [own.units > 0n ? "You get in all" : "You get", describeReturn(config, exchange, total)],
          withdrawalFact(exchange),
          ["Returned, unless it closes by", formatTimestamp(lastSecondToClose(terms.deadline))],
          ...(newAsset
            ? [
                ...(await securityFacts(context, newAsset)),
                ...holdingFacts(newAsset.holdingTerms, unitOf(config, newAsset)),
                ...powersFacts(newAsset.controls),
              ]
            : []),
        ],
        warnings: cautionsOf(config, exchange),
        ...(newAsset && { recipients: [account], delivers: [{ ...newAsset, offered: true }] }),
        steps: [
          ...(await planAllowances(context, exchange, lots)),
          {
            label: "Hand the units in",
            to: offerings,
            data: inOneCall(calls),
            list: { chained: true },
            currency: unit,
            issuerName: asset.issuerName,
          },
        ],
      };
    },
  };
}

export function withdrawAcceptance(shown: Exchange, units: bigint): Action {
  const { asset, offerings, offeringId } = shown;
  return {
    title: "Withdraw",
    done: "The units are back in your wallet.",
    async plan(context): Promise<Plan> {
      const { client, config, account } = context;
      const [exchange, own] = await Promise.all([
        readExchange(client, config.deployment, shown),
        readSubscription(client, shown, account),
      ]);
      const unit = unitOf(config, asset);
      if (!canWithdraw(exchange))
        throw new Error(
          `Units could be withdrawn until ${formatTimestamp(lastSecondToWithdraw(exchange.terms.deadline))}. Yours come back if the offer does not close.`,
        );
      if (units > own.units)
        throw new Error(`You have handed in only ${formatMoney(own.units, unit)}.`);
      const move = { ...asset, part: exchange.terms.part, units };
      const { legs = [units] } =
        (await INSTRUMENTS[asset.kind].planTransfer?.(client, exchange.escrow, account, move)) ??
        {};
      const calls = legs.map((leg) =>
        encodeFunctionData({ abi, functionName: "withdraw", args: [offeringId, leg] }),
      );
      return {
        facts: [
          ["You get back", `${formatMoney(units, unit)} of ${asset.title}`],
          ["Still handed in", formatMoney(own.units - units, unit)],
        ],
        recipients: [account],
        delivers: [asset],
        steps: [
          {
            label: "Take the units out of the escrow",
            to: offerings,
            data: inOneCall(calls),
            list: { chained: true },
            currency: unit,
            issuerName: asset.issuerName,
          },
        ],
      };
    },
  };
}

/** Handing in can be simulated only after its approval, and these refusals must come before anything is signed. */
async function checkHandingIn(
  { client, config, account }: PlanContext,
  exchange: Exchange,
  held: readonly HoldingState[],
  units: bigint,
): Promise<void> {
  const { asset, stage, escrow } = exchange;
  const size = (amount: bigint): string => formatMoney(amount, unitOf(config, asset));
  const [left, free] = [unitsLeft(exchange), sum(held.map(({ movable }) => movable))];
  if (stage !== "open") throw new Error(`It is too late to accept. ${STAGE_MEANINGS[stage]}`);
  if (units > left) throw new Error(`The offer has room for only ${size(left)} more.`);
  if (units > free)
    throw new Error(
      [`You can hand in only ${size(free)}.`, ...describeLocked(config, exchange, held)].join(" "),
    );
  if (asset.controls.paused)
    throw new Error(
      `${asset.issuerName} has paused transfers of this asset, so none can be handed in.`,
    );
  if (abilitiesOf(asset).hasRemedies) return;
  if ((await readPreparation(client, asset, escrow)).length > 0) throw new Error(UNPREPARED);
  const canSend = {
    address: asset.book,
    abi: controlsAbi,
    functionName: "canSend",
    args: [account],
  } as const;
  if (!(await client.readContract(canSend)))
    throw new Error(
      `Your address is not on ${asset.issuerName}'s investor list, so your units cannot move. Ask the issuer to list it.`,
    );
}

/** The contract judges what a holder gets after each leg, and not only after the last. */
async function checkTotals(
  context: PlanContext,
  { newAsset, terms }: Exchange,
  before: bigint,
  legs: readonly Position[],
): Promise<void> {
  async function check(total: bigint): Promise<void> {
    const newUnits = givenFor(total, terms.unitsRate);
    if (newAsset && newUnits > 0n) await checkMayReceive(context, newAsset, newUnits);
    else if (givenFor(total, terms.cashRate) === 0n)
      throw new Error("So few units would get nothing in return. Hand in more.");
  }
  let total = before;
  const totals = legs.map(({ units }) => (total += units));
  await check(total);
  await Promise.all(totals.slice(0, -1).map(check)).catch((error: unknown) => {
    throw new Error(
      `Your holding goes in piece by piece, and one piece cannot go by itself: merge them, or hand in another amount. ${(error as Error).message}`,
    );
  });
}

/** Takes `units` from the positions in their order. */
function lotsOf(held: readonly (Position & HoldingState)[], units: bigint): Position[] {
  let left = units;
  return held.flatMap(({ kind, book, id, part, movable }) => {
    const taken = min(left, movable);
    left -= taken;
    return taken > 0n ? { kind, book, id, part, units: taken } : [];
  });
}

/** One call moves only so many deeds. */
async function legsOf(
  { client, account }: PlanContext,
  { escrow }: Exchange,
  lots: readonly Position[],
): Promise<Position[]> {
  const divided = await Promise.all(
    lots.map(async (lot) => {
      const { legs = [lot.units] } =
        (await INSTRUMENTS[lot.kind].planTransfer?.(client, account, escrow, lot)) ?? {};
      return legs.map((units) => ({ ...lot, units }));
    }),
  );
  return divided.flat();
}

/** Approves exactly these lots, where the allowance is short. */
async function planAllowances(
  { client, account }: PlanContext,
  { asset, offerings }: Exchange,
  lots: readonly Position[],
): Promise<Step[]> {
  const instrument = INSTRUMENTS[asset.kind];
  const approvals = await Promise.all(
    lots.map(async (lot) => {
      const grant = { ...lot, scope: "amount", owner: account, spender: offerings } as const;
      const allowed = await instrument.readGrant(client, grant);
      return allowed < lot.units ? instrument.encodeGrant(grant, lot.units) : [];
    }),
  );
  const calls = approvals.flat();
  if (calls.length === 0) return [];
  return [
    {
      label: "Let the exchange offer take exactly these units",
      to: asset.book,
      data: inOneCall(calls),
      list: {},
      prerequisite: true,
    },
  ];
}
