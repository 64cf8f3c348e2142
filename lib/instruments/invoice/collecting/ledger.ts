import { type Address, type Hex, keccak256, stringToHex, zeroAddress } from "viem";
import { readOpenBooks } from "../../../chain/books";
import type { Reader } from "../../../chain/client";
import { invoiceBookAbi as abi, issuerAbi } from "../../../chain/generated/abis";
import type { IssuerContract } from "../../../chain/issuer";
import type { Currency, Deployment } from "../../../deployment";
import type { Day } from "../../../finance/day";
import { abilitiesOf } from "../../abilities";
import { type InvoiceRef, readInvoiceTerms, readOwing } from "../owing";
import { referenceOf } from "./reference";

/** An invoice, as a bank line is matched to it. */
export interface Receivable extends InvoiceRef {
  number: string;
  reference: string;
  debtorName: string;
  issueDate: Day;
  currency: Currency;
  /** What the debtor has yet to pay, and has paid. */
  owed: bigint;
  paid: bigint;
}

/** An issuer's contracts, oldest first. */
type Contracts = readonly IssuerContract[];

export function takesBankLines({ set }: IssuerContract): boolean {
  return abilitiesOf(set).financesInvoices;
}

/** Every invoice that could take a bank line. The settled ones too, so that a line for one is not taken for another's. */
export async function readLedger(
  client: Reader,
  deployment: Deployment,
  contracts: Contracts,
): Promise<Receivable[]> {
  const books = await Promise.all(
    contracts.filter(takesBankLines).map(async (contract) => {
      const slots = await readOpenBooks(client, contract, "invoice", zeroAddress);
      return slots.map(
        ({ book }) => ({ kind: "invoice", book, version: contract.set.version }) as const,
      );
    }),
  );
  const invoices = await Promise.all(
    books.flat().map(async (book) => {
      const count = await client.readContract({
        address: book.book,
        abi,
        functionName: "invoiceCount",
      });
      return Promise.all(
        Array.from({ length: Number(count) }, (_, index) =>
          readReceivable(client, deployment, { ...book, id: BigInt(index + 1) }),
        ),
      );
    }),
  );
  return invoices.flat(2);
}

/** None for an invoice in a token that the deployment does not name, as no bank's currency is known to be its own. */
async function readReceivable(
  client: Reader,
  { chainId, currencies }: Deployment,
  invoice: InvoiceRef,
): Promise<Receivable[]> {
  const [terms, { debtorOwes: owed, credited, lateOwed }] = await Promise.all([
    readInvoiceTerms(client, invoice),
    readOwing(client, invoice),
  ]);
  const currency = currencies.find(({ address }) => address === terms.currency);
  if (!currency) return [];
  const { number, debtorName, issueDate } = terms;
  const [reference, paid] = [
    referenceOf(chainId, invoice),
    terms.amount - credited - owed + lateOwed,
  ];
  return [{ ...invoice, number, reference, debtorName, issueDate, currency, owed, paid }];
}

/** All that goes on the chain of a line. With the issuer's first contract in it, two issuers' hashes say nothing of each other. */
export function lineHashOf(firstContract: Address, identity: string): Hex {
  return keccak256(stringToHex(`Scrip bank line 1 ${firstContract.toLowerCase()} ${identity}`));
}

/** Whether any of the issuer's contracts has had this line. */
export async function readLineUsed(
  client: Reader,
  contracts: Contracts,
  hash: Hex,
): Promise<boolean> {
  const answers = await Promise.all(
    contracts.filter(takesBankLines).map(({ address }) =>
      client.readContract({
        address,
        abi: issuerAbi,
        functionName: "bankLineUsed",
        args: [hash],
      }),
    ),
  );
  return answers.includes(true);
}
