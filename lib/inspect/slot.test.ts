import { maxUint256 } from "viem";
import { expect, it } from "vitest";
import type { Ask } from "./ask";
import type { Subject } from "./panel";
import { readSlot } from "./slot";

const owner = "0x70997970C51812dc3A010C7d01b50e0d17dc79C8";

type Views = Record<string, (first: bigint, second: bigint) => unknown>;

/** Token 1 is in slot 7. Each slot lists 45 tokens, from 100 times its number. */
function subject(changes: Views = {}, given: Partial<Subject> = {}): Subject {
  const views: Views = {
    slotOf: (id) => (id === 1n ? 7n : undefined),
    slotURI: (slot) => `ipfs://slots/${slot}`,
    tokenSupplyInSlot: () => 45n,
    tokenInSlotByIndex: (slot, index) => slot * 100n + index,
    ownerOf: () => owner,
    balanceOf: (id) => id - 700n,
    ...changes,
  };
  const ask: Ask = <T>(signature: string, ...args: unknown[]) =>
    Promise.resolve(views[signature.split("(")[0] ?? ""]?.(...(args as [bigint, bigint])) as T);
  return { ask, id: 1n, isScrip: false, ...given } as Subject;
}

const ids = (from: number, length: number): bigint[] =>
  Array.from({ length }, (_, index) => BigInt(from + index));

it("reads the token's own slot, and keeps a token with no value", async () => {
  expect(await readSlot(subject({ tokenSupplyInSlot: () => 2n }), 0n)).toEqual({
    slot: 7n,
    total: 2n,
    tokens: [
      { tokenId: 700n, owner, value: 0n },
      { tokenId: 701n, owner, value: 1n },
    ],
    metadata: { label: "Slot metadata", uri: "ipfs://slots/7", schema: "ERC-3525 slot" },
  });
});

it("prefers the slot that was asked for, even slot 0", async () => {
  expect((await readSlot(subject({}, { slot: 0n }), 0n))?.metadata.uri).toBe("ipfs://slots/0");
});

it("has no slot for a token that does not exist", async () => {
  expect(await readSlot(subject({}, { id: 2n }), 0n)).toBeUndefined();
});

it("has the hash checked for a Scrip slot", async () => {
  expect((await readSlot(subject({}, { isScrip: true }), 0n))?.metadata.slot).toBe(7n);
});

it.each<[string, Views, bigint, bigint[]]>([
  ["the first page", {}, 0n, ids(700, 20)],
  ["the last page", {}, 40n, ids(740, 5)],
  ["nothing past the end", {}, 60n, []],
  ["one page of an absurd supply", { tokenSupplyInSlot: () => maxUint256 }, 0n, ids(700, 20)],
  ["nothing without a supply", { tokenSupplyInSlot: () => undefined }, 0n, []],
  ["nothing without an index", { tokenInSlotByIndex: () => undefined }, 0n, []],
  ["only tokens with an owner", { ownerOf: (id) => (id === 703n ? owner : undefined) }, 0n, [703n]],
  ["a repeated token once", { tokenInSlotByIndex: () => 700n }, 0n, [700n]],
])("lists %s", async (_, views, offset, expected) => {
  const slot = await readSlot(subject(views), offset);
  expect(slot?.tokens.map(({ tokenId }) => tokenId)).toEqual(expected);
});

it("fails when the chain cannot be reached", async () => {
  const down = subject({ ownerOf: () => Promise.reject(new Error("No connection")) });
  await expect(readSlot(down, 0n)).rejects.toThrow("No connection");
});
