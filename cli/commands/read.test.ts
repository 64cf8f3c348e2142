import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ciiInvoice, facturXPdf, ublCreditNote } from "../../e2e/support/files";
import { ROOT } from "../bootstrap/project.js";
import { tempFolder } from "../test/support";

const INVOICE = {
  number: "007",
  issueDate: "2027-01-15",
  dueDate: null,
  currency: "EUR",
  seller: null,
  debtor: "Acme",
  amount: "1250.50",
};

function read(file, input, ...options) {
  const command = [join(ROOT, "cli/scrip.js"), "read", file, ...options];
  const { status, stdout } = spawnSync(process.execPath, command, { input, encoding: "utf8" });
  return { status, ...JSON.parse(stdout) };
}

test("prints a PDF's invoice, and a missing due date or seller is no problem", () => {
  const file = join(tempFolder(), "invoice.pdf");
  writeFileSync(file, facturXPdf(ciiInvoice({ ...INVOICE, seller: "" })));
  expect(read(file)).toEqual({ status: 0, invoices: [INVOICE], problems: [] });
});

test("prints a credit note with its invoice's number, but only when asked", () => {
  const note = ublCreditNote({ ...INVOICE, seller: "" }, "006");
  expect(read("-", note)).toEqual({
    status: 1,
    invoices: [],
    problems: [{ row: 1, message: expect.stringMatching(/credit note/) }],
  });
  expect(read("-", note, "--credit-notes")).toEqual({
    status: 0,
    invoices: [],
    creditNotes: [{ ...INVOICE, invoiceNumber: "006" }],
    problems: [],
  });
});

test("a list's negative row is a credit note only if it is numbered like one", () => {
  const rows = ["CN-7", "PAY-8"].map((number) => `${number},Acme,2027-01-15,-50 EUR`);
  const list = ["Invoice number,Debtor,Issue date,Amount due", ...rows].join("\n");
  expect(read("-", list, "--credit-notes").creditNotes).toMatchObject([
    { number: "CN-7", amount: "50", invoiceNumber: null },
  ]);
});

test("prints what a row lacks as null, leaves out a refused row, and exits 1", () => {
  const list =
    "Nr;Kunde;Datum;Betrag\n007;Acme;15.01.2027;1.250,50 €\n008;;15.01.2027;5 €\n009;Acme;15.01.2027;0 €";
  expect(read("-", list)).toEqual({
    status: 1,
    invoices: [INVOICE, { ...INVOICE, number: "008", debtor: null, amount: "5" }],
    problems: [
      { row: 3, message: "The debtor is missing." },
      { row: 4, message: "The amount is zero, so nothing is due." },
    ],
  });
});

test("a file that cannot be read is a problem of no row", () => {
  expect(read(join(tempFolder(), "missing.csv"))).toEqual({
    status: 1,
    invoices: [],
    problems: [{ row: null, message: expect.stringContaining("missing.csv cannot be read") }],
  });
});

test("warns of an invoice that may be sold already, and still exits 0", () => {
  const payee = "$&<ram:PayeeTradeParty><ram:Name>Factor One</ram:Name></ram:PayeeTradeParty>";
  const xml = ciiInvoice({ ...INVOICE, seller: "" }).replace("</ram:InvoiceCurrencyCode>", payee);
  expect(read("-", xml)).toEqual({
    status: 0,
    invoices: [INVOICE],
    problems: [],
    warnings: [{ row: 1, message: expect.stringMatching(/“Factor One”.*sold already/) }],
  });
});

test("a question is a problem that says how to answer it", () => {
  const list = "Nr;Wer;Datum;Betrag;Status;Eingang\n007;Acme;15.01.2027;1.300,50;$(Prüfung);50,00";
  const asked = read("-", list);
  expect(asked).toMatchObject({ status: 1, invoices: [] });
  const messages = asked.problems.map(({ message }) => message).join(" ");
  for (const way of ["--column FIELD=", "--answer status.prufung=open", "--answer eingang=paid"])
    expect(messages).toContain(way);
  const options =
    "--column debtor=wer --currency eur --answer status.prufung=open --answer eingang=paid";
  expect(read("-", list, ...options.split(" "))).toEqual({
    status: 0,
    invoices: [INVOICE],
    problems: [],
  });
  expect(read("-", list, "--answer", "eingang=yes").problems).toEqual([
    { row: null, message: expect.stringContaining("not “yes”") },
  ]);
});

test("--holders prints addresses, with a null amount where the list has none", () => {
  const [a, b] = ["1", "2"].map((digit) => `0x${digit.repeat(40)}`);
  expect(read("-", `Wallet,Shares\n${a},2.5\n${b},`, "--holders")).toEqual({
    status: 0,
    holders: [
      { address: a, amount: "2.5" },
      { address: b, amount: null },
    ],
    problems: [],
  });
});
