import { FileError } from "./errors";
import type { InvoiceField } from "./fields";
import { tidy } from "./table";
import { xmlReader } from "./xml";

export interface EInvoice {
  text: Record<InvoiceField, string>;
  /** Where the amount is marked with another currency than the invoice's. */
  amountCurrency?: string;
  creditNote: boolean;
}

/** Where each value stands below the root, the best place first. */
type Syntax = Record<InvoiceField | "type" | "total" | "prepaid", string[]>;

const ublParty = (role: string): string[] => [
  `${role}/Party/PartyLegalEntity/RegistrationName`,
  `${role}/Party/PartyName/Name`,
];

const UBL: Syntax = {
  type: ["InvoiceTypeCode"],
  number: ["ID"],
  issueDate: ["IssueDate"],
  dueDate: ["DueDate", "PaymentMeans/PaymentDueDate", "PaymentTerms/PaymentDueDate"],
  currency: ["DocumentCurrencyCode", "LegalMonetaryTotal/PayableAmount@currencyID"],
  seller: ublParty("AccountingSupplierParty"),
  debtor: ublParty("AccountingCustomerParty"),
  amount: ["LegalMonetaryTotal/PayableAmount"],
  total: [],
  prepaid: [],
};

function cii(document: string, agreement: string, settlement: string, sums: string): Syntax {
  const due = `${settlement}/${sums}/DuePayableAmount`;
  return {
    type: [`${document}/TypeCode`],
    number: [`${document}/ID`],
    issueDate: [`${document}/IssueDateTime/DateTimeString`],
    dueDate: [`${settlement}/SpecifiedTradePaymentTerms/DueDateDateTime/DateTimeString`],
    currency: [`${settlement}/InvoiceCurrencyCode`, `${due}@currencyID`],
    seller: [`${agreement}/SellerTradeParty/Name`],
    debtor: [`${agreement}/BuyerTradeParty/Name`],
    amount: [due],
    total: [],
    prepaid: [],
  };
}

const SETTLEMENT_1 = "SpecifiedSupplyChainTradeTransaction/ApplicableSupplyChainTradeSettlement";
const SUMS_1 = "SpecifiedTradeSettlementMonetarySummation";
/** It may leave out the amount due, which is then the total less what was prepaid. */
const ZUGFERD_1: Syntax = {
  ...cii(
    "HeaderExchangedDocument",
    "SpecifiedSupplyChainTradeTransaction/ApplicableSupplyChainTradeAgreement",
    SETTLEMENT_1,
    SUMS_1,
  ),
  total: [`${SETTLEMENT_1}/${SUMS_1}/GrandTotalAmount`],
  prepaid: [`${SETTLEMENT_1}/${SUMS_1}/TotalPrepaidAmount`],
};

const SYNTAXES = new Map<string, Syntax>([
  ["Invoice", UBL],
  ["CreditNote", UBL],
  ["SelfBilledInvoice", UBL],
  ["SelfBilledCreditNote", UBL],
  [
    "CrossIndustryInvoice",
    cii(
      "ExchangedDocument",
      "SupplyChainTradeTransaction/ApplicableHeaderTradeAgreement",
      "SupplyChainTradeTransaction/ApplicableHeaderTradeSettlement",
      "SpecifiedTradeSettlementHeaderMonetarySummation",
    ),
  ],
  ["CrossIndustryDocument", ZUGFERD_1],
]);

/** The credit notes among the document types of UNTDID 1001. */
const CREDIT_NOTES = new Set("81 83 261 262 296 308 381 396 420 458 502 503 532".split(" "));

/** The invoice in this XML, bare or in an envelope such as Peppol's; undefined if it has none. */
export function readEInvoice(xml: string): EInvoice | undefined {
  if (/^\s*<(!doctype\s+)?html/i.test(xml)) return undefined;
  const values = new Map<string, string>();
  let root: { name: string; depth: number; syntax: Syntax; places: Set<string> } | undefined;
  let inside = false;

  const reader = xmlReader({
    open(path) {
      const name = path.at(-1) ?? "";
      const syntax = SYNTAXES.get(name);
      if (inside || !syntax) return;
      if (root) throw new FileError("This XML holds several invoices. Save each as its own file.");
      root = { name, depth: path.length, syntax, places: new Set(Object.values(syntax).flat()) };
      inside = true;
    },
    close(path, text, { currencyID }) {
      if (!root || !inside) return;
      inside = path.length > root.depth;
      if (path.length > root.depth + 5) return;
      const place = path.slice(root.depth).join("/");
      const value = root.places.has(place) && tidy(text);
      if (!value) return;
      const earlier = values.get(place);
      // Instalments and discounts give several due dates, and the user says which one holds.
      if (earlier !== undefined && earlier !== value && root.syntax.dueDate.includes(place))
        values.set(place, "");
      if (earlier !== undefined) return;
      values.set(place, value);
      if (currencyID) values.set(`${place}@currencyID`, tidy(currencyID));
    },
  });
  reader.write(xml.trimStart());
  reader.close();
  if (!root || values.size === 0) return undefined;

  const { name, syntax } = root;
  const value = (field: keyof Syntax): string =>
    syntax[field].map((place) => values.get(place)).find(Boolean) ?? "";
  const marked = values.get(`${syntax.amount[0]}@currencyID`);
  return {
    amountCurrency: marked === value("currency") ? undefined : marked,
    creditNote: name.endsWith("CreditNote") || CREDIT_NOTES.has(value("type")),
    text: {
      number: value("number"),
      issueDate: value("issueDate"),
      dueDate: value("dueDate"),
      currency: value("currency"),
      seller: value("seller"),
      debtor: value("debtor"),
      amount: value("amount") || difference(value("total"), value("prepaid") || "0"),
    },
  };
}

/** Exact, and empty unless both are decimals of up to four places. */
function difference(total: string, prepaid: string): string {
  const [a, b] = [total, prepaid].map((text) => {
    const [, whole, fraction = ""] = /^(-?\d{1,40})(?:\.(\d{1,4}))?$/.exec(text) ?? [];
    return whole === undefined ? undefined : BigInt(whole + fraction.padEnd(4, "0"));
  });
  if (a === undefined || b === undefined) return "";
  const digits = String(a < b ? b - a : a - b).padStart(5, "0");
  return `${a < b ? "-" : ""}${digits.slice(0, -4)}.${digits.slice(-4).replace(/00$/, "")}`;
}
