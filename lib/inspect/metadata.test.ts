import { concat, keccak256, pad, toHex } from "viem";
import { describe, expect, it } from "vitest";
import { svgDataUri } from "../chain/metadata";
import {
  hashOfProperties,
  type Json,
  MAX_METADATA,
  objectsIn,
  readContent,
  schemaFaults,
  type SchemaName,
  showValue,
} from "./metadata";

const JSON_URI = "data:application/json";
const SVG_URI = "data:image/svg+xml";
const base64 = (text: string): string => Buffer.from(text).toString("base64");
const nested = (levels: number): string =>
  `{"a":${"[".repeat(levels - 1)}${"]".repeat(levels - 1)}}`;

function jsonOf(uri: string): Json {
  const content = readContent(uri);
  if (content.type !== "json") throw new Error(`Not JSON: ${JSON.stringify(content)}`);
  return content.json;
}

function problemOf(uri: string): string | undefined {
  const content = readContent(uri);
  return content.type === "problem" ? content.message : undefined;
}

describe("JSON", () => {
  const json = { name: "Café #1, 5% ???>>> 100%25 %ad 債券" };
  const text = JSON.stringify(json);

  it.each([
    ["Base64", `${JSON_URI};base64,${base64(text)}`],
    ["URL-safe Base64", `${JSON_URI};base64,${Buffer.from(text).toString("base64url")}`],
    ["escaped Base64", `${JSON_URI};base64,${encodeURIComponent(base64(text))}`],
    ["Base64 with a byte order mark", `DATA:text/plain;BASE64,${base64(`\uFEFF${text}`)}`],
    ["plain, with a literal % and #", `${JSON_URI};utf8,${text}`],
    ["percent-encoded", `${JSON_URI},${encodeURIComponent(text)}`],
    ["bare", `\n ${text} `],
  ])("reads %s", (_, uri) => {
    expect(readContent(uri)).toEqual({ type: "json", json, text });
  });

  it("keeps every digit of a large integer", () => {
    const slot = 2n ** 256n - 1n;
    expect(jsonOf(`{"slot":${slot},"a":7,"b":1.5}`)).toEqual({ slot, a: 7, b: 1.5 });
  });

  it("takes members that are named like an object's own", () => {
    const found = jsonOf('{"constructor":{},"__proto__":{"name":1},"toString":2}');
    expect(Object.keys(found)).toEqual(["constructor", "__proto__", "toString"]);
    expect(found.name).toBeUndefined();
  });

  it("reads up to the limits of size and depth", () => {
    expect(jsonOf(`{"a":"${"x".repeat(MAX_METADATA - 8)}"}`).a).toHaveLength(MAX_METADATA - 8);
    expect(showValue(jsonOf(nested(64)))).toBe(nested(64));
  });
});

describe("images", () => {
  const open = '<svg xmlns="http://www.w3.org/2000/svg"';
  const svg = `${open} width="100%" fill="#fff"><text>é</text></svg>`;
  const embedding = `${open}><image href="${SVG_URI},%3Csvg fill=%22%23fff%22/%3E"/></svg>`;
  const prolog = `<?xml version="1.0"?><!-- <b> --><!DOCTYPE svg>${svg}`;

  it.each([
    ["a bare SVG", svg, svg],
    ["a prolog", prolog, prolog],
    ["a plain SVG with a literal #", `${SVG_URI};utf8,${svg}`, svg],
    ["an SVG with only its # escaped", `${SVG_URI},${svg.replace("#", "%23")}`, svg],
    ["an SVG with only its spaces escaped", `${SVG_URI},${svg.replaceAll(" ", "%20")}`, svg],
    ["a bare SVG's own escapes", embedding, embedding],
    ["a Base64 SVG's own escapes", `${SVG_URI};base64,${base64(embedding)}`, embedding],
    ["an encoded SVG's own escapes", `${SVG_URI},${encodeURIComponent(embedding)}`, embedding],
    ["an SVG with no namespace", "<svg><g/></svg>", `${open}><g/></svg>`],
    ["half a surrogate pair", `${open}>\uD800</svg>`, `${open}>\uFFFD</svg>`],
  ])("reads %s", (_, uri, expected) => {
    expect(readContent(uri)).toEqual({ type: "image", image: svgDataUri(expected) });
  });

  it("passes a bitmap on as it is", () => {
    const image = "data:image/png;base64,iVBORw0KGgo=";
    expect(readContent(image)).toEqual({ type: "image", image });
  });
});

it.each([
  ["HTTPS://Tokens.example/1.json?a=b", "https://tokens.example/1.json?a=b"],
  ["ipfs://QmAbC/1.json", "https://ipfs.io/ipfs/QmAbC/1.json"],
  ["ipfs://ipfs/QmAbC", "https://ipfs.io/ipfs/QmAbC"],
])("offers the link %s", (uri, url) => {
  expect(readContent(uri)).toEqual({ type: "link", url });
});

it.each([
  ["nothing", " ", "gives no metadata"],
  ["an empty body", `${JSON_URI};base64,`, "is empty"],
  ["broken Base64", `${JSON_URI};base64,{}`, "says that it is Base64"],
  ["JSON that is cut short", `${JSON_URI},{"name":"a`, "neither"],
  ["broken escapes", `${JSON_URI},%7B%ff%`, "neither"],
  ["an array", "[{}]", "neither"],
  ["null", "null", "neither"],
  ["a web page with an icon", "<!DOCTYPE html><html><svg></svg></html>", "neither"],
  ["comments that never close", "<!--".repeat(200_000), "neither"],
  ["a long run of escapes", "%41".repeat(300_000), "neither"],
  ["too much", "x".repeat(MAX_METADATA + 1), "over 1 MB"],
  ["65 levels", nested(65), "too deep"],
  ["400,000 levels", nested(400_000), "too deep"],
  ["http", "http://tokens.example/1", "Only https and ipfs"],
  ["a script link", "javascript:void 0", "Only https and ipfs"],
  ["a long link of another kind", `ar://${"x".repeat(9000)}`, "Only https and ipfs"],
  ["a link with no host", "https://", "not a valid link"],
  ["a link with no content id", "ipfs://", "not a valid link"],
  ["a link with a user name", "https://scrip.example@tokens.example/", "not a valid link"],
])("says briefly what is wrong with %s", (_, uri, message) => {
  expect(problemOf(uri)).toContain(message);
  expect(problemOf(uri)?.length).toBeLessThan(400);
});

it.each<[unknown, string]>([
  [undefined, ""],
  [null, "null"],
  [2n ** 64n, "18446744073709551616"],
  [{ a: [1n, true] }, '{"a":["1",true]}'],
  ["a\u202Eb\nc", "a b c"],
  ["x".repeat(301), `${"x".repeat(300)}…`],
])("shows value %# as a short line", (value, line) => {
  expect(showValue(value)).toBe(line);
});

it("finds only the objects in an array", () => {
  expect(objectsIn([{ a: 1 }, null, [], "b", 2])).toEqual([{ a: 1 }]);
  expect(objectsIn({ a: {} })).toEqual([]);
});

describe("schemas", () => {
  it.each<[SchemaName, Json, string[]]>([
    ["ERC-721", { other: 1 }, []],
    ["ERC-721", { name: 1 }, ["name: expected string, received number"]],
    ["ERC-1155", { decimals: 1.5 }, ["decimals: expected an integer"]],
    ["ERC-6909", { properties: [] }, ["properties: expected an object"]],
    ["ERC-3525 contract", { valueDecimals: "6" }, ["valueDecimals: expected an integer"]],
    ["ERC-3525 token", { balance: 1, slot: 2n ** 200n, properties: {} }, []],
    [
      "ERC-3525 slot",
      { properties: [{}, { order: "1" }] },
      ["properties.1.order: expected an integer"],
    ],
  ])("checks %s (%#)", (schema, json, faults) => {
    expect(schemaFaults(json, schema)).toEqual(faults);
  });

  it("gives five faults of very many", () => {
    const properties = Array.from({ length: 400_000 }, () => 1);
    expect(schemaFaults({ properties }, "ERC-3525 slot")).toHaveLength(5);
  });
});

describe("a slot's hash", () => {
  const currency = {
    is_intrinsic: true,
    order: 1,
    abi_type: "address",
    value: toHex(9, { size: 20 }),
  };
  const rate = { is_intrinsic: true, order: 2, abi_type: "uint32", value: 50_000 };

  it("is of the intrinsic values alone, in their order", () => {
    const properties = [rate, { ...rate, is_intrinsic: false }, currency];
    const encoded = concat([pad(currency.value), toHex(50_000, { size: 32 })]);
    expect(hashOfProperties({ properties })).toBe(BigInt(keccak256(encoded)));
  });

  it.each([
    ["no properties", undefined],
    ["an unknown type", [{ ...rate, abi_type: "rate" }]],
    ["a value too large for its type", [{ ...rate, value: 2 ** 32 }]],
    ["an order that is no number", [currency, { ...rate, order: { valueOf: 1, toString: 1 } }]],
  ])("is absent with %s", (_, properties) => {
    expect(hashOfProperties({ properties })).toBeUndefined();
  });
});
