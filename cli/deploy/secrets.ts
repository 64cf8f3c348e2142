import { inspect } from "node:util";
import { UserError } from "../system/errors";

/** A shorter part of a URL, such as "v3" or "eth", is no key, and may be a part of any word. */
const SHORTEST_SECRET = 6;

const secrets = new Set<string>();

/** From now on, `conceal` removes this text. */
export function keepSecret(text: string): void {
  if (text.length >= SHORTEST_SECRET) secrets.add(text);
}

/** Providers put their keys in the user name, the password, the path or the query. */
export function keepUrlSecret(url: URL): void {
  const parts = [url.username, url.password, ...url.pathname.split("/")];
  const values = url.search.split(/[?&]/).map((pair) => pair.slice(pair.indexOf("=") + 1));
  for (const text of [url.href, ...parts, ...values, ...url.searchParams.values()]) {
    keepSecret(text);
  }
}

export function conceal(text: string): string {
  return [...secrets]
    .sort((a, b) => b.length - a.length)
    .reduce((rest, secret) => rest.replaceAll(secret, "[hidden]"), text);
}

/** Runs `work`, and takes the secrets out of whatever it throws. */
export async function concealingErrors(work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    throw new UserError(conceal(error instanceof UserError ? error.message : inspect(error)));
  }
}
