import { type Address, formatUnits } from "viem";
import { addMonths, formatDay, isoDay } from "../lib/finance/day";
import { watchCash } from "./support/cash";
import { csvRows, download } from "./support/downloads";
import { expect, test } from "./support/fixtures";

const cents = (amount: string) => Number(amount).toFixed(2);
const inCents = (units: bigint) => cents(formatUnits(units, 6));

// The figures are from the annuity formula in exact fractions. With i = 7% / 12, the instalment is
// 100,000 i / (1 − (1 + i)^−48) = 2,394.624466, and two of them leave 96,366.851869.
test("an instalment loan is sold in part, paid twice, prepaid by a third and run to its end", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  test.slow();
  const start = await chain.startOnATenth();
  const month = (count: number) => addMonths(start, count);
  const [{ admin }, ann, ben] = [
    await chain.newIssuer(),
    await chain.newAccount(),
    await chain.newAccount(),
  ];
  const expectCash = await watchCash(chain, { admin, ann, ben }, inCents);
  const title = "Kiln loan, series 1";

  await page.goto("/issue/bond");
  await wallet.use(admin);
  await app.fillBond(
    "Instalment loan",
    { Name: "Kiln loan", Amount: "100000", "Interest rate a year": "7", Term: "48" },
    { Prepayable: true, "Notice of a prepayment": "5" },
  );
  await app.click("Review and issue");
  await app.confirm({}, "Open it");
  await expect(app.rows("Payments to come").first()).toHaveText(/583\.33.*1,811\.29.*2,394\.62/);
  const path = new URL(page.url()).pathname;
  await app.perform(`Sell ${title}`, { "Original face for sale": "60000", Price: "100" });
  await wallet.use(ann);
  await app.perform("Buy", { "Original face to buy": "60000" }, { Total: "60,000.00 USD" });

  await wallet.use(admin);
  for (const [count, left] of [
    [1, "98,188.71 USD"],
    [2, "96,366.85 USD"],
  ] as const) {
    await chain.goTo(month(count));
    await expect(app.fact("Due now")).toHaveText("2,394.62 USD");
    await app.perform("Pay", {}, { "You pay": "2,394.62 USD" });
    await expect(app.fact("Face outstanding")).toHaveText(left);
  }
  for (const holder of [admin, ann]) {
    await wallet.use(holder);
    await app.click("Claim");
    await app.confirm();
  }
  await expectCash({ admin: "57126.45", ann: "-57126.45", ben: "0.00" });

  // Half a month on, a tenth of the loan changes hands at 99% of what is left of it.
  await chain.goTo(month(2) + 15);
  await expect(app.clock).toHaveText(formatDay(month(2) + 15));
  await app.click(`Sell ${title}`);
  await app.fill({ "Original face for sale": "20000", Price: "99" }, app.dialog);
  await app.click("Review");
  await expect(app.dialog).toContainText(
    `The issuer can prepay this series from ${formatDay(month(2) + 20)} at 100%, above your price of 99%.`,
  );
  await app.confirm({ "You get, if all of it sells": "19,136.85 USD" });
  await wallet.use(ben);
  await app.perform(
    "Buy",
    { "Original face to buy": "10000" },
    {
      "Principal outstanding on it": "9,636.69 USD",
      "At that price": "9,540.32 USD",
      "Accrued interest": "28.11 USD",
    },
  );
  await expect(app.rows("Holdings")).toHaveText([/10,000\.00.*9,636\.69\sUSD outstanding/]);
  await app.tab("Calculator");
  await expect(app.fact("Average life")).toHaveText("2.00 years");
  await expect(app.fact("Yield to maturity")).toContainText("7.000%");

  await wallet.use(admin);
  await app.perform(
    "Prepay",
    { "Prepayment date": isoDay(month(2) + 20), "Principal to repay": "32122.28" },
    {
      "Interest accrued on it": "124.92 USD",
      "You pay now": "32,247.20 USD",
      "Principal left": "64,244.57 USD",
      "Next payment": `1,596.42 USD on ${formatDay(month(3))}, in place of 2,394.62 USD`,
    },
  );
  await expect(app.fact("Prepayment announced")).toContainText("33.3% of the principal");
  await expect(page.getByText("Nobody is offering this for sale.")).toBeVisible();
  await expectCash({ admin: "24879.25", ann: "-47558.03", ben: "-9568.43" });
  await app.tab("History");
  await expect(app.rows("History").filter({ hasText: "Prepayment announced" })).toContainText(
    `33.3333% of the principal, on ${formatDay(month(2) + 20)}`,
  );
  await app.tab("Schedule");
  await page.getByRole("slider", { name: "Chart of payments" }).press("Home");
  await expect(page.getByRole("slider", { name: "Chart of payments" })).toHaveAttribute(
    "aria-valuetext",
    `${formatDay(month(1))}, interest 583.33 USD, principal 1,811.29 USD`,
  );
  await app.expectAccessible();

  await chain.goTo(month(2) + 20);
  await expect(app.fact("Face outstanding")).toHaveText("64,244.57 USD");
  await app.click("Pay");
  await app.dialog.getByRole("button", { name: /^Everything/ }).click();
  await app.click("Review");
  await app.confirm({ "You pay": "73,435.15 USD" });
  await chain.goTo(month(48));
  await app.expectStatus("Settled");
  for (const holder of [admin, ben, ann]) {
    await wallet.use(holder);
    await app.click(`Redeem ${title}`);
    await app.confirm();
  }
  await expectCash({ admin: "-6282.96", ann: "5283.15", ben: "999.81" });
  expect(inCents(await chain.cashOf({ address: path.split("/")[2] as Address }))).toBe("0.00");

  await app.tab("History");
  await expect(app.rows("History").filter({ hasText: "Claimed" })).toHaveCount(5);
  const statementOf = async ({ address }: { address: Address }) => {
    await page.goto(`/portfolio?address=${address}`);
    const [header, ...rows] = csvRows(await download(page, "Cash statement as CSV"));
    expect(header.slice(8)).toEqual(["Interest", "Principal"]);
    return rows.map((row) => [row[3], ...row.slice(8).map(cents)]);
  };
  expect(await statementOf(ann)).toEqual([
    ["Bought", "0.00", "60000.00"],
    ["Claimed", "693.66", "2179.89"],
    ["Sold", "28.11", "9540.32"],
    ["Claimed", "4657.75", "48183.43"],
  ]);
  expect((await statementOf(admin)).filter(([event]) => event === "Paid in")).toEqual([
    ["Paid in", "583.33", "1811.29"],
    ["Paid in", "572.77", "1821.86"],
    ["Paid in", "124.92", "32122.28"],
    ["Paid in", "9190.58", "64244.57"],
  ]);
});

// A quarter pays 10,000 × rate / 4: the first 4%, a fixing at 5%, that again, and the cap of 6%.
test("a floater goes through a fixing, a missed one and its cap", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  const start = await chain.startOnATenth();
  const quarter = (count: number) => addMonths(start, 3 * count);
  const [{ admin }, ann, agent] = [
    await chain.newIssuer(),
    await chain.newAccount(),
    await chain.newAccount(),
  ];
  const expectCash = await watchCash(chain, { admin, ann, agent });

  await page.goto("/issue/bond");
  await wallet.use(admin);
  await app.fillBond("Floating rate", {
    Name: "Quay floater",
    "Face to issue now": "10000",
    "First rate a year": "4",
    Maturity: isoDay(quarter(4)),
    "Index (optional)": "3-month Euribor",
    "Margin over the index": "1.5",
    "Rate cap": "6",
    "Rate agent": agent.address,
  });
  await app.addRow("holder", { "Holder's address": ann.address, "Holder's face": "10000" });
  await app.click("Review and issue");
  await app.confirm({}, "Open it");
  await expect(app.rows("Payments to come")).toHaveText([
    /^[^E]*100\.00/,
    ...Array(3).fill(/Estimate100\.00/),
  ]);
  await expect(page.getByRole("button", { name: "Fix the rate" })).toHaveCount(0);

  await page.goto("/");
  await wallet.use(agent);
  await page.getByRole("link", { name: "What needs me: 1" }).click();
  await page.getByRole("link", { name: "Fix the next rate" }).click();
  await expect(
    page.getByText(`Fix it by ${formatDay(quarter(1) - 1)}, or 4% stands.`),
  ).toBeVisible();
  await app.click("Fix the rate");
  await expect(app.fact("Index to follow")).toHaveText("3-month Euribor");
  await app.fill({ Index: "3.5" }, app.dialog);
  await app.click("Review");
  await app.confirm({ Rate: "5%" });
  await expect(page.getByText("is waiting for you")).toHaveCount(0);

  await page.goto(`/portfolio?address=${ann.address}`);
  const calendar = (await download(page, "Calendar (.ics)")).replaceAll("\r\n ", "");
  expect(calendar.match(/(?<=SUMMARY:).*? USD/g)).toEqual([
    "100.00 USD",
    "125.00 USD",
    "An estimated 125.00 USD",
    "An estimated 10\\,125.00 USD",
  ]);
  expect(calendar).toContain("interest 125.00 USD\\, principal 10\\,000.00 USD");
  await app.rows("Holdings").getByRole("link").click();

  async function payOn(count: number, due: string) {
    await chain.goTo(quarter(count));
    await wallet.use(admin);
    await expect(app.fact("Due now")).toHaveText(due);
    await app.perform("Pay", {}, { "You pay": due });
  }
  await payOn(1, "100.00 USD");
  await payOn(2, "125.00 USD");
  await wallet.use(agent);
  await app.perform("Fix the rate", { Index: "5" }, { Rate: "6%, the cap" });
  await app.tab("Periods");
  await expect(app.rows("Periods")).toHaveText([
    /4%Agreed at issue/,
    /5%Fixed/,
    /5%Not fixed, so the last rate stood/,
    /6%Fixed/,
  ]);
  await app.expectAccessible();
  await app.tab("History");
  await expect(app.rows("History").first()).toContainText(
    `Rate fixed 6% from ${formatDay(quarter(3))}`,
  );
  await payOn(3, "125.00 USD");
  await payOn(4, "10,150.00 USD");

  await wallet.use(ann);
  await app.click("Claim");
  await app.confirm({ "In all": "10,500.00 USD" });
  await expectCash({ admin: "-10500", ann: "10500", agent: "0" });
});
