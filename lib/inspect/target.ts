import { type Address, maxUint256, zeroAddress } from "viem";
import { parseAddress } from "../input/address";
import { InputError, Problems } from "../input/problems";

/** What to inspect. All of it is in the page's URL. */
export interface Target {
  address: Address;
  /** A token, a class or a main id. */
  id?: bigint;
  /** A nonce, a sub id or a privilege. */
  sub?: bigint;
  slot?: bigint;
  account?: Address;
}

export type TargetDraft = Record<keyof Target, string>;

function parseId(text: string): bigint {
  if (!/^(\d+|0x[\da-f]+)$/i.test(text))
    throw new InputError("An id is a whole number, in digits or as 0x and hexadecimal.");
  if (BigInt(text) > maxUint256) throw new InputError("An id has at most 256 bits.");
  return BigInt(text);
}

export function readTarget(draft: TargetDraft): {
  target?: Target;
  problems: Record<string, string>;
} {
  const problems = new Problems();
  function optional<T>(field: keyof Target, parse: (text: string) => T): T | undefined {
    const text = draft[field].trim();
    return text === "" ? undefined : problems.read(field, () => parse(text));
  }
  const address = problems.read("address", () =>
    draft.address.trim() === zeroAddress ? zeroAddress : parseAddress(draft.address),
  );
  const { value, valid } = problems.result({
    id: optional("id", parseId),
    sub: optional("sub", parseId),
    slot: optional("slot", parseId),
    account: optional("account", parseAddress),
  });
  return {
    target: valid && address ? { address, ...value } : undefined,
    problems: problems.byField,
  };
}

export function inspectHref(target: Target): string {
  const given = Object.entries(target).filter(([, value]) => value !== undefined);
  return `/inspect?${new URLSearchParams(given.map(([key, value]) => [key, String(value)])).toString()}`;
}
