import { createInterface } from "node:readline";
import { UserError } from "../system/errors";

/** Returns only if somebody at a terminal answers yes. */
export async function confirm(question: string): Promise<void> {
  if (!process.stdin.isTTY) {
    throw new UserError("Nothing was sent: there is no terminal to ask at. Add --yes to go ahead.");
  }
  const lines = createInterface({ input: process.stdin, terminal: false });
  process.stderr.write(`${question} [y/N] `);
  const answer = await new Promise<string>((resolve) => {
    lines.once("line", resolve).once("close", () => resolve(""));
  });
  lines.close();
  if (!/^y(es)?$/i.test(answer.trim()))
    throw new UserError("Nothing was sent: that was not a yes.");
}
