// Hardhat's own coverage counts statements and lines, and no branches. This finds them, and marks them.
import { globSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse, visit } from "@solidity-parser/parser";

/** A place where the code goes one of two ways. Its arms are numbered `2 * index` and the next. */
export interface Decision {
  file: string;
  line: number;
  index: number;
  kind: keyof typeof ARMS;
  /** The offsets of its condition, or for a `try`, of the insides of its two blocks. */
  span: [number, number];
}

/** What it means that a decision's first and second arm ran. */
export const ARMS = {
  if: ["false", "true"],
  "?:": ["false", "true"],
  require: ["failing", "passing"],
  "&&": ["stopping", "going on"],
  "||": ["going on", "stopping"],
  try: ["succeeding", "caught"],
} as const;

interface Located {
  range?: [number, number];
}

/** Hardhat's chain reports each word that is sent to this address, even from a call that reverts. */
const MARKER = `
function __send(uint256 arm) view {
    assembly ("memory-safe") {
        mstore(0, arm)
        pop(staticcall(gas(), 0xc0bEc0BEc0BeC0bEC0beC0bEC0bEC0beC0beC0BE, 0, 32, 0, 0))
    }
}

function __mark(uint256 index, bool second) pure returns (bool) {
    function(uint256) view send = __send;
    function(uint256) pure sendAsPure;
    assembly ("memory-safe") {
        sendAsPure := send
    }
    sendAsPure(2 * index + (second ? 1 : 0));
    return second;
}
`;

/** The decisions of all the contracts but the tests' own. */
export function projectDecisions(root: string): Decision[] {
  const all: Decision[] = [];
  for (const file of globSync("contracts/**/*.sol", {
    cwd: root,
    exclude: ["contracts/test"],
  }).sort())
    all.push(...decisionsIn(file, readFileSync(join(root, file), "utf8"), all.length));
  return all;
}

/** A loop's own condition is left out: nearly any run takes both its arms, which would flatter the figure. */
export function decisionsIn(file: string, source: string, firstIndex: number): Decision[] {
  const found: Decision[] = [];
  const add = (kind: Decision["kind"], span: Decision["span"]): void => {
    const line = source.slice(0, span[0]).split("\n").length;
    found.push({ file, line, index: firstIndex + found.length, kind, span });
  };
  const spanOf = (node: Located | undefined): Decision["span"] => {
    if (!node?.range) throw new Error(`${file} has a condition with no position.`);
    return [node.range[0], node.range[1] + 1];
  };
  const unmarkable = (what: string): never => {
    throw new Error(`${file} has ${what}, which the coverage cannot mark.`);
  };
  // The parser counts code points, and strings count UTF-16 units.
  if (/[\u{10000}-\u{10ffff}]/u.test(source)) unmarkable("a character beyond U+FFFF");

  visit(parse(source, { range: true }), {
    IfStatement: ({ condition }) => add("if", spanOf(condition)),
    Conditional: ({ condition }) => add("?:", spanOf(condition)),
    BinaryOperation({ operator, left }) {
      if (operator === "&&" || operator === "||") add(operator, spanOf(left));
    },
    FunctionCall({ expression, arguments: [condition] }) {
      if (expression.type === "Identifier" && expression.name === "require")
        add("require", spanOf(condition));
    },
    TryStatement({ body, catchClauses }) {
      if (catchClauses.length > 1) unmarkable("a try with several catches");
      add("try", [spanOf(body)[0] + 1, spanOf(catchClauses[0]?.body)[0] + 1]);
    },
    AssemblyIf: () => unmarkable("a branch in assembly"),
    AssemblySwitch: () => unmarkable("a branch in assembly"),
  });
  return found;
}

/** The source with each decision reporting the arm that it takes. Every line keeps its number. */
export function instrument(source: string, decisions: readonly Decision[]): string {
  if (decisions.length === 0) return source;
  // An outer decision is found before those inside it, and the sort keeps that order.
  const insertions = decisions
    .flatMap(({ kind, index, span: [start, end] }): [number, string][] => [
      [start, kind === "try" ? `__mark(${index}, false);` : `__mark(${index}, `],
      [end, kind === "try" ? `__mark(${index}, true);` : ")"],
    ])
    .sort(([a], [b]) => a - b);
  const pieces = insertions.map(([at, text], i) => source.slice(insertions[i - 1]?.[0], at) + text);
  return pieces.join("") + source.slice(insertions.at(-1)?.[0]) + MARKER;
}
