import { currencyInHeader } from "./currencies";
import { INVOICE_FIELDS, type InvoiceField } from "./fields";
import { fold } from "./table";

/** Columns that hold no field, but say whether a row is an invoice that is still to be paid. */
const HINTS = ["type", "status", "side", "paid", "line"] as const;
type Topic = InvoiceField | (typeof HINTS)[number];

/** Each topic's wordings, in tiers: a column of an earlier tier beats one of a later. */
const WORDINGS: Record<Topic, string[]> = {
  number: [
    "invoice no, no invoice, rechn no, rechnr, renr, inv no, invoice id, invoice ref, invoice reference, bill no, rechnungsnummer, rechnungsnr, rechnungs no, rechnung no, re no, rg no, rech no, no facture, facture no, reference facture, ref facture, no factura, factura no, no fra, no fattura, factuurnummer, factuurnr, fakturanummer, fakturanr, no fatura",
    "document no, doc no, transaction no, trans no, belegnummer, belegnr, beleg no, dokumentnummer, no piece, no document, no documento, folio",
    "invoice, rechnung, facture, factura, fattura, factuur",
    "num, number, nummer, numero",
    "no, document, beleg, piece, documento",
    "reference, ref, ref no, reference no, referenz, referencia",
    "id",
  ],
  issueDate: [
    "issue date, date issue, issued, issued on, issued at, date issued, invoice date, date invoice, inv date, invoiced, invoiced on, bill date, billing date, rechnungsdatum, re datum, rg datum, ausstellungsdatum, ausgestellt am, date facture, date facturation, date emission, emise, emission, fecha factura, fecha emision, fecha expedicion, fecha facturacion, emision, data fattura, data emissione, factuurdatum, fakturadatum, data emissao",
    "document date, doc date, transaction date, txn date, belegdatum, date piece, date document, fecha documento",
    "date, datum, fecha, data",
    "posting date, buchungsdatum, created, created at",
  ],
  dueDate: [
    "due date, date due, due on, due by, due at, invoice due date, payment due date, net due date, net due dt, maturity, maturity date, pay by, payable by, falligkeitsdatum, falligkeit, fallig am, fallig bis, nettofalligkeit, zahlbar bis, date echeance, echeance, date limite paiement, date limite reglement, fecha vencimiento, vencimiento, fecha vto, vto, vence, fecha limite pago, scadenza, data scadenza, vervaldatum, forfallodatum, data vencimento, vencimento",
    "due, payment due, fallig, zahlungsziel, zahlungstermin, date limite, fecha limite, deadline",
  ],
  currency: [
    "currency, currency code, invoice currency, document currency, doc currency, doc curr, transaction currency, crcy, belegwahrung, ccy, cur, curr, wahrung, wahrungscode, whg, wkz, devise, code devise, monnaie, moneda, divisa, codigo moneda, valuta, moeda",
  ],
  seller: [
    "seller, supplier, vendor, creditor, issuer, verkaufer, lieferant, kreditor, rechnungssteller, vendeur, fournisseur, emetteur, creancier, vendedor, proveedor, emisor, acreedor, fornitore, leverancier",
  ],
  debtor: [
    "debtor name, customer name, client name, buyer name, kundenname, name kunde, debitorenname, bill to name, bill to customer name, nom client, nombre cliente, razon social cliente",
    "debtor, schuldner, debiteur, deudor",
    "customer, client, buyer, bill to, billed to, sold to, invoice to, payer, obligor, customer full name, customer job, customer project, customer display name, kunde, kaufer, rechnungsempfanger, acheteur, cliente, comprador, klant, kund",
    "debitor, contact, contact name, account name, company, company name, counterparty, partner, firma, firmenname, empfanger, geschaftspartner, raison sociale, societe, tiers, destinataire, razon social, empresa, destinatario, receptor, ragione sociale",
    "name, name 1, nom, nombre, beschriftung, intitule",
  ],
  amount: [
    // Beside these, QuickBooks' "Open balance" is in the home currency.
    "foreign open balance, foreign balance",
    "amount due, amount owing, amount owed, os amount, o s amount, offene summe, offener saldo, due amount, balance due, total due, invoice amount due, open balance, open amount, amount open, outstanding, outstanding amount, amount outstanding, outstanding balance, remaining amount, remaining balance, amount remaining, unpaid, unpaid amount, amount payable, payable amount, offener betrag, betrag offen, offen, restbetrag, offener posten, op betrag, falliger betrag, zahlbetrag, reste payer, reste du, restant du, montant du, montant restant, montant restant du, solde du, net payer, montant payer, importe pendiente, saldo pendiente, total pendiente, pendiente, pendiente cobro, importe adeudado, importe pagar, total pagar, openstaand, openstaand bedrag",
    "balance, saldo, solde",
    "foreign amount, amount in doc curr, amount in document currency, betrag in belegwahrung",
    "gross, gross amount, gesamtsumme, gesamt brutto, gesamtbetrag brutto, bruttosumme, total con iva, amount gross, total gross, grand total, total amount, invoice total, invoice amount, invoice value, total incl vat, total incl tax, amount incl vat, amount incl tax, brutto, bruttobetrag, betrag brutto, rechnungsbetrag, rechnungssumme, gesamtbetrag, endbetrag, montant ttc, total ttc, ttc, montant total, montant facture, importe total, total factura, importe factura, monto total, totale",
    "total, gesamt, summe, totaal",
    "amount, amt, sum, value, face value, face, betrag, montant, importe, monto, valor, importo, bedrag, belopp",
  ],
  type: [
    "type, transaction type, document type, doc type, invoice type, belegart, belegtyp, typ, art, type document, type piece, tipo, tipo documento, tipo factura",
  ],
  status: ["status, invoice status, payment status, zahlungsstatus, statut, etat, estado"],
  side: ["s h, s h saldo, soll haben, soll haben kennzeichen, dr cr, debit credit, d c, sens"],
  paid: [
    "paid, amount paid, paid amount, invoice amount paid, total paid, payments, prepaid, prepaid amount, received, amount received, bezahlt, gezahlt, bezahlter betrag, anzahlung, paye, regle, montant paye, montant regle, acompte, pagado, cobrado, importe pagado, importe cobrado",
  ],
  line: ["line amount, unit amount, unit price, item price"],
};

/** A header's words run together, without case, accents, small words or the spellings of "no". */
export function headerKey(header: string): string {
  return (
    fold(header.slice(0, 100).replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " "))
      .replace(/#|n\.? ?°|\bn\.o\b/g, " no ")
      // Fälligkeit is also spelled Faelligkeit.
      .replace(/(?<=[aou])e(?=\p{L})/gu, "")
      .split(/[^\p{L}\d]+/u)
      .filter((word, index, words) => {
        // French "dû" ends a header, and "du" joins two words.
        if (word === "du") return words.slice(index + 1).join("") === "";
        return !/^(of|the|in|de|del|der|des|d|la|le|l|a|en)$/.test(word);
      })
      .map((word, _, words) =>
        words.length > 1 && /^(n|nr|nro|num|number|nummer|numero)$/.test(word) ? "no" : word,
      )
      .join("")
      .replace(/^nr$/, "no")
  );
}

const KNOWN = new Map<string, { topic: Topic; tier: number }>();
for (const topic of [...INVOICE_FIELDS, ...HINTS]) {
  WORDINGS[topic].forEach((wordings, tier) => {
    for (const wording of wordings.split(", ")) {
      const named =
        topic === "seller" ? [`${wording} name`, `nom ${wording}`, `nombre ${wording}`] : [];
      for (const key of [wording, ...named].flatMap((text) => [
        headerKey(text),
        headerKey(text.replaceAll(" ", "")),
      ])) {
        if (!KNOWN.has(key)) KNOWN.set(key, { topic, tier });
      }
    }
  });
}

function lookUp(header: string): { topic: Topic; tier: number } | undefined {
  const short = header.slice(0, 100);
  const whole = KNOWN.get(headerKey(short));
  if (whole) return whole;
  const bare = short.replace(currencyInHeader(short) ?? "", "");
  // A note in brackets may be dropped, unless it says that this is not the whole amount.
  const unnoted = /\b(net|netto|neto|ht|excl|tax|vat|paid|local|home|base|lc|hw)\b/i.test(bare)
    ? bare
    : bare.replace(/\(.*\)|\[.*\]/, "");
  return KNOWN.get(headerKey(bare)) ?? KNOWN.get(headerKey(unnoted));
}

export interface Candidate {
  column: number;
  tier: number;
}

export interface HeaderMatch {
  /** Each topic's columns, the best first. */
  candidates: Partial<Record<Topic, Candidate[]>>;
  /** How many fields have a column. */
  score: number;
}

export function matchHeaders(headers: string[]): HeaderMatch {
  const candidates: HeaderMatch["candidates"] = {};
  headers.forEach((header, column) => {
    const known = header && lookUp(header);
    if (known) (candidates[known.topic] ??= []).push({ column, tier: known.tier });
  });
  for (const list of Object.values(candidates)) list.sort((a, b) => a.tier - b.tier);
  return { candidates, score: INVOICE_FIELDS.filter((field) => candidates[field]).length };
}

/** Whether a cell's text labels a sum, as in `Total for Acme` or `Zwischensumme`. */
export function isTotalLabel(text: string): boolean {
  return /^\*+$|^\W*(?:(?:grand |sub[ -]?)?total(?:s|e|es)?|totaux|totaal|sous[ -]total|(?:zwischen|gesamt|end)?summen?|gesamt(?:betrag)?|insgesamt|sum|suma|somme|ubertrag)\b|\b(?:total|summe|gesamt|ergebnis):?$/.test(
    fold(text.slice(0, 200)),
  );
}
