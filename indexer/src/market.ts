import { ponder } from "ponder:registry";
import { asset, issuer, listing } from "ponder:schema";
import { dayOfTimestamp } from "../../lib/finance/day";
import { encodeYieldTerms } from "../../lib/finance/offer-yield";
import { INSTRUMENTS } from "../../lib/instruments";
import { enterSale } from "./flows/moves";
import { type HandlingOf, readerOf } from "./handling";
import { followPurchase } from "./record/sales";
import { addRaised, record } from "./store";

type Row = typeof listing.$inferSelect;
type OfListing = HandlingOf<{ listingId: bigint }>;

ponder.on("Market:Listed", async (handling) => {
  const { db } = handling.context;
  const { seller, lot, offer } = handling.event.args;
  const listed = await db.find(asset, { book: lot.book, id: lot.id });
  // A Market may take the assets of a Registry that this deployment does not name.
  if (!listed) return;
  const terms = await INSTRUMENTS[listed.kind].readYieldTerms?.(
    readerOf(handling),
    listed,
    dayOfTimestamp(handling.event.block.timestamp),
  );
  const { minLot, ...columns } = offer;
  await db.insert(listing).values({
    ...{ ...keyOf(handling), seller, ...lot, ...columns },
    createdBy: handling.event.id,
    ended: false,
    maturity: listed.maturity,
    yieldTerms: terms && encodeYieldTerms(terms),
  });
});

ponder.on("Market:ListingChanged", async (handling) => {
  const { minLot, ...columns } = handling.event.args.offer;
  await change(handling, () => columns);
});

ponder.on("Market:ListingCancelled", async (handling) => {
  await change(handling, () => ({ units: 0n }));
});

ponder.on("Market:Bought", async (handling) => {
  const { db } = handling.context;
  const { listingId, buyer, units, total, fee, primary } = handling.event.args;
  const bought = await change(handling, (row) => ({ units: row.units - units }));
  if (!bought) return;
  const { book, id, part, seller } = bought;
  const sold = await db.find(asset, { book, id });
  if (!sold) throw new Error(`Listing ${listingId} is of no known asset.`);
  const feeTo = fee > 0n ? (await db.find(issuer, { address: sold.issuer }))?.admin : undefined;
  const accrued = await enterSale(handling, sold, {
    seller,
    buyer,
    part,
    units,
    total,
    fee,
    feeTo,
  });
  const interest = sold.hasTable ? accrued : undefined;
  await record(handling, {
    type: "sold",
    book,
    id,
    part,
    from: seller,
    to: buyer,
    amount: total,
    fee,
    feeTo,
    interest,
  });

  await followPurchase(handling, sold, { buyer, primary, part, price: bought.price, cash: total });
  if (primary) await addRaised(handling, sold, total);
});

function keyOf({ event }: OfListing): Pick<Row, "market" | "listingId"> {
  return { market: event.log.address, listingId: event.args.listingId };
}

/** Undefined for a listing that the index left out. */
async function change(
  handling: OfListing,
  columns: (row: Row) => Partial<Row>,
): Promise<Row | undefined> {
  const { db } = handling.context;
  const row = await db.find(listing, keyOf(handling));
  return row ? db.update(listing, keyOf(handling)).set(columns(row)) : undefined;
}
