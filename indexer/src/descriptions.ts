import { ponder } from "ponder:registry";
import { book, description, issuer, profile } from "ponder:schema";
import type { Address } from "viem";
import type { Handling } from "./handling";

ponder.on("Issuer:ProfileSet", async (handling) => {
  const { paragraphs, website, contact } = handling.event.args;
  await handling.context.db
    .insert(profile)
    .values({
      origin: await originOf(handling, handling.event.log.address),
      paragraphs,
      website,
      contact,
    })
    .onConflictDoUpdate({ paragraphs, website, contact });
});

// An issuer can name any book, and is believed only of its own.
ponder.on("Issuer:AssetDescribed", async (handling) => {
  const { db } = handling.context;
  const { book: address, id, paragraphs } = handling.event.args;
  const owner = (await db.find(book, { address }))?.issuer;
  const speaker = await originOf(handling, handling.event.log.address);
  if (!owner || (await originOf(handling, owner)) !== speaker) return;
  await db
    .insert(description)
    .values({ book: address, id, paragraphs })
    .onConflictDoUpdate({ paragraphs });
});

async function originOf({ context }: Handling, address: Address): Promise<Address> {
  const row = await context.db.find(issuer, { address });
  if (!row) throw new Error(`${address} is not a known issuer.`);
  return row.origin.toLowerCase() as Address;
}
