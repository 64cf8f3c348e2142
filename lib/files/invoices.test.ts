import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { xlsxOf } from "../../e2e/support/files";
import { HEADER, linesOf, SEEDED, sheetOf } from "./test/support";

const list = (...rows) => [HEADER, ...rows].join("\n");
const like = (pattern) => expect.stringMatching(pattern);
const ACME = "007|2027-01-15|2027-02-14|EUR|Acme|1250.50";

describe("lists in the shape of accounting programs' exports", () => {
  test.each([
    [
      "grouped by customer, with the currency in a title",
      `Open Invoices\nAll amounts in EUR\n\n,Date,Transaction Type,Num,Terms,Due Date,Open Balance\nAcme,,,,,,\n,01/15/2027,Invoice,007,Net 30,02/14/2027,"1,250.50"\nTotal for Acme,,,,,,"€1,250.50"\nTOTAL,,,,,,"€1,250.50"\n"Monday, March 1, 2027 10:00 AM GMT"`,
    ],
    [
      "a row for each line of an invoice",
      `*ContactName,*InvoiceNumber,Reference,*InvoiceDate,*DueDate,Total,InvoiceAmountPaid,InvoiceAmountDue,LineAmount,Currency,Status\nAcme,007,PO 1,15/01/2027,14/02/2027,2000,749.50,1250.50,500,EUR,Awaiting Payment\nAcme,007,PO 1,15/01/2027,14/02/2027,2000,749.50,1250.50,1500,EUR,Awaiting Payment`,
    ],
    [
      "a sum under “Due”",
      "Number,Contact,Date,Due Date,Total,Paid,Due\n007,Acme,15 Jan 2027,14 Feb 2027,€2000,€749.50,€1250.50",
    ],
    [
      "home and foreign balances",
      "Date,Num,Customer,Due Date,Open Balance,Currency,Foreign Open Balance\n01/15/2027,007,Acme,02/14/2027,1400.00,EUR,1250.50",
    ],
    [
      "debit and credit marks",
      "Konto;Beschriftung;Rechnungs-Nr.;Datum;Faelligkeit;Saldo;S/H;WKZ\n10001;Acme;007;15.01.2027;14.02.2027;1.250,50;S;EUR",
    ],
    [
      "a ruled list with account numbers",
      "-----\n|Customer|Name 1|DocumentNo|Doc. Date|Net due dt|Amount in doc. curr.|Curr.|\n|-----|\n|10001|Acme|007|15.01.2027|14.02.2027|  1.250,50 |EUR|\n|*| | | | |1.250,50|EUR|",
    ],
    [
      "French, with a sep= line",
      'sep=;\r\nN° de facture;Client;Date d’émission;Date d\'échéance;Montant HT;Montant TTC (€)\r\n="007";Acme;15/01/2027;14/02/2027;1 000,00;1 250,50\r\nÉdité par;Comptabilité',
    ],
    [
      "Spanish, with tabs",
      "Nº Factura\tCliente\tFecha\tVencimiento\tImporte\n007\tAcme\t15-ene-2027\t14-feb-2027\t1.250,50 €",
    ],
  ])("%s", async (_, file) => expect(await linesOf(file)).toEqual([ACME]));

  test("neither an age band nor nested headings name a debtor", async () => {
    const row = (number) => `,2027-01-15,${number},€5`;
    const file = `,Date,Num,Amount\nCurrent\n${row(1)}\nTotal for Current,,,5\nAcme\nRoof\n${row(2)}\nTotal for Roof,,,5\nTotal for Acme,,,5\nBolt\n${row(3)}\nTotal Bolt,,,5`;
    const { rows } = await sheetOf(file);
    expect(rows.map(({ invoice }) => invoice.debtor)).toEqual([null, null, "Bolt"]);
  });
});

describe("nothing is guessed", () => {
  test("day and month order comes from the whole file, or from the user", async () => {
    const row = "1,Acme,01/02/2027,,EUR,5";
    expect((await linesOf(list(row, "2,Acme,01/13/2027,,EUR,5")))[0]).toContain("2027-01-02");
    expect((await linesOf(`As of 31/03/2027\n${list(row)}`))[0]).toContain("2027-02-01");
    expect((await sheetOf(list(row))).questions).toEqual(["dateOrder"]);
    expect(await linesOf(list(row))).toEqual([like(/^2: .*ambiguous/)]);
    expect(await linesOf(list(row), { dateOrder: "mdy" })).toEqual(["1|2027-01-02|EUR|Acme|5"]);
    const mixed = list(row, "2,Acme,13/01/2027,,EUR,5", "3,Acme,01/13/2027,,EUR,5");
    expect((await sheetOf(mixed)).questions).toEqual(["dateOrder"]);
  });

  test("so does the decimal mark", async () => {
    const row = "1,Acme,2027-01-15,,EUR,1.250";
    expect((await sheetOf(list(row))).questions).toEqual(["decimalMark"]);
    expect(await linesOf(list(row), { decimalMark: "," })).toEqual([like(/\|1250$/)]);
    expect((await linesOf(list(row, '2,Acme,2027-01-15,,EUR,"9,50"')))[0]).toMatch(/\|1250$/);
  });

  test("a running balance or an equal header is asked about, and a mapping answers", async () => {
    const file = "Num,Name,Date,Amount,Balance\n1,Acme,2027-01-15,€5,€5\n2,Acme,2027-01-16,€7,€12";
    expect((await linesOf(file))[0]).toMatch(/amount is ambiguous/);
    expect((await linesOf(file, { columns: { amount: 3 } }))[1]).toBe("2|2027-01-16|EUR|Acme|7");
    const twice = `${HEADER},Amount\n1,Acme,2027-01-15,,EUR,5,6`;
    expect((await linesOf(twice))[0]).toMatch(/column 6 .* or 7/);
  });

  test("a dollar sign is ambiguous beside another dollar", async () => {
    const file = list("1,Acme,2027-01-15,,,$5", "2,Acme,2027-01-15,,CAD,$5");
    expect(await linesOf(file)).toEqual([like(/ambiguous/), "2|2027-01-15|CAD|Acme|5"]);
  });

  test("a part payment asks for what is left", async () => {
    const file = `${HEADER},Paid\n1,Acme,2027-01-15,,EUR,50,20\n2,Acme,2027-01-15,,EUR,50,0.00`;
    expect(await linesOf(file)).toEqual([like(/still due/), like(/\|50$/)]);
    expect((await linesOf(file, { cells: { 2: { amount: "30" } } }))[0]).toMatch(/\|30$/);
  });

  test("days under a loose due-date header leave the due date open", async () => {
    const file = "Beleg;Kunde;Datum;Zahlungsziel;Betrag\n1;Acme;15.01.2027;30 Tage;5 €";
    expect(await linesOf(file)).toEqual(["1|2027-01-15|EUR|Acme|5"]);
  });
});

test.each([
  ["", "1,Acme,2027-01-15,,EUR,0.00", /zero/],
  ["", "1,Acme,2027-01-15,,EUR,(5.00)", /negative/],
  ["", "1,Acme,2027-01-15,,EUR,1.2E+06", /exponent/],
  ["", "1,Acme,2027-01-15,2027-01-14,EUR,5", /before the issue date/],
  ["", "1,Acme,2027-01-15,,SEK,$5", /is SEK, but the amount is in \$/],
  ["", "1,Acme,2027-01-15,,,5 kr", /SEK or NOK/],
  ["", "1.23E+15,Acme,2027-01-15,,EUR,5", /damaged/],
  ["", "1,,2027-01-15,,EUR,5", /debtor is missing/],
  ["", "1,Acme,2027-01-15,,EUR,1,250.50", /split a value/],
  [",Notes", "1,Acme,2027-01-15,,EUR,1,250.50,", /split a value/],
  ["", "1;Acme;2027-01-15;;EUR;5", /amount is missing/],
  [",Type", "1,Acme,2027-01-15,,EUR,5,Credit Memo", /credit note/],
  [",Type", "1,Acme,2027-01-15,,EUR,5,SC", /credit note/],
  [",Belegart", "1,Acme,2027-01-15,,EUR,5,Gutschrift", /credit note/],
  [",S/H", "1,Acme,2027-01-15,,EUR,5,H", /booked as a credit/],
  [",Type", "1,Acme,2027-01-15,,EUR,5,Payment", /not an invoice/],
  [",Status", "1,Acme,2027-01-15,,EUR,5,Voided", /“Voided”/],
])("refuses a row with its reason: %s %s", async (more, row, reason) => {
  const { rows } = await sheetOf(`${HEADER}${more}\n${row}`);
  expect(rows[0].problems.map(({ message }) => message)).toContainEqual(like(reason));
});

test("a repeated number is refused until its twin is left out or corrected", async () => {
  const file = list("a1,Acme,2027-01-15,,EUR,5", "", "A1,Total Oil,2027-01-15,,EUR,6");
  expect((await linesOf(file))[1]).toMatch(/^4: .*repeated: row 2/);
  expect((await linesOf(file, { skipped: [2] }))[1]).toBe("A1|2027-01-15|EUR|Total Oil|6");
  expect((await linesOf(file, { cells: { 4: { number: "A2" } } }))[1]).toMatch(/^A2\|/);
});

test("any list comes back whole, however it is laid out and saved", async () => {
  const two = (value) => String(value).padStart(2, "0");
  const invoice = fc.record({
    debtor: fc.constantFrom("Müller & Söhne", 'The "Best", Ltd', "A;B | C", "Total Oil", "=1+1"),
    day: fc.integer({ min: 1, max: 28 }),
    month: fc.integer({ min: 1, max: 12 }),
    cents: fc.integer({ min: 1, max: 2e9 }),
  });
  const style = fc.record({
    headers: fc.constantFrom(
      ["Invoice #", "CUSTOMER", "invoice_date", "Currency", "Amount Due"],
      ["Rechnungsnr.", "Kunde", "Rechnungsdatum", "Währung", "Offener Betrag"],
      ["Numéro de facture", "Client", "Date de facture", "Devise", "Montant dû"],
      ["Número de factura", "Cliente", "Fecha de emisión", "Moneda", "Importe"],
    ),
    order: fc.shuffledSubarray([0, 1, 2, 3, 4], { minLength: 5 }),
    locale: fc.constantFrom("en-US", "en-GB", "de-DE", "es-ES"),
    separator: fc.constantFrom(",", ";", "\t", "|", "xlsx"),
    newline: fc.constantFrom("\n", "\r\n", "\r"),
    encoding: fc.constantFrom("utf8", "utf16le", "latin1"),
    untidy: fc.boolean(),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(invoice, { maxLength: 8 }), style, async (some, how) => {
      // The last invoice's day shows the order of day and month.
      const all = [...some, { debtor: "Acme", day: 25, month: 3, cents: 100 }];
      const expected = all.map(({ debtor, day, month, cents }, at) => [
        `00${at}`,
        `2027-${two(month)}-${two(day)}`,
        "EUR",
        debtor,
        (cents / 100).toFixed(2),
      ]);
      const body = expected.map(([number, date, currency, debtor, amount]) => [
        number,
        debtor,
        new Date(date).toLocaleDateString(how.locale, { timeZone: "UTC" }),
        currency,
        Number(amount).toLocaleString(how.locale, { minimumFractionDigits: 2 }),
      ]);
      const total = how.untidy ? [["Total", "", "", "", "1"]] : [];
      const rows = [how.headers, ...body, ...total].map((row) => how.order.map((at) => row[at]));
      if (how.untidy) rows.splice(0, 1, ["Open items"], [], rows[0], ["", ""]);
      const quote = (cell) => (/[",;|]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
      const text = rows.map((row) => row.map(quote).join(how.separator)).join(how.newline);
      const file = how.separator === "xlsx" ? xlsxOf(rows) : Buffer.from(text, how.encoding);
      expect(await linesOf(file)).toEqual(expected.map((values) => values.join("|")));
    }),
    SEEDED,
  );
});
