import type { EIP1193Provider } from "@nomicfoundation/ignition-core";
import { type Hash, type Hex, type LocalAccount, keccak256 } from "viem";
import { type Network, Refusal } from "./network";

type Creation = { data: Hex; nonce: Hex; gas: Hex } & (
  { gasPrice: Hex } | { gasPrice?: undefined; maxFeePerGas: Hex; maxPriorityFeePerGas: Hex }
);

/**
 * A provider that signs Ignition's contract creations here, so that neither Ignition nor the node
 * sees the key. `onSigned` learns each hash before the node does.
 */
export function signingProvider(
  { request, chainId }: Network,
  account: LocalAccount,
  onSigned: (hash: Hash) => void,
): EIP1193Provider {
  async function send(creation: Creation): Promise<Hash> {
    const signed = await account.signTransaction({
      chainId,
      data: creation.data,
      nonce: Number(creation.nonce),
      gas: BigInt(creation.gas),
      ...(creation.gasPrice === undefined
        ? {
            maxFeePerGas: BigInt(creation.maxFeePerGas),
            maxPriorityFeePerGas: BigInt(creation.maxPriorityFeePerGas),
          }
        : { gasPrice: BigInt(creation.gasPrice) }),
    });
    const hash = keccak256(signed);
    onSigned(hash);
    try {
      await request({ method: "eth_sendRawTransaction", params: [signed] });
    } catch (error) {
      // A request that was repeated after a lost answer is refused as "already known".
      const known =
        error instanceof Refusal &&
        (await request({ method: "eth_getTransactionByHash", params: [hash] }));
      if (!known) throw error;
    }
    return hash;
  }

  return {
    request: (call) =>
      call.method === "eth_sendTransaction" ? send((call.params as [Creation])[0]) : request(call),
  };
}
