import type { Address } from "viem";
import type { MoneyFormat, Sentences } from "../chain/sentences";
import { type Day, formatDay } from "../finance/day";
import { shortAddress as short } from "../input/address";

interface Refusals {
  least(account: Address, holding: bigint, least: bigint): string;
  most(account: Address, holding: bigint, most: bigint): string;
  multiple(size: bigint, multiple: bigint): string;
  resaleFrom(day: Day): string;
}

/** Each term's refusal, whether the contract gave it or the app foresaw it. */
export function holdingSentences(units: MoneyFormat): Refusals {
  return {
    least: (account, holding, least) =>
      `This asset's least holding is ${units(least)}, and this would leave ${short(account)} with ${units(holding)}. Leave each side at least that much, or move a whole holding.`,
    most: (account, holding, most) =>
      `This asset's most for one holder is ${units(most)}, and this would give ${short(account)} ${units(holding)} in all. Use a smaller amount.`,
    multiple: (size, multiple) =>
      `This asset moves in multiples of ${units(multiple)}, and ${units(size)} is not one. Use a multiple, or move a whole holding.`,
    resaleFrom: (day) =>
      `This asset's terms allow no resale before ${formatDay(day)}. Until then only the issuer's people can send it.`,
  };
}

export const HOLDING_SENTENCES = {
  BelowLeastHolding: (args, _, __, units): string => holdingSentences(units).least(...args),
  AboveMostHolding: (args, _, __, units): string => holdingSentences(units).most(...args),
  OnlyPartFits: ([room], _, __, units): string =>
    `Only ${units(room)} more fits under this asset's most for one holder. Collect again.`,
  NotAMultiple: (args, _, __, units): string => holdingSentences(units).multiple(...args),
  ResaleLocked: (args, _, __, units): string => holdingSentences(units).resaleFrom(...args),
  HoldingTermsFixed: "This asset has its holding terms already, and terms never change.",
  NotSoleHolder: ([, account]): string =>
    `Only whoever holds all of an asset can set its holding terms or open an offering of it, and ${short(account)} does not. Issue a new one.`,
  NotNewest:
    "Another invoice or note has taken this one's number since your review, so nothing was issued. Review again.",
} satisfies Partial<Sentences>;
