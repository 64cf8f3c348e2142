import { ponder } from "ponder:registry";
import { asset, bundle } from "ponder:schema";
import type { BundleRef } from "../../lib/bundle/security";
import { zeroAddress } from "viem";
import type { HandlingOf } from "./handling";

// The books' own events move the units and the cash. These handlers keep whose each bundle is.

type OfBundle = HandlingOf<{ bundleId: bigint }>;

ponder.on("Bundles:BundleCreated", async (handling) => {
  await handling.context.db.insert(bundle).values({
    ...keyOf(handling),
    ...{ account: handling.event.args.account, owner: zeroAddress, positions: 0 },
    ...{ opened: false, fresh: true, createdBy: handling.event.id },
  });
});

ponder.on("Bundles:Transfer", async ({ context, event }) => {
  const key = { bundles: event.log.address, bundleId: event.args.tokenId };
  await context.db.update(bundle, key).set({ owner: event.args.to });
});

ponder.on("Bundles:PositionAdded", (handling) => countPosition(handling, 1));
ponder.on("Bundles:PositionRemoved", (handling) => countPosition(handling, -1));

ponder.on("Bundles:BundleOpened", async (handling) => {
  await handling.context.db.update(bundle, keyOf(handling)).set({ opened: true, fresh: false });
});

ponder.on("Bundles:Pledged", async (handling) => {
  const { db } = handling.context;
  const { book, id } = handling.event.args;
  await db.update(bundle, keyOf(handling)).set({ debtBook: book, debtId: id, fresh: false });
  await db.update(asset, { book, id }).set({ secured: true });
});

ponder.on("Bundles:Released", endPledge);
ponder.on("Bundles:Seized", endPledge);

function keyOf({ event }: OfBundle): BundleRef {
  return { bundles: event.log.address, bundleId: event.args.bundleId };
}

async function countPosition(handling: OfBundle, change: number): Promise<void> {
  await handling.context.db
    .update(bundle, keyOf(handling))
    .set(({ positions }) => ({ positions: positions + change }));
}

async function endPledge(handling: OfBundle): Promise<void> {
  const { db } = handling.context;
  const { debtBook: book, debtId: id } = (await db.find(bundle, keyOf(handling))) ?? {};
  if (!book || typeof id !== "bigint")
    throw new Error(`Bundle ${handling.event.args.bundleId} was never pledged.`);
  await db.update(asset, { book, id }).set({ secured: false });
  await db.update(bundle, keyOf(handling)).set({ debtBook: null, debtId: null });
}
