import { once } from "node:events";
import { type IncomingMessage, type Server, type ServerResponse, createServer } from "node:http";
import { z } from "zod";
import { LOOPBACK } from "../system/ports";
import type { Request } from "./node";
import { RPC_CODES, type RpcErrorBody, toErrorBody } from "./rpc-error";

const MOST_BODY_BYTES = 16 * 1024 * 1024;
const LOCAL_HOST = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i;
const EXTENSION_ORIGIN = /^(chrome|moz|safari-web)-extension:\/\//;

const idSchema = z.union([z.string(), z.number(), z.null()]);
const callSchema = z.object({
  id: idSchema.optional(),
  method: z.string(),
  params: z.array(z.unknown()).nullish(),
});

type Id = z.output<typeof idSchema>;
type Answer = { jsonrpc: "2.0"; id: Id } & ({ result: unknown } | { error: RpcErrorBody });

/** Serves a chain as JSON-RPC over HTTP, on loopback. */
export async function serveChain(request: Request, port: number): Promise<Server> {
  const server = createServer((incoming, response) => {
    respond(request, incoming, response).catch(() => response.destroy());
  });
  // Closing an idle connection races with a busy client's next request, which then fails.
  server.keepAliveTimeout = 0;
  await once(server.listen(port, LOOPBACK), "listening");
  return server;
}

async function respond(
  request: Request,
  incoming: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const send = (status: number, body: unknown): void => {
    response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
  };
  const refuse = (status: number, message: string): void =>
    send(status, failure(null, RPC_CODES.invalidRequest, message));

  // The accounts are unlocked, so a web page from elsewhere must not reach them through the browser.
  const { host = "", origin } = incoming.headers;
  if (!LOCAL_HOST.test(host) || (origin !== undefined && !isLocalOrigin(origin))) {
    return refuse(
      403,
      "The sandbox chain answers only local programs, local pages and wallet extensions.",
    );
  }
  if (origin !== undefined) {
    response.setHeader("access-control-allow-origin", origin);
    response.setHeader("access-control-allow-headers", "*");
  }
  if (incoming.method === "OPTIONS") return void response.writeHead(204).end();
  if (incoming.method !== "POST")
    return refuse(405, "This is the sandbox chain. POST JSON-RPC to it.");

  const text = await readBody(incoming);
  if (text === undefined)
    return refuse(413, `A request may have at most ${MOST_BODY_BYTES} bytes.`);
  send(200, await answerBody(request, text));
}

function isLocalOrigin(origin: string): boolean {
  return EXTENSION_ORIGIN.test(origin) || LOCAL_HOST.test(origin.replace(/^https?:\/\//, ""));
}

async function readBody(incoming: AsyncIterable<Buffer>): Promise<string | undefined> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of incoming) {
    size += chunk.length;
    if (size <= MOST_BODY_BYTES) chunks.push(chunk);
  }
  return size <= MOST_BODY_BYTES ? Buffer.concat(chunks).toString("utf8") : undefined;
}

async function answerBody(request: Request, text: string): Promise<Answer | Answer[]> {
  let body: unknown;
  try {
    body = JSON.parse(text);
  } catch {
    return failure(null, RPC_CODES.parse, "The request is not JSON.");
  }
  if (!Array.isArray(body)) return answer(request, body);
  if (body.length === 0) return failure(null, RPC_CODES.invalidRequest, "The batch is empty.");
  return Promise.all(body.map((call) => answer(request, call)));
}

async function answer(request: Request, body: unknown): Promise<Answer> {
  const call = callSchema.safeParse(body).data;
  if (call === undefined) {
    const id = z.object({ id: idSchema }).safeParse(body).data?.id ?? null;
    return failure(
      id,
      RPC_CODES.invalidRequest,
      "A call needs a method, and its params in an array.",
    );
  }
  const id = call.id ?? null;
  try {
    return { jsonrpc: "2.0", id, result: (await request(call.method, call.params ?? [])) ?? null };
  } catch (error) {
    return { jsonrpc: "2.0", id, error: toErrorBody(error) };
  }
}

function failure(id: Id, code: number, message: string): Answer {
  return { jsonrpc: "2.0", id, error: { code, message } };
}
