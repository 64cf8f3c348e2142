import { expect, test } from "./fixtures";

test("assets on both sides of 50,000 blocks are listed", async ({ page, network }) => {
  const head = await network.node.client.getBlockNumber();
  expect(Number(head) - network.deployment.startBlock).toBeGreaterThan(50_000);
  expect(network.proxy.refused.range, "the indexer met the limit on log ranges").toBeGreaterThan(0);
  await page.goto("/");
  await expect(page.getByRole("link", { name: /LF-EARLY/ })).toBeVisible();
  await expect(page.getByRole("link", { name: /LF-LATE/ })).toBeVisible();
});
