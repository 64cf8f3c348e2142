import { readFileSync } from "node:fs";
import { join } from "node:path";
import solc from "solc";
import type { Abi, Hex } from "viem";
import { ROOT } from "../../cli/bootstrap/project.js";

export interface Compiled {
  abi: Abi;
  bytecode: Hex;
}

interface Output {
  errors?: { severity: string; formattedMessage: string }[];
  contracts: Record<string, Record<string, { abi: Abi; evm: { bytecode: { object: string } } }>>;
}

const SOLV = "@solvprotocol/erc-3525/";

/**
 * Compiles files of this folder as other projects do: with the optimizer at 200 runs, and without
 * the IR pipeline that Scrip's own contracts take. Returns their contracts by name.
 */
export function compileForeign(...files: string[]): Record<string, Compiled> {
  const paths = files.map((file) => `e2e/foreign/${file}`);
  const input = {
    language: "Solidity",
    sources: Object.fromEntries(paths.map((path) => [path, { content: read(path) }])),
    settings: {
      optimizer: { enabled: true, runs: 200 },
      remappings: [
        `${SOLV}:@openzeppelin/=${SOLV}node_modules/@openzeppelin/`,
        "dn404/:solady/=solady/src/",
      ],
      outputSelection: Object.fromEntries(
        paths.map((path) => [path, { "*": ["abi", "evm.bytecode.object"] }]),
      ),
    },
  };
  const { errors = [], contracts } = JSON.parse(
    solc.compile(JSON.stringify(input), {
      import: (path: string) => ({ contents: read(`node_modules/${path}`) }),
    }),
  ) as Output;
  const fatal = errors.filter(({ severity }) => severity === "error");
  if (fatal.length > 0) throw new Error(fatal.map((error) => error.formattedMessage).join("\n"));
  return Object.fromEntries(
    Object.values(contracts)
      .flatMap((file) => Object.entries(file))
      .map(([name, { abi, evm }]) => [name, { abi, bytecode: `0x${evm.bytecode.object}` }]),
  );
}

function read(path: string): string {
  return readFileSync(join(ROOT, path), "utf8");
}
