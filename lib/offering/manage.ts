// Ending an offering, and sending everyone what it owes them.
import { type Address, encodeFunctionData } from "viem";
import { explain } from "../chain/explain";
import type { Action, Fact, Plan, PlanContext, Step } from "../chain/flow/action";
import { issuerAbi, offeringsAbi as abi } from "../chain/generated/abis";
import { inOneCall } from "../chain/multicall";
import { outageOf } from "../chain/outage";
import { currencyOf, describeAccount } from "../config";
import { formatMoney, sum } from "../finance/money";
import { unitOf } from "../instruments";
import { readCollection, readEscrowed } from "./collect";
import { type Escrowed, type Offering, type Parcel, readOffering } from "./reads";
import { costOf, feeOn } from "./rules";

export function closeOffering(shown: Offering): Action {
  return {
    title: "Close the offering",
    done: "It is closed. Subscribers can now collect their units.",
    async plan(context): Promise<Plan> {
      const { client, config } = context;
      const [{ asset, terms, subscribed, supply }, admin] = await Promise.all([
        readOffering(client, shown.asset, shown),
        client.readContract({ address: shown.asset.issuer, abi: issuerAbi, functionName: "admin" }),
      ]);
      const { cash, units } = factsOf(context, shown);
      const raised = costOf(subscribed, terms.price);
      const fee = feeOn(raised, terms.feeBps);
      return {
        facts: [
          ["Asset", asset.title],
          units("Sold", subscribed),
          units("Unsold, and retired", supply - subscribed),
          ...(fee > 0n ? [cash("Arranger's fee", fee)] : []),
          cash("Proceeds", raised - fee),
          ["Paid to", describeAccount(config, admin)],
        ],
        steps: [endingStep(context, shown, "close", "Close it, and pay the issuer")],
      };
    },
  };
}

export function cancelOffering(shown: Offering): Action {
  return {
    title: "Cancel the offering",
    done: "It is cancelled. Every subscriber can claim a full refund.",
    async plan(context): Promise<Plan> {
      const { asset, terms, subscribed } = await readOffering(context.client, shown.asset, shown);
      return {
        facts: [
          ["Asset", asset.title],
          factsOf(context, shown).cash("To be refunded", costOf(subscribed, terms.price)),
        ],
        warnings: ["A cancelled offering cannot be opened again. You can open a new one."],
        steps: [endingStep(context, shown, "cancel", "Cancel it")],
      };
    },
  };
}

export function reclaimUnits(offering: Offering): Action {
  return {
    title: "Take back the units",
    done: "The units are in your wallet.",
    plan: async (context) => ({
      facts: [factsOf(context, offering).units(offering.asset.title, offering.supply)],
      recipients: [context.account],
      delivers: [offering.asset],
      steps: [endingStep(context, offering, "reclaim", "Take them out of the escrow")],
    }),
  };
}

/** Sends each account its units and its cash. Whoever cannot take them is passed over, and named. */
export function deliver(shown: Escrowed, accounts: readonly Address[]): Action {
  const { offerings, offeringId } = shown;
  return {
    title: "Deliver",
    done: "It is delivered.",
    async plan(context): Promise<Plan> {
      const offering = await readEscrowed(context, shown.asset, shown);
      const dues = await Promise.all(
        accounts.map((account) => readDue(context, offering, account)),
      );
      const warnings = dues.flatMap(({ account, refusal }) =>
        refusal ? `${describeAccount(context.config, account)} has to wait. ${refusal}` : [],
      );
      const ready = dues.filter(({ calls }) => calls > 0);
      const [first] = ready;
      if (!first) throw new Error(warnings[0] ?? "Nothing is left to deliver.");

      const { cash, units } = factsOf(context, first);
      const sent = sum(ready.map((due) => due.units));
      const paid = sum(ready.map((due) => due.cash));
      const calls = ready.flatMap(({ account, calls: length }) =>
        Array.from({ length }, () =>
          encodeFunctionData({ abi, functionName: "settle", args: [offeringId, [account]] }),
        ),
      );
      return {
        facts: [
          ["Accounts", `${ready.length}`],
          ...(sent > 0n ? [units("Units", sent)] : []),
          ...(paid > 0n ? [cash("Cash", paid)] : []),
        ],
        warnings,
        steps: [{ label: "Deliver", to: offerings, data: inOneCall(calls), list: {} }],
      };
    },
  };
}

/** What can be sent to an account now, in how many calls, and why anything else cannot. */
async function readDue(
  context: PlanContext,
  offering: Escrowed,
  account: Address,
): Promise<Parcel & { account: Address; cash: bigint; calls: number; refusal?: string }> {
  const { client, config, account: signer } = context;
  const { asset, offerings: address, offeringId } = offering;
  const call = { address, abi, functionName: "claim", args: [offeringId, account] } as const;
  const [collection, claim] = await Promise.all([
    readCollection(context, offering, account),
    client.simulateContract({ ...call, account: signer }).then(
      ({ result }) => ({ cash: result, refusal: undefined }),
      (error: unknown) => {
        if (outageOf(error)) throw error;
        return { cash: 0n, refusal: explain(error, { currency: currencyOf(config, asset) }) };
      },
    ),
  ]);
  return {
    account,
    asset: collection.asset,
    units: collection.calls > 0 ? collection.units : 0n,
    cash: claim.cash,
    calls: collection.calls || Number(claim.cash > 0n),
    refusal: collection.refusal ?? claim.refusal,
  };
}

/** Rows of a review, in the asset's currency or its units. */
export function factsOf(
  { config }: PlanContext,
  { asset }: Pick<Escrowed, "asset">,
): Record<"cash" | "units", (label: string, amount: bigint) => Fact> {
  return {
    cash: (label, amount) => [label, formatMoney(amount, currencyOf(config, asset))],
    units: (label, amount) => [label, formatMoney(amount, unitOf(config, asset))],
  };
}

export function endingStep(
  { config }: PlanContext,
  { asset, offerings, offeringId }: Escrowed,
  functionName: "close" | "cancel" | "reclaim",
  label: string,
): Step {
  return {
    label,
    to: offerings,
    data: encodeFunctionData({ abi, functionName, args: [offeringId] }),
    currency: currencyOf(config, asset),
    unit: unitOf(config, asset),
    issuerName: asset.issuerName,
  };
}
