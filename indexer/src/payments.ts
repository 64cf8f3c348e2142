import { stake } from "ponder:schema";
import type { Address } from "viem";
import { hasNothingToClaim } from "../../lib/chain/claimable";
import type { CashSource } from "../../lib/index/schemas";
import { findBook } from "./books";
import { enterClaim } from "./flows/claims";
import { findAsset } from "./flows/ledger";
import { type Handling, type HandlingOf, readerOf } from "./handling";
import { interestPaid } from "./principal";
import { record, refreshAsset } from "./store";

// Handlers of the events about cash, which books of every kind emit alike.

export async function onPaid(
  handling: HandlingOf<{ id: bigint; payer: Address; amount: bigint }>,
  source?: CashSource,
): Promise<void> {
  const { id, payer, amount } = handling.event.args;
  await refreshAsset(handling, id);
  await record(handling, {
    type: "paid",
    id,
    from: payer,
    source,
    amount,
    interest: await interestPaid(handling, id, amount),
  });
}

export async function onClaimed(
  handling: HandlingOf<{ id: bigint; holder: Address; amount: bigint }>,
): Promise<void> {
  const { id, holder, amount } = handling.event.args;
  const of = await findAsset(handling, id);
  const earned = await enterClaim(handling, of, holder, amount);
  const interest = of.hasTable ? earned : undefined;
  await dropSpentStake(handling, id, holder);
  await record(handling, { type: "claimed", id, to: holder, amount, interest });
}

export async function onSurplusWithdrawn(
  handling: HandlingOf<{ id: bigint; to: Address; amount: bigint }>,
): Promise<void> {
  const { id, to, amount } = handling.event.args;
  await refreshAsset(handling, id);
  await record(handling, {
    type: "withdrawn",
    id,
    to,
    amount,
    interest: await interestPaid(handling, id, -amount),
  });
}

/** With no units and no cash left, the account has no more to do with the asset. */
export async function dropSpentStake(
  handling: Handling,
  id: bigint,
  holder: Address,
): Promise<void> {
  const { db } = handling.context;
  const key = { book: handling.event.log.address, id, holder };
  if ((await db.find(stake, key))?.units !== 0n) return;
  const { kind } = await findBook(handling);
  if (await hasNothingToClaim(readerOf(handling), { ...key, kind }, holder))
    await db.delete(stake, key);
}
