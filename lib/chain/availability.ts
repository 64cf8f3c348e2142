/** Whether a listing can be bought, or why not, in the order of the contracts' `Availability`. */
export const AVAILABILITY = {
  open: "Open",
  closed: "Sold out or cancelled",
  expired: "Expired",
  ended: "Ended by a call, a prepayment, acceleration or its repayment",
  suspended: "Suspended until a late sum is paid",
  gone: "The seller no longer has the units",
  restricted: "Held up by a pause, a freeze, a recovery or the investor list",
  unapproved: "The seller has withdrawn its approval",
} as const;

export type Availability = keyof typeof AVAILABILITY;

export function availabilityOf(index: number): Availability {
  const availability = (Object.keys(AVAILABILITY) as Availability[])[index];
  if (!availability) throw new Error(`There is no availability ${index}.`);
  return availability;
}
