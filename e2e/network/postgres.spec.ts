import { some } from "../../cli/seed/stage";
import { send } from "../../lib/chain/actions/send";
import { isoDay } from "../../lib/finance/day";
import { App } from "../support/app";
import { expect, test } from "./fixtures";
import { healthOf, serveAlso } from "./serving";

const DATABASE_URL = process.env.SCRIP_TEST_DATABASE_URL ?? "";

test.skip(!DATABASE_URL, "It needs SCRIP_TEST_DATABASE_URL, which .ci/run sets.");

test("a reader and a further app share one writer's PostgreSQL (needs SCRIP_TEST_DATABASE_URL)", async ({
  browser,
  chain,
  network,
}) => {
  test.setTimeout(300_000);
  const { proxy, seeded } = network;
  // The writer's backfill is held up until the app has been seen waiting for it.
  const backfill = Promise.withResolvers();
  proxy.intercept = (call, forward) =>
    call.method === "eth_getLogs" ? backfill.promise.then(forward) : forward();

  // They start together, as they would on separate machines.
  await using reader = await serveAlso(network, ["--role=reader"], { DATABASE_URL });
  await using writer = await serveAlso(network, ["--role=indexer"], { DATABASE_URL });
  await using server = await serveAlso(network, ["--role=app"], { SCRIP_INDEXER_URL: reader.url });
  await Promise.all([reader.ready(), writer.ready(), server.ready()]);

  await using context = await browser.newContext({ baseURL: server.url });
  const page = await context.newPage();
  await page.goto("/?q=Longhaul");
  await expect(page.getByText("still reading the chain's history").first()).toBeVisible();
  expect(await healthOf(server.url)).toMatchObject({
    code: 503,
    indexer: { status: "backfilling" },
  });
  expect((await fetch(`${server.url}/api/indexer/issuers`)).status).toBe(503);
  backfill.resolve(undefined);
  const cards = page.getByRole("list", { name: "Assets" }).getByRole("link");
  await expect(cards).toHaveText([/LF-LATE/, /LF-EARLY/], { timeout: 150_000 });

  const issuer = await chain.newIssuer();
  const dueDate = isoDay((await chain.today()) + 90);
  const invoice = await issuer.invoice({
    number: "PG-1",
    debtorName: "Quill",
    amount: "90",
    dueDate,
  });
  const holder = await chain.newAccount();
  await chain.act(issuer.admin, send(holder.address, [some(invoice, "30", 1n)]));
  await page.goto(`/portfolio?address=${holder.address}`);
  const app = new App(page);
  await expect(app.rows("Holdings")).toHaveText([/PG-1.*30\.00/]);
  await expect(app.fact("Face held, USD")).toHaveText(/30\.00/);

  // Without the writer the reader still answers, and the page says that it is falling behind.
  await writer.stop();
  await chain.act(issuer.admin, send(holder.address, [some(invoice, "20", 1n)]));
  await expect(page.getByText("The index is behind the chain").first()).toBeVisible();
  const { book, id } = seeded.early;
  const holders = await fetch(
    `${server.url}/api/indexer/assets/${book}/${id}/holders?asOf=${await chain.today()}`,
  );
  expect((await holders.json()).items).toMatchObject([{ units: "1000000000" }]);
});
