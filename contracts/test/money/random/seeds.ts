import assert from "node:assert/strict";
import { SEEDS } from "./dice";

/** Calls `run(seed, count)` for each seed, and fails unless the runs count each of `kinds`. */
export async function runSeeds(t, kinds, run) {
  const counts = Object.fromEntries(kinds.map((kind) => [kind, 0]));
  for (let seed = 1; seed <= SEEDS; seed++) {
    try {
      await run(seed, (kind) => counts[kind]++);
    } catch (cause) {
      throw new Error(`Seed ${seed} failed, after ${JSON.stringify(counts)}`, { cause });
    }
  }
  t.diagnostic(JSON.stringify(counts));
  assert.deepEqual(
    kinds.filter((kind) => counts[kind] === 0),
    [],
    "operations that no run reached",
  );
}
