// Each list comes back in ascending order, since no standard fixes one.

/** Reads a list that has a length and an item at each index. */
async function enumerate(length, itemAt) {
  const indexes = Array.from({ length: Number(await length) }, (_, index) => BigInt(index));
  return sorted(await Promise.all(indexes.map(itemAt)));
}

const sorted = (ids) => ids.toSorted((a, b) => (a < b ? -1 : 1));

export const allTokens = (token) =>
  enumerate(token.read.totalSupply(), (index) => token.read.tokenByIndex([index]));

export const tokensOf = (token, owner) =>
  enumerate(token.read.balanceOf([owner]), (index) =>
    token.read.tokenOfOwnerByIndex([owner, index]),
  );

export const tokensInSlot = (token, slot) =>
  enumerate(token.read.tokenSupplyInSlot([slot]), (index) =>
    token.read.tokenInSlotByIndex([slot, index]),
  );
