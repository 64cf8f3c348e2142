import type { Address } from "viem";
import { gather, indexes } from "./ask";
import type { MetadataSource, Subject } from "./panel";

export interface Slot {
  slot: bigint;
  metadata: MetadataSource;
  /** Undefined if the contract does not list a slot's tokens. */
  total?: bigint;
  tokens: { tokenId: bigint; owner: Address; value: bigint }[];
}

/** The slot that was asked for, or else the token's own. `offset` is where its list starts. */
export async function readSlot(
  { ask, id, slot: given, isScrip }: Subject,
  offset: bigint,
): Promise<Slot | undefined> {
  const slot = given ?? (await ask<bigint>("slotOf(uint256) returns (uint256)", id));
  if (slot === undefined) return undefined;
  const [uri, total] = await Promise.all([
    ask<string>("slotURI(uint256) returns (string)", slot),
    ask<bigint>("tokenSupplyInSlot(uint256) returns (uint256)", slot),
  ]);
  const tokens = await gather(indexes((total ?? 0n) - offset), async (index) => {
    const tokenId = await ask<bigint>(
      "tokenInSlotByIndex(uint256,uint256) returns (uint256)",
      slot,
      offset + index,
    );
    if (tokenId === undefined) return undefined;
    const [owner, value] = await Promise.all([
      ask<Address>("ownerOf(uint256) returns (address)", tokenId),
      ask<bigint>("balanceOf(uint256) returns (uint256)", tokenId),
    ]);
    return owner && value !== undefined ? { tokenId, owner, value } : undefined;
  });
  return {
    slot,
    total,
    // A contract may give the same token at several indexes.
    tokens: [...new Map(tokens.map((token) => [token.tokenId, token])).values()],
    metadata: {
      label: "Slot metadata",
      uri,
      schema: "ERC-3525 slot",
      slot: isScrip ? slot : undefined,
    },
  };
}
