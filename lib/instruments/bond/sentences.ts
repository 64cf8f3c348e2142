import {
  BAD_OPERATOR,
  NOT_YOURS,
  notAllowed,
  refuses,
  type Sentences,
  tooFew,
  ZERO_ADDRESS,
} from "../../chain/sentences";
import { formatDay } from "../../finance/day";

const ROW_FAULTS: Record<string, string> = {
  end: "it must end after it starts",
  payDate: "its payment must be in order, within 90 days of its end, and on maturity for the last",
  ratePpm: "its rate must be at most 100%, and an open row repeats the rate above",
  years: "its year fraction does not fit its days",
  principal: "the principal must reach exactly the face, in the last row",
};

export const BOND_SENTENCES = {
  UnknownClass: ([classId]): string => `This book has no class ${classId}. Check the link.`,
  UnknownField: ([id]): string => `There is no metadata field ${id}. Check the id.`,
  NotNextId:
    "Another class or series has been created in the meantime. Check that it is not this one, then review again.",
  UnsupportedFrequency: ([frequency]): string =>
    `A bond cannot pay ${frequency} coupons a year. Choose 1, 2, 4, 12 or none.`,
  InvalidIsin:
    "The ISIN is malformed, or its check digit does not match. Correct it or leave it empty.",
  OptionNotAsClass: ([field]): string =>
    `A series has ${field} exactly if its class allows them. Change the schedule or the class.`,
  InvalidOptionDate: ([field, date]): string =>
    `${formatDay(date)} cannot be among the ${field}. Use coupon dates before maturity, in order.`,
  InvalidFieldType: ([title]): string =>
    `The value of “${title}” is not of the field's type. Correct one of them.`,
  DuplicateField: ([title]): string =>
    `There is already a field called “${title}”. Choose another title.`,
  CapExceeded: ([, cap, total], money): string =>
    `This would bring all that was issued to ${money(total)}, above the cap of ${money(cap)}. Issue less.`,
  ERC3475InsufficientBalance: ([, held, needed], money): string => tooFew(held, needed, money),
  ERC3475InsufficientAllowance: ([, allowed, needed], money): string =>
    notAllowed(allowed, needed, money),
  ERC3475InvalidOperator: BAD_OPERATOR,
  ERC3475InvalidReceiver: refuses,
  ERC3475InvalidSender: ZERO_ADDRESS,
  ERC3475MissingApproval: NOT_YOURS,
  ERC3475ZeroAmount: "An amount is zero. Enter one above zero.",
  TendersPending: ([, date]): string =>
    `Cash is waiting for bonds tendered for ${formatDay(date)}, and new ones would dilute it. Issue more after that date.`,
  AlreadyCalled: ([, date]): string =>
    `This series is already called or accelerated, and ends on ${formatDay(date)}. That is final. There is nothing more to do.`,
  NotACallDate: ([, date]): string =>
    `${formatDay(date)} is not a call date of this series. Choose one from its schedule.`,
  CallNoticeTooShort: ([, date, days]): string =>
    `A call needs ${days} days' notice, and it is too late for ${formatDay(date)}. Choose a later date.`,
  NotCalled:
    "These bonds can be retired only from the date of an announced call. Wait for that date.",
  NothingToCall: "No bonds of this series are outstanding. There is nothing to call.",
  PutWindowClosed: "No put's window is open today. The series' Schedule says when you can tender.",
  PutOverriddenByCall: ([, date]): string =>
    `The series is called or accelerated for ${formatDay(date)}, which rules out this tender. These bonds are owed in full on that day.`,
  UnitsTendered: ([, , free], money): string =>
    `Tendered bonds cannot move or be tendered again. Use at most ${money(free)}.`,
  NotRedeemable: ([, , redeemable], money): string =>
    `Only ${money(redeemable)} of these bonds has been paid in full. Redeem the rest once it is.`,
  InvalidRow: ([row, field]): string =>
    `Row ${row} of the table is wrong: ${ROW_FAULTS[field] ?? field}. Correct that row.`,
  NotRateAgent: "Only the rate agent that the terms name can fix a rate. Connect that account.",
  RowNotOpen: ([, row]): string =>
    `The rate of row ${row} cannot be fixed today. A rate is fixed during the period before its own.`,
  AlreadyFixed: ([, row]): string =>
    `The rate of row ${row} is already fixed, and a fixing is final. There is nothing more to do.`,
  NotAPrepaymentDate: ([, date]): string =>
    `The terms allow no prepayment on ${formatDay(date)}. Choose a day before maturity that has a prepayment price.`,
  PrepaymentNoticeTooShort: ([, date, days]): string =>
    `A prepayment needs ${days} days' notice, and it is too late for ${formatDay(date)}. Choose a later day.`,
  PrepaymentPending: ([, date]): string =>
    `A prepayment is already announced for ${formatDay(date)}. Announce the next repayment from that day on.`,
} satisfies Partial<Sentences>;
