import { asset, noteToken, position } from "ponder:schema";
import { zeroAddress } from "viem";
import type { ActivityType } from "../../../lib/index/schemas";
import { booksOf } from "../books";
import { onPowersSet, onRecovered, recordForcing, recordFreeze } from "../controls";
import { onClaimRedirected } from "../flows/claims";
import { enterMove } from "../flows/moves";
import type { Handling } from "../handling";
import { onClaimed, onPaid, onSurplusWithdrawn } from "../payments";
import { addAsset, addStake, record, refreshAsset, setGrant } from "../store";
import { onAccelerated, onDemandsEnded, onDemandSet } from "../defaults";

// A mint is Transfer, SlotChanged, TransferValue. A burn is the same, backwards.

type Token = typeof noteToken.$inferSelect;

const books = booksOf("note");

books.on("note:Paid", onPaid);
books.on("note:Claimed", onClaimed);
books.on("note:ClaimRedirected", onClaimRedirected);
books.on("note:PowersSet", onPowersSet);
books.on("note:Recovered", onRecovered);
books.on("note:SurplusWithdrawn", onSurplusWithdrawn);
books.on("note:DemandSet", onDemandSet);
books.on("note:DemandsEnded", onDemandsEnded);
books.on("note:Accelerated", onAccelerated);

books.on("note:SlotOpened", async (handling) => {
  await addAsset(handling, handling.event.args.slot);
});

books.on("note:Transfer", async (handling) => {
  const { event, context } = handling;
  const { from, to, tokenId } = event.args;
  const key = { book: event.log.address, tokenId };
  if (from === zeroAddress) {
    await context.db
      .insert(noteToken)
      .values({ ...key, slot: 0n, owner: to, value: 0n, mintedIn: event.transaction.hash });
    return;
  }
  const token = await findToken(handling, tokenId);
  await context.db.delete(position, positionOf(token));
  if (to === zeroAddress) {
    await context.db.delete(noteToken, key);
    return;
  }
  await saveToken(handling, { ...token, owner: to });
  await addStake(handling, token.slot, from, -token.value);
  await addStake(handling, token.slot, to, token.value);
  const { slot: id, value: amount } = token;
  const move = { type: "transferred", id, part: tokenId, from, to, amount } as const;
  await record(handling, move);
  await enterMove(handling, move);
});

books.on("note:SlotChanged", async (handling) => {
  const { tokenId, newSlot } = handling.event.args;
  if (newSlot !== 0n)
    await saveToken(handling, { ...(await findToken(handling, tokenId)), slot: newSlot });
});

books.on("note:TransferValue", async (handling) => {
  const { fromTokenId, toTokenId, value: amount } = handling.event.args;
  if (amount === 0n || fromTokenId === toTokenId) return;
  const source = fromTokenId === 0n ? undefined : await findToken(handling, fromTokenId);
  const target = toTokenId === 0n ? undefined : await findToken(handling, toTokenId);
  const { slot: id, tokenId: part } = source ?? (await findToken(handling, toTokenId));

  if (source) await saveToken(handling, { ...source, value: source.value - amount });
  if (target) await saveToken(handling, { ...target, value: target.value + amount });
  if (source) await addStake(handling, id, source.owner, -amount);
  if (target) await addStake(handling, id, target.owner, amount);
  if (!source || !target) await refreshAsset(handling, id, source ? -amount : amount);

  const type = await typeOfMove(handling, source, target, amount);
  const move = { type, id, part, from: source?.owner, to: target?.owner, amount };
  await record(handling, { ...move, toPart: target?.tokenId });
  await enterMove(handling, move);
});

books.on("note:Approval", async (handling) => {
  const { owner, approved: spender, tokenId: part } = handling.event.args;
  const { slot: id } = await findToken(handling, part);
  if (spender !== zeroAddress)
    await setGrant(handling, { scope: "token", owner, spender, id, part }, true);
});

books.on("note:ApprovalValue", async (handling) => {
  const { tokenId: part, operator: spender, value } = handling.event.args;
  const { slot: id, owner } = await findToken(handling, part);
  await setGrant(handling, { scope: "amount", owner, spender, id, part }, value > 0n);
});

books.on("note:ApprovalForSlot", async (handling) => {
  const { owner, slot: id, operator: spender, approved } = handling.event.args;
  await setGrant(handling, { scope: "slot", owner, spender, id }, approved);
});

books.on("note:ApprovalForAll", async (handling) => {
  const { owner, operator: spender, approved } = handling.event.args;
  await setGrant(handling, { scope: "book", owner, spender }, approved);
});

books.on("note:Frozen", async (handling) => {
  const { account, tokenId: part, frozenStatus: frozen } = handling.event.args;
  const { slot: id, value } = await findToken(handling, part);
  await recordFreeze(handling, account, { id, part, amount: frozen ? value : 0n }, frozen);
});

books.on("note:ForcedTransfer", async (handling) => {
  const { tokenId: part } = handling.event.args;
  const { slot: id, value: amount } = await findToken(handling, part);
  await recordForcing(handling, handling.event.args, { id, part, amount });
});

/** `source` and `target` are as they were before the move. */
async function typeOfMove(
  { context, event }: Handling,
  source: Token | undefined,
  target: Token | undefined,
  amount: bigint,
): Promise<ActivityType> {
  if (!source) return "issued";
  if (!target) {
    const slot = await context.db.find(asset, { book: source.book, id: source.slot });
    return slot?.lastStatus === "settled" && slot.settleDate >= slot.maturity
      ? "redeemed"
      : "retired";
  }
  if (source.owner !== target.owner) return "transferred";
  if (target.mintedIn === event.transaction.hash) return "split";
  return amount === source.value ? "merged" : "moved";
}

async function findToken({ context, event }: Handling, tokenId: bigint): Promise<Token> {
  const token = await context.db.find(noteToken, { book: event.log.address, tokenId });
  if (!token) throw new Error(`Note ${tokenId} of ${event.log.address} was never minted.`);
  return { ...token };
}

async function saveToken({ context: { db } }: Handling, token: Token): Promise<void> {
  const { book, tokenId, slot, owner, value: units } = token;
  await db.update(noteToken, { book, tokenId }).set({ slot, owner, value: units });
  await db
    .insert(position)
    .values({ ...positionOf(token), units })
    .onConflictDoUpdate({ units });
}

function positionOf({
  book,
  slot,
  owner,
  tokenId,
}: Token): Omit<typeof position.$inferSelect, "units"> {
  return { book, id: slot, holder: owner, part: tokenId };
}
