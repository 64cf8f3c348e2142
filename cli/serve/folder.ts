import { mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { messageOf } from "../bootstrap/project.js";
import type { Wiring } from "../services/services";
import { UserError } from "../system/errors";
import { tryLock } from "../system/lock";

const LOCK = "scrip-serve.lock";

/** Takes a folder for this process's logs and index. Refuses one that holds anything else. */
export function claimServeFolder(path: string): Wiring["folder"] {
  let isOurs: boolean;
  try {
    mkdirSync(path, { recursive: true });
    const names = readdirSync(path);
    const foreign = names.find((name) => name !== ".DS_Store" && name !== "lost+found");
    if (foreign !== undefined && !names.includes(LOCK)) {
      throw new Error(`it holds ${JSON.stringify(foreign)}, so give --data a new or empty one`);
    }
    isOurs = tryLock(join(path, LOCK)) !== undefined;
  } catch (error) {
    throw new UserError(`${path} cannot be used as the data folder: ${messageOf(error)}.`);
  }
  if (!isOurs) {
    throw new UserError(`Another Scrip is using ${path}. Give each its own folder with --data.`);
  }
  return {
    path,
    indexer: join(path, "indexer-db"),
    indexerLog: join(path, "indexer.log"),
    appLog: join(path, "app.log"),
  };
}
