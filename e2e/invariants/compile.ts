import { readFileSync } from "node:fs";
import { join } from "node:path";
import solc from "solc";
import { ROOT } from "../../cli/bootstrap/project.js";

export const SOURCE = "e2e/invariants/Run.sol";
const CALLS = "e2e/invariants/Calls.sol";

/**
 * Compiles the driver, and no more: Scrip's sources give it their types, and their code comes from
 * the deployment. Without the IR pipeline, that takes seconds.
 */
export function compileDriver() {
  const input = {
    language: "Solidity",
    sources: { [SOURCE]: { content: read(SOURCE) } },
    settings: {
      evmVersion: "cancun",
      optimizer: { enabled: true, runs: 100_000 },
      outputSelection: {
        [SOURCE]: { Run: ["abi", "evm.bytecode.object"] },
        [CALLS]: { "": ["ast"] },
      },
    },
  };
  const {
    errors = [],
    contracts,
    sources,
  } = JSON.parse(
    solc.compile(JSON.stringify(input), { import: (path) => ({ contents: read(path) }) }),
  );
  const fatal = errors.filter(({ severity }) => severity === "error");
  if (fatal.length > 0) throw new Error(fatal.map((error) => error.formattedMessage).join("\n"));
  const { abi, evm } = contracts[SOURCE].Run;
  const { members } = sources[CALLS].ast.nodes.find(({ name }) => name === "Call");
  return {
    abi,
    bytecode: `0x${evm.bytecode.object}`,
    solcVersion: solc.version().split("+")[0],
    callNames: members.map(({ name }) => name),
  };
}

function read(path) {
  const folder = /^(contracts|e2e)\//.test(path) ? "" : "node_modules";
  return readFileSync(join(ROOT, folder, path), "utf8");
}
