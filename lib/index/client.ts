import type { Address } from "viem";
import * as z from "zod/mini";
import type { AssetRef } from "../assets";
import type { Day } from "../finance/day";
import * as rows from "./schemas";
import type { Page } from "./schemas";

export const INDEX_UNREACHABLE =
  "The index is not answering, so this list cannot be shown. Assets' own pages and their actions still work.";

export const INDEX_BUILDING =
  "The index is still reading the chain's history, so this list cannot be shown yet. Assets' own pages and their actions already work.";

/** In characters. A long list is asked for again at each block, and is seldom worth checking again. */
const LONG_ANSWER = 50_000;
/** By the last word of their route, of which there are few. */
const longAnswers = new Map<string | undefined, { path: string; text: string; answer: unknown }>();

type Query = Record<string, string | number | bigint | undefined>;

/** The app takes the contracts of an issuer that has carried over as one. */
export const LINKED = { linked: "true" };

export interface AssetFilter extends Query {
  today: Day;
  q?: string;
  kind?: string;
  status?: string;
  issuer?: string;
  /** Counted from 0. */
  page?: number;
}

export function fetchIndexHead(): Promise<rows.IndexHead> {
  return get("head", {}, rows.indexHeadSchema);
}

export function fetchAssets(filter: AssetFilter): Promise<Page<rows.AssetRow>> {
  return getPage("assets", { ...filter, ...LINKED }, rows.assetRowSchema);
}

/** Other issuers' invoices with the same seller, number and amount. */
export function fetchLookalikes(query: {
  fingerprint: string;
  issuer: Address;
  today: Day;
}): Promise<Page<rows.AssetRow>> {
  return getPage("lookalikes", { ...query, ...LINKED }, rows.assetRowSchema);
}

/** With a `member`, only the issuers that it acts for, its own first. */
export function fetchIssuers(member?: Address): Promise<Page<rows.IssuerRow>> {
  return getPage("issuers", { member, ...LINKED }, rows.issuerRowSchema);
}

/** The issuers that have proposed this account as their admin. */
export function fetchInvitations(invited: Address): Promise<Page<rows.IssuerRow>> {
  return getPage("issuers", { invited, ...LINKED }, rows.issuerRowSchema);
}

export function fetchAgents(issuer: Address): Promise<rows.AgentRow[]> {
  return getAll(`issuers/${issuer}/agents`, LINKED, rows.agentRowSchema);
}

export function fetchInvestors(issuer: Address, page: number): Promise<Page<rows.InvestorRow>> {
  return getPage(`issuers/${issuer}/investors`, { page, ...LINKED }, rows.investorRowSchema);
}

/** Requests to be listed, the oldest first. */
export function fetchAdmissions(
  issuer: Address,
  filter: { account?: Address; state?: rows.AdmissionState; page?: number },
): Promise<Page<rows.AdmissionRow>> {
  return getPage(`issuers/${issuer}/admissions`, { ...filter, ...LINKED }, rows.admissionRowSchema);
}

/** The agents and unexpired investors of one contract whom its successor has never had. */
export function fetchUncopied(
  predecessor: Address,
  query: { successor: Address; today: Day; page: number },
): Promise<Page<rows.UncopiedRow>> {
  return getPage(`issuers/${predecessor}/uncopied`, query, rows.uncopiedRowSchema);
}

/** Those that stand: of one issuer, or with one account as the lost key or the heir. */
export function fetchRecoveries(filter: {
  issuer?: Address;
  account?: Address;
  page?: number;
}): Promise<Page<rows.RecoveryRow>> {
  return getPage("recoveries", { ...filter, ...LINKED }, rows.recoveryRowSchema);
}

export function fetchBooks(issuer: Address): Promise<rows.BookRow[]> {
  return getAll(`issuers/${issuer}/books`, LINKED, rows.bookRowSchema);
}

/** What the issuer's own sales have brought in, by currency. */
export function fetchRaised(issuer: Address): Promise<Page<rows.TotalRow>> {
  return getWhole(`issuers/${issuer}/raised`, LINKED, rows.totalRowSchema);
}

/** What debtors owe an issuer, by age: a row for each currency, or for each debtor in each. */
export function fetchReceivables(
  issuer: Address,
  query: { today: Day; by: rows.ReceivablesGrouping; page: number },
): Promise<Page<rows.ReceivablesRow>> {
  const path = `issuers/${issuer}/receivables`;
  return getPage(path, { ...query, ...LINKED }, rows.receivablesRowSchema);
}

export interface ListingFilter extends Query {
  seller?: Address;
  /** Leaves out those that are only for another buyer. */
  buyer?: Address;
  /** Keeps only those that nobody else can buy. */
  soleBuyer?: Address;
  order?: rows.ListingOrder;
  kind?: string;
  currency?: string;
  /** The most days to its maturity. */
  term?: string;
  /** In parts per million. */
  minYield?: string;
  book?: Address;
  id?: bigint;
}

/** Every Market's listings with units left. The chain says whether each can be bought. */
export function fetchListings(
  filter: ListingFilter,
  today: Day,
  page: number,
): Promise<Page<rows.ListingRow>> {
  return getPage("listings", { ...filter, market: "all", today, page }, rows.listingRowSchema);
}

export interface OfferingFilter {
  /** Sales, if it is not given. */
  type?: rows.OfferingType;
  /** Only those that take subscriptions, the soonest deadline first. */
  open?: "true";
  /** Only those whose escrow holds units or cash for it, and the open exchange offers for what it holds. */
  account?: Address;
  issuer?: Address;
  book?: Address;
  id?: bigint;
  page?: number;
}

export function fetchOfferings(
  filter: OfferingFilter,
  today: Day,
): Promise<Page<rows.OfferingRow>> {
  return getPage("offerings", { ...filter, today, ...LINKED }, rows.offeringRowSchema);
}

/** Everyone for whom an offering's escrow holds units or cash. */
export function fetchSubscribers(
  { offerings, offeringId }: Pick<rows.OfferingRow, "offerings" | "offeringId">,
  page: number,
): Promise<Page<rows.SubscriberRow>> {
  const path = `offerings/${offerings}/${offeringId}/subscribers`;
  return getPage(path, { page }, rows.subscriberRowSchema);
}

/** Newest first. */
export function fetchBundles(owner: Address, page: number): Promise<Page<rows.BundleRow>> {
  return getPage("bundles", { owner, page }, rows.bundleRowSchema);
}

/** With `asOf`, as they were at the end of that day. */
export function fetchHolders(
  { book, id }: AssetRef,
  page: number,
  asOf?: Day,
): Promise<Page<rows.HolderRow>> {
  return getPage(`assets/${book}/${id}/holders`, { page, asOf }, rows.holderRowSchema);
}

export function fetchHistory(
  { book, id }: AssetRef,
  page: number,
  type?: rows.ActivityType,
): Promise<Page<rows.ActivityRow>> {
  return getPage(`assets/${book}/${id}/history`, { page, type }, rows.activityRowSchema);
}

export function fetchPositions(
  account: Address,
  today: Day,
  page: number,
): Promise<Page<rows.PositionRow>> {
  return getPage(
    `accounts/${account}/positions`,
    { today, page, size: rows.PAGE_SIZE.rows, held: "true" },
    rows.positionRowSchema,
  );
}

/** All the assets that still owe something. */
export function fetchLiveAssets(today: Day): Promise<rows.AssetRow[]> {
  return getAll("live", { today }, rows.assetRowSchema);
}

/** One page of an issuer's, by the first date that is unpaid. */
export function fetchDues(query: {
  issuer: Address;
  dues: rows.Dues;
  today: Day;
  page: number;
}): Promise<Page<rows.AssetRow>> {
  return getPage("live", { ...query, ...LINKED }, rows.assetRowSchema);
}

/** All the assets that an account holds, or may still have cash to claim from. */
export function fetchStakes(account: Address): Promise<rows.StakeRow[]> {
  return getAll(`accounts/${account}/stakes`, { size: rows.PAGE_SIZE.most }, rows.stakeRowSchema);
}

/** Grants that were made and not revoked. Some may be used up: the chain has their present value. */
export function fetchGrants(account: Address, page: number): Promise<Page<rows.GrantRow>> {
  return getPage(`accounts/${account}/grants`, { page }, rows.grantRowSchema);
}

/** An account's payments, claims, purchases and sales, oldest first. */
export function fetchCashEntries(account: Address, page: number): Promise<Page<rows.CashRow>> {
  return getPage(`accounts/${account}/cash`, { page }, rows.cashRowSchema);
}

export async function allPages<Row>(
  fetchPage: (page: number) => Promise<Page<Row>>,
): Promise<Row[]> {
  const all: Row[] = [];
  for (let page = 0; ; page++) {
    const { items, total } = await fetchPage(page);
    all.push(...items);
    if (items.length === 0 || all.length >= total) return all;
  }
}

export function getAll<Row>(path: string, query: Query, row: z.ZodMiniType<Row>): Promise<Row[]> {
  return allPages((page) => getPage(path, { ...query, page }, row));
}

async function getWhole<Row>(
  path: string,
  query: Query,
  row: z.ZodMiniType<Row>,
): Promise<Page<Row>> {
  const items = await getAll(path, query, row);
  return { items, total: items.length };
}

export function getPage<Row>(
  path: string,
  query: Query,
  row: z.ZodMiniType<Row>,
): Promise<Page<Row>> {
  return get(path, query, z.object({ items: z.array(row), total: z.number() }));
}

export function indexUrl(path: string, query: Query = {}): string {
  const given = Object.entries(query).filter(([, value]) => value !== undefined && value !== "");
  const search = new URLSearchParams(given.map(([name, value]) => [name, String(value)]));
  return `/api/indexer/${path}?${search}`;
}

async function get<T>(path: string, query: Query, schema: z.ZodMiniType<T>): Promise<T> {
  const response = await fetch(indexUrl(path, query)).catch(() => undefined);
  if (response?.status === 400) throw new Error(await response.text());
  if (!response?.ok) throw new Error(INDEX_UNREACHABLE);
  const text = await response.text();
  const route = path.split("/").at(-1);
  const last = longAnswers.get(route);
  if (text === last?.text && path === last.path) return last.answer as T;
  const answer = schema.parse(JSON.parse(text));
  if (text.length > LONG_ANSWER) longAnswers.set(route, { path, text, answer });
  return answer;
}
