import { ponder } from "ponder:registry";
import { book, noteToken } from "ponder:schema";
import { splitSeriesId } from "../../lib/assets";
import type { Handling } from "./handling";
import { record } from "./store";

// A forced transfer also emits its standard's own event, which is what moves the units here.

// Invoice books emit the same two events, and so come here too.
ponder.on("BondBook:Frozen", async (handling) => {
  const { account, tokenId, amount } = handling.event.args;
  await record(handling, {
    type: amount > 0n ? "frozen" : "unfrozen",
    ...(await unpack(handling, tokenId)),
    from: account,
    amount,
  });
});

ponder.on("BondBook:ForcedTransfer", async (handling) => {
  const { from, to, tokenId, amount } = handling.event.args;
  await record(handling, {
    type: "forced",
    ...(await unpack(handling, tokenId)),
    from,
    to,
    amount,
  });
});

ponder.on("NoteBook:Frozen", async (handling) => {
  const { account, tokenId, frozenStatus } = handling.event.args;
  const { id, part, amount } = await noteOf(handling, tokenId);
  await record(handling, {
    type: frozenStatus ? "frozen" : "unfrozen",
    id,
    part,
    from: account,
    amount: frozenStatus ? amount : 0n,
  });
});

ponder.on("NoteBook:ForcedTransfer", async (handling) => {
  const { from, to, tokenId } = handling.event.args;
  await record(handling, { type: "forced", ...(await noteOf(handling, tokenId)), from, to });
});

ponder.on("ShareToken:Frozen", async (handling) => {
  const { account, amount } = handling.event.args;
  await record(handling, {
    type: amount > 0n ? "frozen" : "unfrozen",
    id: 0n,
    from: account,
    amount,
  });
});

ponder.on("ShareToken:ForcedTransfer", async (handling) => {
  await record(handling, { type: "forced", id: 0n, ...handling.event.args });
});

async function unpack(
  { context, event }: Handling,
  tokenId: bigint,
): Promise<{ id: bigint; part: bigint }> {
  const [id, part] = splitSeriesId(tokenId);
  return (await context.db.find(book, { address: event.log.address }))?.kind === "invoice"
    ? { id, part }
    : { id: tokenId, part: 0n };
}

async function noteOf(
  { context, event }: Handling,
  tokenId: bigint,
): Promise<{ id: bigint; part: bigint; amount: bigint }> {
  const token = await context.db.find(noteToken, { book: event.log.address, tokenId });
  if (!token) throw new Error(`Note ${tokenId} of ${event.log.address} was never minted.`);
  return { id: token.slot, part: tokenId, amount: token.value };
}
