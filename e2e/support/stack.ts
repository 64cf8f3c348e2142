import { once } from "node:events";
import { join } from "node:path";
import { ROOT } from "../../cli/bootstrap/project.js";
import { signalGroup, spawnTied } from "../../cli/bootstrap/tied.js";
import { freePort, localUrl } from "../../cli/system/ports";

export interface RunOptions {
  cwd?: string;
  /** Changes to this process's environment; `undefined` removes a variable. */
  env?: Record<string, string | undefined>;
}

export interface Run {
  pid: number;
  output: { stdout: string; stderr: string };
  /** Settles once stdout or stderr matches; rejects if the command ends first. */
  printed: (pattern: RegExp) => Promise<void>;
  /** The exit code, once the command and all that share its output have ended. */
  ended: Promise<number | null>;
  /** Interrupts the command as Ctrl-C does, and waits for its end. */
  stop: () => Promise<number | null>;
}

export interface Stack extends Run {
  url: string;
  rpcUrl: string;
  ready: () => Promise<void>;
}

/** Runs the `scrip` command. It cannot outlive this process. */
export function runScrip(args: string[], options?: RunOptions): Run {
  return runCommand(process.execPath, [join(ROOT, "cli/scrip.js"), ...args], options);
}

/** Runs any command. It cannot outlive this process. */
export function runCommand(command: string, args: string[], { cwd, env }: RunOptions = {}): Run {
  const child = spawnTied(command, args, {
    cwd,
    env: { ...process.env, ...env },
    stdio: ["ignore", "pipe", "pipe"],
  });
  const { pid } = child;
  if (pid === undefined) throw new Error(`${command} did not start.`);

  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"] as const) {
    child[stream]?.setEncoding("utf8").on("data", (text: string) => {
      output[stream] += text;
      child.emit("output");
    });
  }
  const ended = once(child, "close").then(([code]) => code as number | null);

  return {
    pid,
    output,
    ended,
    printed: (pattern) =>
      new Promise((resolve, reject) => {
        const look = () => {
          if (pattern.test(output.stdout + output.stderr)) resolve();
        };
        look();
        child.on("output", look);
        void ended.then(() =>
          reject(new Error(`scrip ended before ${pattern}:\n${output.stderr}`)),
        );
      }),
    stop: () => {
      if (child.exitCode === null && child.signalCode === null) signalGroup(pid, "SIGINT");
      return ended;
    },
  };
}

/** Starts a whole sandbox on free ports, with its data in `folder`. */
export async function startStack(
  folder: string,
  flags: string[] = [],
  options?: RunOptions,
): Promise<Stack> {
  const [port, chainPort] = await Promise.all([freePort(), freePort()]);
  const run = runScrip(
    ["--data", folder, `--port=${port}`, `--chain-port=${chainPort}`, ...flags],
    options,
  );
  return {
    ...run,
    url: localUrl(port),
    rpcUrl: localUrl(chainPort),
    ready: () => run.printed(/Scrip is ready at \S+\n/),
  };
}
