import {
  type Artifact,
  type ArtifactResolver,
  FutureType,
  type NamedArtifactContractDeploymentFuture,
  type NamedArtifactLibraryDeploymentFuture,
} from "@nomicfoundation/ignition-core";
import { type Address, type Hash, type RpcTransactionReceipt, pad } from "viem";
import { scripModule } from "./modules";
import type { Network } from "./network";

/** No constructor calls what it is given, so any address costs the same gas as the real one. */
const PLACEHOLDER: Address = `0x${"11".repeat(20)}`;

type Creation =
  NamedArtifactContractDeploymentFuture<string> | NamedArtifactLibraryDeploymentFuture<string>;

export const CREATIONS = [...scripModule.futures].filter(
  (future): future is Creation =>
    future.type === FutureType.NAMED_ARTIFACT_CONTRACT_DEPLOYMENT ||
    future.type === FutureType.NAMED_ARTIFACT_LIBRARY_DEPLOYMENT,
);

export interface Estimate {
  contracts: number;
  gas: bigint;
  /** Wei for each unit of gas, just now. */
  price: bigint;
  /** What Ignition offers for each unit: a node takes a transaction only if its sender has that. */
  priceCap: bigint;
}

/** What is still to pay, if the transactions in `signed` were signed earlier. */
export async function estimate(
  { client, request }: Network,
  artifacts: ArtifactResolver,
  from: Address,
  signed: readonly Hash[],
): Promise<Estimate> {
  let gas = 0n;
  for (const creation of CREATIONS) {
    const data = creationCode(creation, await artifacts.loadArtifact(creation.contractName));
    gas += BigInt(String(await request({ method: "eth_estimateGas", params: [{ from, data }] })));
  }
  let contracts = CREATIONS.length;
  for (const hash of new Set(signed)) {
    const receipt = (await request({
      method: "eth_getTransactionReceipt",
      params: [hash],
    })) as RpcTransactionReceipt | null;
    if (receipt?.status !== "0x1" || contracts === 0) continue;
    contracts--;
    gas -= BigInt(receipt.gasUsed);
  }
  if (contracts === 0 || gas < 0n) gas = 0n;
  const { baseFeePerGas } = await client.getBlock();
  if (baseFeePerGas === null) {
    const price = await client.getGasPrice();
    return { contracts, gas, price, priceCap: price };
  }
  const price = baseFeePerGas + (await client.estimateMaxPriorityFeePerGas());
  return { contracts, gas, price, priceCap: price + baseFeePerGas };
}

/** Every constructor's arguments are addresses. */
function creationCode(creation: Creation, { bytecode }: Artifact): string {
  const count = "constructorArgs" in creation ? creation.constructorArgs.length : 0;
  const linked = bytecode.replaceAll(/__\$[0-9a-f]{34}\$__/g, PLACEHOLDER.slice(2));
  return linked + pad(PLACEHOLDER).slice(2).repeat(count);
}
