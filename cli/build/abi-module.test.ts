import { expect, test } from "vitest";
import { abiModule, withoutNames } from "./abi-module";

test("each ABI comes out as it went in, and what they share is written once", async () => {
  const [shared, own] = ["Shared", "Own"].map((name) => ({ type: "error", name, inputs: [] }));
  const abis = { first: [shared, own], second: [{ ...shared }], empty: [] };
  const text = abiModule(abis);
  const script = encodeURIComponent(text.replaceAll(" as const", ""));
  expect({ ...(await import(`data:text/javascript,${script}`)) }).toEqual(abis);
  expect(text.match(/Shared/g)).toHaveLength(1);
});

test("a key can be left out, at any depth", () => {
  const item = { name: "f", inputs: [{ type: "uint8", internalType: "enum Kind" }] };
  expect(abiModule({ abi: [item] }, "internalType")).toContain('"inputs":[{"type":"uint8"}]');
});

test("names are kept for an event and for a struct's fields, and for nothing else", () => {
  const components = [{ name: "id", type: "uint8" }];
  const inputs = [{ name: "lot", type: "tuple", components }];
  const unnamed = [{ type: "tuple", components }];
  expect(withoutNames({ type: "event", inputs })).toEqual({ type: "event", inputs });
  expect(withoutNames({ type: "function", inputs, outputs: inputs })).toEqual({
    type: "function",
    inputs: unnamed,
    outputs: unnamed,
  });
});
