import { addressesWithSource } from "../../cli/deploy/inner";
import { startExplorer, startSourcify } from "../../cli/test/explorer";
import { addMonths, isoDay } from "../../lib/finance/day";
import { watchCash } from "../support/cash";
import { runScrip } from "../support/stack";
import { expect, test } from "./fixtures";
import { STRICTEST } from "./profiles";

test.use({ plan: { profile: STRICTEST, emptyBlocks: 0, env: {} } });

test("on the strictest free plan with no settings: deploy, verify, serve, issue, buy, pay and claim", async ({
  page,
  app,
  chain,
  wallet,
  network,
}) => {
  test.setTimeout(360_000);
  await network.node.client.setIntervalMining({ interval: 2 });
  const key = "EXPLORERKEY123456789";
  using explorer = await startExplorer(key, () => true);
  using sourcify = await startSourcify(network.chainId, () => true);
  // It mostly waits, so the rest goes on meanwhile.
  const verify = runScrip(["verify", "--explorer-url", explorer.url, "--sourcify", sourcify.url], {
    cwd: network.folder,
    env: { SCRIP_EXPLORER_KEY: key },
  });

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
  await app.click("Review and issue");
  await app.click("Confirm");
  await app.dialog.getByRole("link", { name: "Offer for sale" }).click();
  await app.fill({ "For sale": "5000", Price: "98" }, app.dialog);
  await app.click("Review");
  await app.confirm();
  await app.expectStatus("Active");
  const bond = page.url().split("?")[0];

  await page.goto("/");
  await wallet.use(fund);
  await app.click("Buy", app.rows("On offer").first());
  await app.fill({ "To buy": "5000" }, app.dialog);
  await app.click("Review");
  await app.confirm({ Total: "4,900.00 USD" });

  await page.goto(bond);
  await wallet.use(admin);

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
  await expectCash({ admin: "-400", fund: "400" });
  expect(wallet.prompts.map(({ from }) => from).at(-1)).toBe(fund.address);

  expect(await verify.ended, verify.output.stderr).toBe(0);
  const addresses = addressesWithSource(network.deployment);
  expect(addresses).toHaveLength(8);
  for (const submitted of [
    explorer.submissions.map(({ contractaddress }) => contractaddress),
    sourcify.submissions.map(({ address }) => address),
  ])
    expect(submitted).toEqual(expect.arrayContaining(addresses));
  expect(network.proxy.refused.range, "the indexer met the limit on logs").toBeGreaterThan(0);
  expect([network.proxy.refused.quota, explorer.refused.rate]).toEqual([0, 0]);
});
