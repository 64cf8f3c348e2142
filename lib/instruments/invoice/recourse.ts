import { encodeFunctionData } from "viem";
import { planApprovals } from "../../chain/actions/cash";
import type { AssetLabel } from "../../chain/asset";
import type { Action, Fact, Plan } from "../../chain/flow/action";
import { invoiceBookAbi as abi } from "../../chain/generated/abis";
import { currencyOf, describeAccount } from "../../config";
import { formatMoney, min } from "../../finance/money";
import { readAdmin, readShareOf } from "./cash";
import { readArrived, readOwing, withoutLate } from "./owing";
import { INVOICE_SENTENCES } from "./sentences";
import { COUNTED_TO_TODAY } from "../../defaults/late";

/** Pays tranche 1 what the issuer owes it, or `most` if that is less. Fee that a credit note left uncovered comes before recourse. */
export function payAsIssuer(invoice: AssetLabel, most?: bigint): Action {
  return {
    title: "Pay what the issuer owes",
    done: "The payment is made.",
    async plan(context): Promise<Plan> {
      const { client, config, account } = context;
      const { book, id } = invoice;
      const currency = currencyOf(config, invoice);
      const [owing, admin, arrived] = await Promise.all([
        readOwing(client, { ...invoice, hasAccount: true }),
        readAdmin(client, invoice),
        readArrived(client, invoice),
      ]);
      const amount = min(owing.issuerOwes, most ?? owing.issuerOwes);
      const { owed, debtorOwes } = withoutLate(owing);
      if (amount === 0n) throw new Error(INVOICE_SENTENCES.IssuerOwesNothing);
      const senior = owed[0] ?? 0n;
      const uncovered = min(amount, senior - min(senior, debtorOwes));
      const back = await readShareOf(client, invoice, account, [amount]);
      const fact = (label: string, cash: bigint): Fact[] =>
        cash > 0n ? [[label, formatMoney(cash, currency)]] : [];
      return {
        facts: [
          ["Invoice", invoice.title],
          ...fact("You pay", amount),
          ...fact("Under recourse", amount - uncovered),
          ...fact("Fee that the invoice no longer covers", uncovered),
          ...fact("Comes back to you as a holder", back),
          ...fact("Left to pay", owing.issuerOwes - amount),
        ],
        warnings:
          amount > uncovered
            ? [
                `If the debtor pays later, the issuer's admin, ${describeAccount(config, admin)}, can claim back what is paid under recourse.`,
                ...(owing.lateOwed > 0n ? [COUNTED_TO_TODAY] : []),
              ]
            : [],
        doubts:
          arrived > 0n && amount > uncovered
            ? [
                `${formatMoney(arrived, currency)} has arrived at the invoice's deposit address. Sweep it first, and the issuer owes less.`,
              ]
            : [],
        steps: [
          ...(await planApprovals(context, [{ spender: book, currency, amount }])),
          {
            label: `Pay tranche 1 of ${invoice.title}`,
            to: book,
            data: encodeFunctionData({ abi, functionName: "payAsIssuer", args: [id, amount] }),
            currency,
          },
        ],
      };
    },
  };
}
