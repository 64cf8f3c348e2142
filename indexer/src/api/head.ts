import { sql } from "ponder";
import { db } from "ponder:api";
import { z } from "zod";

/** Ponder's checkpoint is a row of digits: a time, a chain's id, a block's number, and more. */
const BLOCK_DIGITS = [26, 42] as const;

const rowSchema = z.object({ ready: z.boolean(), checkpoint: z.string(), version: z.string() });

/**
 * How far the index has come. Its version is the transaction that last wrote the checkpoint, so it
 * also changes when a reorganisation ends at the same height.
 */
export async function readHead(): Promise<{ ready: boolean; block: string; version: string }> {
  const [row] = await db
    .select({
      ready: sql`(select value->>'is_ready' = '1' from _ponder_meta where key = 'app')`,
      checkpoint: sql`latest_checkpoint`,
      version: sql`xmin::text`,
    })
    .from(sql`_ponder_checkpoint`);
  if (!row) return { ready: false, block: "0", version: "" };
  const { ready, checkpoint, version } = rowSchema.parse(row);
  return { ready, block: String(BigInt(checkpoint.slice(...BLOCK_DIGITS))), version };
}
