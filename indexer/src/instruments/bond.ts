import { asset } from "ponder:schema";
import { type Address, zeroAddress } from "viem";
import { seriesId } from "../../../lib/assets";
import { PPM } from "../../../lib/finance/money";
import { ONE } from "../../../lib/finance/scaled-cash";
import type { ActivityType } from "../../../lib/index/schemas";
import { readBondDebt } from "../../../lib/instruments/bond/instrument";
import { booksOf } from "../books";
import { onPowersSet, onRecovered, recordForcing, recordFreeze } from "../controls";
import { onClaimRedirected } from "../flows/claims";
import { type Handling, readerOf } from "../handling";
import { onClaimed, onPaid, onSurplusWithdrawn } from "../payments";
import { addPrincipal } from "../principal";
import { addAsset, changeListings, moveUnits, record, refreshAsset, setGrant } from "../store";
import { onAccelerated, onDemandsEnded, onDemandSet } from "../defaults";
import { refreshWindows } from "../windows";

type Lots = readonly { classId: bigint; nonceId: bigint; _amount: bigint }[];

const books = booksOf("bond");

books.on("bond:Paid", onPaid);
books.on("bond:Claimed", onClaimed);
books.on("bond:ClaimRedirected", onClaimRedirected);
books.on("bond:PowersSet", onPowersSet);
books.on("bond:Recovered", onRecovered);
books.on("bond:SurplusWithdrawn", onSurplusWithdrawn);
books.on("bond:DemandSet", onDemandSet);
books.on("bond:DemandsEnded", onDemandsEnded);

books.on("bond:Accelerated", async (handling) => {
  await onAccelerated(handling);
  await refreshWindows(handling, handling.event.args.id);
});

books.on("bond:SeriesCreated", async (handling) => {
  const id = seriesId(handling.event.args.classId, handling.event.args.nonceId);
  await addAsset(handling, id);
  await refreshWindows(handling, id);
});

books.on("bond:TableCreated", async ({ context, event }) => {
  const { id, rateAgent } = event.args;
  if (rateAgent !== zeroAddress)
    await context.db.update(asset, { book: event.log.address, id }).set({ rateAgent });
});

books.on("bond:RateFixed", async (handling) => {
  const { id, row, ratePpm: ppm } = handling.event.args;
  const series = { kind: "bond", book: handling.event.log.address, id, hasTable: true } as const;
  const debt = await readBondDebt(readerOf(handling), series);
  const date = "rows" in debt.schedule ? debt.schedule.rows[Number(row) - 2]?.end : undefined;
  await refreshAsset(handling, id);
  await changeListings(handling, id, { yieldTerms: JSON.stringify(debt) });
  await refreshWindows(handling, id);
  await record(handling, { type: "fixed", id, amount: 0n, date, ppm });
});

books.on("bond:PrepaymentAnnounced", async (handling) => {
  const { id, date, share } = handling.event.args;
  const ppm = Number((share * BigInt(PPM) + ONE / 2n) / ONE);
  await refreshAsset(handling, id);
  await changeListings(handling, id, { ended: true });
  await refreshWindows(handling, id);
  await record(handling, { type: "prepaid", id, amount: 0n, date, ppm });
});

books.on("bond:Issue", async (handling) => {
  const { to, transactions } = handling.event.args;
  await moveLots(handling, "issued", zeroAddress, to, transactions);
});

books.on("bond:Transfer", async (handling) => {
  const { from, to, transactions } = handling.event.args;
  await moveLots(handling, "transferred", from, to, transactions);
});

books.on("bond:Redeem", async (handling) => {
  const { from, transactions } = handling.event.args;
  await moveLots(handling, "redeemed", from, zeroAddress, transactions);
});

books.on("bond:Burn", async (handling) => {
  const { from, transactions } = handling.event.args;
  await moveLots(handling, "retired", from, zeroAddress, transactions);
});

books.on("bond:Tendered", async (handling) => {
  const { id, holder, units } = handling.event.args;
  await refreshAsset(handling, id);
  await record(handling, { type: "tendered", id, from: holder, amount: units });
});

books.on("bond:CallAnnounced", async (handling) => {
  const { id, date } = handling.event.args;
  await refreshAsset(handling, id);
  await handling.context.db
    .update(asset, { book: handling.event.log.address, id })
    .set({ maturity: date });
  await refreshWindows(handling, id);
  await record(handling, { type: "called", id, amount: 0n });
});

books.on("bond:Approval", async (handling) => {
  const { owner, spender, transactions } = handling.event.args;
  for (const { classId, nonceId, _amount } of transactions) {
    // An allowance can name any ids, but only those of 128 bits can ever be a series.
    if ((classId | nonceId) >> 128n !== 0n) continue;
    await setGrant(
      handling,
      { scope: "amount", owner, spender, id: seriesId(classId, nonceId) },
      _amount > 0n,
    );
  }
});

books.on("bond:ApprovalFor", async (handling) => {
  const { owner, operator: spender, approved } = handling.event.args;
  await setGrant(handling, { scope: "book", owner, spender }, approved);
});

books.on("bond:Frozen", async (handling) => {
  const { account, tokenId: id, amount } = handling.event.args;
  await recordFreeze(handling, account, { id, amount });
});

books.on("bond:ForcedTransfer", async (handling) => {
  const { tokenId: id, amount } = handling.event.args;
  await recordForcing(handling, handling.event.args, { id, amount });
});

async function moveLots(
  handling: Handling,
  type: ActivityType,
  from: Address,
  to: Address,
  lots: Lots,
): Promise<void> {
  for (const [index, { classId, nonceId, _amount: amount }] of lots.entries()) {
    const id = seriesId(classId, nonceId);
    await moveUnits(handling, { type, id, from, to, amount, index });
    // Nothing is owed on what is redeemed.
    if (type === "issued" || type === "retired")
      await addPrincipal(handling, id, type === "issued" ? amount : -amount);
  }
}
