import { encodeFunctionData, type Hex, parseEventLogs, zeroAddress, zeroHash } from "viem";
import { describeAccount } from "../../config";
import type { Currency } from "../../deployment";
import type { Allocation, InvoiceTerms } from "../../chain/client";
import type { BookSlot } from "../../chain/books";
import { readToday } from "../../chain/clock";
import type { Action, Fact, Plan, Sender } from "../../chain/flow/action";
import { invoiceBookAbi as abi } from "../../chain/generated/abis";
import { checkNumberIsFree, readInvoiceBooks } from "./numbers";
import { assetHref, INSTRUMENTS } from "../index";
import {
  allocationFacts,
  type Issuance,
  issuanceFacts,
  type IssuerRef,
  planBook,
  TERMS_ARE_FINAL,
  withRemainder,
} from "../../chain/actions/issuing";
import { inOneCall } from "../../chain/multicall";
import { type Financing, hasFee, newAdvance } from "../../finance/fee";
import { financingFacts, recourseWarnings } from "./financing";
import { formatMoney, sum } from "../../finance/money";
import { encodeHoldingTerms, encodeNewestCheck, reviewHoldingTerms } from "../../holding/issuing";
import { factOf } from "../../forms/term";
import { AMOUNT, DEBTOR, NUMBER, paymentFacts, SELLER } from "./terms";

/** What its holders leave of it goes to the signer. */
export interface NewTranche {
  face: bigint;
  holders: Allocation[];
}

export interface NewInvoice extends Issuance {
  terms: InvoiceTerms;
  currency: Currency;
  /** Most senior first. */
  tranches: NewTranche[];
  /** With a fee there are two tranches: the advance and the reserve. */
  financing?: Financing;
}

/** A file becomes the invoice's document in the same call. */
export function encodeInvoiceIssue(
  terms: InvoiceTerms,
  tranches: Allocation[][],
  fileHash: Hex | undefined,
  financing?: Financing,
): Hex {
  if (financing)
    return encodeFunctionData({
      abi,
      functionName: "issueWith",
      args: [terms, financing, tranches, fileHash ?? zeroHash],
    });
  return fileHash
    ? encodeFunctionData({ abi, functionName: "issueFromFile", args: [terms, tranches, fileHash] })
    : encodeFunctionData({ abi, functionName: "issue", args: [terms, tranches] });
}

/** With holding terms, all of it goes to the signer, who sets them and sends the others theirs. */
async function planIssue(
  { client, account }: Sender,
  { book, open }: BookSlot,
  { terms, fileHash, holdingTerms, financing }: NewInvoice,
  tranches: Allocation[][],
): Promise<Hex> {
  if (!holdingTerms) return encodeInvoiceIssue(terms, tranches, fileHash, financing);
  const id =
    1n +
    (open ? await client.readContract({ address: book, abi, functionName: "invoiceCount" }) : 0n);
  const whole = tranches.map((holders) => [
    { holder: account, face: sum(holders.map(({ face }) => face)) },
  ]);
  const sends = tranches.flatMap((holders, index) =>
    holders
      .filter(({ holder }) => holder !== account)
      .map(({ holder, face }) =>
        encodeFunctionData({
          abi,
          functionName: "safeTransferFrom",
          args: [account, holder, id, BigInt(index + 1), face, "0x"],
        }),
      ),
  );
  return inOneCall([
    encodeInvoiceIssue(terms, whole, fileHash, financing),
    encodeNewestCheck(id),
    encodeHoldingTerms(id, holdingTerms),
    ...sends,
  ]);
}

/** How the debtor's cash is shared, if it comes on the due date. */
function splitFacts({ financing, terms, tranches, currency }: NewInvoice): Fact[] {
  if (!financing || !hasFee(financing)) return [];
  const { amount, dueDate } = terms;
  const { fee, reserve } = newAdvance(financing, amount, tranches[0]?.face ?? 0n, dueDate);
  return [
    ["Fee, if paid on the due date", formatMoney(fee, currency)],
    ["The reserve then gets", formatMoney(reserve, currency)],
  ];
}

export function issueInvoice(
  issuer: IssuerRef,
  invoice: NewInvoice,
  warnings: readonly string[] = [],
): Action {
  const { terms, currency, tranches, powers, fileHash, holdingTerms } = invoice;
  return {
    title: INSTRUMENTS.invoice.issueTitle,
    done: `Invoice ${terms.number} is issued.`,
    async plan(context): Promise<Plan> {
      const { config, account } = context;
      const planned = await planBook(context, issuer, {
        kind: "invoice",
        currency: currency.address,
        powers,
      });
      const { book, opening } = planned;
      await checkNumberIsFree(
        context.client,
        await readInvoiceBooks(context, issuer.address),
        terms.number,
      );
      const allocations = tranches.map(({ holders, face }) =>
        withRemainder(holders, face, account),
      );
      const wallet: Fact[] =
        terms.debtor === zeroAddress
          ? []
          : [["Debtor's wallet", describeAccount(config, terms.debtor)]];
      return {
        facts: [
          ["Issuer", issuer.name],
          factOf(NUMBER, terms.number),
          factOf(SELLER, terms.seller),
          [DEBTOR.label, terms.debtorName || `Withheld, as the hash ${terms.debtorHash}`],
          ...wallet,
          factOf(AMOUNT(currency), terms.amount),
          ...paymentFacts(terms),
          ...financingFacts(invoice.financing),
          ...splitFacts(invoice),
          ...(await reviewHoldingTerms(
            context,
            planned.contract,
            holdingTerms,
            currency,
            ...allocations,
          )),
          ...(await issuanceFacts(context, planned, fileHash)),
          ...allocations.flatMap((holders, index) =>
            allocationFacts(config, `Tranche ${index + 1}`, holders, currency),
          ),
        ],
        recipients: [
          ...allocations.flat().map(({ holder }) => holder),
          ...(holdingTerms ? [account] : []),
        ],
        delivers: [{ kind: "invoice", book }],
        sellable: allocations.flat().some(({ holder }) => holder === account),
        warnings: [
          ...warnings,
          ...(invoice.financing
            ? recourseWarnings([invoice], await readToday(context.client))
            : []),
          TERMS_ARE_FINAL,
        ],
        steps: [
          ...opening,
          {
            label: `Issue invoice ${terms.number}`,
            to: book,
            data: await planIssue(context, planned, invoice, allocations),
            currency,
            issuerName: issuer.name,
          },
        ],
        resultHref(all): string {
          const logs = all.filter((log) => log.address === book.toLowerCase());
          const [issued] = parseEventLogs({ abi, eventName: "InvoiceIssued", logs });
          return issued
            ? assetHref({ kind: "invoice", book, id: issued.args.mainId })
            : "/portfolio";
        },
      };
    },
  };
}
