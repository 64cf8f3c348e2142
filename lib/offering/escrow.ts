import { type Address, getContractAddress } from "viem";
import type { ChainClient } from "../chain/chain-client";
import { type Deployment, exchangesIn, offeringsIn } from "../deployment";

/** The first contract that an `Offerings` or `Exchanges` makes, of which every escrow is a clone. */
export function escrowImplementation(keeper: Address): Address {
  return getContractAddress({ from: keeper, nonce: 1n });
}

/** Whether the contract is the escrow of any offering or exchange offer: a clone that ends with its keeper's address. */
export async function isEscrow(
  client: Pick<ChainClient, "getCode">,
  deployment: Deployment,
  address: Address,
): Promise<boolean> {
  const code = (await client.getCode({ address })) ?? "0x";
  return (
    code.startsWith("0x363d3d373d3d3d363d73") &&
    [...offeringsIn(deployment), ...exchangesIn(deployment)].some((keeper) =>
      code.endsWith(keeper.slice(2).toLowerCase()),
    )
  );
}
