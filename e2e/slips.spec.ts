import { offer } from "../cli/seed/offer";
import { some } from "../cli/seed/stage";
import { admitInvestors } from "../lib/chain/actions/issuer-admin";
import { isoDay } from "../lib/finance/day";
import { assetHref } from "../lib/instruments";
import { expect, test } from "./support/fixtures";

test("an impossible or half-typed date is an error, and a change starts from the entry @full", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  const issuer = await chain.newIssuer();
  const lastDay = (await chain.today()) + 100;
  await chain.act(issuer.admin, admitInvestors(issuer, [issuer.admin.address], lastDay));
  await page.goto("/issuer");
  await wallet.use(issuer.admin);
  await app.tab("Investors");
  await app.click("Change");
  const field = app.field("Last day (optional)");
  await expect(field).toHaveValue(isoDay(lastDay));

  for (const keys of ["06312150", "06"]) {
    await app.click("Cancel");
    await app.click("Add investors");
    await app.fill({ Addresses: `eip155:${chain.deployment.chainId}:${issuer.admin.address}` });
    await field.pressSequentially(keys);
    await field.press("Enter");
    await expect(field).toHaveAccessibleDescription(/unfinished, or is not in the calendar/);
    await expect(field).toHaveValue("");
  }
  await field.fill("2150-06-30");
  await app.click("Review");
  await expect(app.dialog).toContainText("30 Jun 2150");
});

test("a price far from sense is confirmed twice, and sent units leave no listing @full", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  const [issuer, ann] = [await chain.newIssuer(), await chain.newAccount()];
  const invoice = await issuer.invoice({
    number: "S-1",
    amount: "100000",
    debtorName: "Quill & Co",
    dueDate: isoDay((await chain.today()) + 60),
  });
  await page.goto(assetHref(invoice));
  await wallet.use(issuer.admin);
  await app.click("Sell Invoice S-1, tranche 1");
  await app.fill({ "For sale": "100,000", Price: "0.985" });
  await expect(app.field("For sale")).toHaveAccessibleDescription(/^Read as 100,000\.00 USD\./);
  await app.click("Review");
  await expect(app.dialog.getByRole("button", { name: "Confirm" })).toBeDisabled();
  await app.dialog.getByLabel("I have checked this, and I mean it").check();
  await app.confirm({ "You get, if all of it sells": "985.00 USD" });

  await expect(page.getByRole("button", { name: "Change", exact: true })).toBeVisible();
  await app.click("Send Invoice S-1, tranche 1");
  await app.fill({ Recipient: ann.address });
  await app.click("Use all");
  await expect(app.dialog.getByLabel(/^Cancel any listing/)).toBeChecked();
  await app.click("Review");
  await app.confirm({ "Listing cancelled": /^100,000\.00 USD of .* at 0\.985%/ });
});

test.describe("in a German browser @full", () => {
  test.use({ locale: "de-DE" });

  test("25,000 has two readings, and a review shows cents", async ({
    page,
    app,
    chain,
    wallet,
  }) => {
    const [issuer, ann] = [await chain.newIssuer(), await chain.newAccount()];
    const today = await chain.today();
    const note = await issuer.note({
      currency: chain.currency("EUR"),
      face: "25000",
      rate: "5",
      dayCount: "ACT/360",
      start: isoDay(today - 1),
      maturity: isoDay(today + 90),
    });
    await offer(chain, issuer.admin, some(note, "25000", 1n), 1_000_000n, today + 9);
    await page.goto(assetHref(note));
    await wallet.use(ann);
    await app.click("Buy");
    await app.fill({ "To buy": "25,000" });
    const readings = app.dialog.getByRole("group").getByRole("button");
    await expect(readings).toHaveText(["25,000.00 EUR", "25.00 EUR"]);
    await readings.first().click();
    await app.click("Review");

    const total = app.fact("Total", app.dialog);
    await expect(total).toHaveText("25,003.47 EUR");
    await total.getByRole("button").click();
    await expect(total).toHaveText("25,003.472222222222222222 EUR");
    await app.expectAccessible();
  });
});
