// Which of an asset's units the issuer's people hold. All other holders are outsiders.
import { agent, type asset, issuer, stake } from "ponder:schema";
import { type Address, isAddressEqual } from "viem";
import { sum } from "../../../lib/finance/money";
import type { Handling } from "../handling";

export type AssetRow = typeof asset.$inferSelect;

/** Whether the account is now the admin or an agent of any contract of this issuer. */
export async function isOwn(
  { context: { db } }: Handling,
  contract: Address,
  account: Address,
): Promise<boolean> {
  const origin = (await db.find(issuer, { address: contract }))?.origin ?? contract;
  const { successors = [] } = (await db.find(issuer, { address: origin })) ?? {};
  for (const address of [origin, ...successors]) {
    const admin = (await db.find(issuer, { address }))?.admin;
    if (admin && isAddressEqual(admin, account)) return true;
    if ((await db.find(agent, { account, issuer: address }))?.enabled) return true;
  }
  return false;
}

/** What they have bought in an offering, and left in its escrow. */
export function ownUnitsInEscrow({ ownSubscriptions }: AssetRow): bigint {
  return sum(Object.values(ownSubscriptions).map(BigInt));
}

/** All that they hold. */
export async function ownUnits({ context }: Handling, row: AssetRow): Promise<bigint> {
  let units = ownUnitsInEscrow(row);
  for (const holder of row.ownHolders)
    units += (await context.db.find(stake, { book: row.book, id: row.id, holder }))?.units ?? 0n;
  return units;
}
