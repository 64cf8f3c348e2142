import { ponder } from "ponder:registry";
import { stake } from "ponder:schema";
import { readClaimable } from "../../lib/chain/payments";
import { readerOf, record, refreshAsset } from "./store";

// Every kind of book emits these events alike, so one kind's handlers see them all.

ponder.on("BondBook:Paid", async (handling) => {
  const { id, payer, amount } = handling.event.args;
  await refreshAsset(handling, id);
  await record(handling, { type: "paid", id, from: payer, amount });
});

ponder.on("BondBook:Claimed", async (handling) => {
  const { id, holder, amount } = handling.event.args;
  // With no units and no cash left, the account has no more to do with the asset.
  const key = { book: handling.event.log.address, id, holder };
  if (
    (await handling.context.db.find(stake, key))?.units === 0n &&
    (await readClaimable(readerOf(handling), key, holder)) === 0n
  ) {
    await handling.context.db.delete(stake, key);
  }
  await record(handling, { type: "claimed", id, to: holder, amount });
});

ponder.on("BondBook:SurplusWithdrawn", async (handling) => {
  const { id, to, amount } = handling.event.args;
  await refreshAsset(handling, id);
  await record(handling, { type: "withdrawn", id, to, amount });
});
