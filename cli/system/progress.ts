import { report } from "../bootstrap/project.js";

/** Says when a piece of work starts and how long it took. */
export async function step<T>(doing: string, work: () => Promise<T>): Promise<T> {
  const started = performance.now();
  report(`${doing}...`);
  const result = await work();
  report(`${doing}: done in ${((performance.now() - started) / 1000).toFixed(1)} s`);
  return result;
}
