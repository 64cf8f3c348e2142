import type { Address } from "viem";
import { currencyOf, describeAccount } from "../../config";
import { formatMoney } from "../../finance/money";
import type { AssetLabel } from "../asset";
import type { Action, Fact, Plan } from "../flow/action";
import { INSTRUMENTS, positionName } from "../instruments";
import { groupBy } from "../../group";

/** Some units of one position, with what it takes to name them. */
export interface Holding extends AssetLabel {
  part: bigint;
  units: bigint;
}

/** Sends the given units of each position, in one transaction for each book. */
export function send(to: Address, holdings: readonly Holding[]): Action {
  return {
    title: holdings.length === 1 ? "Send" : `Send ${holdings.length} positions`,
    done: "Sent.",
    async plan({ client, config, account }): Promise<Plan> {
      const moves = await Promise.all(
        holdings.map(async (holding) => {
          const held = await INSTRUMENTS[holding.kind].readBalance(client, holding, account);
          if (held < holding.units) {
            const money = formatMoney(held, currencyOf(config, holding));
            throw new Error(
              `You now hold only ${money} of ${positionName(holding, holding.part)}. Use a smaller amount.`,
            );
          }
          return { ...holding, held };
        }),
      );

      const isContract = (await client.getCode({ address: to })) !== undefined;
      return {
        facts: [
          ["To", describeAccount(config, to)],
          ...moves.map((move): Fact => [
            positionName(move, move.part),
            formatMoney(move.units, currencyOf(config, move)),
          ]),
        ],
        warnings: isContract
          ? [
              "The recipient is a contract. Make sure that it can hold these units and move them on.",
            ]
          : [],
        steps: groupBy(moves, ({ book }) => book).map((ofBook) => {
          const [first] = ofBook;
          const instrument = INSTRUMENTS[first.kind];

          return {
            label: `Send ${first.issuerName}'s ${instrument.plural.toLowerCase()}`,
            to: first.book,
            data: instrument.encodeTransfer(account, to, ofBook),
            currency: ofBook.every(({ currency }) => currency === first.currency)
              ? currencyOf(config, first)
              : undefined,
          };
        }),
      };
    },
  };
}
