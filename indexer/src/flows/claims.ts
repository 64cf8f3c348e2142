// The flows of cash that an asset pays. The principal in a claim is what the holder had yet to
// receive, less what the chain still owes it. The rest of the cash is interest, or a share's income.
import { flow } from "ponder:schema";
import type { Address } from "viem";
import { hasNothingToClaim } from "../../../lib/chain/claimable";
import { min } from "../../../lib/finance/money";
import { type Handling, type HandlingOf, readerOf } from "../handling";
import { type Asset, changeLedger, enter, findAsset, findLedger } from "./ledger";
import { principalOn, principalOwedTo } from "./outstanding";

/** Returns the interest within the cash. */
export async function enterClaim(
  handling: Handling,
  of: Asset,
  holder: Address,
  cash: bigint,
): Promise<bigint> {
  const repaid =
    of.kind === "share" ? 0n : min(cash, await principalReleased(handling, of, holder));
  const bearsInterest = of.kind !== "invoice" || of.hasAccount;
  const interest = bearsInterest ? cash - repaid : 0n;
  const entry = { type: "claimed", holder, cash, interest, principal: -repaid } as const;
  const lastClaim = await enter(handling, of, entry);
  await changeLedger(handling, of, holder, () => ({ lastClaim }));
  if (of.kind !== "share") await endIfSpent(handling, of, holder);
  return interest;
}

/** The cash of the claim just made went to another address. It is still the holder's. */
export async function redirectClaim(
  handling: Handling,
  of: Asset,
  holder: Address,
  payee: Address,
): Promise<void> {
  await handling.context.db.update(flow, await lastClaimOf(handling, of, holder)).set({ payee });
}

export async function onClaimRedirected(
  handling: HandlingOf<{ id: bigint; holder: Address; to: Address }>,
): Promise<void> {
  const { id, holder, to } = handling.event.args;
  await redirectClaim(handling, await findAsset(handling, id), holder, to);
}

/** The claim just made in a lost key's name is its heir's. */
export async function passClaimOn(
  handling: Handling,
  id: bigint,
  holder: Address,
  heir: Address,
): Promise<void> {
  const { db } = handling.context;
  const of = await findAsset(handling, id);
  const key = await lastClaimOf(handling, of, holder);
  const { cash, interest, principal = 0n } = (await db.find(flow, key)) ?? {};
  await db.update(flow, key).set({ type: "sent", cash: 0n, interest: 0n, payee: null });
  await enter(handling, of, { type: "received", holder: heir, principal: -principal });
  await enter(handling, of, { type: "claimed", holder: heir, cash, interest, principal });
}

/** Says so if the holder has principal that nothing will now repay, as after a put below par. */
export async function endIfSpent(handling: Handling, of: Asset, holder: Address): Promise<void> {
  const { open, escrowed } = await findLedger(handling, of, holder);
  const isSpent =
    open > 0n &&
    escrowed === null &&
    (await principalOwedTo(handling, of, holder)) <= 0n &&
    (await hasNothingToClaim(readerOf(handling), of, holder));
  if (isSpent) await enter(handling, of, { type: "ended", holder });
}

async function principalReleased(handling: Handling, of: Asset, holder: Address): Promise<bigint> {
  const { open, escrowed } = await findLedger(handling, of, holder);
  const owed =
    (await principalOwedTo(handling, of, holder)) +
    (await principalOn(handling, of, escrowed ?? 0n));
  return open > owed ? open - owed : 0n;
}

async function lastClaimOf(
  handling: Handling,
  of: Asset,
  holder: Address,
): Promise<{ id: string }> {
  const { lastClaim } = await findLedger(handling, of, holder);
  if (!lastClaim) throw new Error(`${handling.event.transaction.hash} lacks a claim by ${holder}.`);
  return { id: lastClaim };
}
