import { addMonths, isoDay } from "../../lib/finance/day";
import { watchCash } from "../support/cash";
import { expect, test } from "./fixtures";

test("on a deployed and served network, an issuer registers, issues a bond and pays it", async ({
  page,
  app,
  chain,
  wallet,
  network,
}) => {
  const [admin, fund] = [await chain.newAccount(), await chain.newAccount()];
  const expectCash = await watchCash(chain, { admin, fund });
  const maturity = addMonths(await chain.today(), 12);

  await page.goto("/issue");
  await wallet.use(admin);
  await app.fill({ "Issuer's name": "Meridian Docks" });
  await app.click("Register");
  await app.confirm();
  await page.goto("/issue/bond");
  await app.fill({
    "Programme's name": "Dock Bonds",
    Coupons: "Annual",
    "Coupon rate a year": "6",
    Maturity: isoDay(maturity),
    "Face to issue now": "5000",
  });
  await app.addRow("holder", { "Holder's address": fund.address, "Holder's face": "5000" });
  await app.click("Review and issue");
  await app.confirm({}, "Open it");
  await app.expectStatus("Active");

  await network.node.client.setNextBlockTimestamp({ timestamp: BigInt(maturity * 86_400) });
  await network.node.client.mine({ blocks: 1 });
  await app.expectStatus("Due");
  await page.goto("/issuer");
  await app.click("Pay all that is due");
  await app.confirm({ "You pay": "5,300.00 USD" });

  await page.goto("/portfolio");
  await wallet.use(fund);
  await app.click("Claim all");
  await app.confirm({ "In all": "5,300.00 USD" });
  await expectCash({ admin: "-5300", fund: "5300" });
  expect(wallet.prompts.map(({ from }) => from).at(-1)).toBe(fund.address);
});
