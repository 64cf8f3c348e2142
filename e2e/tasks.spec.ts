import { to } from "../cli/seed/cast";
import { askAdmission } from "../lib/chain/actions/ask-admission";
import { setAllowListed } from "../lib/chain/actions/issuer-admin";
import { formatDay, isoDay } from "../lib/finance/day";
import { expect, test } from "./support/fixtures";

test("what needs an issuer follows the clock, and leads to where it is done", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  const [issuer, ann] = [await chain.newIssuer(), await chain.newAccount()];
  const due = (await chain.today()) + 2;
  await issuer.note({ face: "500", rate: "0", maturity: isoDay(due), holders: [to(ann, "400")] });
  await chain.act(issuer.admin, setAllowListed(issuer, true));
  await chain.act(ann, askAdmission(issuer));
  const follow = (name: string) => page.getByRole("link", { name, exact: true }).click();

  await page.setViewportSize({ width: 375, height: 700 });
  await page.goto("/");
  await wallet.use(issuer.admin);
  await follow("What needs me: 1");
  await follow("Answer requests to be listed");
  await expect(app.rows("Requests")).toHaveCount(1);
  await app.tab("Payments");
  await expect(app.fact("Debt, USD")).toHaveText("400.00 USD");
  await app.tab("Assets");
  await expect(app.rows("All assets")).toHaveText([/0% note.*Active.*500\.00\sUSD/]);
  await app.expectAccessible();

  await chain.goTo(due + 1);
  await follow("What needs me: 2");
  await expect(app.rows("What needs me").first()).toContainText(`Late since ${formatDay(due)}`);
  await app.expectAccessible();
  await follow("Pay the holders");
  await app.perform("Pay", {});
  await expect(page.getByRole("link", { name: "What needs me: 1" })).toBeVisible();
});
