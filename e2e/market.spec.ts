import { type Account, parseEther, parseUnits } from "viem";
import { offer } from "../cli/seed/offer";
import { some } from "../cli/seed/stage";
import { announceCall } from "../lib/instruments/bond/actions";
import { pay, payAllDue } from "../lib/chain/actions/pay";
import { send } from "../lib/chain/actions/send";
import type { Asset } from "../lib/chain/asset";
import { assetHref, INSTRUMENTS } from "../lib/instruments";
import { addMonths, isoDay } from "../lib/finance/day";
import { watchCash } from "./support/cash";
import type { Chain } from "./support/chain";
import { expect, test } from "./support/fixtures";

const usd = (amount: string) => parseUnits(amount, 6);

async function held(chain: Chain, asset: Asset, { address }: Pick<Account, "address">) {
  return (await INSTRUMENTS[asset.kind].readHoldings(chain.client, asset, address)).map(
    ({ units }) => units,
  );
}

test("an issuer ends issuing by offering a tranche, and sells it at a discount", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  const [{ admin }, ann] = [await chain.newIssuer(), await chain.newAccount()];
  const expectCash = await watchCash(chain, { admin, ann });
  await page.goto("/issue/invoice");
  await wallet.use(admin);
  await app.fill({
    "Invoice number": "TP-51",
    Amount: "10000",
    "Debtor's name": "Quill & Co",
    "Due date": isoDay((await chain.today()) + 73),
    "Resale fee": "1",
  });
  await app.click("Add a tranche");
  await app.fill({ "Face of tranche 1": "8000" });
  await app.click("Review and issue");
  await app.click("Confirm");
  await app.dialog.getByRole("link", { name: "Offer for sale" }).click();
  await app.fill({ "For sale": "8000", Price: "90", "Minimum lot (optional)": "500" }, app.dialog);
  await app.expectAccessible();
  await app.click("Review");
  await app.confirm({ "Annualised return": "55.556%" });
  await app.perform("Change", { Price: "80" }, { Price: "80% of unpaid face" });

  await page.goto("/");
  await wallet.use(ann);
  await expect(app.rows("On offer").first()).toHaveText(
    /Invoice TP-51, tranche 1.*8,000\.00.*125\.000%/,
  );
  await app.expectAccessible();
  await app.click("Buy", app.rows("On offer").first());
  await app.fill({ "To buy": "499" }, app.dialog);
  await expect(app.field("To buy")).toHaveAccessibleDescription("The minimum lot is 500.00 USD.");
  await app.fill({ "To buy": "2500" }, app.dialog);
  await app.click("Review");
  await app.confirm({
    Total: "2,000.00 USD",
    "Resale fee, out of the seller's part": "0.00 USD",
    "Annualised return": "125.000%",
  });
  await expect(app.rows("On offer").first()).toContainText("5,500.00");
  await expectCash({ admin: "2000", ann: "-2000" });

  // Other tests move the clock, so the seed's offers may all have expired.
  const [other, today] = [await chain.newIssuer(), await chain.today()];
  const later = await other.invoice({
    number: "TP-52",
    debtorName: "Quill & Co",
    amount: "100",
    dueDate: isoDay(today + 74),
  });
  await offer(chain, other.admin, some(later, "100", 1n), 990_000n, today);
  await app.fill({ "Sort the offers": "Latest maturity" });
  await expect(app.rows("On offer").first()).not.toContainText("TP-51");

  await wallet.use(admin);
  await page.goto("/issuer");
  await expect(app.fact("Raised, USD")).toHaveText("2,000.00 USD");
  await page.goto("/portfolio");
  await app.tab("Listings and approvals");
  await expect(app.rows("Approvals")).toHaveText([/Scrip's Market.*Up to 5,500\.00 USD/]);
  await app.click("Cancel", app.rows("Listings"));
  await app.confirm();
  await expect(page.getByText("Nothing is listed.")).toBeVisible();
  await expect(app.rows("Approvals")).toHaveCount(0);
});

test("an investor resells a bond mid-coupon, across midnight, with the right accrued interest", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  const start = await chain.startOnATenth();
  const [issuer, ann, ben] = [
    await chain.newIssuer(),
    await chain.newAccount(),
    await chain.newAccount(),
  ];
  const bond = await issuer.bond({
    name: "Harbour Bonds",
    coupon: "6",
    face: "9000",
    resaleFee: "0.5",
    holders: [{ address: ann.address, face: "9000" }],
  });
  const expectCash = await watchCash(chain, { issuer: issuer.admin, ann, ben });
  const day = addMonths(start, 2) + 15;
  await chain.goTo(day);

  await page.goto(assetHref(bond));
  await wallet.use(ann);
  await app.perform(
    "Sell Harbour Bonds, series 1",
    { "For sale": "9000", Price: "99.5" },
    { "Minimum lot": "1,000.00 USD" },
  );
  await wallet.use(ben);
  await app.click("Buy");
  await chain.goTo(day, 23.5 * 3600);
  await app.fill({ "To buy": "6000" }, app.dialog);
  await app.click("Review");
  // 75 days of 30/360 on 6,000 at 6%, and a day's more at most.
  await expect(app.fact("Accrued interest", app.dialog)).toHaveText("75.00 USD");
  await chain.goTo(day + 1, 0);
  await app.confirm({
    "At that price": "5,970.00 USD",
    Total: "6,045.00 USD",
    "Resale fee, out of the seller's part": "29.85 USD",
    "At most, with interest until then": "6,046.00 USD",
    "Yield to worst": /^6\.1\d\d%$/,
  });
  await expectCash({ issuer: "29.85", ann: "6016.15", ben: "-6046" });
  expect(await held(chain, bond, ben)).toEqual([usd("6000")]);
  const market = { address: chain.deployment.contracts.market };
  expect([await chain.cashOf(market), await held(chain, bond, market)]).toEqual([0n, []]);
});

test("a note and shares change hands @full", async ({ page, app, chain, wallet }) => {
  const start = await chain.startOnATenth();
  const [issuer, ann, ben] = [
    await chain.newIssuer(),
    await chain.newAccount(),
    await chain.newAccount(),
  ];
  const note = await issuer.note({
    face: "3600",
    rate: "5",
    holders: [{ address: ann.address, face: "3600" }],
  });
  const fund = await issuer.share({ name: "Timber Fund", symbol: "TIMBER", shares: "100" });
  const expectCash = await watchCash(chain, { issuer: issuer.admin, ann, ben });
  await chain.goTo(start + 20);

  await page.goto(assetHref(note));
  await wallet.use(ann);
  await app.perform(`Sell ${note.title}, note 1`, {
    "For sale": "3600",
    Price: "100",
    "Only buyer (optional)": ben.address,
  });
  await wallet.use(issuer.admin);
  await expect(app.rows("Listings")).toContainText("only for");
  await expect(page.getByRole("button", { name: "Buy" })).toHaveCount(0);
  await wallet.use(ben);
  await app.perform(
    "Buy",
    { "To buy": "1800" },
    { "Accrued interest": "5.00 USD", Total: "1,805.00 USD" },
  );

  await page.goto(assetHref(fund));
  await wallet.use(issuer.admin);
  await app.perform(
    "Sell Timber Fund",
    { "For sale": "40", Price: "12,50" },
    { Price: "12.50 USD a share" },
  );
  await wallet.use(ben);
  await app.perform("Buy", { "To buy": "2.5" }, { Total: "31.25 USD" });
  await expect(page.getByText("You hold 1 to 2.")).toBeVisible();

  await expectCash({ issuer: "31.25", ann: "1805", ben: "-1836.25" });
  expect([await held(chain, note, ben), await held(chain, fund, ben)]).toEqual([
    [usd("1800")],
    [parseEther("2.5")],
  ]);
});

test("a purchase fails cleanly when a payment comes between review and signing @full", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  const [issuer, ann] = [await chain.newIssuer(), await chain.newAccount()];
  const invoice = await issuer.invoice({
    number: "TP-52",
    debtorName: "Quill & Co",
    amount: "1000",
  });
  await offer(chain, issuer.admin, some(invoice, "1000", 1n), 990_000n, (await chain.today()) + 5);
  const expectCash = await watchCash(chain, { ann });
  await page.goto(assetHref(invoice));
  await wallet.use(ann);
  await app.click("Buy");
  await app.fill({ "To buy": "1000" }, app.dialog);
  await app.click("Review");
  await expect(app.fact("Total", app.dialog)).toHaveText("990.00 USD");
  await chain.act(issuer.admin, pay(invoice, usd("400")));
  await app.click("Confirm");
  await expect(app.dialog.getByRole("alert")).toContainText(
    "A payment went to the seller after your review",
  );
  await expectCash({ ann: "0" });

  await app.click("Back");
  await app.click("Review");
  await app.confirm({ Total: "594.00 USD" });
  await expectCash({ ann: "-594" });
});

test("a listing that cannot be filled says why, and is never buyable @full", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  const start = await chain.startOnATenth();
  const [issuer, ann, ben] = [
    await chain.newIssuer(),
    await chain.newAccount(),
    await chain.newAccount(),
  ];
  const callDate = addMonths(start, 12);
  const bond = await issuer.bond({
    ...{ name: "Harbour Bonds", coupon: "6", face: "2000", callable: true },
    calls: { noticeDays: "30", dates: [{ date: isoDay(callDate), price: "105" }] },
    holders: [{ address: ann.address, face: "2000" }],
  });
  await offer(chain, ann, some(bond, "2000"), 1_000_000n, callDate);
  await page.goto(assetHref(bond));
  await wallet.use(ben);
  const expectOffer = async (words: string, buyable = false) => {
    await expect(app.rows("Listings")).toContainText(words);
    await expect(page.getByRole("button", { name: "Buy" })).toHaveCount(Number(buyable));
  };

  await chain.act(ann, send(ben.address, [some(bond, "1500")]));
  await expectOffer("The seller no longer has the units");
  await chain.act(ben, send(ann.address, [some(bond, "700")]));
  await expectOffer("1,200.00", true);
  await chain.goTo(addMonths(start, 6));
  await expectOffer("Suspended until a late sum is paid");
  await chain.act(issuer.admin, payAllDue([bond]));
  await expectOffer("1,200.00", true);
  await chain.act(issuer.admin, announceCall(bond, callDate));
  await expectOffer("Ended");
});

test("offers are sorted across pages, and those that cannot be bought give way @full", async ({
  page,
  app,
  chain,
}) => {
  const [issuer, other] = [await chain.newIssuer(), await chain.newAccount()];
  const today = await chain.today();
  const invoice = await issuer.invoice({
    number: "PAGED-1",
    debtorName: "Quill & Co",
    amount: "1200",
    dueDate: isoDay(today + 30),
  });
  const note = await issuer.note({ face: "100", rate: "0.123" });
  await offer(chain, issuer.admin, some(note, "100", 1n), 1_000_000n, today + 1);
  // More than one of the index's pages, at prices that no other offer's yield comes near.
  for (const percent of [7n, 2n, 12n, 9n, 1n, 4n, 11n, 6n, 3n, 10n, 8n, 5n])
    await offer(chain, issuer.admin, some(invoice, "100", 1n), percent * 10_000n, today + 1);
  const offers = app.rows("On offer");
  const ours = offers.filter({ hasText: "PAGED-1" });
  const expectPrices = (...percents: number[]) =>
    expect(ours.locator("td:nth-child(3)")).toHaveText(
      percents.map((percent) => `${percent}% of unpaid face`),
    );
  const section = page.getByRole("region", { name: "On offer" });

  await page.goto("/");
  await expectPrices(1, 2, 3, 4, 5);
  await app.click("Next", section);
  await expectPrices(6, 7, 8, 9, 10);
  await app.click("Next", section);
  await expectPrices(11, 12);
  await app.fill({ "Sort the offers": "Newest" });
  await expectPrices(5, 8, 10, 3, 6);

  await chain.act(issuer.admin, send(other.address, [some(invoice, "1200", 1n)]));
  await expect(ours).toHaveCount(0);
  await expect(offers.first()).toContainText("0.123% note");
});
