import { describe, expect, it } from "vitest";
import { xlsxOf } from "../../../e2e/support/files";
import { camt053, type StatementEntry } from "../../../e2e/support/statements";
import { readStatement } from ".";

const read = (text: string, answers = {}) =>
  readStatement(new TextEncoder().encode(text), answers, ["USD", "EUR"]);
const brief = async (text: string, answers = {}) =>
  (await read(text, answers)).lines.map(
    ({ kind, date, amount, currency }) => `${kind} ${date} ${amount} ${currency}`,
  );
const identities = async (text: string) => (await read(text)).lines.map(({ identity }) => identity);
const date = "2027-03-15";

describe("camt.053", () => {
  const entries: StatementEntry[] = [
    { date, amount: "1000.50", reference: "RF18539007547034", payer: "Quill & Co", bankId: "B1" },
    {
      ...{ date, amount: "300.00", bankId: "B2" },
      parts: [
        { amount: "100", text: "F-1" },
        { amount: "200", text: "F-2" },
      ],
    },
    { date, amount: "-40.00" },
    { date, amount: "50", status: "PDNG" },
    { date, amount: "-60", reversal: true },
    { date, amount: "70", reversal: true },
    { date, amount: "80", currency: "CHF" },
  ];

  it.each([2, 4, 8, 13])("reads version %i, with the same identities", async (version) => {
    const xml = camt053(entries, version, `S-${version}`);
    expect(await brief(xml)).toEqual([
      "receipt 2027-03-15 1000.5 USD",
      "receipt 2027-03-15 100 USD",
      "receipt 2027-03-15 200 USD",
      "debit 2027-03-15 40 USD",
      "pending 2027-03-15 50 USD",
      "recall 2027-03-15 60 USD",
      "refund 2027-03-15 70 USD",
      "receipt 2027-03-15 80 CHF",
    ]);
    expect((await read(xml)).lines[0]).toMatchObject({
      payer: "Quill & Co",
      text: "RF18539007547034",
    });
    expect(await identities(xml)).toEqual(await identities(camt053(entries)));
  });

  it("keeps a batch whole, and in doubt, if its payments do not add up", async () => {
    const { lines } = await read(camt053([{ ...entries[1], amount: "295" }]));
    expect(lines).toMatchObject([
      { amount: "295", text: "F-1 F-2", doubt: expect.stringContaining("do not add up") },
    ]);
  });

  it("tells twins apart, and knows each again in an overlapping statement", async () => {
    const twin = { date, amount: "500", text: "F-1", bankId: "NOTPROVIDED" };
    const [first, second] = await identities(camt053([twin, twin]));
    expect(first).not.toBe(second);
    const later = camt053([{ ...twin, status: "PDNG" }, entries[0], twin, twin], 2, "S-2");
    expect((await identities(later)).slice(2)).toEqual([first, second]);
  });

  it("goes by the bank's id where there is one, and by the account", async () => {
    const of = async (entry: object) =>
      (
        await identities(camt053([{ date, amount: "500", text: "F-1", bankId: "B1", ...entry }]))
      )[0];
    expect(await of({ text: "Invoice F-1", amount: "500.00" })).toBe(await of({}));
    expect(await of({ bankId: "B2" })).not.toBe(await of({}));
    const xml = camt053(entries);
    expect(await identities(xml.replace("DE00", "DE01"))).not.toContain((await identities(xml))[0]);
  });

  it("counts a line once when two statements of one file have it", async () => {
    const xml = camt053([entries[0]]).replace(/<Stmt>.*<\/Stmt>/s, "$&$&");
    expect((await read(xml)).lines.map(({ kind }) => kind)).toEqual(["receipt", "repeat"]);
  });

  it.each([
    [camt053(entries).replaceAll("BkToCstmrStmt", "BkToCstmrAcctRpt"), /camt\.052/],
    ["<Invoice/>", /not a camt\.053/],
    [camt053(entries).slice(0, -40), /cut short/],
    [camt053([{ date, amount: "1,50" }]), /“1,50”/],
    [camt053([{ date: "2027-02-30", amount: "1" }]), /no valid date/],
    ["%PDF-1.7", /camt\.053 or CSV/],
  ])("refuses what it cannot read: %#", (text, message) =>
    expect(read(text)).rejects.toThrow(message),
  );
});

describe("lists", () => {
  it.each([
    `Date,Description,Amount,Currency,Balance\n2027-03-15,F-1,"1,250.50",EUR,9\n2027-03-15,Rent,-40.00,EUR,9`,
    `Konto;DE00\nZeitraum;01.03.2027;31.03.2027\nBuchungstag;Valuta;Verwendungszweck;Betrag (EUR)\n15.03.27;16.03.27;F-1;1.250,50\n15.03.27;16.03.27;Miete;-40,00\n31.03.27;;Endsaldo;9,00`,
    `Date,Details,Paid out,Paid in,Balance\n15 Mar 2027,F-1,,€1250.50,9\n15 Mar 2027,Rent,€40.00,0.00,9`,
    `"Datum";"Naam / Omschrijving";"Af Bij";"Bedrag (EUR)";"Mededelingen"\n"20270315";"Quill";"Bij";"1250,50";"F-1"\n"20270315";"Huur";"Af";"40,00";""`,
    `Date;Libellé;Débit euros;Crédit euros\n15/03/2027;F-1;;1 250,50\n15/03/2027;Loyer;-40,00;`,
    `Date,Type,Name,Memo,Amount (EUR)\n2027-03-15,Credit,Total,F-1,1250.50\n2027-03-15,Debit,,Rent,40\n,,,Total,1210.50`,
    `Posting Date,Narrative,Amount,CCY\n03/15/2027,F-1,1250.50 CR,EUR\n03/15/2027,Rent,40.00 DR,EUR`,
  ])("reads a bank's layout: %#", async (csv) => {
    expect(await brief(csv)).toEqual(["receipt 2027-03-15 1250.5 EUR", "debit 2027-03-15 40 EUR"]);
    expect((await read(csv)).lines[0].text).toBe("F-1");
  });

  it("reads a workbook", async () => {
    const rows = [
      ["Date", "Reference", "Amount (USD)"],
      [new Date(date), "F-1", 1250.5],
    ];
    expect((await readStatement(xlsxOf(rows))).lines).toMatchObject([{ date, amount: "1250.5" }]);
  });

  it("gives no line until the dates, the decimal mark and the currency are settled", async () => {
    const csv = "Date;Memo;Amount\n03/04/2027;F-1;1.250";
    expect(await read(csv)).toMatchObject({
      lines: [],
      questions: ["dateOrder", "decimalMark"],
      doubts: [{ id: "currency" }],
    });
    const answers = { dateOrder: "dmy", decimalMark: "," };
    expect(await brief(csv, answers)).toEqual([]);
    expect(await brief(csv, { ...answers, meanings: { currency: "EUR" } })).toEqual([
      "receipt 2027-04-03 1250 EUR",
    ]);
  });

  it("takes the columns of a file with no header from the user", async () => {
    const csv = `${date},$12.50,F-1`;
    expect((await read(csv)).problems[0].message).toMatch(/Choose the column/);
    const answers = { columns: { date: 0, amount: 1, text: 2 }, meanings: { currency: "USD" } };
    expect((await read(csv, answers)).lines).toMatchObject([{ amount: "12.5", text: "F-1" }]);
  });

  it("does not take a pending line for a receipt", async () => {
    const csv = `Date,Description,Amount,Currency,State\n,F-1,5.00,USD,PENDING\n${date},F-1,5.00,USD,COMPLETED`;
    expect(await brief(csv)).toEqual(["pending  5 USD", "receipt 2027-03-15 5 USD"]);
  });

  it("gives the same identities whatever the order, the spacing and the way figures are written", async () => {
    const one = `Date,Name,Memo,Amount (USD)\n${date},Quill,Invoice F-1,500.00\n${date},Quill,Invoice F-1,500.00\n${date},Ash,F-2,7.5`;
    const other = `Amount (USD);Memo;Date\n9,00;F-3;16.03.2027\n7,50;F-2;15.03.2027\n500;INVOICE  F-1;15.03.2027\n500;Invoice F- 1;15.03.2027`;
    const known = await identities(one);
    expect(new Set(known).size).toBe(3);
    expect((await identities(other)).slice(1).sort()).toEqual(known.sort());
  });

  const HEADER = "Date,Name,Memo,Amount (USD),Balance";
  const LINE = `${date},Ash,F-2,9.00,9.00`;

  it.each([
    ",,,,",
    HEADER,
    `${date},,Opening balance,5.00,`,
    `${date},,Balance as at 15 Mar 2027,,5.00`,
    `${date},,Brought forward,,5.00`,
    `${date},Solde au 15/03/2027,,,5.00`,
    `${date},,Total,,5.00`,
    ",,Total credits,9.00,",
    "Total,,2 payments,9.00,",
    "End of statement",
    `Printed on,${date}`,
  ])("passes over a row that is no payment: %s", async (row) => {
    expect(await brief([HEADER, LINE, row, LINE].join("\n"))).toHaveLength(2);
  });

  it("reads a payment whose message sounds like a balance", async () => {
    const { lines } = await read(`${HEADER}\n${date},Quill,Opening balance,5.00,5.00`);
    expect(lines).toMatchObject([{ kind: "receipt", amount: "5", payer: "Quill" }]);
  });

  it("shows a declined line with no amount, and still knows the other lines' sides", async () => {
    const csv = `Date,Type,Amount (USD),State\n${date},,,Declined\n${date},Debit,5.00,Done`;
    expect(await brief(csv)).toEqual(["pending  0 USD", "debit 2027-03-15 5 USD"]);
  });

  it.each([
    [`${HEADER}\n${LINE}\n,Total Energies,F-1,5.00,`, 3, /date/],
    [`${HEADER}\n${LINE}\n,Quill,F-1,,14.00`, 3, /no amount/],
    [`${LINE}\n${HEADER}\n${LINE}`, 1, /above the header/],
    [`Date,Paid in (USD),Paid out\n${date},9.00,\n${date},,`, 3, /no amount/],
    [`Date,Paid in (USD),Spent\n${date},9.00,\n${date},,5.00`, 3, /money out, choose that column/],
  ])("names a row that it would otherwise lose: %#", async (csv, row, message) => {
    expect(await read(csv)).toMatchObject({
      lines: [],
      problems: [{ row, message: expect.stringMatching(message) }],
    });
  });

  it("does not take a first line with an impossible date for a header", async () => {
    const answers = { columns: { date: 0, amount: 1 }, meanings: { currency: "USD" } };
    expect((await read(`2027-02-30,5.00\n${date},9.00`, answers)).problems).toEqual([
      { row: 1, message: expect.stringMatching(/date cannot be read/) },
    ]);
  });

  it.each([
    [`${date},F-1,1,250.00`, /more cells than the header/],
    [`${date},F-1,lots`, /“lots” is not a number/],
    ["soon,F-1,5.00", /“soon” is not a date/],
    [`${date},F-1,`, /no amount/],
    [`${date},F-1`, /no amount/],
    [`${date},F-1,–`, /no amount/],
    [`${date},Balance of F-1,`, /no amount/],
    [`${date},Total Energies,`, /no amount/],
    ["2027-02-30,F-1,", /no amount/],
    [`${date};F-1;5.00`, /no amount/],
  ])("gives no line if one row is unreadable: %s", async (row, message) => {
    expect(await read(`Date,Memo,Amount (USD)\n${date},F-2,9.00\n${row}`)).toMatchObject({
      lines: [],
      problems: [{ row: 3, message: expect.stringMatching(message) }],
    });
  });
});
