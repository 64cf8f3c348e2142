import { once } from "node:events";
import { type Server, createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { codeOf, messageOf } from "../bootstrap/project.js";
import { UserError } from "./errors";

export const LOOPBACK = "127.0.0.1";

export interface Endpoint {
  host: string;
  port: number;
}

/** Where this machine reaches what listens at an endpoint. */
export function urlOf({ host, port }: Endpoint): string {
  const name = host === "0.0.0.0" ? LOOPBACK : host === "::" ? "::1" : host;
  return `http://${name.includes(":") ? `[${name}]` : name}:${port}`;
}

export function localUrl(port: number): string {
  return urlOf({ host: LOOPBACK, port });
}

/** A port that nothing is listening on just now. */
export async function freePort(): Promise<number> {
  const server = await listen({ host: LOOPBACK, port: 0 });
  const { port } = server.address() as AddressInfo;
  await close(server);
  return port;
}

/** Throws unless `owner` could listen on the port and be reached there. `flag` chooses another. */
export async function checkPort(
  port: number,
  owner: string,
  flag: string,
  host = LOOPBACK,
): Promise<void> {
  const problem = await findProblem({ host, port });
  if (problem === undefined) return;
  throw new UserError(`Port ${port}, for ${owner}, ${problem}. Choose another with ${flag}.`);
}

async function findProblem(endpoint: Endpoint): Promise<string | undefined> {
  let server: Server;
  try {
    server = await listen(endpoint);
  } catch (error) {
    if (codeOf(error) === "EADDRINUSE") return "is already in use";
    return `cannot be opened (${messageOf(error)})`;
  }
  try {
    await fetch(urlOf(endpoint));
    return undefined;
  } catch (error) {
    // The Fetch standard bans the ports of some other protocols, such as 6000.
    const cause = messageOf(error instanceof Error ? error.cause : error);
    return cause === "bad port" ? "is one that browsers refuse" : `cannot be reached (${cause})`;
  } finally {
    await close(server);
  }
}

async function listen({ host, port }: Endpoint): Promise<Server> {
  const server = createServer((_, response) =>
    response.writeHead(503, { connection: "close" }).end(),
  );
  await once(server.listen(port, host), "listening");
  return server;
}

async function close(server: Server): Promise<void> {
  server.close().closeAllConnections();
  await once(server, "close");
}
