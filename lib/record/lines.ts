// A record in one line.
import type { Address } from "viem";
import { type AppConfig, isKnownCurrency } from "../config";
import type { DebtorRecord, IssuerRecord } from "./schemas";
import { addTallies, countPayments, type Tally } from "./tally";

export const NO_HISTORY = "No history of payments";

export interface RecordLine {
  text: string;
  /** Whether it tells of a payment that was missed, or of a default. */
  isBad: boolean;
}

/** "3 days", "1 day" */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count.toLocaleString("en")} ${count === 1 ? noun : plural}`;
}

export function issuerLine(config: AppConfig, record: readonly IssuerRecord[]): RecordLine {
  const debts = acrossCurrencies(config, record, "debts");
  const invoices = acrossCurrencies(config, record, "invoices");
  const total = (name: "exchanges" | "forced"): number =>
    record.reduce((count, row) => count + row[name], 0);
  const payments = [
    ...(countPayments(debts) > 0 ? [`Own payments: ${describe(debts)}`] : []),
    ...(countPayments(invoices) > 0 ? [`Its debtors: ${describe(invoices)}`] : []),
  ];
  return {
    text: [
      ...(payments.length > 0 ? payments : [NO_HISTORY]),
      ...(total("exchanges") > 0 ? [counted(total("exchanges"), "exchange")] : []),
      ...(total("forced") > 0 ? [counted(total("forced"), "forced transfer")] : []),
    ].join(" · "),
    isBad: isBad(addTallies([debts, invoices])),
  };
}

export function debtorLine(config: AppConfig, record: readonly DebtorRecord[]): RecordLine {
  const tally = acrossCurrencies(config, record, "acknowledged");
  return {
    text: countPayments(tally) > 0 ? `Acknowledged invoices: ${describe(tally)}` : NO_HISTORY,
    isBad: isBad(tally),
  };
}

/** Anyone can mint an unknown token, so paying on time in one earns nothing. */
function acrossCurrencies<Name extends string>(
  config: AppConfig,
  record: readonly ({ currency: Address } & Record<Name, Tally>)[],
  name: Name,
): Tally {
  return addTallies(
    record.map((row): Tally => {
      const tally: Tally = row[name];
      return isKnownCurrency(config, row.currency) ? tally : { ...tally, onTime: 0 };
    }),
  );
}

function describe({ onTime, late, longestLate, missed, defaults }: Tally): string {
  return [
    onTime > 0 && `${onTime.toLocaleString("en")} on time`,
    late > 0 && `${late} late by ${late > 1 ? "up to " : ""}${counted(longestLate, "day")}`,
    missed > 0 && `${missed} missed`,
    defaults > 0 && counted(defaults, "default"),
  ]
    .filter(Boolean)
    .join(", ");
}

function isBad({ missed, defaults }: Tally): boolean {
  return missed + defaults > 0;
}
