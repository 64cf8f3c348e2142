import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { REAL_BUILD } from "./support/chain";
import { allArtifacts } from "./support/expect";

/** EIP-170 and EIP-3860. */
const CODE_LIMIT = 24_576;
const INIT_CODE_LIMIT = 49_152;

const bytesIn = (hex) => (hex.length - 2) / 2;

describe("contract size", REAL_BUILD, () => {
  it("is within the EVM's limits for every contract and library", () => {
    const deployable = allArtifacts.filter(({ bytecode }) => bytecode !== "0x");
    const names = deployable.map(({ contractName }) => contractName);
    for (const name of ["BondBook", "Exchanges", "Bundles"]) assert.ok(names.includes(name), name);
    for (const { contractName, bytecode, deployedBytecode } of deployable) {
      const [code, initCode] = [bytesIn(deployedBytecode), bytesIn(bytecode)];
      assert.ok(code <= CODE_LIMIT, `${contractName} has ${code} bytes of code`);
      assert.ok(initCode <= INIT_CODE_LIMIT, `${contractName} has ${initCode} bytes of init code`);
    }
  });
});
