import { decodeErrorResult, encodeErrorResult } from "viem";
import { expect, test } from "vitest";
import * as generated from "../chain/generated/abis";
import * as abis from "./abis";
import * as bonds from "./bonds";

test("the exports are those that docs/operating/package.md promises, and no others", () => {
  expect(Object.keys(bonds).sort()).toEqual(["BadTerms", "quoteBond"]);
  expect(Object.keys(abis).sort()).toEqual([
    "bondBookAbi",
    "bundleAccountAbi",
    "bundlesAbi",
    "claimerAbi",
    "deedMirrorAbi",
    "errorsAbi",
    "exchangesAbi",
    "invoiceBookAbi",
    "issuerAbi",
    "marketAbi",
    "noteBookAbi",
    "offeringsAbi",
    "registryAbi",
    "shareTokenAbi",
  ]);
});

test("errorsAbi decodes an error of a library that a book's own ABI lacks", () => {
  const own = new Set(abis.bondBookAbi.map((item) => "name" in item && item.name));
  const error = generated.bondCatalogAbi.find(
    (item) => item.type === "error" && item.inputs.length === 0 && !own.has(item.name),
  );
  const data = encodeErrorResult({ abi: [error], errorName: error.name });
  expect(decodeErrorResult({ abi: abis.errorsAbi, data }).errorName).toBe(error.name);
});
