import type { Page } from "@playwright/test";
import { type Address, parseUnits, zeroHash } from "viem";
import { bondBookAbi, invoiceBookAbi, issuerAbi, noteBookAbi } from "../lib/chain/generated/abis";
import { addMonths, formatDay, isoDay } from "../lib/finance/day";
import { debtorHash } from "../lib/instruments/invoice/form";
import { decodeUri } from "./support/app";
import { expect, test } from "./support/fixtures";

const AWKWARD = `Søren "S" & <b>Söhne</b> \\ 株式会社`;
const usd = (amount: string) => parseUnits(amount, 6);

async function openedAsset(page: Page) {
  await page.waitForURL(/\/asset\//);
  const [, , book, ...ids] = new URL(page.url()).pathname.split("/");
  return { book: book as Address, ids };
}

test("a newcomer registers and issues an invoice in tranches to a list of holders", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  const [admin, fund] = [await chain.newAccount(), await chain.newAccount()];
  const today = await chain.today();
  await page.goto("/issue");
  await wallet.use(admin);
  await app.fill({ "Issuer's name": AWKWARD });
  await app.expectAccessible();
  await app.click("Register");
  await app.confirm({ Name: AWKWARD });
  await expect(page.getByText("Acting for")).toBeVisible();

  await page.getByRole("link", { name: "New invoice" }).click();
  await expect(app.shownFields).toHaveCount(11);
  await app.fill({
    "Invoice number": "2031/007",
    Amount: "1 000,50",
    "Debtor's name": "O'Neill <script>",
    "Due date": isoDay(today + 45),
  });
  await app.click("Add a tranche");
  await app.fill({ "Face of tranche 1": "800" });
  await app.addRow(
    "holder",
    { "Holder's address": fund.address, "Holder's face": "$500.25" },
    page.getByRole("group", { name: "tranche 1" }),
  );
  await expect.poll(() => app.svgOf("Preview of the certificate")).toContain("200.50");
  const preview = await app.svgOf("Preview of the certificate");
  await app.expectAccessible();

  await app.click("Review and issue");
  await expect(app.dialog.getByRole("listitem")).toHaveText([
    /Open .* invoice book/,
    /Issue invoice 2031\/007/,
  ]);
  await app.expectAccessible();
  await app.confirm(
    { Amount: "1,000.50 USD", "Due date": formatDay(today + 45), Seller: AWKWARD },
    "Open it",
  );

  const { book: address } = await openedAsset(page);
  const book = { address, abi: invoiceBookAbi } as const;
  expect(
    await chain.client.readContract({ ...book, functionName: "termsOf", args: [1n] }),
  ).toMatchObject({
    number: "2031/007",
    seller: AWKWARD,
    debtorName: "O'Neill <script>",
    amount: usd("1000.5"),
    dueDate: today + 45,
    debtorHash: zeroHash,
  });
  const holders = [fund.address, admin.address, admin.address];
  expect(
    await chain.client.readContract({
      ...book,
      functionName: "balanceOfBatch",
      args: [holders, [1n, 1n, 1n], [1n, 1n, 2n]],
    }),
  ).toEqual(["500.25", "299.75", "200.5"].map(usd));
  const issuer = await chain.client.readContract({ ...book, functionName: "issuer" });
  expect(
    await chain.client.readContract({ address: issuer, abi: issuerAbi, functionName: "admin" }),
  ).toBe(admin.address);

  const { svg } = decodeUri(
    await chain.client.readContract({ ...book, functionName: "uri", args: [1n] }),
  );
  expect(await app.svgOf(/^Certificate of/)).toBe(svg);
  expect(preview).toBe(svg);
  await expect(app.fact("Debtor")).toHaveText("O'Neill <script>");
  await expect(page.getByRole("list", { name: "Tranches" }).getByRole("listitem")).toHaveText([
    /senior.*800\.00/,
    /junior.*200\.50/,
  ]);
});

test("an issuer issues notes in euros", async ({ page, app, chain, wallet }) => {
  const [{ admin }, fund] = [await chain.newIssuer(), await chain.newAccount()];
  const today = await chain.today();
  await page.goto("/issue/note");
  await wallet.use(admin);
  await expect(app.shownFields).toHaveCount(8);
  await app.fill({
    Currency: "EUR",
    Face: "36.000,00",
    "Interest a year": "6,125",
    Maturity: isoDay(today + 360),
  });
  await app.addRow("holder", {
    "Holder's address": fund.address,
    "Holder's face": "10 000.000000000000000001",
  });
  await expect(app.rows("Cash flows")).toHaveText([/2,205\.00\sEUR.*36,000\.00\sEUR/]);
  await app.expectAccessible();
  await app.click("Review and issue");
  await app.confirm(
    { Face: "36,000.00 EUR", Cap: "36,000.00 EUR", Interest: /^6\.125% a year/ },
    "Open it",
  );

  const { book: address, ids } = await openedAsset(page);
  const book = { address, abi: noteBookAbi } as const;
  expect(
    await chain.client.readContract({ ...book, functionName: "termsOf", args: [BigInt(ids[1])] }),
  ).toMatchObject({
    currency: chain.currency("EUR"),
    ratePpm: 61_250,
    start: today,
    maturity: today + 360,
  });
  expect(await chain.client.readContract({ ...book, functionName: "valueDecimals" })).toBe(18);
  expect(await chain.client.readContract({ ...book, functionName: "ownerOf", args: [1n] })).toBe(
    fund.address,
  );
  expect(await chain.client.readContract({ ...book, functionName: "balanceOf", args: [1n] })).toBe(
    10_000n * 10n ** 18n + 1n,
  );
  await app.click("10,000.00", app.rows("Notes in this slot"));
  await app.click("26,000.00", app.rows("Notes in this slot"));
  await expect(app.rows("Notes in this slot")).toHaveText([
    /10,000\.000000000000000001/,
    /you.*25,999\.999999999999999999/,
  ]);
});

test("an issuer issues a callable and puttable bond, then a second series of its class", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  const [{ admin }, fund] = [await chain.newIssuer(), await chain.newAccount()];
  const maturity = addMonths(await chain.today(), 60);
  const [callDate, putDate] = [addMonths(maturity, -24), addMonths(maturity, -12)];
  const schedule = async () => {
    await app.fill(
      { Date: formatDay(callDate), "Price, of face": "101.5" },
      page.getByRole("group", { name: "call date 1" }),
    );
    await app.fill({ Date: formatDay(putDate) }, page.getByRole("group", { name: "put date 1" }));
  };
  await page.goto("/issue/bond");
  await wallet.use(admin);
  await app.fill({
    "Programme's name": "Harbour Bonds",
    Coupons: "Quarterly",
    "Coupon rate a year": "4.375%",
    "ISIN (optional)": "us0378331005",
  });
  await app.field("Callable").check();
  await app.field("Puttable").check();
  await app.addRow("class field", { Title: "Governing law", Value: "England & Wales" });
  await app.fill({ "Face to issue now": "500,000.00", "Cap (optional)": "750000" });
  await schedule();
  await app.addRow("holder", { "Holder's address": fund.address, "Holder's face": "200000" });
  await app.expectAccessible();
  await app.click("Review and issue");
  await app.confirm(
    {
      Coupon: "4.375% quarterly",
      ISIN: "US0378331005",
      Calls: `${formatDay(callDate)} at 101.5%; 30 days' notice`,
      "Last day to tender": "5 days before each put date",
    },
    "Open it",
  );

  const book = { address: (await openedAsset(page)).book, abi: bondBookAbi } as const;
  expect(
    await chain.client.readContract({ ...book, functionName: "classOf", args: [1n] }),
  ).toMatchObject({ couponPpm: 43_750, frequency: 4, callable: true, puttable: true });
  expect(
    await chain.client.readContract({ ...book, functionName: "seriesOf", args: [1n, 1n] }),
  ).toMatchObject({
    maturity,
    cap: usd("750000"),
    calls: { noticeDays: 30, dates: [{ date: callDate, pricePpm: 1_015_000 }] },
    puts: { noticeDays: 30, dates: [{ date: putDate, pricePpm: 1_000_000 }] },
  });
  expect(
    (await chain.client.readContract({ ...book, functionName: "classValues", args: [1n, 11n] }))
      .stringValue,
  ).toBe("England & Wales");
  expect(
    await chain.client.readContract({
      ...book,
      functionName: "balanceOf",
      args: [fund.address, 1n, 1n],
    }),
  ).toBe(usd("200000"));
  expect(
    await chain.client.readContract({
      ...book,
      functionName: "balanceOf",
      args: [admin.address, 1n, 1n],
    }),
  ).toBe(usd("300000"));

  await page.goto("/issue/bond");
  await page.getByRole("combobox", { name: "Class" }).selectOption({ label: "Harbour Bonds" });
  await app.fill({ "Face to issue now": "90000" });
  await schedule();
  await app.click("Review and issue");
  await expect(app.dialog.getByRole("listitem")).toHaveCount(1);
  await app.confirm({ Class: "Harbour Bonds", Series: "2" }, "Open it");
  expect(
    await chain.client.readContract({ ...book, functionName: "activeSupply", args: [1n, 2n] }),
  ).toBe(usd("90000"));
});

test("a form says what is wrong as it is typed, and signs nothing @full", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  const { admin } = await chain.newIssuer();
  await page.goto("/issue/invoice");
  await wallet.use(admin);
  const refusals: [label: string, typed: string, reason: RegExp][] = [
    ["Amount", "1.000", /two ways/],
    ["Amount", "-5", /negative/],
    ["Amount", "0.0000001", /finer/],
    ["Amount", "5 €", /in USD, not €/],
    ["Debtor's wallet (optional)", "0x1234", /40 characters/],
    ["Invoice number", "A\u202eB", /U\+202E/],
    ["Due date", "1999-01-01", /before the invoice date/],
    ["Resale fee", "5.01", /from 0% to 5%/],
  ];
  for (const [label, typed, reason] of refusals) {
    await app.fill({ [label]: typed });
    await expect(app.field(label)).toHaveAccessibleDescription(reason);
  }

  await page.context().grantPermissions(["clipboard-write"]);
  await page.evaluate(() => navigator.clipboard.writeText("Two\nlines"));
  await app.field("Debtor's name").press("ControlOrMeta+v");
  await expect(page.getByText("it has a line break")).toBeVisible();

  await app.click("Review and issue");
  await expect(app.field("Invoice number")).toBeFocused();
  await expect(app.field("Debtor's name")).toHaveAccessibleDescription("Enter the debtor's name.");
  await expect(app.dialog).toHaveCount(0);
  await app.expectAccessible();
});

test("a form keeps its input through a revert and a refusal in the wallet @full", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  const issuer = await chain.newIssuer();
  const first = await issuer.invoice({ number: "TP-1", debtorName: "Quill & Co", amount: "10" });
  await page.goto("/issue/invoice");
  await wallet.use(issuer.admin);
  await app.fill({ "Invoice number": "tp-1", Amount: "75.25", "Debtor's name": "Quiet Client" });
  await app.field("Store only a salted hash of the name").check();
  await app.click("Review and issue");
  await expect(app.dialog.getByRole("alert")).toContainText(
    "already has a live invoice with that number",
  );
  await app.click("Back");
  await expect(app.field("Amount")).toHaveValue("75.25");

  await app.fill({ "Invoice number": "TP-2" });
  await app.click("Review and issue");
  const salt = (await app.dialog.getByText("Keep this salt").innerText()).slice(-66) as Address;
  wallet.declineAfter(0);
  await app.click("Confirm");
  await expect(app.dialog.getByRole("alert")).toContainText("You declined");
  await app.dialog.getByRole("button", { name: "Try again" }).dblclick();
  await expect(app.dialog.getByText("Invoice TP-2 is issued.")).toBeVisible();

  const book = { address: first.book, abi: invoiceBookAbi } as const;
  expect(await chain.client.readContract({ ...book, functionName: "invoiceCount" })).toBe(2n);
  expect(
    await chain.client.readContract({ ...book, functionName: "termsOf", args: [2n] }),
  ).toMatchObject({ debtorName: "", debtorHash: debtorHash(salt, "Quiet Client") });
});

test("the form warns when another issuer has tokenised the same invoice @full", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  const [first, second] = [await chain.newIssuer("Ashgrove Factors"), await chain.newIssuer()];
  await first.invoice({
    number: "KL 88",
    seller: "Kestrel Looms Ltd.",
    debtorName: "Quill & Co",
    amount: "4200",
  });
  await page.goto("/issue/invoice");
  await wallet.use(second.admin);
  await app.fill({ "Invoice number": "kl-88", Seller: "KESTREL LOOMS LTD", Amount: "4,200.00" });
  await expect(
    page.getByText(/Ashgrove Factors .* has already issued an invoice with this seller/).first(),
  ).toBeVisible();
});
