import { to } from "../cli/seed/cast";
import { offer } from "../cli/seed/offer";
import { some } from "../cli/seed/stage";
import { buy } from "../lib/chain/actions/buy";
import { claim } from "../lib/chain/actions/claim";
import { payAllDue } from "../lib/chain/actions/pay";
import { addMonths, isoDay, joinDay, splitDay } from "../lib/finance/day";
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
