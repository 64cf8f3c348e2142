import { lstatSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { ROOT } from "../../cli/bootstrap/project.js";
import { type Run, runCommand } from "../support/stack";

type Env = Record<string, string | undefined>;

/** Somebody's project outside the checkout, run on the host's own Node. */
export class Consumer {
  private readonly home = mkdtempSync(join(tmpdir(), "scrip consumer-"));
  readonly project = join(this.home, "project");
  readonly cache = join(this.home, "cache");
  readonly temp = join(this.home, "tmp");

  constructor() {
    mkdirSync(this.temp);
    this.write("package.json", JSON.stringify({ type: "module" }));
  }

  write(path: string, content: string | Uint8Array) {
    const file = join(this.project, path);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, content);
  }

  /** Starts a command with nothing of the checkout, or of the npm that runs the tests, in reach. */
  start(command: string, args: string[], env: Env = {}): Run {
    const inherited = Object.keys(process.env).filter((name) =>
      /^(npm_(?!config_)|npm_config_local_prefix|INIT_CWD|NODE_(ENV|PATH)|TSX_|SCRIP_|DATABASE_)/.test(
        name,
      ),
    );
    const path = (process.env.PATH ?? "").split(delimiter);
    return runCommand(command, args, {
      cwd: this.project,
      env: {
        ...Object.fromEntries(inherited.map((name) => [name, undefined])),
        PATH: path.filter((folder) => !folder.startsWith(ROOT)).join(delimiter),
        XDG_CACHE_HOME: this.cache,
        TMPDIR: this.temp,
        ...env,
      },
    });
  }

  scrip(args: string[], env?: Env): Run {
    return this.start("npx", ["--no", "--", "scrip", ...args], env);
  }

  /** When each installed file and folder last changed. Even a file written and removed again shows. */
  fingerprint() {
    const installed = join(this.project, "node_modules");
    return ["", ...readdirSync(installed, { recursive: true, encoding: "utf8" })].map(
      (path) => `${path} ${lstatSync(join(installed, path), { bigint: true }).ctimeNs}`,
    );
  }

  remove() {
    rmSync(this.home, { recursive: true, force: true });
  }
}

/** The standard output of a command that must succeed. */
export async function outputOf(run: Run) {
  const code = await run.ended;
  const { stdout, stderr } = run.output;
  if (code !== 0) throw new Error(`The command ended with ${code}:\n${stdout}${stderr}`);
  return stdout;
}
