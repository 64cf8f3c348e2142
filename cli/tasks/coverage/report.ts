import { join } from "node:path";
import { ROOT } from "../../bootstrap/project.js";
import { ARMS, type Decision } from "./branches";

/** Where a run leaves the numbers of the arms that it took. */
export const TAKEN_FILE = join(ROOT, "coverage/taken.json");

const LEAST_PERCENT = 95;

/** Lists every arm that never ran, and says whether enough did. */
export function report(
  decisions: readonly Decision[],
  taken: ReadonlySet<number>,
): { ok: boolean; text: string } {
  const missed = decisions.flatMap(({ file, line, index, kind }) =>
    ARMS[kind].flatMap((arm, second) =>
      taken.has(2 * index + second) ? [] : [`${file}:${line}: ${kind} is never ${arm}\n`],
    ),
  );
  const all = 2 * decisions.length;
  const covered = all - missed.length;
  const percent = Math.floor((1000 * covered) / all) / 10;
  return {
    ok: percent >= LEAST_PERCENT,
    text: `${missed.join("")}\nBranches: ${covered} of ${all}, ${percent}%. At least ${LEAST_PERCENT}% must run.\n`,
  };
}
