import { z } from "zod";
import { OVER_QUOTA } from "../chain/outage";
import { postBatch } from "./batches";
import { isSandbox, setting } from "./deployment-file";
import { refusalOf } from "./rpc-policy";
import { isAnswered, isSpent, parseJson, postToChain, type Reply } from "./upstream";
import { readBounded } from "../bounded-body";

// The browser talks to the app alone, which passes requests on to the chain and the indexer.

const PATIENCE_MS = 30_000;
const MAX_BATCH = 100;
const MAX_BODY_BYTES = 4 * 1024 * 1024;
const LOOPBACK_HOST = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/;

/** The first segments of the paths of Scrip's own API. Ponder's routes are not among them. */
const INDEX_ROUTES = new Set(
  "accounts assets bundles head issuers listings live lookalikes offerings recoveries".split(" "),
);

const callSchema = z.object({
  jsonrpc: z.string().optional(),
  id: z.union([z.string(), z.number()]).nullish(),
  method: z.string(),
  params: z.unknown().optional(),
});
const bodySchema = z.union([callSchema, z.array(callSchema).min(1)]);

export async function relayRpc(request: Request): Promise<Response> {
  if (!isFromOwnPage(request.headers)) return reply(403, "Only Scrip's own pages may use this.");
  const text = await (await readBounded(request, MAX_BODY_BYTES))?.text();
  if (text === undefined) return reply(413, `A request has at most ${MAX_BODY_BYTES} bytes.`);
  const body = bodySchema.safeParse(parseJson(text)).data;
  if (!body) return reply(400, "The body is not a JSON-RPC request.");
  const calls = [body].flat();
  if (calls.length > MAX_BATCH) return reply(413, `A batch has at most ${MAX_BATCH} calls.`);
  const refusal = isSandbox() ? undefined : calls.map(refusalOf).find(Boolean);
  if (refusal) return reply(403, refusal);

  try {
    // What was checked is what is sent: the node might read repeated or miscased keys otherwise.
    const url = setting("SCRIP_RPC_URL");
    return passOn(await (Array.isArray(body) ? postBatch(url, body) : postToChain(url, body)));
  } catch {
    return reply(502, "The chain is not answering.");
  }
}

function passOn(upstream: Reply): Response {
  const { status, answer } = upstream;
  if (isAnswered(upstream)) return reply(200, JSON.stringify(answer), "application/json");
  if (isSpent(upstream)) return reply(402, OVER_QUOTA);
  if (status === 429) return reply(429, "The chain's RPC is limiting requests.");
  return reply(502, `The chain's RPC gave no usable answer (HTTP status ${status}).`);
}

export async function relayIndexer(request: Request, path: readonly string[]): Promise<Response> {
  if (!INDEX_ROUTES.has(path[0] ?? "") || !path.every((segment) => /^[\w-]+$/.test(segment))) {
    return reply(404, "The index has no such route.");
  }
  try {
    const url = `${setting("SCRIP_INDEXER_URL")}/${path.join("/")}${new URL(request.url).search}`;
    const signal = AbortSignal.timeout(PATIENCE_MS);
    const answer = await fetch(url, { cache: "no-store", signal });
    const text = await answer.text();
    if (answer.status === 503) return reply(503, "The index is still reading the chain's history.");
    // Ponder puts paths and SQL in its own errors.
    if (answer.status >= 500) return reply(502, "The indexer could not answer.");
    return reply(answer.status, text, answer.ok ? "application/json" : undefined);
  } catch {
    return reply(502, "The indexer is not answering.");
  }
}

/** Another site's page could otherwise spend the sandbox's cash, or the RPC's allowance. */
function isFromOwnPage(headers: Headers): boolean {
  const host = headers.get("host") ?? "";
  const origin = headers.get("origin");
  const from = origin === null ? host : URL.parse(origin)?.host;
  if (isSandbox()) return from === host && LOOPBACK_HOST.test(host);
  // A reverse proxy may rewrite Host. No page of another site can set either of these headers.
  const forwardedHost = headers.get("x-forwarded-host")?.split(",")[0]?.trim() ?? host;
  return from === host || from === forwardedHost || headers.get("sec-fetch-site") === "same-origin";
}

function reply(status: number, body: string, type = "text/plain; charset=utf-8"): Response {
  const headers = {
    "content-type": type,
    "cache-control": "no-store",
    "x-content-type-options": "nosniff",
  };
  return new Response(body, { status, headers });
}
