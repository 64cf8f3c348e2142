// Whether an issuer's website names it. Only a reader's browser asks, and only when the reader does.
import type { Address } from "viem";
import { readBounded } from "../bounded-body";
import { withoutMarksOf } from "../input/chain-mark";
import { InputError } from "../input/problems";
import { parseOptionalText, TEXT_LIMITS } from "../input/text";

export const PROOF_PATH = "/.well-known/scrip.txt";

const MOST_BYTES = 100_000;
const TIMEOUT_MS = 15_000;

export interface Verdict {
  confirmed: boolean;
  message: string;
}

/** The contract takes any text, so this says whether it may be linked to and checked. */
export function siteOf(website: string): URL | undefined {
  if (!/^https:\/\/[^\s/\\]\S*$/i.test(website) || !URL.canParse(website)) return undefined;
  const url = new URL(website);
  return url.username || url.password ? undefined : url;
}

/** It may be empty. A bare `example.com` gets its `https://`. */
export function parseWebsite(text: string): string {
  const typed = parseOptionalText(text, TEXT_LIMITS.text);
  if (typed === "") return "";
  const website = /^[^\s/:]+\.[^\s/:]+(:\d+)?(\/|$)/.test(typed) ? `https://${typed}` : typed;
  if (!siteOf(website))
    throw new InputError("Enter an address such as https://example.com, with no spaces or login.");
  return parseOptionalText(website, TEXT_LIMITS.text);
}

/** What the file should hold: the issuer's address, marked with its chain. */
export function proofLine(chainId: number, issuer: Address): string {
  return `eip155:${chainId}:${issuer}`;
}

/** An address must have a line to itself, so that a page which only mentions it confirms nothing. */
export function namesIssuer(file: string, chainId: number, contracts: readonly Address[]): boolean {
  const lines = file
    .split(/[\r\n]+/)
    .map((line) => withoutMarksOf(chainId, line.trim()).toLowerCase());
  return contracts.some((address) => lines.includes(address.toLowerCase()));
}

/** Sends no cookies and no referrer, and never throws. */
export async function checkWebsite(
  { origin, host }: URL,
  chainId: number,
  contracts: readonly Address[],
): Promise<Verdict> {
  const file = `${host}${PROOF_PATH}`;
  const no = (why: string): Verdict => ({ confirmed: false, message: `Not confirmed: ${why}` });
  const signal = AbortSignal.timeout(TIMEOUT_MS);
  try {
    const response = await fetch(`${origin}${PROOF_PATH}`, {
      ...{ credentials: "omit", referrerPolicy: "no-referrer", cache: "no-store" },
      ...{ redirect: "manual", signal },
    });
    if (response.type === "opaqueredirect")
      return no(`${file} redirects, and only a file at that very address counts.`);
    if (!response.ok) return no(`${file} answered with status ${response.status}.`);
    if (/html/i.test(response.headers.get("content-type") ?? ""))
      return no(`${file} is a web page, and must be plain text.`);
    const body = await readBounded(response, MOST_BYTES);
    if (!body) {
      await response.body?.cancel();
      return no(`${file} is over ${MOST_BYTES / 1000} kB.`);
    }
    if (!namesIssuer(await body.text(), chainId, contracts))
      return no(`${file} does not name this issuer.`);
    const message = `Confirmed: ${host} names this issuer. Check that this is the site that you know.`;
    return { confirmed: true, message };
  } catch {
    return no(
      signal.aborted
        ? `${host} did not answer within ${TIMEOUT_MS / 1000} seconds.`
        : `${file} is missing, or its site does not let other sites read it.`,
    );
  }
}
