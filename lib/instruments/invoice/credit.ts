import { encodeFunctionData, type Hex, keccak256, stringToHex, zeroHash } from "viem";
import { planApprovals } from "../../chain/actions/cash";
import type { AssetLabel } from "../../chain/asset";
import { explain } from "../../chain/explain";
import type { Action, Fact, Plan, PlanContext } from "../../chain/flow/action";
import { invoiceBookAbi as abi } from "../../chain/generated/abis";
import { revertOf } from "../../chain/revert";
import { currencyOf } from "../../config";
import { formatMoney, min } from "../../finance/money";
import { readShareOf, readTrancheHoldings } from "./cash";
import { type Owing, readArrived, readOwing, readTranches, splitCash, withoutLate } from "./owing";
import { INVOICE_SENTENCES } from "./sentences";

/** Where a credit falls, as `Accounts.credit` has it. */
export interface CreditSplit {
  /** For each tranche, most senior first. */
  tranches: bigint[];
  /** What the issuer has paid under recourse, and will no longer get back. */
  forgone: bigint;
  /** The fee so far that the issuer then owes. */
  uncovered: bigint;
  debtorOwes: bigint;
}

/** `swept` is the debtor's cash that the credit takes in first. */
export function splitCredit(owing: Owing, swept: bigint, amount: bigint): CreditSplit {
  // Cash pays late interest first, and a credit leaves it alone.
  const latePaid = min(swept, owing.lateOwed);
  const split = splitPlainCredit(withoutLate(owing), swept - latePaid, amount);
  return { ...split, debtorOwes: split.debtorOwes + owing.lateOwed - latePaid };
}

function splitPlainCredit(owing: Owing, swept: bigint, amount: bigint): CreditSplit {
  const [before, after] = [
    splitCash(owing, owing.debtorOwes),
    splitCash(owing, owing.debtorOwes - amount),
  ];
  const senior = (owing.owed[0] ?? 0n) - min(owing.owed[0] ?? 0n, swept);
  const advance = min(owing.advanceLeft, senior);
  const debtorOwes = owing.debtorOwes - swept - amount;
  const ofAdvance = min(advance, debtorOwes + amount) - min(advance, debtorOwes);
  return {
    tranches: before.tranches.map((cash, at) =>
      at === 0 ? ofAdvance : cash - (after.tranches[at] ?? 0n),
    ),
    forgone: before.issuer - after.issuer,
    uncovered: senior - ofAdvance - min(senior - ofAdvance, debtorOwes),
    debtorOwes,
  };
}

/** By its number, so that a note counts once whether it is typed or read from a file, in any format. */
function creditNoteHash(number: string): Hex {
  const key = number.trim().normalize().toUpperCase();
  return key === "" ? zeroHash : keccak256(stringToHex(key));
}

/** `number` is the credit note's, or empty. */
export function creditInvoice(invoice: AssetLabel, amount: bigint, number: string): Action {
  return {
    title: "Credit an invoice",
    done: "The invoice is credited.",
    async plan(context): Promise<Plan> {
      const { client, config, account } = context;
      const { book, id } = invoice;
      const currency = currencyOf(config, invoice);
      const noteHash = creditNoteHash(number);
      if (await isApplied(context, invoice, noteHash))
        throw new Error(INVOICE_SENTENCES.AlreadyCredited);
      const cost = await client
        .readContract({
          address: book,
          abi,
          functionName: "quoteCredit",
          args: [id, amount, account],
        })
        .catch((error: unknown) => {
          throw new Error(explain(error, { currency }));
        });
      const [owing, arrived, faces, holdings] = await Promise.all([
        readOwing(client, { ...invoice, hasAccount: true }),
        readArrived(client, invoice),
        readTranches(client, invoice),
        readTrancheHoldings(client, invoice, account),
      ]);
      const swept = min(arrived, owing.debtorOwes);
      const split = splitCredit(owing, swept, amount);
      const isFree = (at: number): boolean =>
        holdings.some(({ part, units }) => part === BigInt(at + 1) && units === faces[at]);
      const paid = split.tranches.map((cash, at) => (isFree(at) ? 0n : cash));

      const money = (cash: bigint): string => formatMoney(cash, currency);
      const ifAny = (label: string, cash: bigint, after = ""): Fact[] =>
        cash > 0n ? [[label, money(cash) + after]] : [];
      return {
        facts: [
          ["Invoice", invoice.title],
          ...(number ? [["Credit note", number] as const] : []),
          ["Credit", money(amount)],
          ...ifAny("Swept from its deposit address first", swept),
          ["The debtor then owes", money(split.debtorOwes)],
          ...split.tranches.flatMap((cash, at) =>
            ifAny(
              `Tranche ${at + 1}`,
              cash,
              isFree(at) ? ", borne by you as its holder" : ", paid to its holders",
            ),
          ),
          ...ifAny("Recourse that the issuer will not get back", split.forgone),
          ...ifAny("Fee that the issuer then owes", split.uncovered),
          ["You pay", money(cost)],
          ...ifAny(
            "Comes back to you as a holder",
            await readShareOf(client, invoice, account, paid),
          ),
        ],
        warnings: ["A credit is public, and cannot be undone."],
        steps: [
          ...(await planApprovals(context, [{ spender: book, currency, amount: cost }])),
          {
            label: `Credit ${invoice.title}`,
            to: book,
            data: encodeFunctionData({
              abi,
              functionName: "credit",
              args: [id, amount, cost, noteHash],
            }),
            currency,
            issuerName: invoice.issuerName,
          },
        ],
      };
    },
  };
}

/** The book has no view for this, but it checks the note before the amount. A credit of nothing always reverts. */
function isApplied(
  { client, account }: PlanContext,
  { book, id }: AssetLabel,
  noteHash: Hex,
): Promise<boolean> {
  const data = encodeFunctionData({ abi, functionName: "credit", args: [id, 0n, 0n, noteHash] });
  return client.call({ account, to: book, data }).then(
    () => false,
    (error: unknown) => revertOf(error)?.errorName === "AlreadyCredited",
  );
}
