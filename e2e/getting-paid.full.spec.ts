import decodeQR from "qr/decode.js";
import { extractText } from "unpdf";
import { identify } from "../lib/files/statement/lines";
import { formatDay, isoDay } from "../lib/finance/day";
import { readIssuerContracts } from "../lib/chain/issuer";
import { assetHref } from "../lib/instruments";
import { readDeposit } from "../lib/instruments/invoice/collecting/deposit";
import { readLedger } from "../lib/instruments/invoice/collecting/ledger";
import { matchLines } from "../lib/instruments/invoice/collecting/matching";
import { payFromBank } from "../lib/instruments/invoice/collecting/pay-from-bank";
import { formatReference } from "../lib/instruments/invoice/collecting/reference";
import { watchCash } from "./support/cash";
import { expect, test } from "./support/fixtures";
import {
  dropStatement,
  passOn,
  paymentReference,
  sendToDeposit,
  sweep,
} from "./support/getting-paid";
import { camt053 } from "./support/statements";

test("a debtor with no wallet prints its page, and pays by plain transfer", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  const issuer = await chain.newIssuer();
  const [debtor, stranger] = [await chain.newAccount(), await chain.newAccount()];
  const today = await chain.today();
  const longest = (word: string, length: number) => word.repeat(length).slice(0, length).trim();
  const invoice = await issuer.invoice({
    ...{ number: longest("WM-", 40), amount: "1000", financing: "perPeriod", feeRate: "3" },
    ...{ seller: longest("Wide Mills ", 80), debtorName: longest("Quill & Co ", 80) },
  });
  const { address } = await readDeposit(chain.client, invoice);
  const reference = formatReference(paymentReference(chain, invoice));
  const expectCash = await watchCash(chain, { issuer: issuer.admin, debtor, stranger });

  await page.goto(assetHref(invoice));
  await expect(page.getByText("holders rely on the issuer to pass it on")).toBeVisible();
  await app.click("Ways to pay");
  await expect(app.fact("Payment reference")).toHaveText(reference);
  await page.getByRole("link", { name: "The debtor's page" }).click();
  const toPay = app.fact(`To pay, as of ${formatDay(today)}`);
  await expect(toPay).toHaveText("1,000.00 USD");
  await sendToDeposit(chain, debtor, invoice, "399.995");
  await expect(toPay).toHaveText("600.005 USD");

  const pixels = await page.getByRole("img", { name: /^QR code/ }).evaluate(async (svg) => {
    const image = new Image();
    image.src = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(svg))}`;
    await image.decode();
    const canvas = new OffscreenCanvas(244, 244).getContext("2d");
    canvas.drawImage(image, 0, 0, 244, 244);
    return String.fromCharCode(
      ...canvas.getImageData(0, 0, 244, 244).data.filter((_, at) => at % 4 === 0),
    );
  });
  const data = Uint8Array.from([...pixels].flatMap((grey) => Array(3).fill(grey.charCodeAt(0))));
  expect(decodeQR({ width: 244, height: 244, data })).toBe(
    `ethereum:${invoice.currency}@${chain.deployment.chainId}/transfer?address=${address}&uint256=600005000`,
  );
  await app.expectAccessible();
  for (const format of ["A4", "Letter"]) {
    const margin = { top: "1cm", bottom: "1cm", left: "1cm", right: "1cm" };
    const printed = await extractText(new Uint8Array(await page.pdf({ format, margin })));
    expect(printed.totalPages, format).toBe(1);
    for (const text of [reference, address, "600.005 USD"]) expect(printed.text[0]).toContain(text);
  }

  await page.goto(assetHref(invoice));
  await wallet.use(stranger);
  await expect(
    page.getByText(`The fee rises by 30.00 USD on ${formatDay(today + 31)}`),
  ).toBeVisible();
  await sendToDeposit(chain, debtor, invoice, "650.005");
  await expect(page.getByText("1,050.00 USD has arrived")).toBeVisible();
  await app.click("Ways to pay");
  await expect(app.fact("Deposit address")).toBeVisible();
  await expect(page.getByRole("button", { name: "Recover a deposit" })).toHaveCount(0);
  await app.click("Close");
  await sweep(app, "1,000.00 USD");
  await app.expectStatus("Settled");

  await sendToDeposit(chain, debtor, invoice, "7", "EUR");
  await wallet.use(issuer.admin);
  await app.click("Deposit address");
  await app.perform(
    "Recover a deposit",
    { "Send it to": debtor.address },
    { Recovered: "50.00 USD" },
  );
  await app.click("Deposit address");
  await app.perform(
    "Recover a deposit",
    { Recover: "EUR", "Send it to": debtor.address },
    { Recovered: "7.00 EUR" },
  );
  await expectCash({ issuer: "0", debtor: "-1000", stranger: "0" });
  expect(await chain.cashOf({ address }, "EUR")).toBe(0n);
});

test("statements that overlap pay each line once", async ({ page, app, chain, wallet }) => {
  const issuer = await chain.newIssuer();
  const issue = (number: string, amount: string) =>
    issuer.invoice({ number, amount, debtorName: "Quill" });
  const thirds = await issue("GP-1", "1500");
  await issue("GP-2", "200");
  await issue("GP-3", "330");
  const expectCash = await watchCash(chain, { issuer: issuer.admin });
  const date = isoDay(await chain.today());
  const twin = {
    date,
    amount: "500.00",
    reference: paymentReference(chain, thirds),
    payer: "Quill",
  };
  const numbered = { date, amount: "200.00", text: "Invoice GP 2", bankId: "B-7" };
  const states = (...names: string[]) =>
    expect(app.rows("Bank lines").locator("[data-name=State]")).toHaveText(names);

  await page.goto("/issuer");
  await wallet.use(issuer.admin);
  await dropStatement(app, camt053([twin, { date, amount: "-45.10", text: "Rent" }, numbered]));
  await states("Matched", "Skipped", "Matched");
  await passOn(app, 2, { "You pay": "700.00 USD" });
  await states("Used", "Skipped", "Used");

  await page.evaluate(() => localStorage.clear());
  await page.reload();
  await wallet.use(issuer.admin);
  await dropStatement(app, camt053([numbered, twin, twin, { date, amount: "330" }], 2, "S-2"));
  await states("Used", "Used", "Matched", "To check");
  await app.expectAccessible();
  await app.click("It pays GP-3");
  await passOn(app, 2, { "Invoice GP-1": "500.00 USD", "Invoice GP-3": "330.00 USD" });

  await dropStatement(
    app,
    `Date;Memo;Amount\n${date};${twin.reference};500,00\n${date};GP-2;200,00`,
    "same.csv",
  );
  await app.fill({ "Which currency is this account in?": "USD" });
  await states("To check", "Not matched");
  await app.click("Choose", app.rows("Bank lines").first());
  await app.click("Leave the line out");
  await states("Not matched", "Not matched");
  await expectCash({ issuer: "-1530" });
});

test("a long statement is paid in batches, and a stale review pays no line again", async ({
  chain,
}) => {
  const issuer = await chain.newIssuer();
  const invoice = await issuer.invoice({ number: "GP-9", amount: "1000", debtorName: "Quill" });
  const entry = {
    ...{ row: 1, kind: "receipt", date: "2027-03-15", amount: "10", currency: "USD" },
    ...{ payer: "", text: paymentReference(chain, invoice), account: "", bankId: "" },
  };
  const contracts = await readIssuerContracts(chain.client, chain.deployment, issuer.address);
  const ledger = await readLedger(chain.client, chain.deployment, contracts);
  const matches = matchLines(identify(Array(50).fill(entry)), ledger, new Set());
  const expectCash = await watchCash(chain, { issuer: issuer.admin });

  await chain.act(issuer.admin, payFromBank(issuer, matches.slice(0, 5)));
  const logs = await chain.act(issuer.admin, payFromBank(issuer, matches));
  const ofBook = logs.filter(({ address }) => address === invoice.book.toLowerCase());
  expect(new Set(ofBook.map(({ transactionHash }) => transactionHash)).size).toBe(2);
  await expect(chain.act(issuer.admin, payFromBank(issuer, matches))).rejects.toThrow(
    /all been passed on/,
  );
  await expectCash({ issuer: "-500" });
});
