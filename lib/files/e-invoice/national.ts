// The formats of Italy, Poland, Spain, Mexico, Brazil and India.
import {
  foreignCurrencyInGst,
  less,
  owedInCfdi,
  owedInFatturaPa,
  owedInGst,
  owedInKsef,
  owedInNfe,
} from "./owed";
import { ANY, type Syntax } from "./syntax";
import {
  ADVANCE,
  ASSIGNED,
  AT_SALE,
  CANCELLED,
  CORRECTION,
  CREDIT,
  notAnInvoice,
  OPEN,
  PAID,
  REPLACEMENT,
} from "./verdicts";

/** The simplified invoice has its names in the two shorter places. */
const italianParty = (role: string): string[] =>
  ["/DatiAnagrafici/Anagrafica", "/AltriDatiIdentificativi", ""].flatMap((place) =>
    ["Denominazione", "Nome+Cognome"].map(
      (name) => `../FatturaElettronicaHeader/${role}${place}/${name}`,
    ),
  );
const DOCUMENTO = "DatiGenerali/DatiGeneraliDocumento";
const PAGAMENTO = "DatiPagamento/DettaglioPagamento";

export const FATTURA_PA: Syntax = {
  roots: ["FatturaElettronicaBody"],
  has: [DOCUMENTO],
  number: [`${DOCUMENTO}/Numero`],
  issueDate: [`${DOCUMENTO}/Data`],
  dueDate: [`${PAGAMENTO}/DataScadenzaPagamento`],
  term: {
    each: PAGAMENTO,
    days: "GiorniTerminiPagamento",
    from: "DataRiferimentoTerminiPagamento",
  },
  currency: [`${DOCUMENTO}/Divisa`],
  seller: italianParty("CedentePrestatore"),
  debtor: italianParty("CessionarioCommittente"),
  amount: [],
  owed: owedInFatturaPa,
  credits: [
    "DatiGenerali/DatiFattureCollegate/IdDocumento",
    "DatiGenerali/DatiFatturaRettificata/NumeroFR",
  ],
  payee: [`${PAGAMENTO}/Beneficiario`],
  type: `${DOCUMENTO}/TipoDocumento`,
  types: [
    ["TD01 TD05 TD06 TD07 TD09 TD24 TD25 TD26", OPEN],
    ["TD02 TD03", ADVANCE],
    ["TD04 TD08", CREDIT],
    [
      "TD16 TD17 TD18 TD19 TD20 TD21 TD22 TD23 TD27 TD28 TD29",
      notAnInvoice("a self-invoice for VAT"),
    ],
  ],
  signs: [
    [`${PAGAMENTO}/ModalitaPagamento`, /^MP0[148]$/, AT_SALE],
    [
      `${PAGAMENTO}/ModalitaPagamento`,
      /^MP22$/,
      { doubt: "It is paid out of sums that the seller has already collected." },
    ],
  ],
};

export const KSEF: Syntax = {
  roots: ["Faktura"],
  has: ["Fa"],
  number: ["Fa/P_2"],
  issueDate: ["Fa/P_1"],
  dueDate: ["Fa/Platnosc/TerminPlatnosci/Termin"],
  currency: ["Fa/KodWaluty"],
  seller: ["Podmiot1/DaneIdentyfikacyjne/Nazwa"],
  debtor: ["Podmiot2/DaneIdentyfikacyjne/Nazwa"],
  amount: [],
  owed: owedInKsef,
  payee: ["Podmiot3[Rola=1]/DaneIdentyfikacyjne/Nazwa"],
  type: "Fa/RodzajFaktury",
  types: [
    ["VAT ROZ UPR", OPEN],
    ["ZAL", { doubt: "This is an invoice for an advance, whose amount is what was paid." }],
    ["KOR KOR_ZAL KOR_ROZ", CORRECTION],
  ],
  signs: [
    ["Fa/Platnosc/Zaplacono", /^1$/, PAID],
    ["Fa/Platnosc/ZnacznikZaplatyCzesciowej", /^2$/, PAID],
    ["Fa/Rozliczenie/DoRozliczenia", /[1-9]/, PAID],
    ["Fa/Platnosc/FormaPlatnosci", /^[123]$/, AT_SALE],
    ["Fa/FP", /^1$/, AT_SALE],
    ["Fa/Platnosc/RachunekBankowyFaktora/NrRB", ANY, ASSIGNED],
    ["Podmiot3/Rola", /^1$/, ASSIGNED],
    [
      "Podmiot3/Rola",
      /^4$/,
      { warning: "This invoice has further buyers, who may owe a share of it." },
    ],
  ],
};

const spanishParty = (party: string): string[] => [
  `../../${party}/LegalEntity/CorporateName`,
  `../../${party}/Individual/Name+FirstSurname+SecondSurname`,
];

export const FACTURAE: Syntax = {
  roots: ["Invoice"],
  has: ["InvoiceIssueData"],
  series: "InvoiceHeader/InvoiceSeriesCode",
  number: ["InvoiceHeader/InvoiceNumber"],
  issueDate: ["InvoiceIssueData/IssueDate"],
  dueDate: [
    "PaymentDetails/Installment/InstallmentDueDate",
    "../../FileHeader/FactoringAssignmentData/PaymentDetails/Installment/InstallmentDueDate",
  ],
  currency: ["InvoiceIssueData/InvoiceCurrencyCode"],
  seller: spanishParty("Parties/SellerParty"),
  debtor: spanishParty("Parties/BuyerParty"),
  amount: ["InvoiceTotals/TotalExecutableAmount", "InvoiceTotals/TotalOutstandingAmount"],
  orElse: less("InvoiceTotals/InvoiceTotal", "InvoiceTotals/TotalPaymentsOnAccount"),
  payee: spanishParty("FileHeader/FactoringAssignmentData/Assignee"),
  type: "InvoiceHeader/InvoiceClass",
  types: [
    ["OO OC", OPEN],
    ["CO CC", { warning: "This is a copy of an invoice. Do not sell both." }],
    ["OR CR", CORRECTION],
  ],
  signs: [
    ["InvoiceHeader/Corrective/CorrectionMethod", ANY, CORRECTION],
    ["PaymentDetails/Installment/PaymentMeans", /^(?:01|19)$/, AT_SALE],
  ],
};

/** Its total is net of withholding. It has no due date. */
export const CFDI: Syntax = {
  roots: ["Comprobante"],
  has: ["@TipoDeComprobante"],
  series: "@Serie",
  number: ["@Folio", "Complemento/TimbreFiscalDigital/@UUID"],
  issueDate: ["@Fecha"],
  dueDate: [],
  currency: ["@Moneda"],
  seller: ["Emisor/@Nombre"],
  debtor: ["Receptor/@Nombre"],
  amount: ["@Total"],
  owed: owedInCfdi,
  payee: [],
  type: "@TipoDeComprobante",
  types: [
    ["I INGRESO", OPEN],
    ["E EGRESO", CREDIT],
    ["P", notAnInvoice("a payment receipt")],
    ["N", notAnInvoice("a payslip")],
    ["T TRASLADO", notAnInvoice("a transfer note for goods")],
  ],
  signs: [
    ["CfdiRelacionados/@TipoRelacion", /^04$/, REPLACEMENT],
    [
      "CfdiRelacionados/@TipoRelacion",
      /^07$/,
      { doubt: "An advance was paid on it, which its total may still include." },
    ],
  ],
};

export const NFE: Syntax = {
  roots: ["infNFe"],
  has: ["ide"],
  series: "ide/serie",
  number: ["ide/nNF"],
  issueDate: ["ide/dhEmi", "ide/dEmi"],
  dueDate: ["cobr/dup/dVenc"],
  currency: [],
  impliedCurrency: () => "BRL",
  seller: ["emit/xNome"],
  debtor: ["dest/xNome"],
  amount: [],
  owed: owedInNfe,
  payee: [],
  type: "ide/finNFe",
  types: [
    ["1", OPEN],
    ["2 3 6", CORRECTION],
    ["4 5", CREDIT],
  ],
  signs: [
    ["ide/tpNF", /^0$/, notAnInvoice("a note for incoming goods")],
    ["ide/tpAmb", /^2$/, notAnInvoice("a test document")],
    ["ide/mod", /^65$/, AT_SALE],
    ["pag/detPag/indPag", /^0$/, AT_SALE],
    ["../../protNFe/infProt/cStat", /^(?!1[025]0$)/, CANCELLED],
    ["../../procEventoNFe/evento/infEvento/tpEvento", /^11011[12]$/, CANCELLED],
    ["../../../procEventoNFe/evento/infEvento/tpEvento", /^11011[12]$/, CANCELLED],
  ],
};

export const GST: Syntax = {
  roots: [],
  has: ["DocDtls"],
  number: ["DocDtls/No"],
  issueDate: ["DocDtls/Dt"],
  dueDate: [],
  term: { each: "PayDtls", days: "CrDay" },
  currency: [],
  impliedCurrency: (invoice) => foreignCurrencyInGst(invoice) ?? "INR",
  seller: ["SellerDtls/LglNm", "SellerDtls/TrdNm"],
  debtor: ["BuyerDtls/LglNm", "BuyerDtls/TrdNm"],
  amount: [],
  owed: owedInGst,
  credits: ["RefDtls/PrecDocDtls/item/InvNo"],
  payee: ["PayDtls/Nm"],
  type: "DocDtls/Typ",
  types: [
    ["INV DBN", OPEN],
    ["CRN", CREDIT],
  ],
  // The portal's answer holds the invoice two levels down, in a signed token.
  signs: [
    ["Status", /^CNL$/, CANCELLED],
    ["../../Status", /^CNL$/, CANCELLED],
  ],
};
