import { createHash } from "node:crypto";
import type { Page } from "@playwright/test";
import { formatUnits, parseUnits, zeroAddress } from "viem";
import { offer } from "../cli/seed/offer";
import { some } from "../cli/seed/stage";
import { buy } from "../lib/chain/actions/buy";
import { claim } from "../lib/chain/actions/claim";
import { readBookOf } from "../lib/chain/actions/issuing";
import { pay } from "../lib/chain/actions/pay";
import { readDocuments } from "../lib/chain/documents";
import { invoiceBookAbi, issuerAbi } from "../lib/chain/generated/abis";
import { assetHref, INSTRUMENTS } from "../lib/instruments";
import { dayOfIso, isoDay } from "../lib/finance/day";
import type { Chain } from "./support/chain";
import { csvRows, download } from "./support/downloads";
import { ciiInvoice, facturXPdf, ublInvoice, xlsxOf } from "./support/files";
import { expect, test } from "./support/fixtures";

const file = (name: string, content: string | Uint8Array) => ({
  name,
  mimeType: "application/octet-stream",
  buffer: Buffer.from(content),
});
const drop = (page: Page, ...files: ReturnType<typeof file>[]) =>
  page.getByLabel("Drop e-invoices").setInputFiles(files);

async function invoicesOf({ client, deployment }: Chain, issuer: { address: `0x${string}` }) {
  const { book: address } = await readBookOf(
    client,
    { deployment, sandbox: null },
    issuer.address,
    { kind: "invoice", currency: zeroAddress, powers: "registered" },
  );
  const book = { address, abi: invoiceBookAbi } as const;
  return {
    address,
    count: () => client.readContract({ ...book, functionName: "invoiceCount" }),
    termsOf: (id: bigint) => client.readContract({ ...book, functionName: "termsOf", args: [id] }),
  };
}

test("an issuer mints from an XML file and a PDF, and is asked for what they lack", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  const issuer = await chain.newIssuer();
  const common = { issueDate: "2030-01-10", seller: "Kestrel Looms", debtor: "Quill & Co" };
  const xml = file(
    "one.xml",
    ublInvoice({
      ...common,
      number: "007",
      dueDate: "2030-03-01",
      currency: "USD",
      amount: "1250.50",
    }),
  );
  const pdf = file(
    "two.pdf",
    facturXPdf(ciiInvoice({ ...common, number: "008", currency: "EUR", amount: "99.99" })),
  );
  const krona = file(
    "three.xml",
    ublInvoice({
      ...common,
      number: "009",
      dueDate: "2030-03-01",
      currency: "SEK",
      amount: "500.00",
    }),
  );
  await page.goto("/issue/invoice");
  await wallet.use(issuer.admin);
  await drop(page, xml, pdf, krona, file("empty.csv", ""));

  await expect(page.getByText(/^empty\.csv: /)).toBeVisible();
  await expect(app.field("Currency, three.xml")).toHaveAccessibleDescription(
    /in SEK.*Nothing is converted/,
  );
  await expect(app.field("Due date, two.pdf")).toHaveAccessibleDescription(/no due date/);
  await app.expectAccessible();
  await app.fill({ "Due date, where there is none": "2030-04-01" });
  await app.click("Review and issue 2");
  await app.confirm({ "Face in USD": "1,250.50 USD", "Face in EUR": "99.99 EUR" });

  const book = await invoicesOf(chain, issuer);
  expect(await book.count()).toBe(2n);
  expect(await book.termsOf(1n)).toMatchObject({
    number: "007",
    seller: "Kestrel Looms",
    debtorName: "Quill & Co",
    amount: parseUnits("1250.5", 6),
  });
  expect(await book.termsOf(2n)).toMatchObject({
    currency: chain.currency("EUR"),
    amount: parseUnits("99.99", 18),
    dueDate: dayOfIso("2030-04-01"),
  });
  for (const [id, { buffer }] of [
    [1n, xml],
    [2n, pdf],
  ] as const) {
    const [{ hash }] = await readDocuments(chain.client, {
      issuer: issuer.address,
      book: book.address,
      id,
    } as never);
    expect(hash).toBe(`0x${createHash("sha256").update(buffer).digest("hex")}`);
  }
});

test("an untidy spreadsheet of 200 rows is corrected, interrupted, and resumed with nothing twice", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  const issuer = await chain.newIssuer();
  const rows = Array.from({ length: 200 }, (_, index) => [
    `${index + 1}`.padStart(5, "0"),
    `Müller & Söhne ${index % 7}`,
    index === 4 ? "siehe Anlage" : `1.${`${index}`.padStart(3, "0")},50 €`,
    "03/01/2030",
    "04/03/2030",
  ]);
  const sheet = file(
    "offen.xlsx",
    xlsxOf([
      ["Offene Posten"],
      [],
      ["RECHNUNGSNUMMER", "Wer", "Betrag", "Rechnungsdatum", "Fällig am"],
      ...rows.slice(0, 90),
      [],
      ...rows.slice(90),
      ["Summe", "", "220.000,00 €"],
    ]),
  );
  await page.goto("/issue/invoice");
  await wallet.use(issuer.admin);
  await drop(page, sheet);
  await expect(page.getByText("0 ready, 200 with problems.")).toBeVisible();
  await app.fill({
    "Which comes first in its dates?": "The day: 03/04 is 3 April",
    "Debtor column": "Wer",
  });
  await expect(page.getByText("199 ready, 1 with problems.")).toBeVisible();
  await app.fill({ "Amount, row 8": "77,25 €" });
  await app.field("Amount, row 8").press("Enter");
  await app.click("Review and issue 200");

  wallet.declineAfter(3);
  await app.click("Confirm");
  await expect(app.dialog.getByRole("alert")).toContainText("You declined");
  const book = await invoicesOf(chain, issuer);
  const issued = Number(await book.count());
  expect(issued).toBeGreaterThan(0);

  await page.reload();
  await app.click("Back", app.dialog);
  await drop(page, sheet);
  await app.click("Review and issue 200");
  await app.confirm({
    "Invoices to issue": `${200 - issued}`,
    "Issued already, and left out": `${issued}`,
  });
  expect(await book.count()).toBe(200n);
  expect(await book.termsOf(5n)).toMatchObject({
    number: "00005",
    amount: parseUnits("77.25", 18),
    debtorName: "Müller & Söhne 4",
    seller: issuer.name,
  });
  expect(await book.termsOf(200n)).toMatchObject({
    number: "00200",
    amount: parseUnits("1199.5", 18),
    dueDate: dayOfIso("2030-03-04"),
  });
  await app.click("Review and issue 200");
  await expect(app.dialog.getByRole("alert")).toContainText("200 of these are issued already");
});

test("a list that may hold paid invoices asks, and says which columns it read @full", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  const issuer = await chain.newIssuer();
  await page.goto("/issue/invoice");
  await wallet.use(issuer.admin);
  const manifest = await page.locator("link[rel=manifest]").getAttribute("href");
  expect(await (await page.request.get(manifest)).json()).toMatchObject({ name: "Scrip" });
  const devtools = await page.context().newCDPSession(page);
  expect((await devtools.send("Page.getAppManifest")).data).toContain("icon-512.png");
  const template = await page
    .getByRole("link", { name: "Template for a list of invoices" })
    .getAttribute("href");
  await drop(page, file("template.csv", await (await page.request.get(template)).body()));
  await expect(page.getByText("2 ready, 0 with problems.")).toBeVisible();
  await app.click("Discard the files");

  const rows = [
    "No,Invoice,Customer,Date,Due date,Amount,Banked,Status,Region",
    "1,A-1,Quill & Co,2030-01-10,2030-03-01,1200.00,500.00,Sent,North",
    "2,A-2,Bolt,2030-01-10,2030-03-01,300.00,,On hold,North",
    "3,A-3,Bolt,2030-01-10,2030-03-01,900.00,900.00,Fully paid,South",
  ];
  await drop(page, file("ledger.csv", rows.join("\n")));
  await expect(page.getByText("0 ready, 3 with problems.")).toBeVisible();
  await expect(app.field("Number column").locator("option:checked")).toHaveText("Invoice");
  await expect(page.getByText("Checked against each row: Banked, Status")).toBeVisible();
  await expect(page.getByText("Not read: No, Region")).toBeVisible();
  await app.expectAccessible();
  await app.fill({
    "What does the column “Banked” hold?": "What was paid: take it off the amount",
    "What is a row with “On hold” under “Status”?": "An unpaid invoice: issue it",
  });
  await page.getByLabel("Currency, where there is none").selectOption({ label: "USD" });
  await expect(page.getByText("2 ready, 1 with problems.")).toBeVisible();
  await app.click("Review and issue 2");
  await app.confirm({ "Face in USD": "1,000.00 USD" });
  const book = await invoicesOf(chain, issuer);
  expect(await book.termsOf(1n)).toMatchObject({ number: "A-1", amount: parseUnits("700", 6) });
});

test("holders and investors come from a file, and the exports match the chain", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  const [issuer, ann, ben] = [
    await chain.newIssuer("=Tidewater"),
    await chain.newAccount(),
    await chain.newAccount(),
  ];
  const list = file(
    "holders.csv",
    `Wallet;Betrag\r\n${ann.address};1.200,25\r\n${ben.address.toLowerCase()};0,125\r\n`,
  );
  await page.goto("/issue/note");
  await wallet.use(issuer.admin);
  const unclear = `Token,Wallet,Units\n${chain.currency("USD")},${ann.address},"1,250"`;
  await page.getByLabel("take holders from a spreadsheet").setInputFiles(file("a.csv", unclear));
  await expect(page.getByRole("button", { name: "Add these" })).toBeDisabled();
  await app.fill({ "Which is its decimal mark?": "A point: 1,234 is a thousand and more" });
  await app.click("Add these");
  await expect(page.getByLabel("Holder's address")).toHaveValue(ann.address);
  await expect(page.getByLabel("Holder's face")).toHaveValue("1250");
  await app.click("Remove holder 1");
  await page.getByLabel("take holders from a spreadsheet").setInputFiles(list);
  await expect(page.getByLabel("Holder's face")).toHaveCount(2);
  await app.fill({ Face: "2000", "Interest a year": "5" });
  await app.click("Review and issue");
  await app.confirm({}, "Open it");
  await app.tab("Holders");
  await expect(app.rows("Holders")).toHaveCount(3);

  const [, , book, , slot] = new URL(page.url()).pathname.split("/");
  const note = { kind: "note", book, id: BigInt(slot) } as never;
  const [header, ...holders] = csvRows(await download(page, "Export as CSV"));
  expect(header).toEqual(["Asset", "As of", "Holder", "Name", "Holding", "Unit"]);
  expect(holders.map((row) => [row[2], row[4]])).toEqual([
    [ann.address, "1200.25"],
    [issuer.admin.address, "799.625"],
    [ben.address, "0.125"],
  ]);
  for (const [, , holder, , holding] of holders) {
    const [{ units }] = await INSTRUMENTS.note.readHoldings(chain.client, note, holder as never);
    expect(formatUnits(units, 6)).toBe(holding);
  }
  expect(await download(page, "Certificate as SVG")).toBe(await app.svgOf(/^Certificate of/));

  await page.goto("/issuer");
  await app.tab("Investors");
  await app.click("Add investors");
  await page.getByLabel("take addresses from a spreadsheet").setInputFiles(list);
  await expect(app.field("Addresses")).toHaveAccessibleDescription("2 different.");
  await app.click("Review");
  await app.confirm();
  expect(
    await chain.client.readContract({
      address: issuer.address,
      abi: issuerAbi,
      functionName: "areListed",
      args: [ann.address, ben.address],
    }),
  ).toEqual([true, true]);

  const due = (await chain.today()) + 9;
  const invoice = await issuer.invoice({
    number: "7",
    debtorName: "Quill & Co",
    amount: "100",
    dueDate: isoDay(due),
    resaleFee: "2",
    tranches: [{ face: "", holders: [{ address: ben.address, face: "100" }] }],
  });
  for (const [seller, buyer, face, price] of [
    [ben, ann, "40", 900_000n],
    [ann, ben, "10", 1_000_000n],
  ] as const) {
    const lot = some(invoice, face, 1n);
    await chain.act(buyer, buy(invoice, await offer(chain, seller, lot, price, due), lot.units));
  }
  await chain.act(issuer.admin, pay(invoice, some(invoice, "50").units));
  await chain.act(ann, claim(ann.address, [invoice]));

  await page.goto(assetHref(invoice));
  await app.tab("History");
  await expect(app.rows("History").first()).toContainText("Claimed");
  expect(csvRows(await download(page, "Export as CSV")).map((row) => row[2])).toEqual([
    "Event",
    "Issued",
    "Price paid",
    "Transferred",
    "Price paid",
    "Transferred",
    "Paid in",
    "Claimed",
  ]);
  await page.goto(`/portfolio?address=${ann.address}`);
  expect(
    csvRows(await download(page, "Cash statement as CSV"))
      .slice(1)
      .map((row) => row.slice(2, 7)),
  ).toEqual([
    ["'=Tidewater", "Bought", "", "36", "USD"],
    ["'=Tidewater", "Sold", "9.8", "", "USD"],
    ["'=Tidewater", "Claimed", "15", "", "USD"],
  ]);
  expect(await chain.cashOf(ann)).toBe(parseUnits("999988.8", 6));
  expect(await download(page, "Calendar (.ics)")).toContain(
    `DTSTART;VALUE=DATE:${isoDay(due).replaceAll("-", "")}\r\nDTEND;VALUE=DATE:${isoDay(due + 1).replaceAll("-", "")}\r\nSUMMARY:15.00 USD due from Invoice 7`,
  );
});
