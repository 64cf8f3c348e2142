import { inspect } from "node:util";
import { redactor } from "../../lib/server/secrets";
import { UserError } from "../system/errors";

const secrets: string[] = [];

/** From now on, `concealingErrors` hides this key, or this URL and any key in it. */
export function keepSecret(keyOrUrl: string): void {
  secrets.push(keyOrUrl);
}

/** Runs `work`, and takes the secrets out of whatever it throws. */
export async function concealingErrors(work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    const message = error instanceof UserError ? error.message : inspect(error);
    throw new UserError(redactor(...secrets)(message));
  }
}
