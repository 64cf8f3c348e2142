import { z } from "zod";
import { isSandbox } from "./app-config";
import { setting } from "./deployment-file";

// The browser talks to the app alone, which passes requests on to the chain and the indexer.

const PATIENCE_MS = 30_000;
const LOOPBACK_HOST = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/;

/** Outside the sandbox wallets send their own transactions, so the app only ever reads. */
const READ_METHODS = new Set([
  ...[
    "eth_blockNumber",
    "eth_call",
    "eth_chainId",
    "eth_estimateGas",
    "eth_getBalance",
    "eth_getBlockByNumber",
  ],
  ...[
    "eth_getCode",
    "eth_getTransactionByHash",
    "eth_getTransactionCount",
    "eth_getTransactionReceipt",
  ],
]);

const callSchema = z.object({ method: z.string() });
const bodySchema = z.union([callSchema.transform((call) => [call]), z.array(callSchema)]);

export async function relayRpc(request: Request): Promise<Response> {
  // Another site's page could otherwise spend from the sandbox's unlocked accounts.
  const host = request.headers.get("host") ?? "";
  const origin = request.headers.get("origin");
  if (
    (origin !== null && URL.parse(origin)?.host !== host) ||
    (isSandbox() && !LOOPBACK_HOST.test(host))
  ) {
    return new Response("Only Scrip's own pages may use this.", { status: 403 });
  }
  const body = await request.text();
  const calls = bodySchema.safeParse(parseJson(body));
  if (!calls.success) return new Response("The body is not a JSON-RPC request.", { status: 400 });
  const refused = calls.data.find(({ method }) => !isSandbox() && !READ_METHODS.has(method));
  if (refused) return new Response(`The method ${refused.method} is not offered.`, { status: 403 });

  return relay("chain", setting("SCRIP_RPC_URL"), {
    method: "POST",
    headers: { "content-type": "application/json" },
    body,
  });
}

export function relayIndexer(request: Request, path: readonly string[]): Promise<Response> {
  const url = `${setting("SCRIP_INDEXER_URL")}/${path.map(encodeURIComponent).join("/")}${new URL(request.url).search}`;
  return relay("indexer", url, {});
}

async function relay(name: string, url: string, init: RequestInit): Promise<Response> {
  try {
    const answer = await fetch(url, {
      ...init,
      cache: "no-store",
      signal: AbortSignal.timeout(PATIENCE_MS),
    });
    const headers = {
      "content-type": answer.headers.get("content-type") ?? "text/plain",
      "cache-control": "no-store",
      "x-content-type-options": "nosniff",
    };
    return new Response(await answer.arrayBuffer(), { status: answer.status, headers });
  } catch {
    return new Response(`The ${name} is not answering.`, { status: 502 });
  }
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
