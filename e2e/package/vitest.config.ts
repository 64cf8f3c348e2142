import { defineConfig } from "vitest/config";
import { OFFLINE_ENV, ROOT } from "../../cli/bootstrap/project.js";

export default defineConfig({
  root: ROOT,
  test: {
    include: ["e2e/package/*.test.ts"],
    env: OFFLINE_ENV,
    // Only there to end a hang: an install from git installs twice, and builds everything.
    testTimeout: 900_000,
    hookTimeout: 2_400_000,
  },
});
