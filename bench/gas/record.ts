import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../cli/bootstrap/project.js";
import { type Figures, SCENARIO_IDS } from "./targets";

const FILE = join(ROOT, "bench/gas.json");

export function readRecord(): unknown {
  return JSON.parse(readFileSync(FILE, "utf8"));
}

export function writeRecord(figures: Figures): void {
  writeFileSync(FILE, `${JSON.stringify(figures, SCENARIO_IDS, 2)}\n`);
}
