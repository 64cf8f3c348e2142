import type { Page } from "@playwright/test";
import { isoDay } from "../lib/finance/day";
import { assetHref } from "../lib/instruments";
import type { Chain } from "./support/chain";
import { expect, test } from "./support/fixtures";
import { translatePage } from "./support/translator";

async function invoiceOf1000(chain: Chain) {
  const issuer = await chain.newIssuer("Green Field Trading");
  const invoice = await issuer.invoice({
    number: "Spring order",
    amount: "1000",
    debtorName: "Blue River Bakery",
    dueDate: isoDay((await chain.today()) + 60),
  });
  return { admin: issuer.admin, invoice };
}

/** Names are matched without regard to case, as the translation is in capitals. */
const press = (page: Page, name: string) =>
  page.getByRole("button", { name: new RegExp(`^${name}$`, "i") }).click();
const figure = (page: Page, label: string) =>
  page.locator("dt", { hasText: label }).locator("+ dd");

async function expectOnlyProseTranslated(page: Page, prose: string) {
  await expect(page.getByRole("status", { name: "Loading" })).toHaveCount(0);
  await expect(page.locator("font font", { hasText: prose }).first()).toBeVisible();
  const translated = await page.locator("font font").allTextContents();
  const value = /\d\.\d\d|0X[\dA-F]{4}|GREEN FIELD|BLUE RIVER|SPRING ORDER|NORTHWIND|SOLVANE/;
  expect(translated.filter((text) => value.test(text))).toEqual([]);
}

test("a translated page keeps updating, and leaves amounts, addresses and names alone @full", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  const { admin, invoice } = await invoiceOf1000(chain);
  await page.goto(assetHref(invoice));
  await wallet.use(admin);
  await expect(figure(page, "Left to pay")).toHaveText("1,000.00 USD");
  await page.evaluate(translatePage);

  await press(page, "Pay");
  await app.dialog.getByRole("textbox").fill("1,400");
  await expect(app.dialog).toContainText("ALL THAT IS LEFT TO PAY IS 1,000.00 USD.");
  await app.dialog.getByRole("textbox").fill("400");
  await expectOnlyProseTranslated(page, "You can pay in parts");
  await press(page, "Review");
  await expectOnlyProseTranslated(page, "Approve exactly");
  await press(page, "Confirm");
  await press(page, "Done");
  await expect(figure(page, "Left to pay")).toHaveText("600.00 USD");
  await expect(figure(page, "Face outstanding")).toHaveText("600.00 USD");
  await expectOnlyProseTranslated(page, "Yours to claim");

  const open = (href: string) => page.getByRole("navigation").locator(`[href="${href}"]`).click();
  await open("/portfolio");
  await expect(figure(page, "Face held")).toHaveText("600.00 USD");
  await expectOnlyProseTranslated(page, "Claim all");
  for (const [href, prose] of [
    ["/issuer", "Raised"],
    ["/", "On offer"],
    ["/inspect", "Nothing to inspect"],
    ["/issue", "Money that a customer owes"],
  ]) {
    await open(href);
    await expectOnlyProseTranslated(page, prose);
  }

  // Text that React keeps in several nodes, and elements that come and go between them.
  await page.locator('[href="/issue/invoice"]').click();
  await press(page, "Add a tranche");
  await press(page, "Add a tranche");
  await press(page, "Remove tranche 1");
  await press(page, "Review and issue");
  await expectOnlyProseTranslated(page, "Enter an amount");
  await expect(page.getByLabel(/^Face of tranche/i)).toHaveCount(1);
});

const STORAGES = {
  blocked: () => {
    const refuse = () => {
      throw new DOMException("Access is denied for this document.", "SecurityError");
    };
    for (const name of ["localStorage", "sessionStorage", "indexedDB"])
      Object.defineProperty(window, name, { get: refuse });
    navigator.locks.request = async () => refuse();
  },
  missing: () => {
    for (const name of ["localStorage", "sessionStorage", "indexedDB"])
      Object.defineProperty(window, name, { value: null });
  },
  full: () => {
    Storage.prototype.setItem = () => {
      throw new DOMException("The quota is exceeded.", "QuotaExceededError");
    };
  },
};

for (const [state, spoil] of Object.entries(STORAGES))
  test(`a wallet connects and sends where storage is ${state} @full`, async ({
    page,
    app,
    chain,
    wallet,
  }) => {
    const { admin, invoice } = await invoiceOf1000(chain);
    await page.addInitScript(spoil);
    await page.goto(assetHref(invoice));
    await wallet.use(admin);
    await app.perform("Pay", { Amount: "400" });
    await expect(app.fact("Left to pay")).toHaveText("600.00 USD");
  });
