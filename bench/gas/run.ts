import { readFileSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { packageFolder } from "../../cli/bootstrap/project.js";
import { openHardhat } from "../../cli/deploy/hardhat";
import { UserError } from "../../cli/system/errors";
import { step } from "../../cli/system/progress";
import { KINDS } from "../../lib/assets";
import { NO_DEFAULT_TERMS } from "../../lib/finance/default-terms";
import { type Chain, openChain } from "./chain";
import { FEW, MANY, dearerCosts, grownCosts, measureWithHolders } from "./holders";
import { rewriteTable } from "./pages";
import { measurePeers } from "./peers";
import { writeRecord } from "./record";
import { measureScenarios } from "./scenarios";
import {
  type HolderCosts,
  defaultTermsTable,
  headlineTable,
  holderTable,
  peerTable,
  targetTable,
} from "./tables";
import { type Figures, missedTargets } from "./targets";

/** Rewrites bench/gas.json and the docs' tables. Throws on a missed target, or a cost that is not flat. */
export async function run(quick: boolean): Promise<void> {
  const chain = await openChain((await openHardhat()).network);
  const figures = await measureScenarios(chain);
  writeRecord(figures);
  rewriteTable("README.md", headlineTable(figures));
  report(targetTable(figures));
  const faults = missedTargets(figures);
  if (!quick) {
    await comparePeers(chain, figures);
    faults.push(...(await compareHolders(chain)));
    await measureDefaultTerms(chain);
  }
  if (faults.length > 0) throw new UserError(faults.join("\n"));
  console.log(`Every target is met${quick ? "" : ", and every cost is flat"}.`);
}

async function comparePeers(chain: Chain, figures: Figures): Promise<void> {
  const { solv, dn404 } = await step("Compiling and running the peers", () => measurePeers(chain));
  report(
    peerTable(figures, {
      [`Solv ${versionOf("@solvprotocol/erc-3525")}`]: solv,
      [`DN404 ${versionOf("dn404")}`]: dn404,
    }),
  );
}

/** Returns the costs that are not flat, or are too far above version 1's. */
async function compareHolders(chain: Chain): Promise<string[]> {
  const costs: HolderCosts[] = [];
  for (const kind of KINDS) {
    await step(`Handing out ${kind}s`, async () => {
      const few = await measureWithHolders(chain, kind, FEW);
      costs.push({ kind, few, many: await measureWithHolders(chain, kind, MANY) });
    });
  }
  report(holderTable(costs));
  return costs.flatMap(({ kind, few, many }) => [
    ...grownCosts(kind, few, many),
    ...dearerCosts(kind, few),
  ]);
}

/** Version 1 had no such terms, so these have no target. */
async function measureDefaultTerms(chain: Chain): Promise<void> {
  const terms = { ...NO_DEFAULT_TERMS, lateRatePpm: 80_000, accelerates: true };
  const costs: Omit<HolderCosts, "many">[] = [];
  for (const kind of ["note", "bond"] as const)
    costs.push({ kind, few: await measureWithHolders(chain, kind, FEW, terms) });
  report(defaultTermsTable(costs));
}

function versionOf(name: string): string {
  const manifest = readFileSync(join(packageFolder(name), "package.json"), "utf8");
  return z.object({ version: z.string() }).parse(JSON.parse(manifest)).version;
}

function report(table: string): void {
  console.log(`\n${table}\n`);
  rewriteTable("docs/reference/performance.md", table);
}
