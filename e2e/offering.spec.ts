import { readFileSync } from "node:fs";
import { parseUnits } from "viem";
import { startOffering } from "../cli/seed/offerings";
import { some } from "../cli/seed/stage";
import { askAdmission } from "../lib/chain/actions/ask-admission";
import { setAllowListed } from "../lib/chain/actions/issuer-admin";
import { addMonths, formatDay, isoDay } from "../lib/finance/day";
import { assetHref } from "../lib/instruments";
import { distribute } from "../lib/instruments/share/actions";
import { closeOffering } from "../lib/offering/manage";
import { offeringHref } from "../lib/offering/reads";
import { subscribe } from "../lib/offering/subscribe";
import type { App } from "./support/app";
import { watchCash } from "./support/cash";
import { expect, test } from "./support/fixtures";

const LINK = "https://tidewater.example/checks";
const PITCH = "A second press: 100% paid for by order #7 <b>& no more</b>.";

const progress = (app: App) => app.page.getByRole("group", { name: "Progress" });

async function subscribeFor(app: App, face: string, pays: string) {
  await app.fill({ Face: face });
  await app.click("Subscribe");
  await app.confirm({ "You pay": pays });
  await expect(app.field("Face")).toHaveValue("");
}

test("a bond is offered, closed above its minimum, and pays its first coupon", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  test.setTimeout(240_000);
  const start = await chain.startOnATenth();
  const { admin } = await chain.newIssuer();
  const [ann, ben, arranger] = [
    await chain.newAccount(),
    await chain.newAccount(),
    await chain.newAccount(),
  ];
  const expectCash = await watchCash(chain, { admin, ann, ben, arranger });
  const firstCoupon = addMonths(start, 6);

  await page.goto("/issue/bond");
  await wallet.use(admin);
  await app.fill({
    "Programme's name": "Press Bonds",
    "Coupon rate a year": "6",
    "Face to issue now": "100000",
    Maturity: isoDay(addMonths(start, 12)),
  });
  await app.click("Review and issue");
  await app.click("Confirm");
  await app.dialog.getByRole("link", { name: "Open an offering" }).click();
  await app.fill({ Minimum: "100001", Price: "98.5", "Pitch (optional)": PITCH }, app.dialog);
  await expect(app.field("Minimum")).toHaveAccessibleDescription("The maximum is 100,000.00 USD.");
  await app.dialog.getByText("More terms").click();
  await app.fill(
    { Minimum: "50000", Arranger: arranger.address, "Arranger's fee": "2" },
    app.dialog,
  );
  await app.expectAccessible();
  await app.click("Review");
  await app.confirm({ "Proceeds at the minimum": "48,265.00 USD" }, "Open it");
  await expect(page.getByRole("figure", { name: "Pitch" })).toContainText(PITCH);
  const offeringPage = page.url();
  const assetPage = await page
    .getByRole("link", { name: "See all of its terms" })
    .getAttribute("href");

  await page.goto("/");
  await wallet.use(ann);
  await page
    .getByRole("list", { name: "Open offerings" })
    .getByRole("link", { name: /Press Bonds/ })
    .click();
  await expect(page).toHaveTitle(/^Offering of .*Press Bonds/);
  await expect(progress(app)).toContainText("30 days left");
  await expect(page.getByText("A second wallet of theirs cannot be detected")).toBeVisible();
  await app.fill({ Face: "45000" });
  await expect(app.rows("What it pays back")).toHaveText([
    new RegExp(`${formatDay(firstCoupon)}.*1,350\\.00`),
    new RegExp(`${formatDay(addMonths(start, 12))}.*46,350\\.00`),
  ]);
  await app.expectAccessible();
  await subscribeFor(app, "45000", "44,325.00 USD");
  await page.goto("/portfolio");
  await app.perform("Withdraw", { "To withdraw": "5000" }, { "You get back": "4,925.00 USD" });
  await expect(app.rows("Subscriptions")).toHaveText([/Press Bonds.*40,000\.00.*39,400\.00/]);

  await page.goto(offeringPage);
  await wallet.use(ben);
  await app.fill({ Face: "61000" });
  await expect(app.field("Face")).toHaveAccessibleDescription("What is left is 60,000.00 USD.");
  await app.click("Use all");
  await expect(app.fact("You pay")).toHaveText("59,100.00 USD");
  await subscribeFor(app, "21000", "20,685.00 USD");
  await expect(progress(app)).toContainText(/61,000\.00\sUSD subscribed.*is met/);
  await expectCash({ admin: "0", ann: "-39400", ben: "-20685", arranger: "0" });

  await chain.goTo(start + 31);
  await app.click("Close the offering");
  await app.confirm({ "Unsold, and retired": "39,000.00 USD", Proceeds: "58,883.30 USD" });
  await app.click("Collect");
  await app.confirm({ "Units of Press Bonds, series 1": "21,000.00 USD" });
  await expectCash({ admin: "58883.3", ann: "-39400", ben: "-20685", arranger: "0" });

  // Ann has not collected when the first coupon is paid.
  await chain.goTo(firstCoupon);
  await page.goto(assetPage);
  await wallet.use(admin);
  await expect(app.fact("Face outstanding")).toHaveText("61,000.00 USD");
  await app.tab("Holders");
  await expect(app.rows("Holders")).toHaveText([/The offering's escrow.*40,000\.00/, /21,000\.00/]);
  await app.click("Pay");
  await app.click("Review", app.dialog);
  await app.confirm({ "You pay": "1,830.00 USD" });

  await page.goto("/portfolio");
  await wallet.use(ann);
  await expect(app.rows("Cash to claim")).toHaveText([/Units to collect: 40,000\.00.*1,200\.00/]);
  await app.click("Claim all");
  await app.confirm({
    "In all": "1,200.00 USD",
    "Units of Press Bonds, series 1": "40,000.00 USD",
  });
  await expect(app.rows("Holdings")).toHaveText([/Press Bonds.*40,000\.00/]);
  await expect(app.rows("Subscriptions")).toHaveCount(0);
  for (const [account, cash] of [
    [ben, "630.00 USD"],
    [arranger, "1,201.70 USD"],
  ] as const) {
    await wallet.use(account);
    await expect(app.rows("Cash to claim")).toContainText(cash.slice(0, -4));
    await app.click("Claim all");
    await app.confirm({ "In all": cash });
  }
  await expectCash({ admin: "57053.3", ann: "-38200", ben: "-20055", arranger: "1201.7" });
});

test("an offering misses its minimum, and everyone is refunded in full", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  const [issuer, ann, ben] = [
    await chain.newIssuer(),
    await chain.newAccount(),
    await chain.newAccount(),
  ];
  const { admin } = issuer;
  const expectCash = await watchCash(chain, { admin, ann, ben });
  const lastDay = (await chain.today()) + 10;
  const share = await issuer.share({ name: "Weir Mill", symbol: "WEIR", shares: "100" });
  await page.goto(assetHref(share));
  await wallet.use(admin);
  await app.perform("Open an offering Weir Mill", {
    Minimum: "60",
    Price: "333.33",
    "Last day": isoDay(lastDay),
  });
  await page.getByRole("link", { name: "See the offering" }).click();
  await expect(progress(app)).toBeVisible();
  const offeringPage = page.url();

  for (const [account, shares, cash] of [
    [admin, "50", "16,666.50 USD"],
    [ben, "7", "2,333.31 USD"],
    [ann, "13", "4,333.29 USD"],
  ] as const) {
    await wallet.use(account);
    await app.fill({ Shares: shares });
    await app.click("Subscribe");
    await app.confirm({ "You pay": cash });
  }
  await expect(progress(app)).toContainText(
    /70\.00\sshares subscribed.*40\.00\sshares short.*50\.00\sshares of it is from the issuer's people/,
  );
  await expectCash({ admin: "-16666.5", ann: "-4333.29", ben: "-2333.31" });
  await expect(page.getByRole("button", { name: "Withdraw" })).toBeVisible();
  await chain.goTo(lastDay - 1);
  await expect(page.getByRole("button", { name: "Withdraw" })).toHaveCount(0);

  await chain.goTo(lastDay + 1);
  await page.goto("/portfolio");
  await expect(app.rows("Subscriptions")).toHaveText([/Weir Mill.*Minimum missed/]);
  await app.click("Claim all");
  await app.confirm({ "The offering of Weir Mill": "4,333.29 USD" });
  await expectCash({ admin: "-16666.5", ann: "0", ben: "-2333.31" });

  await page.goto(offeringPage);
  await wallet.use(admin);
  await expect(app.rows("Waiting in escrow")).toHaveCount(2);
  await app.click("Refund everyone");
  await app.confirm({ Accounts: "2", Cash: "18,999.81 USD" });
  await expectCash({ admin: "0", ann: "0", ben: "0" });
  await expect(page.getByText("Nobody is waiting for units or cash.")).toBeVisible();
  await app.click("Take back the units");
  await app.confirm();
  await page.goto("/portfolio");
  await expect(app.rows("Holdings")).toHaveText([/Weir Mill.*100\.00\sshares.*Open an offering/]);
});

test("an outsider asks to be listed, is approved from the queue, subscribes and holds", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  const issuer = await chain.newIssuer("Tidewater");
  const day = await chain.today();
  const note = await issuer.note({ face: "1000", rate: "5" });
  await chain.act(issuer.admin, setAllowListed(issuer, true));
  const offering = await startOffering(chain, issuer.admin, note, {
    price: "98.5",
    minimum: "400",
    lastDay: isoDay(day + 3),
  });
  const [ann, ben, cat] = [
    await chain.newAccount(),
    await chain.newAccount(),
    await chain.newAccount(),
  ];
  const expectCash = await watchCash(chain, { issuer: issuer.admin, ann, ben, cat });
  const standing = page.getByRole("group", { name: "Investor list" });
  const today = formatDay(day);

  await page.goto(offeringHref(offering));
  await wallet.use(ann);
  await expect(standing).toContainText("You are not on it.");
  await app.fill({ Face: "402" });
  await app.click("Subscribe");
  await expect(app.dialog.getByRole("alert")).toContainText("is not on Tidewater's investor list");
  await app.click("Back");
  await app.click("Ask to be listed");
  await app.confirm({ Issuer: "Tidewater" });
  await expect(standing).toContainText(`You asked on ${today}`);
  await expect(standing.getByRole("button")).toHaveCount(0);
  for (const other of [ben, cat]) await chain.act(other, askAdmission(issuer));

  await page.goto("/issuer");
  await wallet.use(issuer.admin);
  await app.tab("Investors 3 waiting");
  await app.perform("Set a link", { Link: LINK }, { Link: LINK });
  await app.field(`Select ${ben.address}`).check();
  await app.click("Decline");
  await app.confirm({ "In all": "1" });
  await expect(app.rows("Requests")).toHaveCount(2);
  await app.expectAccessible();
  await app.field("Select all").check();
  await app.perform("Approve", {}, { "In all": "2" });
  await expect(app.rows("Requests")).toHaveCount(0);
  await expect(app.rows("Investors")).toHaveCount(3);

  await page.goto(offeringHref(offering));
  await wallet.use(ben);
  await expect(standing).toContainText(`The issuer declined your request on ${today}.`);
  await expect(standing.getByRole("link")).toHaveAttribute("href", LINK);
  await expect(standing.getByRole("button")).toHaveText("Ask again");

  await wallet.use(ann);
  await expect(page.getByText("You are on Tidewater's investor list.")).toBeVisible();
  await subscribeFor(app, "402", "395.97 USD");
  await expectCash({ issuer: "0", ann: "-395.97", ben: "0", cat: "0" });

  await chain.goTo(day + 4);
  await chain.act(cat, closeOffering(offering));
  await app.click("Collect");
  await app.confirm();
  await page.goto(assetHref(note));
  await expect(app.rows("Holdings")).toContainText("402.00 USD");
  await expectCash({ issuer: "395.97", ann: "-395.97", ben: "0", cat: "0" });
});

test("subscribing in a currency with permit takes a signature and one transaction, and a cancellation refunds it @full", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  const [issuer, ann] = [await chain.newIssuer(), await chain.newAccount()];
  const note = await issuer.note({ face: "9000", rate: "5", currency: chain.currency("EUR") });
  const offering = await startOffering(chain, issuer.admin, note, { minimum: "1000" });
  const [sent, cash] = [
    await chain.client.getTransactionCount(ann),
    await chain.cashOf(ann, "EUR"),
  ];
  await page.goto(offeringHref(offering));
  await wallet.use(ann);
  await app.fill({ Face: "1234.56" });
  await app.click("Subscribe");
  await expect(app.dialog.getByRole("listitem")).toHaveText([
    /Approve exactly 1,234.56\sEUR.*By a signature/,
    /Pay into the escrow/,
  ]);
  await app.confirm();
  expect(await chain.client.getTransactionCount(ann)).toBe(sent + 1);
  expect(await chain.cashOf({ address: offering.escrow }, "EUR")).toBe(parseUnits("1234.56", 18));

  await wallet.use(issuer.admin);
  await page.goto(assetHref(note));
  await expect(page.getByText("All of this is in the escrow of an offering.")).toBeVisible();
  await page.goto("/issuer");
  await page
    .getByRole("list", { name: "Offerings" })
    .getByRole("link", { name: /note due/ })
    .click();
  await app.click("Cancel the offering");
  await app.confirm({ "To be refunded": "1,234.56 EUR" });
  await wallet.use(ann);
  await app.click("Claim the refund");
  await app.confirm();
  expect(await chain.cashOf(ann, "EUR")).toBe(cash);
});

test("a close lowers a share's supply everywhere, and a statement has the offering's cash @full", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  const [issuer, ann] = [await chain.newIssuer(), await chain.newAccount()];
  const today = await chain.today();
  const share = await issuer.share({ name: "Lock House", symbol: "LOCK", shares: "100" });
  const terms = { minimum: "10", price: "50", lastDay: isoDay(today) };
  const offering = await startOffering(chain, issuer.admin, share, terms);
  await chain.act(ann, subscribe(offering, some(share, "40").units));
  await chain.act(issuer.admin, distribute(share, parseUnits("300", 6)));
  await chain.goTo(today + 1);
  await chain.act(ann, closeOffering(offering));
  await chain.act(issuer.admin, distribute(share, parseUnits("200", 6)));

  await page.goto(offeringHref(offering));
  await wallet.use(issuer.admin);
  await expect(app.rows("Waiting in escrow")).toHaveText([/40\.00\sshares/, /Cash only/]);
  await app.click("Deliver to everyone");
  await app.confirm({ Units: "40.00 shares", Cash: "500.00 USD" });

  await page.goto(assetHref(share));
  await expect(app.fact("Supply")).toHaveText("40.00 shares");
  await app.tab("Income");
  await expect(app.rows("Income")).toHaveText([/5\.00\sUSD200\.00/, /3\.00\sUSD300\.00/]);
  await app.tab("Holders");
  await expect(app.rows("Holders")).toHaveText([/40\.00\sshares.*100%/]);
  await app.tab("History");
  await expect(app.rows("History").filter({ hasText: "Retired" })).toHaveText([
    /The offering's escrow.*60\.00\sshares/,
  ]);
  await page.goto("/issuer");
  await expect(app.fact("Raised, USD")).toHaveText("2,000.00 USD");

  await page.goto(`/portfolio?address=${ann.address}`);
  const download = page.waitForEvent("download");
  await app.click("Cash statement as CSV");
  expect(readFileSync(await (await download).path(), "utf8")).toMatch(
    /"Subscribed","","2000","USD".*"Paid out of escrow","320","","USD"/s,
  );
});

test.describe("on a phone @full", () => {
  test.use({ viewport: { width: 375, height: 720 } });

  test("the seed's failed offering fits, and a wrong link says so", async ({
    page,
    app,
    chain,
  }) => {
    await page.goto("/?q=millbrook");
    await page.getByRole("list", { name: "Assets" }).getByRole("link").click();
    await page.getByRole("link", { name: "See the offering" }).click();
    await expect(page.getByText("The offering missed its minimum")).toBeVisible();
    await expect(app.rows("Waiting in escrow")).toHaveText([/Birch Lane Capital.*12\.00/]);
    await app.expectAccessible();
    const { offerings, market } = chain.deployment.contracts;
    for (const path of [`${offerings}/999999`, `${offerings}/x`, `${market}/1`]) {
      await page.goto(`/offering/${path}`);
      await expect(page.getByRole("heading", { name: "Unknown offering" })).toBeVisible();
    }
  });
});
