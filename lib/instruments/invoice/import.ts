import { type Address, type Hex, zeroAddress } from "viem";
import type { AssetRef } from "../../assets";
import {
  issuanceFacts,
  type IssuerRef,
  planBook,
  TERMS_ARE_FINAL,
} from "../../chain/actions/issuing";
import type { Reader } from "../../chain/client";
import { readToday } from "../../chain/clock";
import type { Action, Plan, Step } from "../../chain/flow/action";
import { invoiceBookAbi as abi } from "../../chain/generated/abis";
import { inOneCall } from "../../chain/multicall";
import { inChunks } from "../../group";
import { encodeNewestCheck } from "../../holding/issuing";
import type { Powers } from "../../powers";
import { recourseWarnings } from "./financing";
import { facesOf, importFacts, nameSome } from "./import-facts";
import { type Placed, planSale, type Sale } from "./import-sale";
import { readInvoiceTerms } from "./instrument";
import { encodeInvoiceIssue, type NewInvoice } from "./issue";
import { findInvoices, readInvoiceBooks } from "./numbers";

const READS_AT_ONCE = 500;

interface Sorted {
  fresh: NewInvoice[];
  issued: Placed[];
  /** Those whose numbers the issuer has used for other terms. */
  clashes: NewInvoice[];
}

/**
 * Issues, to the signer, those of the invoices whose numbers the issuer has never used, and with a `sale`
 * offers the senior tranches that are not yet on offer. So it can be run again.
 */
export function importInvoices(
  issuer: IssuerRef,
  powers: Powers,
  invoices: readonly NewInvoice[],
  { warnings = [], sale }: { warnings?: readonly string[]; sale?: Sale } = {},
): Action {
  return {
    title: sale ? "Issue and offer the imported invoices" : "Issue the imported invoices",
    done: sale ? "The invoices are issued, and the offers are made." : "The invoices are issued.",
    async plan(context): Promise<Plan> {
      const { client, account } = context;
      const planned = await planBook(context, issuer, {
        kind: "invoice",
        currency: zeroAddress,
        powers,
      });
      const { book, open, opening } = planned;
      const count =
        sale && open
          ? await client.readContract({ address: book, abi, functionName: "invoiceCount" })
          : 0n;
      const books = await readInvoiceBooks(context, issuer.address);
      const { fresh, issued, clashes } = await sortOut(client, books, invoices);
      const placed = fresh.map((invoice, index): Placed => ({
        invoice,
        asset: { kind: "invoice", book, id: count + BigInt(index + 1) },
      }));
      const offers = sale && (await planSale(context, planned, sale, { fresh: placed, issued }));
      const leftOut = [
        ...(clashes.length > 0
          ? [
              `Left out, as you have issued other terms under the same number: ${nameSome(clashes.map(({ terms }) => terms.number))}.`,
            ]
          : []),
        ...(offers?.warnings ?? []),
      ];
      if (fresh.length === 0 && !offers?.steps.length)
        throw new Error(
          [
            `There is nothing to issue${sale ? " or offer" : ""}: ${issued.length} of these are issued already.`,
            ...leftOut,
          ].join(" "),
        );

      function encode({ invoice, asset }: Placed): Hex {
        const tranches = facesOf(invoice).map((face) => [{ holder: account, face }]);
        const issue = encodeInvoiceIssue(
          invoice.terms,
          tranches,
          invoice.fileHash,
          invoice.financing,
        );
        const approval = offers?.approvals.get(invoice);
        // Its approval and its listing name it by an id, which another invoice must not take first.
        return approval ? inOneCall([issue, encodeNewestCheck(asset.id), approval]) : issue;
      }
      const issuing: Step = {
        label: fresh.length === 1 ? "Issue the invoice" : "Issue the invoices",
        to: book,
        data: inOneCall(placed.map(encode)),
        issuerName: issuer.name,
        ...(sale ? { list: { chained: true }, prerequisite: true } : { list: {} }),
      };
      return {
        facts: [
          ["Issuer", issuer.name],
          ["Invoices to issue", `${fresh.length}`],
          [sale ? "Issued already" : "Issued already, and left out", `${issued.length}`],
          ...(fresh.length > 0 ? importFacts(fresh) : []),
          ...(offers?.facts ?? []),
          ...(await issuanceFacts(context, planned)),
        ],
        recipients: [account, ...(sale && sale.buyer !== zeroAddress ? [sale.buyer] : [])],
        delivers: [{ kind: "invoice", book, offered: fresh.length === 0 }],
        warnings: [
          ...warnings,
          ...leftOut,
          ...recourseWarnings(fresh, await readToday(client)),
          TERMS_ARE_FINAL,
        ],
        doubts: offers?.doubts,
        steps: [...opening, ...(fresh.length > 0 ? [issuing] : []), ...(offers?.steps ?? [])],
        resultHref: () => `/?kind=invoice&issuer=${issuer.address}`,
      };
    },
  };
}

async function sortOut(
  client: Reader,
  books: readonly Address[],
  invoices: readonly NewInvoice[],
): Promise<Sorted> {
  async function fateOf({ terms }: NewInvoice): Promise<"fresh" | "clashes" | AssetRef> {
    const found = await findInvoices(client, books, terms.number);
    if (found.length === 0) return "fresh";
    const known = await Promise.all(found.map((invoice) => readInvoiceTerms(client, invoice)));
    const same = known.findIndex(
      ({ amount, currency, dueDate }) =>
        amount === terms.amount && currency === terms.currency && dueDate === terms.dueDate,
    );
    return found[same] ?? "clashes";
  }
  const sorted: Sorted = { fresh: [], issued: [], clashes: [] };
  for (const chunk of inChunks(invoices, READS_AT_ONCE)) {
    const fates = await Promise.all(
      chunk.map(async (invoice) => [invoice, await fateOf(invoice)] as const),
    );
    for (const [invoice, fate] of fates) {
      if (typeof fate === "string") sorted[fate].push(invoice);
      else sorted.issued.push({ invoice, asset: fate });
    }
  }
  return sorted;
}
