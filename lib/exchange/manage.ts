// Ending an exchange offer. `deliver` and `claim` send everyone theirs, as from an offering.
import type { Asset } from "../chain/asset";
import type { Action, Plan, PlanContext } from "../chain/flow/action";
import { inOneCall } from "../chain/multicall";
import { min, sum } from "../finance/money";
import { INSTRUMENTS } from "../instruments";
import { endingStep, factsOf } from "../offering/manage";
import { hasFailed, isUndecided } from "../offering/rules";
import { describeReturn } from "./facts";
import { type Exchange, readExchange, readHeld } from "./reads";
import { givenFor, isRetired, STAGE_MEANINGS } from "./rules";
import { readPreparation, UNPREPARED } from "./version-1";

export function closeExchange(shown: Exchange): Action {
  return {
    title: "Close the exchange offer",
    done: "It has ended. Everyone can now take what is theirs.",
    async plan(context): Promise<Plan> {
      const exchange = await reread(context, shown, ({ stage }) => stage === "closable");
      const { asset, subscribed, escrow } = exchange;
      if (
        subscribed > 0n &&
        isRetired(asset) &&
        (await readPreparation(context.client, asset, escrow)).length > 0
      )
        throw new Error(UNPREPARED);
      return {
        facts: [
          ["Asset", asset.title],
          factsOf(context, exchange).units(
            isRetired(asset) ? "Handed in, and retired" : "Bought by the issuer",
            subscribed,
          ),
          ["Given for it", describeReturn(context.config, exchange, subscribed)],
        ],
        warnings:
          exchange.newAsset && givenFor(subscribed, exchange.terms.unitsRate) === 0n
            ? [
                "Nobody takes any of the new asset, so this cancels the offer. The new units go back to the issuer.",
              ]
            : [],
        steps: [endingStep(context, exchange, "close", "Close it")],
      };
    },
  };
}

export function cancelExchange(shown: Exchange): Action {
  return {
    title: "Cancel the exchange offer",
    done: "It is cancelled. Everyone can take back what they put in.",
    async plan(context): Promise<Plan> {
      const exchange = await reread(context, shown, ({ stage }) => isUndecided(stage));
      return {
        facts: [
          ["Asset", exchange.asset.title],
          factsOf(context, exchange).units("To be returned", exchange.subscribed),
        ],
        warnings: ["A cancelled offer cannot be opened again. You can make a new one."],
        steps: [endingStep(context, exchange, "cancel", "Cancel it")],
      };
    },
  };
}

/** The asset that waits for its issuer: the new one after a failure, or what was bought after the close. */
export function toReclaim({ asset, newAsset, stage, reclaimed }: Exchange): Asset | undefined {
  if (reclaimed) return undefined;
  return hasFailed(stage) ? newAsset : stage === "closed" ? asset : undefined;
}

export function reclaimFromExchange(shown: Exchange): Action {
  return {
    title: "Take the units",
    done: "The units are in your wallet.",
    async plan(context): Promise<Plan> {
      const { client, config, account } = context;
      const exchange = await readExchange(client, config.deployment, shown);
      const { escrow, stage, terms } = exchange;
      const asset = toReclaim(exchange);
      if (!asset) throw new Error("The escrow has no units for the issuer.");
      const step = endingStep(
        context,
        { ...exchange, asset },
        "reclaim",
        "Take them out of the escrow",
      );
      const isBought = stage === "closed";
      const held = await readHeld(client, asset, isBought ? terms.part : 0n, escrow);
      const units = min(
        sum(held.map((position) => position.units)),
        isBought ? exchange.subscribed : asset.supply,
      );
      // One call moves only so many deeds.
      const move = { ...asset, part: terms.part, units };
      const transfer = isBought
        ? await INSTRUMENTS[asset.kind].planTransfer?.(client, escrow, account, move)
        : undefined;
      const calls = (transfer?.legs ?? [units]).map(() => step.data);
      return {
        facts: [factsOf(context, { asset }).units(asset.title, units)],
        recipients: [account],
        delivers: [asset],
        steps: [{ ...step, data: inOneCall(calls), list: { chained: true } }],
      };
    },
  };
}

async function reread(
  { client, config }: PlanContext,
  shown: Exchange,
  allows: (exchange: Exchange) => boolean,
): Promise<Exchange> {
  const exchange = await readExchange(client, config.deployment, shown);
  if (!allows(exchange))
    throw new Error(`That cannot be done now. ${STAGE_MEANINGS[exchange.stage]}`);
  return exchange;
}
