import { existsSync, mkdirSync, readFileSync, readdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { codeOf, messageOf } from "../bootstrap/project.js";
import { DamageError, UserError } from "../system/errors";
import { DRAFT_SUFFIX, writeDurably, writeJson } from "../system/files";
import { tryLock } from "../system/lock";

const FORMAT = 1;

const MANIFEST = "scrip-sandbox.json";
const LOCK = "scrip-sandbox.lock";

/** Everything else that Scrip keeps in the folder. It deletes nothing that is not named here. */
const CONTENTS = {
  journal: "chain.journal",
  deployment: "deployment.json",
  deployState: "deploy-state",
  indexer: "indexer-db",
  indexerLog: "indexer.log",
  appLog: "app.log",
} as const;

/** What an otherwise empty folder may hold: a cut-short first write, and what systems leave about. */
const HARMLESS = new Set([LOCK, MANIFEST + DRAFT_SUFFIX, ".DS_Store", "lost+found"]);

const manifestSchema = z.object({
  format: z.literal(FORMAT),
  genesisTime: z.number().int().positive().max(9_999_999_999),
  /** The last block of the seed, and a hash of the deployed sources. Null until both are done. */
  setup: z.object({ block: z.number().int(), contracts: z.string() }).nullable(),
});

export type Manifest = z.output<typeof manifestSchema>;

export interface DataFolder extends Record<keyof typeof CONTENTS, string> {
  path: string;
  manifest: string;
  release: () => void;
}

/** Takes a folder for this process alone, creating it if need be. Refuses one that is not Scrip's. */
export function claimFolder(path: string): DataFolder {
  let release: (() => void) | undefined;
  try {
    mkdirSync(path, { recursive: true });
    const names = readdirSync(path);
    const foreign = names.find((name) => !HARMLESS.has(name));
    if (foreign !== undefined && !names.includes(MANIFEST)) {
      throw new UserError(
        `${path} is not a Scrip sandbox: it holds ${JSON.stringify(foreign)} but no ${MANIFEST}. ` +
          "Give --data a new or empty folder.",
      );
    }
    release = tryLock(join(path, LOCK));
  } catch (error) {
    if (error instanceof UserError) throw error;
    const isFile = codeOf(error) === "EEXIST" || codeOf(error) === "ENOTDIR";
    const cause = isFile ? "a file is in the way" : messageOf(error);
    throw new UserError(`${path} cannot be used as the data folder: ${cause}.`);
  }
  if (release === undefined) {
    throw new UserError(
      `Another sandbox is using ${path}. Stop it, or choose another folder with --data.`,
    );
  }
  const paths = Object.entries(CONTENTS).map(([key, name]) => [key, join(path, name)] as const);
  const contents = Object.fromEntries(paths) as Record<keyof typeof CONTENTS, string>;
  return { ...contents, path, manifest: join(path, MANIFEST), release };
}

/** The folder's manifest, or nothing if the folder is new. */
export function readManifest(folder: DataFolder): Manifest | undefined {
  if (!existsSync(folder.manifest)) return undefined;
  const { format } = readJson(folder.manifest, z.object({ format: z.number() }));
  if (format !== FORMAT) {
    throw new UserError(
      `${folder.path} is in format ${format}, and this version of Scrip reads format ${FORMAT}. ` +
        "Nothing was changed. Use the version that wrote it, or another folder with --data.",
    );
  }
  return readJson(folder.manifest, manifestSchema);
}

/** Removes Scrip's own files, and leaves an empty journal for a chain that starts at `genesisTime`. */
export function startOver(folder: DataFolder, genesisTime: number): Manifest {
  const manifest: Manifest = { format: FORMAT, genesisTime, setup: null };
  // The manifest goes first: from here on, an interrupted start is one that starts over.
  writeJson(folder.manifest, manifest);
  for (const name of Object.values(CONTENTS)) {
    rmSync(join(folder.path, name), { recursive: true, force: true });
  }
  writeDurably(folder.journal, "");
  return manifest;
}

export function readJson<T>(file: string, schema: z.ZodType<T>): T {
  requireFile(file);
  let json: unknown;
  try {
    json = JSON.parse(readFileSync(file, "utf8"));
  } catch (error) {
    throw new DamageError(`${file} cannot be read as JSON (${messageOf(error)})`);
  }
  const { data, error } = schema.safeParse(json);
  if (error === undefined) return data;
  throw new DamageError(`${file} has no valid ${error.issues[0]?.path.join(".") || "content"}`);
}

export function requireFile(file: string): void {
  if (!statSync(file, { throwIfNoEntry: false })?.isFile())
    throw new DamageError(`${file} is missing`);
}
