import { type Address, encodeFunctionData } from "viem";
import type { AssetLabel } from "../chain/asset";
import { explain } from "../chain/explain";
import type { Plan, PlanContext } from "../chain/flow/action";
import { offeringsAbi as abi } from "../chain/generated/abis";
import { inOneCall } from "../chain/multicall";
import { outageOf } from "../chain/outage";
import { readExchange } from "../exchange/reads";
import { formatMoney } from "../finance/money";
import { groupBy } from "../group";
import { unitOf } from "../instruments";
import {
  type Escrowed,
  type OfferingRef,
  type Parcel,
  readOffering,
  readSubscription,
  toCollect,
} from "./reads";

/** The units that wait for one account in an escrow: those that fit, if only some can be sent. */
interface Collection extends Parcel {
  /** How many calls of `collect` send them all: one call moves only so many deeds. */
  calls: number;
  /** Why they cannot all be sent now. */
  refusal?: string;
}

/** An offering or an exchange offer, as it stands now. */
export function readEscrowed(
  { client, config }: PlanContext,
  asset: AssetLabel,
  ref: OfferingRef,
): Promise<Escrowed> {
  return ref.isExchange
    ? readExchange(client, config.deployment, ref)
    : readOffering(client, asset, ref);
}

export async function readCollection(
  { client, config, account: signer }: PlanContext,
  offering: Escrowed,
  account: Address,
): Promise<Collection> {
  const { offerings: address, offeringId } = offering;
  const { asset, units } = toCollect(offering, await readSubscription(client, offering, account));
  if (units === 0n) return { asset, units, calls: 0 };
  try {
    const call = { address, abi, functionName: "collect", args: [offeringId, account] } as const;
    const { result: sent } = await client.simulateContract({ ...call, account: signer });
    if (sent === units) return { asset, units, calls: 1 };
    const { readFit } = await import("./fit");
    const fit = await readFit(client, asset, account, units, unitOf(config, asset));
    return { ...fit, asset, calls: sent > 0n ? Number((fit.units + sent - 1n) / sent) : 0 };
  } catch (error) {
    if (outageOf(error)) throw error;
    const refusal = explain(error, {
      currency: unitOf(config, asset),
      issuerName: asset.issuerName,
    });
    return { asset, units, calls: 0, refusal };
  }
}

/** The part of a claim that sends a holder its units from whichever of these offerings have ended. */
export async function planCollecting(
  context: PlanContext,
  holder: Address,
  sources: readonly (AssetLabel & { offering?: OfferingRef })[],
): Promise<Required<Pick<Plan, "facts" | "warnings" | "steps">>> {
  const found = await Promise.all(
    sources
      .flatMap((asset) => (asset.offering ? readEscrowed(context, asset, asset.offering) : []))
      .map(async (reading) => {
        const offering = await reading;
        return { ...offering, ...(await readCollection(context, offering, holder)) };
      }),
  );
  const ready = found.filter(({ calls }) => calls > 0);
  return {
    facts: ready.map(({ asset, units }) => [
      `Units of ${asset.title}`,
      formatMoney(units, unitOf(context.config, asset)),
    ]),
    warnings: found.flatMap(({ asset, calls, refusal }) =>
      refusal
        ? `${calls > 0 ? "Some" : "The"} units of ${asset.title} stay in escrow, where they go on earning. ${refusal}`
        : [],
    ),
    steps: groupBy(ready, ({ offerings }) => offerings).map((group) => ({
      label: "Collect the units",
      to: group[0].offerings,
      data: inOneCall(
        group.flatMap(({ offeringId, calls }) =>
          Array.from({ length: calls }, () =>
            encodeFunctionData({ abi, functionName: "collect", args: [offeringId, holder] }),
          ),
        ),
      ),
      list: {},
    })),
  };
}
