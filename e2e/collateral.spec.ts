import { parseUnits } from "viem";
import { offer } from "../cli/seed/offer";
import { some } from "../cli/seed/stage";
import { claim } from "../lib/chain/actions/claim";
import { pay } from "../lib/chain/actions/pay";
import { readAsset, readBook } from "../lib/chain/asset";
import { isoDay } from "../lib/finance/day";
import { assetHref, INSTRUMENTS } from "../lib/instruments";
import { matchInvoice } from "../lib/instruments/invoice/credit-file";
import { closeOffering } from "../lib/offering/manage";
import { claimSourceOf, readOfferedAsset, readOffering } from "../lib/offering/reads";
import { subscribe } from "../lib/offering/subscribe";
import { watchCash } from "./support/cash";
import { expect, test } from "./support/fixtures";
import { sendToDeposit } from "./support/getting-paid";

// 10,000 of invoices secure a note of 8,000 at 9% for 90 days of a 360-day year: 8,180 is repaid.
const LEDGER = [
  ["P-1", "Quill & Co", 30, "5000.10"],
  ["P-2", "Bolt Freight", 45, "3499.90"],
  ["P-3", "Quill & Co", 60, "1500"],
] as const;

test("invoices are pledged to a note, pay it off, and what is left goes back", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  test.setTimeout(240_000);
  const issuer = await chain.newIssuer();
  const { admin } = issuer;
  const [ann, ben, debtor] = [
    await chain.newAccount(),
    await chain.newAccount(),
    await chain.newAccount(),
  ];
  const start = await chain.today();
  const expectCash = await watchCash(chain, { admin, ann, ben, debtor });
  const collateral = page.getByRole("region", { name: "Collateral" });
  const step = page.locator("[aria-current=step]");

  const rows = LEDGER.map(([number, name, days, amount]) =>
    [number, name, isoDay(start), isoDay(start + days), "USD", amount].join(),
  );
  await page.goto("/issue/pool");
  await wallet.use(admin);
  await page.getByLabel("Drop e-invoices").setInputFiles({
    name: "ledger.csv",
    mimeType: "text/csv",
    buffer: Buffer.from(
      ["Invoice number,Debtor,Issue date,Due date,Currency,Amount due", ...rows].join("\n"),
    ),
  });
  await app.click("Review and issue 3");
  await app.confirm({ "Issuer's powers": "Bearer" });
  await app.click("Review and bundle 3");
  await app.confirm({ "Invoice P-2, tranche 1": "3,499.90 USD" });
  await expect(app.field("Face")).toHaveValue("8000");
  await expect(app.field("Maturity")).toHaveValue(isoDay(start + 90));
  await app.fill({ "Interest a year": "9" });
  await app.click("Review and issue");
  await app.confirm();
  await expect(step).toContainText("Pledge the bundle");
  await page.reload();
  await page.getByRole("button", { name: /^Pledge to 9% note/ }).click();
  await app.confirm({ "Left to pay on the debt": "8,180.00 USD", Cover: "122.2%" });
  await app.click("Open an offering");
  await app.fill({ Minimum: "8000", "Last day": isoDay(start + 3) }, app.dialog);
  await app.click("Review", app.dialog);
  await app.confirm({}, "Open it");

  await expect(app.fact("Cover", collateral)).toHaveText("122.2%");
  await expect(collateral).toContainText(/own claim.*acknowledged 0\.00\sUSD/);
  await expect(app.rows("Largest debtors")).toHaveText([
    /Quill & Co.*6,500\.10.*65%/,
    /Bolt Freight.*3,499\.90.*35%/,
  ]);
  const offeringUrl = page.url();
  await page.goto(`/issuers/${issuer.address}`);
  const cards = (list: string) => page.getByRole("list", { name: list }).getByRole("listitem");
  await expect(cards("Open offerings")).toHaveText([/9% note.*Secured/]);
  await expect(cards("Assets").filter({ hasText: "Secured" })).toHaveText([/9% note/]);
  await page.goto(offeringUrl);
  await wallet.use(ann);
  await app.fill({ Face: "6000" });
  await app.click("Subscribe");
  await app.confirm({ "You pay": "6,000.00 USD", "Secured by": /^Bundle \d+\./ });

  const [offerings, offeringId] = page.url().split("/").slice(-2);
  const ref = { offerings, offeringId: BigInt(offeringId) };
  const { book, id } = await readOfferedAsset(chain.client, ref);
  const note = await readAsset(
    chain.client,
    await readBook(chain.client, chain.deployment, book),
    id,
  );
  const offering = await readOffering(chain.client, note, ref);
  await chain.act(ben, subscribe(offering, some(note, "2000").units));
  await chain.goTo(start + 4);
  await chain.act(ben, closeOffering(offering));
  await expectCash({ admin: "8000", ann: "-6000", ben: "-2000", debtor: "0" });
  await chain.act(ben, claim(ben.address, [claimSourceOf(offering)]));
  const [held] = await INSTRUMENTS.note.readHoldings(chain.client, note, ben.address);
  await offer(chain, ben, some(note, "2000", held.part), 1_000_000n, start + 5);
  await page.goto(`/portfolio?address=${ben.address}`);
  await app.tab("Listings and approvals");
  await expect(app.rows("Listings")).toHaveText([/9% note.*Secured/]);

  // One invoice is paid outright, and part of another by a plain transfer.
  const context = { client: chain.client, config: { deployment: chain.deployment, sandbox: null } };
  const [first, second] = await Promise.all(
    ["P-1", "P-2"].map((number) => matchInvoice(context, issuer.address, number)),
  );
  await chain.act(debtor, pay(first, parseUnits("5000.10", 6)));
  await sendToDeposit(chain, debtor, second, "1000");
  await page.goto(assetHref(note));
  await app.click("Collect into the debt");
  await app.confirm({
    "Of that, swept from deposit addresses": "1,000.00 USD",
    "Paid into the debt": "6,000.10 USD",
  });
  await expect(app.fact("Debt left to pay")).toHaveText("2,179.90 USD");
  await expect(app.fact("Cover", collateral)).toHaveText("183.4%");
  await app.expectAccessible();
  await expectCash({ admin: "8000", ann: "-6000", ben: "-2000", debtor: "-6000.1" });

  await chain.goTo(start + 46);
  await expect(app.rows("Contents").filter({ hasText: "P-2" })).toContainText("It is overdue");
  await expect(app.fact("Cover", collateral)).toHaveText("68.8%");
  await chain.act(debtor, pay(second, parseUnits("2499.90", 6)));
  await app.click("Collect into the debt");
  await app.confirm({ "Paid into the debt": "2,179.90 USD", "Left in the bundle": "320.00 USD" });
  await app.click("Release the bundle");
  await app.confirm({ "Goes to": admin.address });
  await expect(collateral).toContainText("its pledge has ended");

  await wallet.use(admin);
  await page.goto("/portfolio");
  await expect(app.rows("Bundles")).toHaveText([/Not pledged.*3/]);
  await app.rows("Bundles").getByRole("link").click();
  await app.click("Empty it");
  await app.confirm({ Cash: "320.00 USD", "Invoice P-3, tranche 1": "1,500.00 USD" });
  await expect(page.getByText("It holds no positions")).toBeVisible();

  await chain.goTo(start + 90);
  await page.goto("/portfolio");
  await expect(app.rows("Holdings").filter({ hasText: "Invoice" })).toHaveText([/P-3.*1,500\.00/]);
  for (const [account, cash] of [
    [ann, "6,135.00"],
    [ben, "2,045.00"],
  ] as const) {
    await wallet.use(account);
    await expect(app.rows("Cash to claim")).toContainText(cash);
    await app.click("Claim all");
    await app.confirm({ "In all": `${cash} USD` });
  }
  await expectCash({ admin: "8320", ann: "135", ben: "45", debtor: "-8500" });
});
