// The index's answers about issuers, debtors and what is said of assets.
import * as z from "zod/mini";
import { addressSchema, uintSchema } from "../index/schemas";

const tallySchema = z.object({
  onTime: z.number(),
  late: z.number(),
  daysLate: z.number(),
  longestLate: z.number(),
  missed: z.number(),
  longestMissed: z.number(),
  defaults: z.number(),
  outstanding: uintSchema,
  repaid: uintSchema,
});

const inCurrency = z.object({ currency: addressSchema, decimals: z.number() });

export const issuerRecordSchema = z.extend(inCurrency, {
  /** What outsiders have paid it in sales and offerings. */
  raised: uintSchema,
  exchanges: z.number(),
  forced: z.number(),
  recoveries: z.number(),
  /** Its notes, its bonds, and what it has owed on invoices. */
  debts: tallySchema,
  /** What debtors have owed on its invoices. */
  invoices: tallySchema,
});

/** Anyone can name a wallet as a debtor, so what it has acknowledged or paid on stands apart. */
export const debtorRecordSchema = z.extend(inCurrency, {
  acknowledged: tallySchema,
  unacknowledged: tallySchema,
});

export const profileSchema = z.object({
  /** The issuer's newest contract, and its version. */
  address: addressSchema,
  version: z.number(),
  name: z.string(),
  /** Oldest first. */
  contracts: z.array(addressSchema),
  paragraphs: z.array(z.string()),
  website: z.string(),
  contact: z.string(),
});

export const aboutSchema = z.object({
  paragraphs: z.array(z.string()),
  /** The issuer's newest contract, which takes a new description. */
  keeper: z.object({ issuer: addressSchema, version: z.number() }),
  /** For one whole share, in the last twelve months. */
  income: uintSchema,
});

export const tradeSchema = z.object({
  id: z.string(),
  /** An invoice's tranche, and otherwise zero. */
  part: uintSchema,
  /** As a listing has it. */
  price: uintSchema,
  cash: uintSchema,
  timestamp: uintSchema,
});

export type IssuerRecord = z.output<typeof issuerRecordSchema>;
export type DebtorRecord = z.output<typeof debtorRecordSchema>;
export type Profile = z.output<typeof profileSchema>;
export type About = z.output<typeof aboutSchema>;
export type Trade = z.output<typeof tradeSchema>;
