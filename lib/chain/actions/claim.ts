import { type Address, encodeFunctionData, type Hex } from "viem";
import { currencyOf, describeAccount } from "../../config";
import { type Currency, newestSet } from "../../deployment";
import { formatMoney, sum } from "../../finance/money";
import { groupBy } from "../../group";
import type { AssetLabel } from "../asset";
import { explain } from "../explain";
import { outageOf } from "../outage";
import type { Action, Fact, Plan, PlanContext, Step } from "../flow/action";
import { claimerAbi, iBookAbi } from "../generated/abis";
import { INSTRUMENTS, positionName } from "../../instruments";
import type { OfferingRef } from "../../offering/reads";
import { inOneCall } from "../multicall";
import { readRecovery } from "../recovery";
import { readAbilities } from "../version";
import { readClaimable } from "../claimable";
import type { Holding } from "./send";
import { readStates } from "../holdings";

/** An asset, or with an `offering` that offering's escrow, which takes a book's calls for a claim. */
export interface ClaimSource extends AssetLabel {
  offering?: OfferingRef;
}

interface Claim {
  asset: ClaimSource;
  currency: Currency;
  amount: bigint;
  /** The call to its own book, if a Claimer cannot make it. */
  data?: Hex;
}

interface Parties {
  holder: Address;
  payee: Address;
}

/** Up to this many parts in a book, its claims can share a transaction with other books'. */
const FEW_PARTS = 25;

const NOTHING = { facts: [], warnings: [], steps: [] };

const TRY_ELSEWHERE = " If the currency has blocked your address, choose Claim to another address.";

/**
 * Sends a holder's cash from all these assets to `payee`. Only the holder can name another than
 * itself. An asset whose currency refuses is left out, and waits. A claim to the holder itself also
 * collects its units from offerings and exchange offers that have ended.
 */
export function claim(holder: Address, assets: readonly ClaimSource[], payee = holder): Action {
  const elsewhere = payee !== holder;
  const collects = !elsewhere && assets.some(({ offering }) => offering);
  return {
    title: collects ? "Claim" : "Claim cash",
    done: elsewhere
      ? "The cash is sent."
      : `${collects ? "It" : "The cash"} is in the holder's wallet.`,
    async plan(context): Promise<Plan> {
      const { config, account } = context;
      if (elsewhere && account !== holder)
        throw new Error("Only the holder can send its cash to another address.");
      const warnings: string[] = [];
      const books = groupBy(assets, (asset) => payerOf(asset).book);
      const tried = await Promise.all(
        books.map((group) => tryClaims(context, { holder, payee }, group, warnings)),
      );
      const claims = tried.flat().filter(({ amount }) => amount > 0n);
      const collecting = collects
        ? await (await import("../../offering/collect")).planCollecting(context, holder, assets)
        : NOTHING;
      warnings.push(...collecting.warnings);
      if (claims.length + collecting.steps.length === 0)
        throw new Error(warnings[0] ?? "There is nothing to claim now.");
      const totals = groupBy(claims, ({ currency }) => currency.address).map((group) =>
        formatMoney(sum(group.map(({ amount }) => amount)), group[0].currency),
      );

      return {
        facts: [
          ["To", describeAccount(config, payee)],
          ...claims.map(({ asset, amount, currency }): Fact => [
            sourceName(asset),
            formatMoney(amount, currency),
          ]),
          ...(claims.length > 0 ? [["In all", totals.join(" and ")] as const] : []),
          ...collecting.facts,
        ],
        warnings,
        payees: elsewhere ? [payee] : [],
        currencies: claims.map(({ currency }) => currency.address),
        steps: [
          ...groupBy(claims, ({ asset, data }) => (data ? payerOf(asset).book : "")).map((batch) =>
            stepOf(batch, holder, newestSet(config.deployment).contracts.claimer),
          ),
          ...collecting.steps,
        ],
      };
    },
  };
}

export function sourceName({ title, offering }: ClaimSource): string {
  return offering
    ? `The ${offering.isExchange ? "exchange offer for" : "offering of"} ${title}`
    : title;
}

/** The contract that pays a claim, and the id that it knows it by. */
export function payerOf({ book, id, offering }: ClaimSource): { book: Address; id: bigint } {
  return offering ? { book: offering.offerings, id: offering.offeringId } : { book, id };
}

/** What each of one book's assets would pay. Whatever stops or limits a claim goes into `warnings`. */
async function tryClaims(
  { client, config, account }: PlanContext,
  { holder, payee }: Parties,
  assets: readonly [ClaimSource, ...ClaimSource[]],
  warnings: string[],
): Promise<Claim[]> {
  const [first] = assets;
  const { book } = payerOf(first);
  const { plural } = INSTRUMENTS[first.kind];
  const namedClaims = first.offering ? undefined : INSTRUMENTS[first.kind].namedClaims;
  const canRedirect = async (): Promise<boolean> =>
    account === holder && (await readAbilities(client, book)).claimsElsewhere;
  if (payee !== holder && !(await canRedirect())) {
    for (const { title } of assets)
      warnings.push(`${title} is on version 1 of the contracts, which pays only your own address.`);
    return [];
  }
  // A book then pays only a holder that calls it itself, which a smart account's Claimer is not.
  const reportedLost =
    account === holder &&
    !first.offering?.isExchange &&
    (await readAbilities(client, book)).dividesPowers &&
    (await readRecovery(client, assets[0], holder)) !== null;
  const parts = (await namedClaims?.countParts(client, book, holder)) ?? 0;
  const bestClaim =
    parts > FEW_PARTS ? await namedClaims?.prepare(client, book, holder, payee) : undefined;
  return Promise.all(
    assets.map(async (asset): Promise<Claim> => {
      const currency = currencyOf(config, asset);
      try {
        if (bestClaim) {
          const named = await bestClaim(asset);
          if (named.incomplete) {
            warnings.push(
              `${asset.title} is held in more ${plural.toLowerCase()} than one claim takes. This claims for the ${named.parts.length} that pay most: claim again for the rest.`,
            );
          }
          return {
            asset,
            currency,
            amount: named.amount,
            data: named.data,
          };
        }
        const call = {
          abi: iBookAbi,
          functionName: payee === holder ? "claim" : "claimTo",
          args: [payerOf(asset).id, payee],
        } as const;
        const { result } = await client.simulateContract({ ...call, account, address: book });
        const data = payee === holder && !reportedLost ? undefined : encodeFunctionData(call);
        return { asset, currency, amount: result, data };
      } catch (error) {
        if (outageOf(error)) throw error;
        const advice = payee === holder && (await canRedirect()) ? TRY_ELSEWHERE : "";
        warnings.push(
          `The cash from ${asset.title} has to wait. ${explain(error, { currency })}${advice}`,
        );
        return { asset, currency, amount: 0n };
      }
    }),
  );
}

/** Plain claims go through a Claimer, which takes any book's, and the others to their own book. */
function stepOf(batch: readonly [Claim, ...Claim[]], holder: Address, claimer: Address): Step {
  const [first] = batch;
  const label = `Claim from ${batch.length === 1 ? first.asset.title : `${batch.length} assets`}`;
  if (!first.data) {
    const claims = batch.map(({ asset }) => payerOf(asset));
    const args = [holder, claims] as const;
    return {
      label,
      to: claimer,
      data: encodeFunctionData({ abi: claimerAbi, functionName: "claimAll", args }),
      list: {},
    };
  }
  const calls = batch.flatMap(({ data }) => data ?? []);
  return { label, to: payerOf(first.asset).book, data: inOneCall(calls), list: {} };
}

/** Gives up the part of a position that has been paid in full, and claims the asset's cash. */
export function redeem(holding: Holding): Action {
  return {
    title: "Redeem",
    done: "Redeemed.",
    async plan(context): Promise<Plan> {
      const { client, config, account } = context;
      const instrument = INSTRUMENTS[holding.kind];
      if (!instrument.encodeRedeem) throw new Error(`${instrument.plural} are never redeemed.`);
      const currency = currencyOf(config, holding);
      const [[state], cash] = await Promise.all([
        readStates(client, account, [holding]),
        readClaimable(client, holding, account),
      ]);
      // Redeeming pays the holder's own address, so it fails wherever a claim would.
      if (cash > 0n) await claim(account, [holding]).plan(context);
      const redeemable = state?.redeemable ?? 0n;
      return {
        facts: [
          ["Position", positionName(holding, holding.part)],
          ["Face given up", formatMoney(redeemable, currency)],
          [
            "You receive",
            cash > 0n ? formatMoney(cash, currency) : "Nothing more: its cash is claimed already",
          ],
        ],
        steps: [
          {
            label: "Redeem",
            to: holding.book,
            data: instrument.encodeRedeem(account, { ...holding, units: redeemable }),
            currency,
            issuerName: holding.issuerName,
          },
        ],
      };
    },
  };
}
