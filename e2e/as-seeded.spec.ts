// This file's name sorts before those of the specs that move the clock.
import { expect, test } from "./support/fixtures";

test("the sample portfolio has an asset at each stage", async ({ page, app }) => {
  const samples = [
    ["NF-20418", "Active", "Paid so far", "70,000.00 USD"],
    ["NF-20463", "Active", "Credited", "2,400.00 USD"],
    ["SE-0932", "Overdue", "Due now", "62,340.50 EUR"],
    ["NF-20177", "Settled", "Paid so far", "48,200.00 USD"],
    ["rooftop bonds, series 1", "Active", "Due now", "0.00 EUR"],
    ["quayside", "Active", "Paid so far", "18,000.00 USD"],
    [
      "charging hub",
      "In default",
      "Late interest",
      "10% a year on each late sum, from its due date",
    ],
    ["bridge bonds", "Called", "Due now", "0.00 USD"],
    ["receivables 1", "Active", "Cover", /^12\d\.\d%$/],
    ["fleet renewal", "Active", "Paid so far", "0.00 USD"],
  ];
  for (const [query, status, label, value] of samples) {
    await page.goto(`/?q=${query}`);
    await page.getByRole("list", { name: "Assets" }).getByRole("link").last().click();
    await app.expectStatus(status);
    await expect(app.fact(label)).toHaveText(value);
  }
  await expect(page.getByText(/^Open until/)).toBeVisible();
});
