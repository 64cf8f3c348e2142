// What paying, claiming and buying cost as an asset's holders grow in number.
import { type Address, keccak256, slice, toHex, zeroAddress } from "viem";
import type { Kind } from "../../lib/assets";
import { iBookAbi, marketAbi } from "../../lib/chain/generated/abis";
import type { DefaultTerms } from "../../lib/finance/default-terms";
import {
  type Asset,
  ISSUE,
  PAYDAY,
  checkPaid,
  dollars,
  fund,
  pay,
  shares,
  together,
} from "./assets";
import { type Call, type Chain, SECONDS_A_DAY, callerOf } from "./chain";
import { register } from "./issuer";

export const FEW = 10;
export const MANY = 10_000;
export const MINTS = 16;
export const OPERATIONS = ["pay", "claim", "buy"] as const;

export type Costs = Record<(typeof OPERATIONS)[number], number>;

/** What version 1 of the contracts takes, by `measureWithHolders`. */
export const VERSION_1: Record<Kind, Costs> = {
  invoice: { pay: 74_933, claim: 92_737, buy: 203_790 },
  note: { pay: 128_190, claim: 138_828, buy: 329_009 },
  bond: { pay: 146_404, claim: 107_154, buy: 251_319 },
  share: { pay: 82_835, claim: 92_014, buy: 281_221 },
};

/** Dollars of face, or shares. It is the same for any number of holders, so the calldata is too. */
const SUPPLY = 100_000;
const SELLERS_PART = 200;
const LOT = 20;
const TRANSFERS_AT_ONCE = 100;

/** The issuer pays, a holder claims, and a newcomer buys a tenth of what that holder has. */
export function measureWithHolders(
  chain: Chain,
  kind: Kind,
  holders: number,
  onDefault?: DefaultTerms,
): Promise<Costs> {
  const { admin, sender } = chain;
  const units = kind === "share" ? shares : dollars;
  return chain.isolated(async () => {
    const asset = await ISSUE[kind](
      chain,
      (await register(chain)).address,
      [
        { holder: admin, face: units(SUPPLY - SELLERS_PART) },
        { holder: sender, face: units(SELLERS_PART) },
      ],
      onDefault,
    );
    const others = holders - 2;
    await handOut(chain, asset, others, units(1));

    await chain.travelTo(PAYDAY);
    const paying = await pay(chain, asset, dollars(SUPPLY / 20));
    for (const holder of [sender, holderAt(others - 1)]) await checkPaid(chain, asset, holder);
    const claim = callerOf(iBookAbi, asset.book)("claim", [asset.id, sender]);
    return {
      pay: paying,
      claim: await chain.gasOf(sender, claim),
      buy: await buy(chain, asset, units(LOT)),
    };
  });
}

/** One sentence for each cost that grew by more than a hundredth. */
export function grownCosts(kind: Kind, few: Costs, many: Costs): string[] {
  return OPERATIONS.filter((name) => many[name] * 100 > few[name] * 101).map(
    (name) =>
      `${kind}.${name} takes ${few[name]} gas with ${FEW} holders, and ${many[name]} with ${MANY}.`,
  );
}

/** One sentence for each cost that is above 135% of version 1's. */
export function dearerCosts(kind: Kind, costs: Costs): string[] {
  return OPERATIONS.filter((name) => costs[name] * 100 > VERSION_1[kind][name] * 135).map(
    (name) =>
      `${kind}.${name} takes ${costs[name]} gas, and took ${VERSION_1[kind][name]} in version 1.`,
  );
}

/**
 * The mean cost of notes 9 to 16 of an empty book, each to a new holder. Scrip keeps eight ids to a
 * storage word, so its first seven notes are its cheapest, and any later eight cost the same.
 */
export async function laterMint(chain: Chain, mintTo: (holder: Address) => Call): Promise<number> {
  let sum = 0;
  for (let index = 0; index < MINTS; ++index) {
    const gas = await chain.gasOf(chain.admin, mintTo(holderAt(index)));
    if (index >= 8) sum += gas;
  }
  return Math.round(sum / 8);
}

function holderAt(index: number): Address {
  return slice(keccak256(toHex(index)), 12);
}

async function handOut(chain: Chain, asset: Asset, count: number, units: bigint): Promise<void> {
  for (let first = 0; first < count; first += TRANSFERS_AT_ONCE) {
    const length = Math.min(TRANSFERS_AT_ONCE, count - first);
    const transfers = Array.from({ length }, (_, index) =>
      asset.transfer(chain.admin, holderAt(first + index), units),
    );
    await chain.send(chain.admin, together(asset.book, transfers));
  }
}

async function buy(chain: Chain, asset: Asset, units: bigint): Promise<number> {
  const { sender, newcomer } = chain;
  const market = callerOf(marketAbi, chain.market);
  const lot = { book: asset.book, id: asset.id, part: asset.partOf(sender) };
  // Twice the lot, so that the purchase clears neither the approval nor the listing for a refund.
  const offer = {
    units: 2n * units,
    price: 980_000n,
    minLot: 1n,
    expiry: PAYDAY,
    buyer: zeroAddress,
  };
  await chain.send(sender, asset.approve(sender, chain.market, offer.units));
  await chain.send(sender, market("list", [lot, offer]));
  await fund(chain, newcomer, chain.market);
  const { terms } = await chain.client.readContract({
    address: chain.market,
    abi: marketAbi,
    functionName: "quote",
    args: [1n, units],
  });
  const book = { address: asset.book, abi: iBookAbi } as const;
  const [{ status }, fingerprint] = await Promise.all([
    chain.client.readContract({ ...book, functionName: "standingOf", args: [lot.id] }),
    chain.client.readContract({
      address: chain.market,
      abi: marketAbi,
      functionName: "fingerprintOf",
      args: [1n],
    }),
  ]);
  const review = {
    lot,
    fingerprint,
    status,
    deadline: BigInt((PAYDAY + 1) * SECONDS_A_DAY),
    terms,
  };
  return chain.gasOf(newcomer, market("buyAsReviewed", [1n, units, review]));
}
