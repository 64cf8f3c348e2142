import assert from "node:assert/strict";
import { zeroAddress } from "viem";
import { alice, by, carol } from "./chain";
import { day } from "./dates";
import { reverts } from "./expect";
import { createPositions } from "./positions";
import { dollars, fixture, fund } from "./scrip";

export const Availability = {
  Open: 0,
  Closed: 1,
  Expired: 2,
  Ended: 3,
  Suspended: 4,
  UnitsGone: 5,
  Restricted: 6,
  NotApproved: 7,
};

export const lotOf = ({ book, id, part }) => ({ book: book.address, id, part });

/** 500 of the units at 98% of face, or at 0.98 USD a share, to anyone. */
export const offerOf = ({ units }, changes = {}) => ({
  units: units(500),
  price: 980_000n,
  minLot: 1n,
  expiry: day("2040-01-01"),
  buyer: zeroAddress,
  ...changes,
});

/** Approves exactly the units and lists them. Carol is the buyer unless another is named. */
export async function listed({ market }, asset, { seller = alice, ...changes } = {}) {
  const { read, write } = market;
  const offer = offerOf(asset, changes);
  await asset.approve(market.address, offer.units);
  await write.list([lotOf(asset), offer], by(seller));
  const listingId = await read.listingCount();
  const quote = (units) => read.quote([listingId, units]);
  const buyOn = ({ terms }, units, buyer = carol) =>
    write.buy([listingId, units, terms], by(buyer));
  const is = async (name, units = 0n) =>
    assert.deepEqual(await read.availabilityOf([listingId]), [Availability[name], units]);
  return {
    listingId,
    offer,
    quote,
    buyOn,
    is,
    buy: async (units, buyer) => buyOn(await quote(units), units, buyer),
    change: (more, account = seller) =>
      write.change([listingId, { ...offer, ...more }], by(account)),
    cancel: (account = seller) => write.cancel([listingId], by(account)),

    /** Asserts that it is shown as `name`, and that a purchase on any terms says the same. */
    async isRefused(
      name,
      review = { terms: { price: 10n ** 9n, maxTotal: 10n ** 30n, level: 0n } },
    ) {
      await is(name);
      await reverts(
        buyOn(review, offer.units),
        "ListingUnavailable",
        listingId,
        Availability[name],
      );
    },
  };
}

/** Asserts a quote's principal, accrued interest, fee and total, in dollars. */
export function costs({ principal, accrued, fee, total }, ...expected) {
  assert.deepEqual([principal, accrued, fee, total], expected.map(dollars));
}

/** Asserts how `action` changes the cash of each `[account, dollars]` pair. */
export async function movesCash({ cashOf }, action, ...pairs) {
  const read = () => Promise.all(pairs.map(([account]) => cashOf(account)));
  const before = await read();
  await action();
  assert.deepEqual(
    (await read()).map((cash, index) => cash - before[index]),
    pairs.map(([, change]) => dollars(change)),
  );
}

/** A position of each kind, and Carol with 10,000 USD that the Market may move. */
export const loadMarket = fixture(async (scrip) => {
  await fund(scrip.usd, carol, scrip.market, dollars(10_000));
  return createPositions(scrip);
});
