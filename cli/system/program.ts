import { constants } from "node:os";
import { inspect } from "node:util";
import type { Command } from "commander";
import { report } from "../bootstrap/project.js";
import { UserError } from "./errors";
import { stopTools } from "./tools";

/** Runs a command line until it ends, fails or is interrupted, then stops its children and exits. */
export async function runProgram(program: Command): Promise<never> {
  const interrupted = new Promise<void>((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
      process.on(signal, () => {
        process.exitCode = 128 + constants.signals[signal];
        resolve();
      });
    }
  });
  try {
    await Promise.race([program.parseAsync(), interrupted]);
  } catch (error) {
    report(`Error: ${error instanceof UserError ? error.message : inspect(error)}`);
    process.exitCode = 1;
  }
  await stopTools();
  await Promise.all([process.stdout, process.stderr].map(flush));
  process.exit();
}

function flush(stream: NodeJS.WriteStream): Promise<unknown> {
  return new Promise((resolve) => stream.write("", resolve));
}
