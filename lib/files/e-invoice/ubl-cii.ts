// The two international formats.
import { less, owedInUbl } from "./owed";
import { ANY, type Syntax } from "./syntax";
import {
  ASSIGNED,
  CREDIT,
  notAnInvoice,
  OPEN,
  PRO_FORMA,
  REMINDER,
  REPLACEMENT,
  type Verdict,
} from "./verdicts";

/** The document types of UNTDID 1001. */
const UNTDID: Syntax["types"] = [
  [
    "80 82 84 202 203 204 211 218 219 295 326 331 380 382 383 385 386 387 388 389 390 394 456 500 527 575 623 780 875 876 877",
    OPEN,
  ],
  ["81 83 261 262 296 308 381 396 420 458 502 503 532", CREDIT],
  ["384 471", REPLACEMENT],
  ["393 472 473 501", ASSIGNED],
  ["325", PRO_FORMA],
  ["870 935", notAnInvoice("a declaration for customs")],
];

const ublParty = (party: string): string[] => [
  `${party}/PartyLegalEntity/RegistrationName`,
  `${party}/PartyName/Name`,
  `${party}/Person/FirstName+MiddleName+FamilyName`,
  `${party}/PartyTaxScheme/RegistrationName`,
];

const ublIds = (party: string): string[] => [
  `${party}/PartyIdentification/ID`,
  `${party}/PartyLegalEntity/CompanyID`,
];

const UBL: Syntax = {
  roots: ["Invoice", "SelfBilledInvoice", "FreightInvoice"],
  has: ["ID", "IssueDate", "LegalMonetaryTotal"],
  number: ["ID"],
  issueDate: ["IssueDate"],
  dueDate: [
    "DueDate",
    "PaymentMeans/PaymentDueDate",
    "PaymentTerms/PaymentDueDate",
    "PaymentTerms/InstallmentDueDate",
  ],
  currency: ["DocumentCurrencyCode", "LegalMonetaryTotal/PayableAmount/@currencyID"],
  seller: ublParty("AccountingSupplierParty/Party"),
  debtor: ublParty("AccountingCustomerParty/Party"),
  amount: ["LegalMonetaryTotal/PayableAmount"],
  owed: owedInUbl,
  credits: ["BillingReference/InvoiceDocumentReference/ID"],
  payee: ublParty("PayeeParty"),
  ids: { payee: ublIds("PayeeParty"), seller: ublIds("AccountingSupplierParty/Party") },
  type: "InvoiceTypeCode",
  types: UNTDID,
  signs: [
    [
      "@xmlns",
      /^(?!.*(?:ubl|oasis))/i,
      { doubt: "This XML looks like UBL, but has the namespace of another format." },
    ],
  ],
};

/** A UBL document that is refused by its name, and still shown with its parties. */
function ublOther(roots: string[], verdict: Verdict): Syntax {
  return {
    ...UBL,
    roots,
    signs: [
      ["ID", ANY, verdict],
      ["IssueDate", ANY, verdict],
    ],
    has: ["ID", "IssueDate"],
  };
}

function cii(root: string, document: string, trade: string, sums: string): Syntax {
  const [agreement, settlement] = [`${trade}Agreement`, `${trade}Settlement`];
  const due = `${settlement}/${sums}/DuePayableAmount`;
  return {
    roots: [root],
    has: [document, settlement],
    number: [`${document}/ID`],
    issueDate: [`${document}/IssueDateTime/DateTimeString`],
    dueDate: [`${settlement}/SpecifiedTradePaymentTerms/DueDateDateTime/DateTimeString`],
    currency: [`${settlement}/InvoiceCurrencyCode`, `${due}/@currencyID`],
    seller: [
      `${agreement}/SellerTradeParty/Name`,
      `${agreement}/SellerTradeParty/SpecifiedLegalOrganization/TradingBusinessName`,
    ],
    debtor: [`${agreement}/BuyerTradeParty/Name`],
    amount: [due],
    orElse: less(
      `${settlement}/${sums}/GrandTotalAmount`,
      `${settlement}/${sums}/TotalPrepaidAmount`,
    ),
    credits: [`${settlement}/InvoiceReferencedDocument/IssuerAssignedID`],
    payee: [`${settlement}/PayeeTradeParty/Name`],
    type: `${document}/TypeCode`,
    types: UNTDID,
    // ZUGFeRD 1 gives a pro forma the type of an invoice, and tells them apart by name.
    signs: [
      [`${document}/Name`, /pro.?forma/i, PRO_FORMA],
      [`${document}/Name`, /mahnung|zahlungserinnerung|reminder|relance/i, REMINDER],
    ],
  };
}

export const UBL_AND_CII: Syntax[] = [
  UBL,
  ublOther(["CreditNote", "SelfBilledCreditNote"], CREDIT),
  ublOther(["Reminder"], REMINDER),
  ublOther(["Statement"], notAnInvoice("a statement of account")),
  ublOther(["RemittanceAdvice"], notAnInvoice("a payment receipt")),
  ublOther(["Quotation"], notAnInvoice("a quote")),
  cii(
    "CrossIndustryInvoice",
    "ExchangedDocument",
    "SupplyChainTradeTransaction/ApplicableHeaderTrade",
    "SpecifiedTradeSettlementHeaderMonetarySummation",
  ),
  cii(
    "CrossIndustryDocument",
    "HeaderExchangedDocument",
    "SpecifiedSupplyChainTradeTransaction/ApplicableSupplyChainTrade",
    "SpecifiedTradeSettlementMonetarySummation",
  ),
];
