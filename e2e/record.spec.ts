import { to } from "../cli/seed/cast";
import { offer } from "../cli/seed/offer";
import { some } from "../cli/seed/stage";
import { buy } from "../lib/chain/actions/buy";
import { claim } from "../lib/chain/actions/claim";
import { payAllDue } from "../lib/chain/actions/pay";
import { addMonths, formatDay, isoDay, joinDay, splitDay } from "../lib/finance/day";
import { assetHref } from "../lib/instruments";
import { csvRows, download } from "./support/downloads";
import { expect, test } from "./support/fixtures";

test("a holder's return is the XIRR of its cash, and its statement tells that cash apart", async ({
  page,
  app,
  chain,
}) => {
  const year = Math.floor(splitDay(await chain.today()).month / 12) + 1;
  const month = (count: number) => addMonths(joinDay(year * 12 + 2, 10), count);
  await chain.goTo(month(0));
  const issuer = await chain.newIssuer();
  const [ann, ben] = [await chain.newAccount(), await chain.newAccount()];
  const bond = await issuer.bond({
    ...{ name: "Loom Bonds", face: "10000", coupon: "6", frequency: "2", dayCount: "30/360" },
    ...{ maturity: isoDay(month(12)), resaleFee: "1" },
  });
  await issuer.note({ face: "500", rate: "0", holders: [to(ann, "500")] });
  const sell = async (seller, buyer, face: string, price: bigint) => {
    const listing = await offer(chain, seller, some(bond, face), price, await chain.today());
    await chain.act(buyer, buy(bond, listing, some(bond, face).units));
  };
  const payAndClaim = async (payee = ann.address) => {
    await chain.act(issuer.admin, payAllDue([bond]));
    await chain.act(ann, claim(ann.address, [bond], payee));
  };

  // Ann buys at 98 with a month's interest, has a coupon, and sells 4,000 at 101 with three months'.
  await chain.goTo(month(1));
  await sell(issuer.admin, ann, "10000", 980_000n);
  await chain.goTo(month(6));
  await payAndClaim();
  await chain.goTo(month(9));
  await sell(ann, ben, "4000", 1_010_000n);
  const flows = [
    [1, -9850],
    [6, 300],
    [9, 4059.6],
    [12, 6180],
  ].map(([at, cash]) => [month(at), cash]);

  await page.goto(`/portfolio?address=${ann.address}`);
  await app.tab("Returns");
  const [bought, gift] = [0, 1].map((row) =>
    app.rows("Returns by position").nth(row).locator("td"),
  );
  await expect(gift).toHaveText([
    /0% note/,
    "Came without a price",
    "0.00 USD",
    "500.00 USD",
    "Not known",
  ]);
  const figures = [/Loom Bonds/, "9,850.00 USD", "4,359.60 USD", "6,180.00 USD"];
  await expect(bought).toHaveText([...figures, /%If all is paid when due$/]);
  const rate = /^[\d.]+%/.exec(await bought.last().innerText())[0];
  const worthAt = (percent: number) =>
    flows.reduce(
      (sum, [day, cash]) => sum + cash / (1 + percent / 100) ** ((day - month(1)) / 365),
      0,
    );
  expect([-0.0005, 0.0005].map((off) => Math.sign(worthAt(parseFloat(rate) + off)))).toEqual([
    1, -1,
  ]);
  await expect(app.rows("Returns by currency").locator("td")).toContainText([
    ...["USD", "9,850.00 USD", "4,359.60 USD", "6,680.00 USD"],
    `${rate}Leaves out units that came without a price`,
  ]);
  expect(
    csvRows(await download(page, "Returns as CSV"))
      .slice(1)
      .map((row) => [row[0], row[5]]),
  ).toEqual(flows.map(([day, cash]) => [isoDay(day), `${cash}`]));

  // Cash that she has sent elsewhere is still hers.
  await chain.goTo(month(12));
  await payAndClaim(ben.address);
  await expect(bought).toHaveText([/Loom/, "9,850.00 USD", "10,539.60 USD", "0.00 USD", rate]);

  await page.getByRole("link", { name: "Yearly statement" }).click();
  const expectYear = async (stated: number, totals: Record<string, string>) => {
    await expect(page.locator("h1")).toHaveText(`Statement for ${stated}`);
    for (const [label, sum] of Object.entries(totals))
      await expect(app.fact(label)).toHaveText(`${sum} USD`);
  };
  await expectYear(year + 1, { Interest: "180.00", Principal: "6,000.00", Gains: "120.00" });
  await expect(app.rows("Entries in USD")).toContainText([
    `Claimed, to ${ben.address.slice(0, 6)}`,
  ]);
  await app.fill({ Year: `${year}` });
  await expectYear(year, { Interest: "310.00", Income: "0.00", Fees: "40.40", Gains: "120.00" });
  expect(
    csvRows(await download(page, "Statement as CSV")).map((row) => row.slice(3, 13).join()),
  ).toEqual([
    "Event,Currency,Cash,Interest,Income,Principal,Sales,Purchases,Fees,Gains",
    "Bought,USD,-9850,-50,0,0,0,9800,0,0",
    "Claimed,USD,300,300,0,0,0,0,0,0",
    "Sold,USD,4059.6,60,0,0,4040,0,40.4,120",
  ]);
  await app.expectAccessible();
});

test("an issuer's record tells how it has paid outsiders, on its page and to a buyer", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  const day = await chain.startOnATenth();
  const [issuer, ann] = [await chain.newIssuer("Kestrel $& Mills"), await chain.newAccount()];
  const month = (months: number) => addMonths(day, months);
  const bond = await issuer.bond({
    ...{ name: "Kestrel Bonds", face: "10000", coupon: "12", frequency: "12" },
    ...{ maturity: isoDay(month(5)), graceDays: "10" },
  });
  const sale = await offer(chain, issuer.admin, some(bond, "4000"), 990_000n, day);
  await page.goto(assetHref(bond));
  await wallet.use(issuer.admin);
  await expect(page.getByRole("link", { name: "No history of payments" })).toBeVisible();
  await app.perform(
    "Add a description",
    { Description: "For a new <b>loom</b>.\n\nUnsecured." },
    {},
  );
  await expect(page.getByRole("region", { name: "About" })).toContainText("new <b>loom</b>.");

  // Ann holds 4,000, so of each coupon of 100 the issuer pays 60 to itself.
  await chain.act(ann, buy(bond, sale, some(bond, "4000").units));
  for (const paidOn of [month(1), month(2) + 4]) {
    await chain.goTo(paidOn);
    await chain.act(issuer.admin, payAllDue([bond]));
  }
  await chain.goTo(month(3) + 12);
  await offer(chain, issuer.admin, some(bond, "1000"), 600_000n, month(3) + 12);

  const line = "Own payments: 1 on time, 1 late by 4 days, 1 missed, 1 default";
  await expect(page.getByRole("slider", { name: "Chart of prices" })).toHaveAttribute(
    "aria-valuetext",
    `${formatDay(day)}, 99% of face, plus accrued interest`,
  );
  await page.getByRole("link", { name: line }).click();
  await expect(page).toHaveTitle("Kestrel $& Mills · Scrip");
  for (const [label, value] of Object.entries({
    "Raised by sales on Scrip": "3,960.00 USD",
    Outstanding: "4,000.00 USD",
    Repaid: "80.00 USD",
    "Paid on time": "1",
    "Paid late": "1, by 4 days",
    Missed: "1, 12 days late",
    Defaults: "1",
  }))
    await expect(app.fact(label)).toHaveText(value);
  await app.expectAccessible();

  await page.goto("/");
  await wallet.use(ann);
  await app.fill({ "Sort the offers": "Newest", "Offers' kind": "Bonds" });
  const row = app.rows("On offer").filter({ hasText: "Kestrel Bonds" });
  await expect(row).toContainText(line);
  await app.click("Buy", row);
  await app.fill({ "To buy": "1000" }, app.dialog);
  await app.click("Review", app.dialog);
  await expect(app.fact("Issuer's record", app.dialog)).toHaveText(line);
  // The missed coupon of 10 has earned 14% a year for 12 days.
  await expect(app.fact("Due back to you", app.dialog)).toHaveText("1,030.05 USD in 3 payments");
  await expect(app.fact("If it runs to its end", app.dialog)).toHaveText(
    `10.05 USD, overdue since ${formatDay(month(3))} 10.00 USD on ${formatDay(month(4))} 1,010.00 USD on ${formatDay(month(5))}`,
  );
});
