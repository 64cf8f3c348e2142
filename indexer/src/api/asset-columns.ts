import { sql } from "ponder";
import { asset } from "ponder:schema";
import type { Day } from "../../../lib/finance/day";
import type { Status } from "../../../lib/finance/status";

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
