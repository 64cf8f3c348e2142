/** In the order of the contracts' `Status`. */
export const STATUSES = [
  "active",
  "due",
  "overdue",
  "defaulted",
  "called",
  "settled",
  "cancelled",
  "unissued",
  "retired",
] as const;
export type Status = (typeof STATUSES)[number];

/** Those with a sum to pay, from the least late. */
export const LATE: readonly Status[] = ["due", "overdue", "defaulted"];

export const STATUS_NAMES: Record<Status, string> = {
  active: "Active",
  due: "Due",
  overdue: "Overdue",
  defaulted: "In default",
  called: "Called",
  settled: "Settled",
  cancelled: "Cancelled",
  unissued: "Not issued",
  retired: "Retired",
};

export function statusOf(index: number): Status {
  const status = STATUSES[index];
  if (!status) throw new Error(`There is no status ${index}.`);
  return status;
}
