import { getAddress, isAddress } from "viem";
import * as z from "zod/mini";
import { GRANT_SCOPES, KINDS } from "../assets";
import { ROLES } from "../chain/roles";
import { STATUSES } from "../finance/status";
import { POWERS } from "../powers";

// The indexer's JSON, in which every bigint is a decimal string.

export const addressSchema = z.pipe(
  z.string().check(z.refine((text) => isAddress(text, { strict: false }), "is not an address")),
  z.transform((text) => getAddress(text)),
);

export const uintSchema = z.pipe(
  z.string().check(z.regex(/^\d{1,78}$/, "is not a whole number")),
  z.transform((text) => BigInt(text)),
);

export const indexHeadSchema = z.object({
  /** False while it reads the chain's history, when it answers nothing else. */
  ready: z.boolean(),
  /** The newest block that it has taken in. */
  block: uintSchema,
  /** Changes whenever it takes in a block, even one that replaces another. */
  version: z.string(),
});
export type IndexHead = z.output<typeof indexHeadSchema>;

export const PAGE_SIZE = {
  offerings: 6,
  listings: 10,
  assets: 12,
  rows: 25,
  positions: 100,
  most: 500,
} as const;

/** An offering sells for cash, and an exchange offer for an older asset. */
export const OFFERING_TYPES = ["sale", "exchange", "all"] as const;
export type OfferingType = (typeof OFFERING_TYPES)[number];

/** By highest yield, by soonest or latest maturity, or newest first. */
export const LISTING_ORDERS = ["yield", "soonest", "latest", "newest"] as const;
export type ListingOrder = (typeof LISTING_ORDERS)[number];

/** Notes and bonds with a sum due, all notes and bonds that are still owed, what debtors owe, and invoices on which the issuer may owe. */
export const DUES = ["now", "ahead", "debtors", "recourse"] as const;
export type Dues = (typeof DUES)[number];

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
  "recovered",
  "fixed",
  "prepaid",
  "subscribed",
  "unsubscribed",
  "raised",
  "refunded",
  "forwarded",
  "escrowed",
  "exchanged",
  "credited",
  "repaid",
  "returned",
  "demanded",
  "undemanded",
  "demandsEnded",
  "accelerated",
] as const;
export type ActivityType = (typeof ACTIVITY_TYPES)[number];

/** How cash came into an invoice, if not as a plain payment. */
export const CASH_SOURCES = ["deposit", "bank", "issuer", "credit"] as const;
export type CashSource = (typeof CASH_SOURCES)[number];

export const assetLabel = z.object({
  kind: z.enum(KINDS),
  book: addressSchema,
  id: uintSchema,
  title: z.string(),
  issuer: addressSchema,
  issuerName: z.string(),
  currency: addressSchema,
  decimals: z.number(),
});

export const assetRowSchema = z.extend(assetLabel, {
  subtitle: z.string(),
  maturity: z.number(),
  supply: uintSchema,
  status: z.enum(STATUSES),
  /** The block of its last change, other than by time. */
  changedAt: uintSchema,
  /** Its book's. */
  version: z.number(),
  powers: z.enum(POWERS),
  hasTable: z.boolean(),
  /** Whether a bundle is pledged to it now. */
  secured: z.boolean(),
  /** Whether it is an invoice with a fee, recourse or a credit note. */
  hasAccount: z.boolean(),
  /** Of an invoice. Late interest counts only when nothing else is left. */
  debtorOwes: z.nullable(uintSchema),
  /** In a list of offers: what one whole share has got in the last twelve months. */
  income: z.optional(uintSchema),
});

export const stakeRowSchema = z.extend(z.omit(assetRowSchema, { status: true }), {
  /** The tranches or the notes that the holder has. */
  parts: z.array(uintSchema),
  /** Of an invoice: each tranche's face at issuance. */
  faces: z.nullable(z.array(uintSchema)),
});

export const issuerRowSchema = z.object({
  address: addressSchema,
  name: z.string(),
  admin: addressSchema,
  /** All of the issuer's contracts, oldest first. */
  contracts: z.array(addressSchema),
});

const bundleRef = z.object({ bundles: addressSchema, bundleId: uintSchema });

export const bundleRowSchema = z.extend(bundleRef, {
  positions: z.number(),
  opened: z.boolean(),
  /** True until it is first pledged or opened. */
  fresh: z.boolean(),
  debtBook: z.nullable(addressSchema),
  debtId: z.nullable(uintSchema),
  debtTitle: z.nullable(z.string()),
});

export const holderRowSchema = z.object({
  holder: addressSchema,
  units: uintSchema,
  parts: z.array(uintSchema),
  /** Whether it is an offering's escrow, which holds for others. */
  escrow: z.boolean(),
  /** Whether that offering is an exchange offer. */
  isExchange: z.boolean(),
  /** Set if it is a bundle's account. */
  bundle: z.nullable(bundleRef),
  /** On a past day: what all holders held together. */
  supply: z.optional(uintSchema),
});

export const activityRowSchema = z.object({
  id: z.string(),
  type: z.enum(ACTIVITY_TYPES),
  from: z.nullable(addressSchema),
  to: z.nullable(addressSchema),
  /** Units, or for a payment cash. */
  amount: uintSchema,
  part: uintSchema,
  toPart: uintSchema,
  /** Of the cash of a series with a table: the interest within its amount. */
  interest: z.nullable(uintSchema),
  /** Of a fixing: its period's start and its rate. Of a prepayment: its day and its part of the principal. */
  date: z.nullable(z.number()),
  ppm: z.nullable(z.number()),
  source: z.nullable(z.enum(CASH_SOURCES)),
  timestamp: uintSchema,
  transaction: z.string(),
});

export const cashRowSchema = z.extend(activityRowSchema, {
  ...z.pick(assetLabel, { title: true, issuerName: true, currency: true, decimals: true }).shape,
  /** Of a sale: the resale fee within its amount, and who got it. */
  fee: uintSchema,
  feeTo: z.nullable(addressSchema),
});

export const positionRowSchema = z.extend(assetRowSchema, { part: uintSchema, units: uintSchema });

export const totalRowSchema = z.object({
  currency: addressSchema,
  decimals: z.number(),
  units: uintSchema,
});

export const RECEIVABLES_GROUPINGS = ["currency", "debtor"] as const;
export type ReceivablesGrouping = (typeof RECEIVABLES_GROUPINGS)[number];

/** The most days past its due date that an invoice can be in each age but the last. */
export const AGE_LIMITS = [0, 30, 60, 90] as const;

export const receivablesRowSchema = z.extend(totalRowSchema, {
  /** Null in a row for a whole currency, and where the name is withheld. */
  debtorName: z.nullable(z.string()),
  /** Only where the name is withheld. */
  debtorWallet: z.nullable(addressSchema),
  invoices: z.number(),
  /** `units`, divided by `AGE_LIMITS`. */
  ages: z.array(uintSchema),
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
  asset: z.nullable(assetLabel),
});

export const listingRowSchema = z.extend(assetRowSchema, {
  market: addressSchema,
  listingId: uintSchema,
});

export const offeringRowSchema = z.extend(assetRowSchema, {
  offerings: addressSchema,
  offeringId: uintSchema,
  escrow: addressSchema,
  /** Whether it holds all that it offers: until it closes, or the issuer takes the units back. */
  holdsAsset: z.boolean(),
  /** An exchange offer's row is that of the asset that is handed in. */
  isExchange: z.boolean(),
  /** What an exchange offer gives besides cash. */
  newAsset: z.nullable(assetLabel),
});

export const subscriberRowSchema = z.object({ account: addressSchema, units: uintSchema });

const personSchema = z.object({
  account: addressSchema,
  /** Whether the issuer's contracts differ about it. */
  uneven: z.boolean(),
});

export const agentRowSchema = z.extend(personSchema, { roles: z.array(z.enum(ROLES)) });

export const recoveryRowSchema = z.object({
  issuer: addressSchema,
  issuerName: z.string(),
  holder: addressSchema,
  heir: addressSchema,
  opensAt: uintSchema,
  books: z.array(addressSchema),
  /** Whether the holder has units in those books, or may have cash to claim. */
  atStake: z.boolean(),
});

export const uncopiedRowSchema = z.object({
  role: z.enum(["agent", "investor"]),
  account: addressSchema,
});

export const investorRowSchema = z.extend(personSchema, { until: uintSchema });

/** The newest word on a request to be listed. The chain says whether the account is listed now. */
export const ADMISSION_STATES = ["requested", "declined", "listed", "removed"] as const;
export type AdmissionState = (typeof ADMISSION_STATES)[number];

export const admissionRowSchema = z.object({
  issuer: addressSchema,
  account: addressSchema,
  state: z.enum(ADMISSION_STATES),
  timestamp: uintSchema,
});

export const bookRowSchema = z.object({
  book: addressSchema,
  kind: z.enum(KINDS),
  title: z.nullable(z.string()),
  issuer: addressSchema,
  version: z.number(),
  powers: z.enum(POWERS),
});

export type ListingRow = z.output<typeof listingRowSchema>;
export type OfferingRow = z.output<typeof offeringRowSchema>;
export type BundleRow = z.output<typeof bundleRowSchema>;
export type SubscriberRow = z.output<typeof subscriberRowSchema>;
export type AgentRow = z.output<typeof agentRowSchema>;
export type RecoveryRow = z.output<typeof recoveryRowSchema>;
export type InvestorRow = z.output<typeof investorRowSchema>;
export type AdmissionRow = z.output<typeof admissionRowSchema>;
export type UncopiedRow = z.output<typeof uncopiedRowSchema>;
export type BookRow = z.output<typeof bookRowSchema>;
export type CashRow = z.output<typeof cashRowSchema>;
export type AssetRow = z.output<typeof assetRowSchema>;
export type StakeRow = z.output<typeof stakeRowSchema>;
export type IssuerRow = z.output<typeof issuerRowSchema>;
export type HolderRow = z.output<typeof holderRowSchema>;
export type ActivityRow = z.output<typeof activityRowSchema>;
export type PositionRow = z.output<typeof positionRowSchema>;
export type TotalRow = z.output<typeof totalRowSchema>;
export type ReceivablesRow = z.output<typeof receivablesRowSchema>;
export type GrantRow = z.output<typeof grantRowSchema>;

export interface Page<Row> {
  items: Row[];
  total: number;
}

/** Whether the address, in any letter case, is one of this issuer's contracts. */
export function hasContract({ contracts }: IssuerRow, address: string): boolean {
  return contracts.some((contract) => contract.toLowerCase() === address.toLowerCase());
}
