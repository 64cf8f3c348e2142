// The four instruments behind one set of verbs, for the Market and the controls. Each has 1,000
// dollars of face or 1,000 shares, of which `holder` (Alice) has 600 and Bob 400.
import { DUE, bondOf, invoiceOf, noteOf } from "./assets";
import { option } from "./bonds";
import { alice, bob, by } from "./chain";
import { day } from "./dates";
import { dollars, fixture } from "./scrip";
import { incomeShare, shares } from "./shares";

/** The bond's coupon dates. It pays 25 on each, and can be called at 102% or put at 99%. */
export const COUPONS = ["2030-07-15", "2031-01-15", "2031-07-15", "2032-01-15"].map(day);

const holdingsOf = (holder) => [
  [holder, dollars(600)],
  [bob, dollars(400)],
];

/** ERC-7943 for amounts. `ids` is the token's id, or nothing for shares. */
const amountControls = ({ read, write }, ids) => ({
  freeze: (holder, units, options) => write.setFrozenTokens([holder, ...ids, units], options),
  frozenOf: (holder) => read.getFrozenTokens([holder, ...ids]),
  force: (from, to, units, options) => write.forcedTransfer([from, to, ...ids, units], options),
  canTransfer: (from, to, units) => read.canTransfer([from, to, ...ids, units]),
  ids,
});

async function invoice(scrip, { holder = alice, ...terms } = {}) {
  const asset = await invoiceOf(scrip, [holdingsOf(holder)], terms);
  const { book, id } = asset;
  const tokenId = (id << 128n) | 1n;
  return {
    ...asset,
    ...amountControls(book, [tokenId]),
    tokenId,
    part: 1n,
    units: dollars,
    approve: (spender, units) => book.write.approve([spender, id, 1n, units], by(holder)),
    setOperator: (account) => book.write.setApprovalForAll([account, true], by(holder)),
  };
}

/** Its controls act on the whole of the holder's note, whatever the number of units. */
async function note(scrip, { holder = alice, ...terms } = {}) {
  const asset = await noteOf(scrip, holdingsOf(holder), terms);
  const { read, write } = asset.book;
  const tokenId = (await read.lastTokenId()) - 1n;
  return {
    ...asset,
    tokenId,
    part: tokenId,
    units: dollars,
    isNote: true,
    approve: (spender, units) => write.approve([tokenId, spender, units], by(holder)),
    setOperator: (account) => write.setApprovalForAll([account, true], by(holder)),
    freeze: (account, units, options) =>
      write.setFrozenTokens([account, tokenId, units > 0n], options),
    frozenOf: (account) => read.getFrozenTokens([account, tokenId]),
    force: (from, to, _, options) => write.forcedTransfer([from, to, tokenId], options),
    canTransfer: (from, to) => read.canTransfer([from, to, tokenId]),
  };
}

async function bond(scrip, { holder = alice, ...terms } = {}) {
  const asset = await bondOf(scrip, holdingsOf(holder), {
    calls: option(30, ...COUPONS.map((date) => [date, 1_020_000])),
    puts: option(200, ...COUPONS.map((date) => [date, 990_000])),
    ...terms,
  });
  const { book, id, lots } = asset;
  return {
    ...asset,
    ...amountControls(book, [id]),
    tokenId: id,
    part: 0n,
    units: dollars,
    approve: (spender, units) => book.write.approve([spender, lots(units)], by(holder)),
    setOperator: (account) => book.write.setApprovalFor([account, true], by(holder)),
  };
}

async function share(scrip, { holder = alice, ...terms } = {}) {
  const pair = await incomeShare(scrip, { shares: 1000, ...terms });
  const { read, write } = pair.share;
  await pair.give(holder, 600);
  await pair.give(bob, 400);
  return {
    ...pair,
    ...amountControls(pair.share, []),
    book: pair.share,
    id: 0n,
    tokenId: 0n,
    part: 0n,
    units: shares,
    unitsOf: (account) => read.balanceOf([account]),
    claimable: (account) => read.claimable([0n, account]),
    send: (from, to, units) => write.transfer([to, units], by(from)),
    approve: (spender, units) => write.approve([spender, units], by(holder)),
  };
}

export const POSITIONS = { invoice, note, bond, share };

export const KINDS = Object.keys(POSITIONS);

/** One position of each kind, by its kind. */
export async function createPositions(scrip, terms) {
  const positions = {};
  for (const kind of KINDS) positions[kind] = await POSITIONS[kind](scrip, terms);
  return positions;
}

export const loadPositions = fixture(createPositions);

/** A day on which a payment of 50 is released at once, and leaves the asset unsettled. */
export const PAYDAY = DUE;
