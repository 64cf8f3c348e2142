import { expect, it } from "vitest";
import { decisionsIn, instrument } from "./branches";
import { report } from "./report";

const inFunction = (body) => `contract C { function f() external {\n${body}\n} }`;

it.each([
  ["if (a) x(); else y();", "if (__mark(7, a)) x(); else y();"],
  ['s = unicode"·"; x = a < b ? 1 : 2;', 's = unicode"·"; x = __mark(7, a < b) ? 1 : 2;'],
  ['require(a, "no");', 'require(__mark(7, a), "no");'],
  ["if (a || (b && c)) x();", "if (__mark(7, __mark(8, a) || (__mark(9, b) && c))) x();"],
  ["while (a && b) x();", "while (__mark(7, a) && b) x();"],
  ["try c.f() {} catch { x(); }", "try c.f() {__mark(7, false);} catch {__mark(7, true); x(); }"],
])("marks %s", (body, marked) => {
  const source = inFunction(body);
  expect(instrument(source, decisionsIn("C.sol", source, 7)).split("\n")[1]).toBe(marked);
});

it.each(["assembly { if a { stop() } }", "try c.f() {} catch Panic(uint256) {} catch {}"])(
  "refuses to leave %s out of the count",
  (body) => expect(() => decisionsIn("C.sol", inFunction(body), 0)).toThrow(/cannot mark/),
);

it("names the arms that never ran, and fails below 95%", () => {
  const decisions = decisionsIn("C.sol", inFunction("if (a) x();\n".repeat(10)), 0);
  const allBut = (...missed) => new Set(Array(20).keys()).difference(new Set(missed));
  expect(report(decisions, allBut(3))).toEqual({
    ok: true,
    text: "C.sol:3: if is never true\n\nBranches: 19 of 20, 95%. At least 95% must run.\n",
  });
  expect(report(decisions, allBut(0, 3)).ok).toBe(false);
});
