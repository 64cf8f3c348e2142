import { and, between, gt, inArray, sql } from "ponder";
import { asset } from "ponder:schema";
import { KINDS } from "../../../lib/assets";
import type { Day } from "../../../lib/finance/day";
import type { Status } from "../../../lib/finance/status";
import { INSTRUMENTS } from "../../../lib/instruments";

/** Status changes with time alone, so it is worked out for the caller's day, as the contracts do. */
export function statusOn(today: Day): ReturnType<typeof sql<Status>> {
  return sql<Status>`(case
    when ${asset.lastStatus} in ('settled', 'cancelled', 'unissued', 'retired') then ${asset.lastStatus}
    when ${asset.dueDate} = 0 then case when ${asset.settleDate} between 1 and ${today} then 'settled' else ${asset.lastStatus} end
    when ${asset.acceleratedOn} is not null then 'defaulted'
    when ${today} < ${asset.dueDate} then 'active'
    when ${today} = ${asset.dueDate} then 'due'
    when ${today} <= ${asset.dueDate} + ${asset.graceDays} then 'overdue'
    else 'defaulted' end)`;
}

/** Whether it still owes something. */
export function isLiveOn(today: Day): ReturnType<typeof sql> {
  return sql`${statusOn(today)} not in ('settled', 'cancelled', 'unissued', 'retired')`;
}

const ISSUERS_DEBTS = KINDS.filter((kind) => INSTRUMENTS[kind].debt);

/** Notes and bonds. */
export const isDebt = and(gt(asset.maturity, 0), inArray(asset.kind, ISSUERS_DEBTS));

/** Whether it is a note or a bond with a sum due. */
export function isDueOn(today: Day): ReturnType<typeof and> {
  return and(isDebt, between(asset.dueDate, 1, today));
}

const {
  kind,
  book,
  id,
  title,
  issuerName,
  currency,
  decimals,
  subtitle,
  issuer,
  maturity,
  supply,
  changedAt,
  version,
  powers,
  hasTable,
  hasAccount,
  debtorOwes,
  credited,
  issuerDueDate,
  acceleratedOn,
} = asset;

export const labelColumns = { kind, book, id, title, issuer, issuerName, currency, decimals };

export const assetColumns = {
  ...labelColumns,
  subtitle,
  maturity,
  supply,
  changedAt,
  version,
  powers,
  hasTable,
  hasAccount,
  debtorOwes,
  credited,
  issuerDueDate,
  acceleratedOn,
  secured: asset.secured,
};
