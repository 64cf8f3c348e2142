import * as fc from "fast-check";
import { expect, it } from "vitest";
import { indentJson } from "./metadata";

it("indents any JSON as JSON.stringify would", () => {
  fc.assert(
    fc.property(fc.jsonValue(), (value) => {
      expect(indentJson(JSON.stringify(value))).toBe(JSON.stringify(value, null, 2));
    }),
    { seed: 1 },
  );
});

it("keeps every digit of a large integer", () => {
  expect(indentJson(`{"slot":${2n ** 255n}}`)).toContain(`${2n ** 255n}`);
});
