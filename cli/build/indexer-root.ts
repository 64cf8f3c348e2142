import {
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import manifest from "../../package.json" with { type: "json" };
import { IS_PACKAGE, ROOT, packageFolder } from "../bootstrap/project.js";

let copy: string | undefined;

/**
 * The folder to give Ponder as its root. Ponder writes there, and compiles no TypeScript under
 * `node_modules`, so the installed package gives it a copy that lasts as long as this process.
 */
export function indexerRoot(): string {
  return join(IS_PACKAGE ? (copy ??= copySources()) : ROOT, "indexer");
}

function copySources(): string {
  const folder = mkdtempSync(join(tmpdir(), "scrip-indexer-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  for (const path of ["indexer", "lib", "package.json", "tsconfig.json"]) {
    copyWritable(join(ROOT, path), join(folder, path));
  }
  // One link each, since npm may have put them at different depths.
  for (const name of Object.keys(manifest.dependencies)) {
    const link = join(folder, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(packageFolder(name), link, "junction");
  }
  return folder;
}

/** Unlike `cpSync`, it does not pass on the modes of a read-only install. */
function copyWritable(from: string, to: string): void {
  if (!statSync(from).isDirectory()) return writeFileSync(to, readFileSync(from));
  mkdirSync(to);
  for (const name of readdirSync(from)) copyWritable(join(from, name), join(to, name));
}
