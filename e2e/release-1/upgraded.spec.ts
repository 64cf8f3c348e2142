import { parseUnits } from "viem";
import { MARLOWE } from "../../cli/seed/cast";
import { offer } from "../../cli/seed/offer";
import { some } from "../../cli/seed/stage";
import { readAsset, readBook } from "../../lib/chain/asset";
import { contractSets } from "../../lib/deployment";
import { assetHref } from "../../lib/instruments";
import { distribute } from "../../lib/instruments/share/actions";
import { watchCash } from "../support/cash";
import { storedAnswers } from "./answers";
import { expect, test } from "./stack";
import { HALDEN, readFixture } from "./stored";

const usd = (amount: string) => parseUnits(amount, 6);

test("release 1's folder starts, says that it is upgraded, and has every row as it was", ({
  upgraded,
}) => {
  expect(upgraded.output.stderr).toMatch(
    /Adding version \d+ of the contracts beside this sandbox's version 1/,
  );
  expect(upgraded.output.stderr).not.toContain("--reset");
  for (const [path, answer] of Object.entries(storedAnswers(expect.any)))
    expect(upgraded.firstAnswers[path], path).toMatchObject(answer);
});

test("the job that release 1 left pending goes on from its second step", async ({
  page,
  app,
  chain,
}) => {
  const expectCash = await watchCash(chain, { debtor: MARLOWE });
  await page.goto(`/asset/${HALDEN.invoice.book}/${HALDEN.invoice.id}`);
  await app.click("Debtor Marlowe");
  await expect(page.getByRole("button", { name: "Connected as Marlowe Stores" })).toBeVisible();
  const sent = await chain.client.getTransactionCount(MARLOWE);
  await page.evaluate((stored) => {
    Object.assign(localStorage, stored.localStorage);
    Object.assign(sessionStorage, stored.sessionStorage);
  }, readFixture("browser-storage.json"));
  await page.reload();

  const steps = app.dialog.getByRole("list", { name: "Steps" }).getByRole("listitem");
  await expect(steps.first().getByLabel("Done")).toBeVisible();
  await app.confirm({ "You pay": "2,500.00 USD" });
  expect(await chain.client.getTransactionCount(MARLOWE)).toBe(sent + 1);
  await expectCash({ debtor: "-2500" });
});

test("an investor buys from each Market, and claims from both versions in one action", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  const [issuer, ann] = [await chain.newIssuer(), await chain.newAccount()];
  const book = await readBook(chain.client, chain.deployment, HALDEN.share.book);
  if (!book) throw new Error("No Registry knows release 1's share.");
  const old = await readAsset(chain.client, book, HALDEN.share.id);
  const fresh = await issuer.share({ name: "Tide Mill", symbol: "MILL", shares: "100" });
  await offer(chain, issuer.admin, some(fresh, "10"), usd("10"), (await chain.today()) + 30);
  const expectCash = await watchCash(chain, { ann });

  await page.goto(assetHref(old));
  await wallet.use(ann);
  const markets = [];
  for (const [asset, price, total] of [
    [old, "250.00", "500.00 USD"],
    [fresh, "10.00", "20.00 USD"],
  ] as const) {
    if (asset === fresh) await page.goto(assetHref(asset));
    await app.click("Buy", app.rows("Listings").filter({ hasText: price }));
    await app.fill({ "To buy": "2" }, app.dialog);
    await app.click("Review");
    await app.confirm({ Total: total });
    markets.push(wallet.prompts.at(-1)?.calls.at(-1)?.to);
  }
  expect(markets).toEqual(contractSets(chain.deployment).map(({ contracts }) => contracts.market));

  await chain.act(HALDEN.admin, distribute(old, usd("1000")));
  await chain.act(issuer.admin, distribute(fresh, usd("300")));
  await page.goto("/portfolio");
  await expect(app.rows("Cash to claim")).toHaveCount(2);
  await app.click("Claim all");
  await expect(app.dialog.getByRole("listitem")).toHaveText(["Claim from 2 assets"]);
  await app.confirm({ "In all": "26.00 USD" });
  await expectCash({ ann: "-494" });
});
