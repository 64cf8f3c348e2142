import type { Address } from "viem";
import type { AssetRef } from "../assets";
import type { Day } from "../finance/day";
import { getAll, getPage, LINKED } from "../index/client";
import type { Page } from "../index/schemas";
import * as rows from "./schemas";

/** A row for each currency. */
export function fetchIssuerRecord(issuer: Address, today: Day): Promise<rows.IssuerRecord[]> {
  return getAll(`issuers/${issuer}/record`, { today, ...LINKED }, rows.issuerRecordSchema);
}

export function fetchDebtorRecord(debtor: Address, today: Day): Promise<rows.DebtorRecord[]> {
  return getAll(`accounts/${debtor}/record`, { today }, rows.debtorRecordSchema);
}

/** Empty if the address is no issuer's. */
export function fetchProfile(issuer: Address): Promise<Page<rows.Profile>> {
  return getPage(`issuers/${issuer}/profile`, {}, rows.profileSchema);
}

/** Null until the index has the asset. */
export async function fetchAbout({ book, id }: AssetRef, today: Day): Promise<rows.About | null> {
  const { items } = await getPage(`assets/${book}/${id}/about`, { today }, rows.aboutSchema);
  return items[0] ?? null;
}

/** The newest, newest first. */
export function fetchTrades({ book, id }: AssetRef): Promise<Page<rows.Trade>> {
  return getPage(`assets/${book}/${id}/trades`, {}, rows.tradeSchema);
}
