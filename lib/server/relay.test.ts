import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { afterAll, afterEach, beforeAll, expect, it, vi } from "vitest";
import { relayRpc } from "./relay";

const upstream = createServer(
  (request, response) =>
    void json(request).then((result) => response.end(JSON.stringify({ result }))),
);

function ask(body, headers = {}) {
  vi.stubEnv("SCRIP_RPC_URL", `http://127.0.0.1:${upstream.address().port}`);
  return relayRpc(
    new Request("http://127.0.0.1/api/rpc", {
      method: "POST",
      body: JSON.stringify(body),
      headers: { host: "127.0.0.1", ...headers },
    }),
  );
}

beforeAll(() => once(upstream.listen(0, "127.0.0.1"), "listening"));
afterAll(() => void upstream.close());
afterEach(() => vi.unstubAllEnvs());

it("outside the sandbox passes reads alone, also within a batch", async () => {
  expect(await (await ask({ method: "eth_call" })).json()).toEqual({
    result: { method: "eth_call" },
  });
  const refused = await ask([{ method: "eth_call" }, { method: "eth_sendTransaction" }]);
  expect([refused.status, await refused.text()]).toEqual([
    403,
    "The method eth_sendTransaction is not offered.",
  ]);
});

it("on the sandbox passes transactions, but only for its own pages on loopback", async () => {
  vi.stubEnv("SCRIP_SANDBOX", "1");
  const send = { method: "eth_sendTransaction" };
  expect((await ask(send, { origin: "http://127.0.0.1" })).status).toBe(200);
  expect((await ask(send, { origin: "null" })).status).toBe(403);
  expect(
    (await ask(send, { host: "rebound.example", origin: "http://rebound.example" })).status,
  ).toBe(403);
});

it("refuses what is not JSON-RPC", async () => {
  expect((await ask("hello")).status).toBe(400);
});
