import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { toHex } from "viem";
import { offer } from "../../cli/seed/offer";
import { some } from "../../cli/seed/stage";
import { assetHref } from "../../lib/instruments";
import { isoDay } from "../../lib/finance/day";
import { SANDBOX_ACCOUNTS } from "../../lib/sandbox";
import { Chain } from "../support/chain";
import { expect, test } from "./fixtures";
import { failure } from "./proxy";
import { healthOf, serveAlso } from "./serving";

function post(url: string, method: string, params: unknown[] = []) {
  const body = JSON.stringify({ jsonrpc: "2.0", id: 1, method, params });
  return fetch(`${url}/api/rpc`, { method: "POST", body });
}

test("a wrong deployment file or RPC is refused at the start", async ({ network }) => {
  const { deployment, proxy } = network;
  let files = 0;
  function file(change: object) {
    const path = join(network.folder, `refused-${files++}.json`);
    writeFileSync(path, JSON.stringify({ ...deployment, ...change }));
    return ["--deployment", path];
  }
  const registry = (address: string) =>
    file({ contracts: { ...deployment.contracts, registry: address } });
  const cases: [RegExp, string[], Record<string, string>?][] = [
    [/nowhere\.json is missing/, ["--deployment", join(network.folder, "nowhere.json")]],
    [/is on chain 7357001, but the deployment is on chain 1\./, file({ chainId: 1 })],
    [/has no Scrip Registry at/, registry(SANDBOX_ACCOUNTS[0].address)],
    [/has no Scrip Registry at/, registry(deployment.currencies[0].address)],
    [/SCRIP_RPC_URL does not answer/, [], { SCRIP_RPC_URL: `${proxy.url}0` }],
    [/Another Scrip is using/, ["--data", join(network.folder, "data")]],
  ];
  for (const [message, flags, env] of cases) {
    const run = await serveAlso(network, flags, env);
    expect([await run.ended, run.output.stdout]).toEqual([1, ""]);
    expect(run.output.stderr).toMatch(message);
    expect(run.output.stderr).not.toMatch(new RegExp(`${proxy.key}|\\n +at `));
  }
});

test("pages have a policy, and neither the sandbox nor the RPC's key is in them", async ({
  page,
  app,
  network,
  chain: _resetsTheProxy,
}) => {
  const { url, proxy, seeded } = network;
  const bodies: Promise<string>[] = [];
  page.on("response", (response) => bodies.push(response.text().catch(() => "")));
  await page.addInitScript(() =>
    addEventListener("securitypolicyviolation", (event) => console.error(event.violatedDirective)),
  );
  await page.goto(assetHref(seeded.late));
  await app.expectStatus("Active");
  await expect(page.getByRole("banner")).toContainText("on Chain 7357001");
  await expect(page.getByRole("banner").getByRole("button")).toHaveText(["Connect a wallet"]);
  await expect(app.clock).toHaveCount(0);
  await app.click("Connect a wallet", page.getByRole("banner"));
  await expect(app.dialog).toBeVisible();
  await expect(app.dialog).not.toContainText(/sandbox|WalletConnect/i);
  expect(bodies.length).toBeGreaterThan(10);
  expect((await Promise.all(bodies)).filter((body) => body.includes(proxy.key)).length).toBe(0);

  const nonces = new Set();
  for (const path of ["/", "/", "/inspect", "/no/such/page", "/api/nothing"]) {
    const response = await fetch(url + path);
    const policy = String(response.headers.get("content-security-policy"));
    const nonce = /script-src 'nonce-([^']+)' 'strict-dynamic';/.exec(policy)?.[1];
    const scripts = (await response.text()).match(/<script[^>]*>/g) ?? [];
    expect(scripts).not.toEqual([]);
    expect(scripts.filter((tag) => !tag.includes(`nonce="${nonce}"`))).toEqual([]);
    expect(policy).not.toMatch(/unsafe-eval|walletconnect/);
    nonces.add(nonce);
  }
  expect(nonces.size).toBe(5);

  proxy.intercept = async (call, forward) =>
    call.method === "eth_gasPrice"
      ? failure(call.id, -32000, `No credit on ${proxy.url}`)
      : forward();
  expect((await (await post(url, "eth_gasPrice")).json()).error.message).toBe(
    "No credit on [hidden]",
  );
});

test("markup that gets into a page cannot run a script", async ({ browser, network }) => {
  await using context = await browser.newContext();
  const page = await context.newPage();
  await page.route(`${network.url}/`, async (route) => {
    const response = await route.fetch();
    const body = (await response.text()).replace("</body>", "<script>window.ran = 1</script>$&");
    await route.fulfill({ response, body });
  });
  const refused = page.waitForEvent("console", (line) =>
    /Content Security Policy/.test(line.text()),
  );
  await page.goto(network.url);
  await refused;
  await expect(page.getByRole("list", { name: "Assets" })).toBeVisible();
  expect(await page.evaluate(() => "ran" in window)).toBe(false);
});

test("WalletConnect comes with a project id, and SCRIP_SANDBOX does nothing", async ({
  browser,
  network,
}) => {
  await using server = await serveAlso(network, ["--role=app"], {
    SCRIP_INDEXER_URL: `${network.url}/api/indexer`,
    SCRIP_WALLETCONNECT_PROJECT_ID: "0123456789abcdef0123456789abcdef",
    SCRIP_SANDBOX: "1",
  });
  await server.ready();
  for (const method of ["eth_accounts", "eth_sendTransaction", "evm_mine", "hardhat_setBalance"]) {
    expect((await post(server.url, method)).status, method).toBe(403);
  }

  await using context = await browser.newContext();
  await context.route(
    (url) => url.origin !== server.url,
    (route) => route.abort(),
  );
  const sockets: string[] = [];
  await context.routeWebSocket(/./, (socket) => void sockets.push(socket.url()));
  const page = await context.newPage();
  const policy = (await page.goto(server.url))?.headers()["content-security-policy"];
  await expect(page.getByRole("list", { name: "Assets" })).toBeVisible();
  await expect(page.getByRole("banner").getByRole("button")).toHaveText(["Connect a wallet"]);
  await page.getByRole("button", { name: "Connect a wallet" }).click();
  await expect(page.getByRole("dialog")).not.toContainText(/sandbox/i);
  await page.getByRole("dialog").getByRole("button", { name: "WalletConnect" }).click();
  await expect.poll(() => sockets[0]).toContain("projectId=0123456789abcdef0123456789abcdef");
  expect(policy).toContain(new URL(sockets[0]).origin);
});

test("a token that claims to be USD is marked as unknown", async ({
  page,
  app,
  chain,
  wallet,
  network,
}) => {
  const address = await network.node.newCurrency("USD", 6);
  const forger = new Chain(network.rpcUrl, {
    ...network.deployment,
    currencies: [{ address, symbol: "USD", decimals: 6 }],
  });
  const issuer = await forger.newIssuer("Lookalike Cash");
  const dueDate = isoDay((await chain.today()) + 90);
  const invoice = await issuer.invoice({
    number: "LC-1",
    debtorName: "Quill",
    amount: "700",
    dueDate,
  });
  await offer(forger, issuer.admin, some(invoice, "700", 1n), 900_000n, (await chain.today()) + 5);
  const marked = /of unknown token 0x/;

  await page.goto("/?q=LC-1");
  const card = page.getByRole("list", { name: "Assets" }).getByRole("listitem");
  await expect(card).toContainText(/This pays in an unknown token.*700\.00\sof unknown token/);
  await card.getByRole("link").click();
  await expect(page.getByText("whatever symbol the certificate shows")).toBeVisible();
  expect(await app.svgOf(/^Certificate/)).toContain("USD");
  await expect(app.fact("Face outstanding")).toHaveText(marked);
  await expect(page.getByRole("main")).not.toContainText("USD");

  await wallet.use(await forger.newAccount());
  await page.getByRole("button", { name: /^Buy/ }).click();
  await app.click("Use all", app.dialog);
  await app.click("Review", app.dialog);
  await expect(app.fact("Total", app.dialog)).toHaveText(marked);
  await expect(app.dialog).not.toContainText("USD");
});

test("the public API only reads, in bounded pages", async ({ network }) => {
  const { url, seeded, deployment } = network;
  const get = (path: string, init?: RequestInit) => fetch(`${url}/api/indexer/${path}`, init);
  await expect
    .poll(() => healthOf(url))
    .toEqual({
      code: 200,
      status: "ok",
      chainId: network.chainId,
      chain: { status: "ok", block: Number(await network.node.client.getBlockNumber()) },
      indexer: { status: "ok", block: Number(await network.node.client.getBlockNumber()) },
    });

  const { address: issuer, admin } = seeded.issuer;
  const { book, id } = seeded.early;
  // Every route in the API's source, so that a new one cannot go unchecked.
  const api = new URL("../../indexer/src/api/", import.meta.url);
  const routes = readdirSync(api)
    .filter((name) => name !== "index.ts")
    .map((name) => readFileSync(new URL(name, api), "utf8"))
    .flatMap((source) => [...source.matchAll(/\.get\("\/([^"]+)"/g)].map((match) => match[1]));
  expect(routes).toHaveLength(32);
  for (const route of routes) {
    const values = { account: admin.address, address: issuer, book, id };
    const path = route.replace(/:(\w+)/g, (_, name: keyof typeof values) => String(values[name]));
    const query = `${path}?today=20000&path=${id}&issuer=${issuer}&successor=${book}&fingerprint=0x${"0".repeat(64)}`;
    const { total } = await (await get(query)).json();
    expect(await (await get(`${query}&page=9999`)).json(), route).toEqual({ items: [], total });
    for (const page of ["10000", "-1", "0.5", "1e99"]) {
      expect((await get(`${query}&page=${page}`)).status, `${route} ${page}`).toBe(400);
    }
  }
  expect((await (await get(`accounts/${admin.address}/totals`)).json()).items).toEqual([
    { currency: deployment.currencies[0].address.toLowerCase(), decimals: 6, units: "2000000000" },
  ]);
  for (const path of ["metrics", "status", "sql/db", "graphql", "assets/..%2Fmetrics"]) {
    expect((await get(path)).status, path).toBe(404);
  }
  expect((await get("assets", { method: "POST" })).status).toBe(405);

  const logs = (blocks: number) => {
    const [fromBlock, toBlock] = [toHex(0), toHex(blocks)];
    return post(url, "eth_getLogs", [
      { address: deployment.contracts.registry, fromBlock, toBlock },
    ]);
  };
  expect((await (await logs(2000)).json()).result).not.toEqual([]);
  expect((await logs(2001)).status).toBe(403);
});
