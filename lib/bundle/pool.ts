// How far an issuer has come with a pool of invoices, from what it holds.
import { type Day, isoDay } from "../finance/day";
import { sum } from "../finance/money";
import { groupBy } from "../group";
import type { BundleRow, PositionRow } from "../index/schemas";
import type { Bundle } from "./reads";

export const POOL_STEPS = ["import", "bundle", "issue", "pledge", "offer"] as const;
export type PoolStep = (typeof POOL_STEPS)[number];

export interface Pool {
  /** The issuer's Bearer invoices that the account holds outside any bundle, and that are still owed. */
  loose: PositionRow[];
  /** The bundle that is being prepared, or else the newest that is pledged. */
  bundle: BundleRow | undefined;
  /** Where further invoices go, if not into a new bundle. A pool whose note is on offer takes none. */
  into: BundleRow | undefined;
  /** The issuer's notes that the account holds all of, and that no bundle secures. */
  notes: PositionRow[];
  /** The account's positions in the note that `bundle` secures, while it holds all of that. */
  secured: PositionRow[];
  next: PoolStep;
}

/** What a senior note is suggested to be of its pool, and how long after the last invoice it is due. */
const ADVANCE_PERCENT = 80n;
const DAYS_OF_SLACK = 30;
/** Time for an offering of the usual length to close. */
const SHORTEST_DAYS = 60;

/** `positions` are the account's in one issuer's assets, and `bundles` its own, newest first. */
export function poolOf(positions: readonly PositionRow[], bundles: readonly BundleRow[]): Pool {
  const live = positions.filter(
    ({ units, status }) => units > 0n && ["active", "due"].includes(status),
  );
  const loose = live.filter(({ kind, powers }) => kind === "invoice" && powers === "bearer");
  const whole = groupBy(
    live.filter(({ kind, powers }) => kind === "note" && powers !== "legacy"),
    ({ book, id }) => `${book}/${id}`,
  ).filter((ofNote) => sum(ofNote.map(({ units }) => units)) === ofNote[0].supply);
  const securedBy = (bundle: BundleRow | undefined): PositionRow[] =>
    whole.find(([{ book, id }]) => book === bundle?.debtBook && id === bundle.debtId) ?? [];

  const bundle =
    bundles.find((row) => securedBy(row).length > 0) ??
    bundles.find(({ fresh, positions }) => fresh && positions > 0) ??
    (loose.length > 0 ? undefined : bundles.find(({ debtBook }) => debtBook));
  const notes = whole.map(([first]) => first).filter(({ secured }) => !secured);
  const secured = securedBy(bundle);
  const isUnfinished = bundle && (!bundle.debtBook || secured.length > 0);
  const into = isUnfinished ? bundle : bundles.find(({ fresh }) => fresh);
  const pool = { loose, bundle, into, notes, secured };
  if (bundle?.debtBook) return { ...pool, next: "offer" };
  if (bundle) return { ...pool, next: notes.length > 0 ? "pledge" : "issue" };
  return { ...pool, next: loose.length > 0 ? "bundle" : "import" };
}

/** The note form's fields for a loan against this bundle, in the currency of its first position. */
export function seniorNoteFor(
  { contents }: Bundle,
  today: Day,
): { currency: string; face: string; maturity: string } | undefined {
  const positions = contents.flatMap(({ held }) => held ?? []);
  const [first] = positions;
  if (!first) return undefined;
  const owed = positions
    .filter(({ currency }) => currency === first.currency)
    .flatMap((held) => held.owed)
    .filter(({ date, amount }) => date >= today && amount > 0n);
  const advance = (sum(owed.map(({ amount }) => amount)) * ADVANCE_PERCENT) / 100n;
  const face = advance / 10n ** BigInt(first.decimals);
  const dates = owed.map(({ date }) => date + DAYS_OF_SLACK);
  return {
    currency: first.currency,
    face: face > 0n ? `${face}` : "",
    maturity: isoDay(Math.max(today + SHORTEST_DAYS, ...dates)),
  };
}
