import { maxUint256 } from "viem";
import { expect, it } from "vitest";
import { inspectHref, readTarget, type TargetDraft } from "./target";

const address = "0x5FbDB2315678afecb367f032d93F642f64180aa3";
const account = "0x70997970C51812dc3A010C7d01b50e0d17dc79C8";
const draft: TargetDraft = { address, id: "", sub: " ", slot: "", account: "" };

it("needs only an address, and gives it a checksum", () => {
  expect(readTarget({ ...draft, address: ` ${address.toLowerCase()} ` })).toEqual({
    target: { address },
    problems: {},
  });
});

it.each([
  ["0", 0n],
  [" 007 ", 7n],
  ["0XfF", 255n],
  [String(maxUint256), maxUint256],
])("reads the id %s", (text, id) => {
  expect(readTarget({ ...draft, id: text }).target).toEqual({ address, id });
});

it.each([
  ["address", "", "Enter an address"],
  ["address", address.replace("F", "f"), "checksum"],
  ["account", "alice.eth", "not an address"],
  ["id", "-1", "whole number"],
  ["id", "1e3", "whole number"],
  ["sub", "1.5", "whole number"],
  ["sub", "0x", "whole number"],
  ["slot", String(maxUint256 + 1n), "256 bits"],
])("refuses the %s “%s”", (field, text, message) => {
  const { target, problems } = readTarget({ ...draft, [field]: text });
  expect(target).toBeUndefined();
  expect(Object.keys(problems)).toEqual([field]);
  expect(problems[field]).toContain(message);
});

it("links to what was given, zero included", () => {
  expect(inspectHref({ address, id: 0n, sub: undefined })).toBe(`/inspect?address=${address}&id=0`);
});

it("reads its own link back", () => {
  const target = { address, id: 1n, sub: 0n, slot: maxUint256, account } as const;
  const params = new URLSearchParams(inspectHref(target).split("?")[1]);
  expect(readTarget({ ...draft, ...Object.fromEntries(params) }).target).toEqual(target);
});
