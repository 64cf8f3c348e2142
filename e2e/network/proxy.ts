import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { type IncomingMessage, type ServerResponse, createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { LOOPBACK, localUrl } from "../../cli/system/ports";

const LOG_RANGE_LIMIT = 10_000;

export interface Call {
  id?: unknown;
  method: string;
  params?: unknown[];
}

/** A commercial RPC provider in front of a node: a key in the URL, limits, and bad days. */
export class RpcProxy {
  readonly key = randomBytes(16).toString("hex");
  /** "limited" answers 429, and "away" drops each connection. */
  mode: "up" | "limited" | "away" = "up";
  /** How often each method was asked for, and how often each limit was hit. */
  readonly calls = new Map<string, number>();
  readonly refused = { range: 0, limited: 0, away: 0 };
  /** Decides what becomes of each call. `forward` asks the node, and gives its whole answer. */
  intercept?: (call: Call, forward: () => Promise<unknown>) => Promise<unknown>;

  readonly #server = createServer((request, response) => {
    this.#serve(request, response).catch(() => response.destroy());
  });

  private constructor(private readonly nodeUrl: string) {}

  static async start(nodeUrl: string) {
    const proxy = new RpcProxy(nodeUrl);
    await once(proxy.#server.listen(0, LOOPBACK), "listening");
    return proxy;
  }

  get url() {
    return `${localUrl((this.#server.address() as AddressInfo).port)}/v2/${this.key}`;
  }

  async close() {
    this.#server.close().closeAllConnections();
    await once(this.#server, "close");
  }

  async #serve(request: IncomingMessage, response: ServerResponse) {
    const reply = (status: number, body: unknown) =>
      void response
        .writeHead(status, { "content-type": "application/json" })
        .end(JSON.stringify(body));
    if (this.mode !== "up") this.refused[this.mode]++;
    if (this.mode === "away") return void request.socket.destroy();
    // Like some providers, it quotes the key in its complaints.
    if (request.url !== `/v2/${this.key}`)
      return reply(401, failure(null, -32000, `Unknown key in ${request.url}`));
    if (this.mode === "limited")
      return reply(429, failure(null, 429, `Too many requests for key ${this.key}`));
    const body = JSON.parse(await text(request)) as Call | Call[];
    reply(
      200,
      await (Array.isArray(body)
        ? Promise.all(body.map((call) => this.#answer(call)))
        : this.#answer(body)),
    );
  }

  async #answer(call: Call): Promise<unknown> {
    this.calls.set(call.method, (this.calls.get(call.method) ?? 0) + 1);
    if (call.method === "eth_getLogs" && (await this.#blocksIn(call)) > LOG_RANGE_LIMIT) {
      this.refused.range++;
      return failure(call.id, -32602, "eth_getLogs is limited to a 10,000 range");
    }
    const forward = () => this.#ask(call);
    return this.intercept ? this.intercept(call, forward) : forward();
  }

  async #blocksIn({ params }: Call) {
    const { fromBlock, toBlock } = (params?.[0] ?? {}) as Record<string, string | undefined>;
    const numberOf = async (tag = "latest") => {
      if (tag === "earliest") return 0;
      return Number(
        tag.startsWith("0x") ? tag : (await this.#ask({ id: 1, method: "eth_blockNumber" })).result,
      );
    };
    return (await numberOf(toBlock)) - (await numberOf(fromBlock)) + 1;
  }

  async #ask(call: Call) {
    const response = await fetch(this.nodeUrl, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify({ jsonrpc: "2.0", ...call }),
    });
    return (await response.json()) as { result?: string };
  }
}

export function failure(id: unknown, code: number, message: string) {
  return { jsonrpc: "2.0", id, error: { code, message } };
}
