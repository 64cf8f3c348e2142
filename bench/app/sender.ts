import {
  type Address,
  createPublicClient,
  custom,
  type Hash,
  type Hex,
  type PublicClient,
  toHex,
} from "viem";
import type { Request } from "../../cli/chain/node";
import { readToday } from "../../lib/chain/clock";
import { inOneCall } from "../../lib/chain/multicall";
import type { Deployment } from "../../lib/deployment";
import type { Day } from "../../lib/finance/day";
import { SANDBOX_ACCOUNTS } from "../../lib/sandbox";

/** It runs every issuer, and sends every transaction. */
export const ADMIN = SANDBOX_ACCOUNTS[0].address;

/** Given outright, since an estimate runs a transaction many times over. */
const GAS = toHex(2 ** 24);

export interface Sender {
  client: PublicClient;
  deployment: Deployment;
  /** The test dollar. */
  currency: Address;
  today: Day;
  /** Returns once it is mined, and throws if it reverts. */
  send: (to: Address, data: Hex) => Promise<Hash>;
  /** Sends calls to one book, `size` to a transaction. */
  sendAll: (book: Address, calls: readonly Hex[], size: number) => Promise<void>;
}

export async function createSender(request: Request, deployment: Deployment): Promise<Sender> {
  const provider = {
    request: ({ method, params }: { method: string; params?: unknown[] }): Promise<unknown> =>
      request(method, params),
  };
  const client = createPublicClient({ transport: custom(provider) });
  const currency = deployment.currencies.find(({ symbol }) => symbol === "USD")?.address;
  if (!currency) throw new Error("The deployment has no USD.");
  const send: Sender["send"] = async (to, data) =>
    (await request("eth_sendTransaction", [{ from: ADMIN, to, data, gas: GAS }])) as Hash;
  return {
    ...{ client, deployment, currency, send },
    today: await readToday(client),
    async sendAll(book, calls, size): Promise<void> {
      for (let at = 0; at < calls.length; at += size)
        await send(book, inOneCall(calls.slice(at, at + size)));
    },
  };
}
