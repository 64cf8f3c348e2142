import { type Address, formatUnits } from "viem";
import { bundleName } from "../bundle/security";
import type { AssetLabel } from "../chain/asset";
import { INSTRUMENTS, unitOf } from "../instruments";
import { type AppConfig, currencyOf, escrowName, knownName } from "../config";
import { type Day, isoDay } from "../finance/day";
import { ACTIVITY_NAMES, detailOf, isCash } from "./activity";
import { allPages, fetchCashEntries, fetchHistory, fetchHolders } from "./client";
import type { CashRow } from "./schemas";

// Tables for spreadsheets: a header row, ISO dates, and amounts as plain decimals.

type Report = string[][];

const FEE = "Resale fee";
const SPLIT = ["Interest", "Principal"];

/** `asOf` is undefined for the holders now. */
export async function holderReport(
  config: AppConfig,
  asset: AssetLabel,
  asOf: Day | undefined,
  today: Day,
): Promise<Report> {
  const { decimals, symbol } = unitOf(config, asset);
  const holders = await allPages((page) => fetchHolders(asset, page, asOf));
  return [
    ["Asset", "As of", "Holder", "Name", "Holding", "Unit"],
    ...holders.map(({ holder, units, escrow, isExchange, bundle }) => [
      asset.title,
      isoDay(asOf ?? today),
      holder,
      escrow
        ? escrowName(isExchange)
        : bundle
          ? bundleName(bundle)
          : (knownName(config, holder) ?? ""),
      formatUnits(units, decimals),
      symbol,
    ]),
  ];
}

export async function historyReport(config: AppConfig, asset: AssetLabel): Promise<Report> {
  const { partName } = INSTRUMENTS[asset.kind];
  // An entry that is mined meanwhile shifts the pages, and would show twice.
  const entries = new Map(
    (await allPages((page) => fetchHistory(asset, page))).map((entry) => [entry.id, entry]),
  );
  return [
    [
      "Time (UTC)",
      "Asset",
      "Event",
      "Part",
      "From",
      "To",
      "Amount",
      "Unit",
      "Transaction",
      ...SPLIT,
      "Details",
    ],
    ...[...entries.values()].reverse().map((entry) => {
      const { timestamp, type, part, from, to, amount, interest, transaction } = entry;
      const { decimals, symbol } = isCash(type) ? currencyOf(config, asset) : unitOf(config, asset);
      return [
        isoTime(timestamp),
        asset.title,
        ACTIVITY_NAMES[type],
        part ? partName(part) : "",
        from ?? "",
        to ?? "",
        formatUnits(amount, decimals),
        symbol,
        transaction,
        ...splitOf(amount, interest, decimals),
        detailOf(entry),
      ];
    }),
  ];
}

/** Every sum that reached or left an account's wallet through Scrip. */
export async function cashStatement(config: AppConfig, account: Address): Promise<Report> {
  const entries = await allPages((page) => fetchCashEntries(account, page));
  return [
    ["Time (UTC)", "Asset", "Issuer", "Event", "In", "Out", "Currency", "Transaction", ...SPLIT],
    ...entries.map((entry) => {
      const { decimals, symbol } = currencyOf(config, entry);
      const [event, change] = cashEffect(entry, account);
      const [cashIn, cashOut] = [change, -change].map((units) =>
        units > 0n ? formatUnits(units, decimals) : "",
      );
      return [
        isoTime(entry.timestamp),
        entry.title,
        entry.issuerName,
        event,
        cashIn ?? "",
        cashOut ?? "",
        symbol,
        entry.transaction,
        ...splitOf(change < 0n ? -change : change, event === FEE ? null : entry.interest, decimals),
      ];
    }),
  ];
}

/** In a sale `from` is the seller, and `amount` the buyer's total. */
function cashEffect(entry: CashRow, account: Address): [event: string, change: bigint] {
  const { type, from, to, amount, fee, feeTo } = entry;
  const name = `${ACTIVITY_NAMES[type]} ${detailOf(entry)}`.trim();
  if (type !== "sold") return [name, from === account ? -amount : amount];
  const ownFee = feeTo === account ? fee : 0n;
  if (to === account) return ["Bought", ownFee - amount];
  return from === account ? ["Sold", amount - fee] : [FEE, ownFee];
}

/** Both are empty for an asset without a table. */
function splitOf(cash: bigint, interest: bigint | null, decimals: number): string[] {
  return interest === null
    ? ["", ""]
    : [interest, cash - interest].map((units) => formatUnits(units, decimals));
}

function isoTime(timestamp: bigint): string {
  return new Date(Number(timestamp) * 1000).toISOString().slice(0, 19).replace("T", " ");
}
