import { type Address, encodeFunctionData } from "viem";
import { currencyOf, describeAccount } from "../../config";
import { formatMoney, sum } from "../../finance/money";
import { groupBy } from "../../group";
import type { AssetLabel } from "../asset";
import { explain } from "../explain";
import type { Action, Fact, Plan } from "../flow/action";
import { claimerAbi, iBookAbi } from "../generated/abis";
import { INSTRUMENTS, positionName } from "../instruments";
import { readClaimable } from "../payments";
import { revertData } from "../revert";
import type { Holding } from "./send";
import { readStates } from "../holdings";

const CLAIMS_PER_TRANSACTION = 40;

/** Sends a holder its cash from all these assets. One whose currency refuses is left out, and waits. */
export function claim(holder: Address, assets: readonly AssetLabel[]): Action {
  return {
    title: "Claim cash",
    done: "The cash is in the holder's wallet.",
    async plan({ client, config, account }): Promise<Plan> {
      const warnings: string[] = [];
      const tried = await Promise.all(
        assets.map(async (asset) => {
          const currency = currencyOf(config, asset);
          try {
            const { result } = await client.simulateContract({
              account,
              address: asset.book,
              abi: iBookAbi,
              functionName: "claim",
              args: [asset.id, holder],
            });
            return { asset, currency, amount: result };
          } catch (error) {
            if (!revertData(error)) throw error;
            warnings.push(
              `The cash from ${asset.title} has to wait. ${explain(error, { currency })}`,
            );
            return { asset, currency, amount: 0n };
          }
        }),
      );
      const claims = tried.filter(({ amount }) => amount > 0n);
      if (claims.length === 0) throw new Error(warnings[0] ?? "There is nothing to claim now.");

      const batches = groupBy(
        claims,
        (item) => `${Math.floor(claims.indexOf(item) / CLAIMS_PER_TRANSACTION)}`,
      );
      return {
        facts: [
          ["To", describeAccount(config, holder)],
          ...claims.map(({ asset, amount, currency }): Fact => [
            asset.title,
            formatMoney(amount, currency),
          ]),
          [
            "In all",
            groupBy(claims, ({ currency }) => currency.address)
              .map((group) =>
                formatMoney(sum(group.map(({ amount }) => amount)), group[0].currency),
              )
              .join(" and "),
          ],
        ],
        warnings,
        steps: batches.map((batch) => ({
          label: `Claim from ${batch.length === 1 ? batch[0].asset.title : `${batch.length} assets`}`,
          to: config.deployment.contracts.claimer,
          data: encodeFunctionData({
            abi: claimerAbi,
            functionName: "claimAll",
            args: [holder, batch.map(({ asset: { book, id } }) => ({ book, id }))],
          }),
        })),
      };
    },
  };
}

/** Gives up the part of a position that has been paid in full, and claims the asset's cash. */
export function redeem(holding: Holding): Action {
  return {
    title: "Redeem",
    done: "Redeemed.",
    async plan({ client, config, account }): Promise<Plan> {
      const instrument = INSTRUMENTS[holding.kind];
      if (!instrument.encodeRedeem) throw new Error(`${instrument.plural} are never redeemed.`);
      const currency = currencyOf(config, holding);
      const [[state], cash] = await Promise.all([
        readStates(client, account, [holding]),
        readClaimable(client, holding, account),
      ]);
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
