import { ponder } from "ponder:registry";
import { record, refreshAsset } from "./store";

// Every kind of book emits these events alike, so one kind's handlers see them all.

ponder.on("BondBook:Paid", async (handling) => {
  const { id, payer, amount } = handling.event.args;
  await refreshAsset(handling, id);
  await record(handling, { type: "paid", id, from: payer, amount });
});

ponder.on("BondBook:Claimed", async (handling) => {
  const { id, holder, amount } = handling.event.args;
  await record(handling, { type: "claimed", id, to: holder, amount });
});

ponder.on("BondBook:SurplusWithdrawn", async (handling) => {
  const { id, to, amount } = handling.event.args;
  await refreshAsset(handling, id);
  await record(handling, { type: "withdrawn", id, to, amount });
});
