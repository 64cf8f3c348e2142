import { parseUnits } from "viem";
import * as z from "zod";
import { BadTerms, inRow } from "./bad-terms";
import { type Day, dayOfIso } from "./day";
import type { Redemption } from "./pricing";
import { BUSINESS_DAY_RULES } from "./table/business-days";
import { CALENDARS } from "./table/holidays";
import { MOST_ROWS } from "./table/table";
import { TABLE_DAY_COUNTS, type TableTerms } from "./table/terms";
import { type UnknownField, unknownFields } from "./unknown-fields";

/** Amounts are read into units of this many decimals. */
export const DECIMALS = 18;
const MOST_HOLIDAYS = 5000;
const PLAIN_NUMBER = /^-?\d+(\.\d+)?$/;

/** A decimal string keeps more than 15 digits. */
type Amount = number | string;

/** Dates are written as 2027-03-15, prices are per 100 of principal, and a yield of 0.05 is 5%. */
export type BondTerms = {
  issue: string;
  maturity: string;
  settlement: string;
  /** The yearly rate in basis points, with up to two decimals. */
  couponBps: number;
  /** Coupons a year: 1, 2, 3, 4, 6 or 12, or 0 for a zero-coupon bond. */
  frequency: number;
  /** Times a year. If left out, the frequency, or 1 for a zero-coupon bond. */
  compounding?: number;
  dayCount: TableTerms["dayCount"];
  face: Amount;
  call?: { date: string; price: number };
} & ScheduleTerms &
  ({ yield: number; cleanPrice?: never } | { cleanPrice: number; yield?: never });

/** docs/reference/schedules.md defines each field. */
interface ScheduleTerms {
  anchor?: string;
  endOfMonth?: boolean;
  firstCoupon?: string;
  lastCoupon?: string;
  businessDay?: TableTerms["businessDay"];
  calendar?: TableTerms["calendar"];
  holidays?: readonly string[];
  adjustAccrual?: boolean;
  levelCoupons?: boolean;
  steps?: readonly { from: string; couponBps: number }[];
  floating?: {
    from?: string;
    marginBps?: number;
    floorBps?: number;
    capBps: number;
    fixings?: readonly { start: string; indexBps: number }[];
  };
  repayment?:
    | { kind: "annuity" | "equal"; from?: string; amount?: Amount }
    | { kind: "table"; rows: readonly { date: string; amount: Amount }[] };
  rows?: readonly { end: string; payDate?: string; couponBps?: number; principal?: Amount }[];
}

/** `BondTerms`, once they are read. */
export interface QuoteTerms extends TableTerms {
  settlement: Day;
  compounding?: number;
  yield?: number;
  cleanPrice?: number;
  call?: Redemption;
}

/** Zod's `error` option: says that a field is missing, or else what it must be. */
function mustBe(what: string): { error: (issue: { input?: unknown }) => string } {
  return { error: ({ input }) => (input === undefined ? "is missing" : `must be ${what}`) };
}

function number(what: string, fits: (value: number) => boolean): z.ZodType<number> {
  const read = (input: unknown): unknown =>
    typeof input === "string" && PLAIN_NUMBER.test(input) ? Number(input) : input;
  return z.preprocess(read, z.number(mustBe(what)).refine(fits, mustBe(what)));
}

function bps(least: number): z.ZodType<number> {
  return number(
    `from ${least} to 10000, with at most 2 decimals`,
    (value) => value >= least && value <= 10_000 && Number(value.toFixed(2)) === value,
  );
}

function amount(what: string, form: RegExp): z.ZodType<bigint> {
  const error = mustBe(`${what}, with at most ${DECIMALS} decimals`);
  const read = (input: unknown): unknown =>
    typeof input === "number"
      ? input.toLocaleString("en", { useGrouping: false, maximumFractionDigits: 20 })
      : input;
  return z
    .preprocess(read, z.string(error).regex(form, error))
    .transform((text) => parseUnits(text, DECIMALS));
}

function oneOf<Name extends string>(names: readonly Name[]): z.ZodType<Name> {
  return z.enum(names, mustBe(`one of ${names.join(", ")}`));
}

function listOf<Item>(item: z.ZodType<Item>, least = 0, most = MOST_ROWS): z.ZodType<Item[]> {
  const error = mustBe(`a list of ${least === 0 ? "at most" : `${least} to`} ${most} rows`);
  return z.array(item, error).min(least, error).max(most, error);
}

/** Null counts as left out. */
function optional<Value>(schema: z.ZodType<Value>): z.ZodOptional<z.ZodType<Value | undefined>> {
  return schema
    .nullable()
    .transform((value) => value ?? undefined)
    .optional();
}

const DATE = mustBe("a real date in the form 2027-03-15");
const date = z
  .string(DATE)
  .transform(dayOfIso)
  .pipe(z.number(DATE.error({ input: "" })));
const price = number("a price above zero, per 100 of face", (value) => value > 0);
const flag = z.boolean(mustBe("true or false"));
const anyAmount = amount("an amount", /^\d{1,40}(\.\d{1,18})?$/);
const someAmount = amount("an amount above zero", /^(?=.*[1-9])\d{1,40}(\.\d{1,18})?$/);

const floating = z.object(
  {
    from: optional(date),
    marginBps: optional(bps(-10_000)),
    floorBps: optional(bps(0)),
    capBps: bps(0),
    fixings: optional(
      listOf(
        z.object(
          { start: date, indexBps: bps(-10_000) },
          mustBe("an object with a start and an indexBps"),
        ),
      ),
    ),
  },
  mustBe("an object with a capBps"),
);

const repayment = z.discriminatedUnion(
  "kind",
  [
    z.object({
      kind: z.enum(["annuity", "equal"]),
      from: optional(date),
      amount: optional(someAmount),
    }),
    z.object({
      kind: z.literal("table"),
      rows: listOf(
        z.object({ date, amount: anyAmount }, mustBe("an object with a date and an amount")),
      ),
    }),
  ],
  {
    error: ({ code }) =>
      code === "invalid_union"
        ? "must be one of annuity, equal, table"
        : "must be an object with a kind",
  },
);

const ownRow = z.object(
  {
    end: date,
    payDate: optional(date),
    couponBps: optional(bps(0)),
    principal: optional(anyAmount),
  },
  mustBe("an object with an end"),
);

const termsSchema = z.object(
  {
    issue: date,
    maturity: date,
    couponBps: bps(0),
    frequency: number("0, 1, 2, 3, 4, 6 or 12", (value) => [0, 1, 2, 3, 4, 6, 12].includes(value)),
    compounding: optional(
      number(
        "a whole number from 1 to 365",
        (value) => Number.isInteger(value) && value >= 1 && value <= 365,
      ),
    ),
    dayCount: oneOf(TABLE_DAY_COUNTS),
    face: someAmount,
    settlement: date,
    yield: optional(number("a number, such as 0.05 for 5%", () => true)),
    cleanPrice: optional(price),
    call: optional(z.object({ date, price }, mustBe("an object with a date and a price"))),
    anchor: optional(date),
    endOfMonth: optional(flag),
    firstCoupon: optional(date),
    lastCoupon: optional(date),
    businessDay: optional(oneOf(BUSINESS_DAY_RULES)),
    calendar: optional(oneOf(CALENDARS)),
    holidays: optional(listOf(date, 0, MOST_HOLIDAYS)),
    adjustAccrual: optional(flag),
    levelCoupons: optional(flag),
    steps: optional(
      listOf(
        z.object(
          { from: date, couponBps: bps(0) },
          mustBe("an object with a from and a couponBps"),
        ),
      ),
    ),
    floating: optional(floating),
    repayment: optional(repayment),
    rows: optional(listOf(ownRow, 1)),
  },
  "must be an object",
);

/** Reads each field of a bond's terms from JSON. Throws `BadTerms`. */
export function readTerms(input: unknown): QuoteTerms {
  const parsed = termsSchema.safeParse(input);
  if (parsed.success) return parsed.data;
  throw new BadTerms(parsed.error.issues.map(({ path, message }) => problemAt(path, message)));
}

/** The fields of a bond's terms that `readTerms` ignores. */
export function unknownTerms(input: unknown): UnknownField[] {
  return unknownFields(termsSchema, input);
}

function problemAt(path: PropertyKey[], message: string): string {
  const at = path.findIndex((key) => typeof key === "number");
  if (at < 0) return `${path.join(".") || "it"} ${message}`;
  return inRow(
    path.slice(0, at).join("."),
    Number(path[at]),
    problemAt(path.slice(at + 1), message),
  );
}
