// Tells principal from interest in what is paid in to a series with a table. It keeps the principal
// that the issuer has yet to pay in. What the chain no longer asks of that is the principal in a
// payment, and the rest of the cash is interest.
import { principal } from "ponder:schema";
import { readDebtPayments } from "../../lib/chain/payments";
import { withInterest } from "../../lib/finance/instalments";
import { min, sum } from "../../lib/finance/money";
import { bond } from "../../lib/instruments/bond/instrument";
import { readInstalments } from "../../lib/instruments/bond/table";
import { type Asset, findAsset } from "./flows/ledger";
import { principalOn } from "./flows/outstanding";
import { type Handling, readerOf } from "./handling";

/** `units` are issued, or if they are below zero, retired. */
export async function addPrincipal(handling: Handling, id: bigint, units: bigint): Promise<void> {
  const series = await findAsset(handling, id);
  if (series.hasTable) await add(handling, series, await principalOn(handling, series, units));
}

/** The interest in `cash` that is paid in, or if it is below zero, taken back. Undefined without a table. */
export async function interestPaid(
  handling: Handling,
  id: bigint,
  cash: bigint,
): Promise<bigint | undefined> {
  const series = await findAsset(handling, id);
  if (!series.hasTable) return undefined;
  const reader = readerOf(handling);
  const [payments, instalments = [], supply] = await Promise.all([
    readDebtPayments(reader, series),
    readInstalments(reader, series),
    bond.readSupply(reader, series),
  ]);
  const unpaid = sum(
    withInterest(payments, instalments).map((one) => min(one.unpaid, one.amount - one.interest)),
  );
  // A tap pays before its units are issued.
  const left = unpaid + (await principalOn(handling, series, series.supply - supply));
  const sign = cash < 0n ? -1n : 1n;
  const funded = within(sign * cash, sign * ((await add(handling, series, 0n)) - left));
  await add(handling, series, -sign * funded);
  return sign * cash - funded;
}

/** Returns the new sum. */
async function add({ context }: Handling, { book, id }: Asset, change: bigint): Promise<bigint> {
  const { open } = await context.db
    .insert(principal)
    .values({ book, id, open: change })
    .onConflictDoUpdate((row) => ({ open: row.open + change }));
  return open;
}

function within(most: bigint, amount: bigint): bigint {
  return amount < 0n ? 0n : min(most, amount);
}
