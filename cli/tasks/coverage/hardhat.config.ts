// The project's own settings, with every branch marked, and built apart from the real artifacts.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { defineConfig } from "hardhat/config";
import type { NetworkHooks, SolidityHooks, TestHooks } from "hardhat/types/hooks";
import type { HardhatPlugin } from "hardhat/types/plugins";
import base from "../../../hardhat.config";
import { ROOT } from "../../bootstrap/project.js";
import { instrument, projectDecisions } from "./branches";
import { TAKEN_FILE } from "./report";

const decisions = projectDecisions(ROOT);
const taken = new Set<number>();

const solidity: Partial<SolidityHooks> = {
  preprocessProjectFileBeforeBuilding(context, name, path, source, version, next) {
    const own = decisions.filter(({ file }) => join(ROOT, file) === path);
    return next(context, name, path, instrument(source, own), version);
  },
};

// With this handler, Hardhat also lifts the chain's limits on code size and gas.
const network: Partial<NetworkHooks> = {
  async onCoverageData(_context, words) {
    for (const word of words) taken.add(Number.parseInt(word, 16));
  },
};

const test: Partial<TestHooks> = {
  async onTestRunDone(context, id, next) {
    await next(context, id);
    writeFileSync(TAKEN_FILE, JSON.stringify([...taken]));
  },
};

const branchCoverage: HardhatPlugin = {
  id: "branch-coverage",
  hookHandlers: {
    solidity: async () => ({ default: async () => solidity }),
    network: async () => ({ default: async () => network }),
    test: async () => ({ default: async () => test }),
  },
};

export default defineConfig({
  ...base,
  plugins: [...(base.plugins ?? []), branchCoverage],
  paths: { ...base.paths, artifacts: "coverage/artifacts", cache: "coverage/cache" },
});
