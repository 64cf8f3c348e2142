// Follows docs/guide/tutorial.md. `npm run docs:pictures` runs it to retake the manual's pictures.
import { join } from "node:path";
import type { Locator, Page } from "@playwright/test";
import { formatUnits } from "viem";
import { toAccount } from "viem/accounts";
import { ROOT } from "../cli/bootstrap/project.js";
import { faucet } from "../lib/chain/actions/faucet";
import { addMonths, formatDay } from "../lib/finance/day";
import { SANDBOX_ACCOUNTS } from "../lib/sandbox";
import { watchCash } from "./support/cash";
import { expect, test } from "./support/fixtures";

const northwind = toAccount(SANDBOX_ACCOUNTS[0].address);
const alder = toAccount(SANDBOX_ACCOUNTS[3].address);
const inCents = (units: bigint) => Number(formatUnits(units, 6)).toFixed(2);

test.use({ viewport: { width: 1180, height: 1100 } });

// 12,000 at 1% a month for 12 months pays 12,000 × 0.01 / (1 − 1.01^−12) = 1,066.185464.
test("the tutorial's loan is issued, sold, paid and claimed", async ({ page, app, chain }) => {
  async function picture(name: string, of: Page | Locator = page) {
    if (!process.env.SCRIP_PICTURES) return;
    await expect(page.getByRole("status", { name: "Loading" })).toHaveCount(0);
    await page.mouse.move(0, 0);
    await page.evaluate(() => scrollTo(0, 0));
    await of.screenshot({ path: join(ROOT, `docs/pictures/${name}.jpg`), quality: 70 });
  }
  async function become(role: string, name: string) {
    await app.click(`${role} ${name}`);
    await expect(page.getByRole("button", { name: `Connected as ${name}` })).toBeVisible();
  }

  // Other specs move the clock, and may have spent the lender's cash.
  const start = await chain.startOnATenth();
  await chain.act(alder, faucet);
  const expectCash = await watchCash(chain, { northwind, alder }, inCents);

  await test.step("Issue", async () => {
    await page.goto("/");
    await become("Issuer", "Northwind");
    await page.getByRole("link", { name: "Issue", exact: true }).click();
    await page.getByRole("link", { name: "New bond" }).click();
    await app.fillBond("Instalment loan", {
      Name: "Van loan",
      Amount: "12000",
      "Interest rate a year": "12",
      Term: "12",
    });
    await expect.poll(() => app.svgOf("Preview of the certificate")).toContain("12,000.00");
    await picture("issue");
    await app.click("Review and issue");
    await app.confirm({}, "Open it");
  });

  await test.step("Sell", async () => {
    await app.perform("Sell Van loan, series 1", {
      "Original face for sale": "12000",
      Price: "100",
    });
    await become("Investor", "Alder");
    await app.click("Buy");
    await app.fill({ "Original face to buy": "12000" }, app.dialog);
    await app.click("Review", app.dialog);
    await expect(app.fact("Total", app.dialog)).toHaveText("12,000.00 USD");
    await picture("buy", app.dialog);
    await app.confirm();
    await expectCash({ northwind: "12000.00", alder: "-12000.00" });
  });

  await test.step("Move the clock", async () => {
    await app.click("+1 month");
    await expect(app.clock).toHaveText(formatDay(addMonths(start, 1)));
    await app.expectStatus("Due");
    await expect(app.fact("Due now")).toHaveText("1,066.19 USD");
    await expect(app.rows("Payments to come").first()).toHaveText(/120\.00.*946\.19/);
    await picture("due");
  });

  await test.step("Pay", async () => {
    await become("Issuer", "Northwind");
    await app.perform("Pay", {}, { "You pay": "1,066.19 USD" });
    await app.expectStatus("Active");
    await expect(app.fact("Face outstanding")).toHaveText("11,053.81 USD");
  });

  await test.step("Claim", async () => {
    await become("Investor", "Alder");
    await expect(app.fact("Yours to claim")).toHaveText("1,066.19 USD");
    await picture("claim");
    await app.click("Claim");
    await app.confirm();
    await expectCash({ northwind: "10933.81", alder: "-10933.81" });
  });
});
