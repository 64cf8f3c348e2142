// The flows of units that change hands, with a price or without.
import { asset, stake } from "ponder:schema";
import { type Address, isAddressEqual, zeroAddress } from "viem";
import { min } from "../../../lib/finance/money";
import type { ActivityType } from "../../../lib/index/schemas";
import type { Handling } from "../handling";
import { endIfSpent } from "./claims";
import { type Asset, enter, findAsset } from "./ledger";
import { accruedOn, principalOn } from "./outstanding";

interface Move {
  type: ActivityType;
  id: bigint;
  part?: bigint;
  /** Zero or missing for new units. */
  from?: Address;
  /** Zero or missing for burned ones. */
  to?: Address;
  amount: bigint;
}

interface Sale {
  seller: Address;
  buyer: Address;
  part: bigint;
  units: bigint;
  total: bigint;
  fee: bigint;
  feeTo: Address | undefined;
}

/** Call for every move of units, once the holders' stakes have changed. */
export async function enterMove(handling: Handling, move: Move): Promise<void> {
  const { type, id, part, amount, from = zeroAddress, to = zeroAddress } = move;
  if (amount === 0n || isAddressEqual(from, to)) return;
  const of = await findAsset(handling, id);
  // A subscriber has had them in its flows since it paid.
  if (of.deliverer && isAddressEqual(from, of.deliverer)) return;
  // What is handed in for an exchange stays in them until the close.
  if (of.custodians.some((one) => isAddressEqual(one, from) || isAddressEqual(one, to))) return;

  // A sale's flows are entered already, and the principal of what is redeemed leaves with its claim.
  if (of.selling) await setSelling(handling, of, false);
  else if (type !== "redeemed") {
    const principal = await principalOn(handling, of, amount, part);
    if (from !== zeroAddress)
      await enter(handling, of, { type: "sent", holder: from, principal: -principal });
    if (to !== zeroAddress) await enter(handling, of, { type: "received", holder: to, principal });
  }
  const left = await handling.context.db.find(stake, { book: of.book, id, holder: from });
  if (left?.units === 0n) await endIfSpent(handling, of, from);
}

/** Call just before the sale's units move. Returns the accrued interest within its total. */
export async function enterSale(handling: Handling, of: Asset, sale: Sale): Promise<bigint> {
  const { seller, buyer, part, units, total, fee, feeTo } = sale;
  const principal = await principalOn(handling, of, units, part);
  const interest = min(total, await accruedOn(handling, of, units, part));
  const ownFee = feeTo && isAddressEqual(feeTo, buyer) ? fee : 0n;
  await enter(handling, of, {
    ...{ type: "sold", holder: seller, principal: -principal },
    ...{ cash: total - fee, interest, fee },
  });
  await enter(handling, of, {
    ...{ type: "bought", holder: buyer, principal },
    ...{ cash: ownFee - total, interest: -interest },
  });
  await setSelling(handling, of, true);
  return interest;
}

async function setSelling(
  { context }: Handling,
  { book, id }: Asset,
  selling: boolean,
): Promise<void> {
  await context.db.update(asset, { book, id }).set({ selling });
}
