import { getAddress, isAddress } from "viem";
import { z } from "zod";
import { GRANT_SCOPES, KINDS } from "../assets";
import { STATUSES } from "../finance/status";

// The indexer's JSON, in which every bigint is a decimal string.

export const addressSchema = z
  .string()
  .refine((text) => isAddress(text, { strict: false }), "is not an address")
  .transform((text) => getAddress(text));

export const uintSchema = z
  .string()
  .regex(/^\d{1,78}$/, "is not a whole number")
  .transform((text) => BigInt(text));

export const indexHeadSchema = z.object({
  /** False while it reads the chain's history, when it answers nothing else. */
  ready: z.boolean(),
  /** The newest block that it has taken in. */
  block: uintSchema,
  /** Changes whenever it takes in a block, even one that replaces another. */
  version: z.string(),
});
export type IndexHead = z.output<typeof indexHeadSchema>;

export const PAGE_SIZE = { assets: 12, rows: 25, positions: 100 } as const;

export const ACTIVITY_TYPES = [
  "issued",
  "transferred",
  "split",
  "merged",
  "moved",
  "retired",
  "redeemed",
  "paid",
  "claimed",
  "withdrawn",
  "tendered",
  "called",
  "acknowledged",
  "cancelled",
  "sold",
  "frozen",
  "unfrozen",
  "forced",
] as const;
export type ActivityType = (typeof ACTIVITY_TYPES)[number];

const assetLabel = z.object({
  kind: z.enum(KINDS),
  book: addressSchema,
  id: uintSchema,
  title: z.string(),
  issuer: addressSchema,
  issuerName: z.string(),
  currency: addressSchema,
  decimals: z.number(),
});

export const assetRowSchema = assetLabel.extend({
  subtitle: z.string(),
  maturity: z.number(),
  supply: uintSchema,
  status: z.enum(STATUSES),
  /** The block of its last change, other than by time. */
  changedAt: uintSchema,
});

export const issuerRowSchema = z.object({
  address: addressSchema,
  name: z.string(),
  admin: addressSchema,
});

export const holderRowSchema = z.object({
  holder: addressSchema,
  units: uintSchema,
  parts: z.array(uintSchema),
  /** On a past day: what all holders held together. */
  supply: uintSchema.optional(),
});

export const activityRowSchema = z.object({
  id: z.string(),
  type: z.enum(ACTIVITY_TYPES),
  from: addressSchema.nullable(),
  to: addressSchema.nullable(),
  /** Units, or for a payment cash. */
  amount: uintSchema,
  part: uintSchema,
  toPart: uintSchema,
  timestamp: uintSchema,
  transaction: z.string(),
});

export const cashRowSchema = activityRowSchema.extend({
  ...assetLabel.pick({ title: true, issuerName: true, currency: true, decimals: true }).shape,
  /** Of a sale: the resale fee within its amount, and who got it. */
  fee: uintSchema,
  feeTo: addressSchema.nullable(),
});

export const positionRowSchema = assetRowSchema.extend({ part: uintSchema, units: uintSchema });

export const totalRowSchema = z.object({
  currency: addressSchema,
  decimals: z.number(),
  units: uintSchema,
});

export const grantRowSchema = z.object({
  kind: z.enum(KINDS),
  book: addressSchema,
  id: uintSchema,
  part: uintSchema,
  scope: z.enum(GRANT_SCOPES),
  owner: addressSchema,
  spender: addressSchema,
  issuerName: z.string(),
  asset: assetLabel.nullable(),
});

export const listingRowSchema = assetRowSchema.extend({ listingId: uintSchema });

export const agentRowSchema = z.object({ account: addressSchema });

export const investorRowSchema = agentRowSchema.extend({ until: uintSchema });

export const bookRowSchema = z.object({
  book: addressSchema,
  kind: z.enum(KINDS),
  title: z.string().nullable(),
});

export type ListingRow = z.output<typeof listingRowSchema>;
export type AgentRow = z.output<typeof agentRowSchema>;
export type InvestorRow = z.output<typeof investorRowSchema>;
export type BookRow = z.output<typeof bookRowSchema>;
export type CashRow = z.output<typeof cashRowSchema>;
export type AssetRow = z.output<typeof assetRowSchema>;
export type IssuerRow = z.output<typeof issuerRowSchema>;
export type HolderRow = z.output<typeof holderRowSchema>;
export type ActivityRow = z.output<typeof activityRowSchema>;
export type PositionRow = z.output<typeof positionRowSchema>;
export type TotalRow = z.output<typeof totalRowSchema>;
export type GrantRow = z.output<typeof grantRowSchema>;

export interface Page<Row> {
  items: Row[];
  total: number;
}
