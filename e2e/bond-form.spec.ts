import { seriesId } from "../lib/assets";
import { bondBookAbi } from "../lib/chain/generated/abis";
import { addMonths, isoDay } from "../lib/finance/day";
import { ONE } from "../lib/finance/scaled-cash";
import { expect, test } from "./support/fixtures";

test("the bond form shows each kind's own fields, and issues a table from a spreadsheet", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  const { admin } = await chain.newIssuer();
  const today = await chain.today();
  await page.goto("/issue/bond");
  await wallet.use(admin);
  await expect(page.getByRole("radio", { name: "Plain bond" })).toBeChecked();
  // With that choice, the 16 fields that release 1 showed.
  await expect(app.shownFields).toHaveCount(15);

  await app.fillBond("Instalment loan", {
    Name: "Kiln Loan",
    Amount: "100000",
    "Interest rate a year": "7",
    Term: "48",
  });
  await expect(app.shownFields).toHaveCount(4);
  await expect(app.rows("Cash flows").first()).toContainText("2,394.62");
  await expect(app.fact("Total interest")).toHaveText("14,941.97 USD");
  await expect.poll(() => app.svgOf(/^Preview/)).toContain("48 instalments");

  await app.fillBond("Floating rate", { "Margin over the index": "2", "Rate cap": "6" });
  await expect(app.field("Term")).toHaveCount(0);
  await expect(app.field("Rate cap")).toHaveAccessibleDescription(/below the first rate/);

  await app.fillBond("Sinking fund", {});
  await expect(app.field("Rate cap")).toHaveCount(0);
  await expect(app.rows("Cash flows").first()).toContainText("10,000.00");

  await app.fillBond("Own table", { "Face to issue now": "8000" });
  const ends = Array.from({ length: 8 }, (_, index) => addMonths(today, 3 * index + 3));
  const lines = ends.map((end, index) => `${isoDay(end)},${index < 7 ? "1000.00" : "900.00"},`);
  await page.getByLabel("Take the rows from a spreadsheet").setInputFiles({
    name: "kiln.csv",
    mimeType: "text/csv",
    buffer: Buffer.from(["Due date,Principal,Rate", ...lines].join("\n")),
  });
  await app.click("Go to row 8, which has a problem");
  const lastRow = page.getByRole("group", { name: "row 8" });
  await expect(app.field("Principal", lastRow)).toHaveAccessibleDescription(
    /The rows repay 7,900.00 USD of 8,000.00 USD/,
  );
  await app.fill({ Principal: "1000", "Rate (optional)": "9" }, lastRow);
  await app.expectAccessible();
  await app.click("Review and issue");
  await app.confirm(
    { Payments: "8", Principal: /^8 instalments/, Rates: /^7% from .+, 9% from/ },
    "Open it",
  );

  await page.waitForURL(/\/asset\//);
  const { rows } = await chain.client.readContract({
    address: new URL(page.url()).pathname.split("/")[2],
    abi: bondBookAbi,
    functionName: "tableOf",
    args: [seriesId(1n, 1n)],
  });
  expect(rows.map(({ payDate, ratePpm, principal }) => [payDate, ratePpm, principal])).toEqual(
    ends.map((end, index) => [end, index < 7 ? 70_000 : 90_000, ONE / 8n]),
  );
});
