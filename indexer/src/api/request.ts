import type { Context } from "hono";
import { HTTPException } from "hono/http-exception";
import { replaceBigInts } from "ponder";
import { z } from "zod";

const LAST_PAGE = 9_999;

export const pageSchema = z.coerce.number().int().min(0).max(LAST_PAGE).default(0);
export const daySchema = z.coerce.number().int().min(0).max(3_000_000);

/** The request's path and query parameters, checked. Bad ones get a 400 that names them. */
export function parameters<T>(c: Context, schema: z.ZodType<T>): T {
  const result = schema.safeParse({ ...c.req.query(), ...c.req.param() });
  if (result.success) return result.data;
  const message = result.error.issues
    .map(({ path, message }) => `${path.join(".")}: ${message}`)
    .join("; ");
  throw new HTTPException(400, { message: `The index cannot use this request. ${message}` });
}

export function pageResponse(
  c: Context,
  items: readonly object[],
  counted: readonly { total: number }[],
): Response {
  return c.json({ items: replaceBigInts(items, String), total: counted[0]?.total ?? 0 });
}
