import { DatabaseSync } from "node:sqlite";

const SQLITE_BUSY = 5;

/**
 * Takes an exclusive lock on `file`, which is created empty and stays so. Returns the function that
 * releases it, or nothing if another process holds it.
 *
 * SQLite is Node's only way to the operating system's file locks. Unlike a marker file, such a lock
 * ends with its process, so a kill leaves nothing to wait for.
 */
export function tryLock(file: string): (() => void) | undefined {
  const database = new DatabaseSync(file);
  try {
    database.exec("PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE");
  } catch (error) {
    database.close();
    if (error instanceof Error && "errcode" in error && error.errcode === SQLITE_BUSY) return;
    throw error;
  }
  // The listener also keeps the database from being collected, which would release the lock.
  const release = (): void => {
    process.off("exit", release);
    database.close();
  };
  process.on("exit", release);
  return release;
}
