import { join } from "node:path";
import { HardhatError } from "@nomicfoundation/hardhat-errors";
import type { NetworkConnection } from "hardhat/types/network";
import { ROOT } from "../bootstrap/project.js";
import { UserError } from "../system/errors";
import { openHardhat } from "./hardhat";
import type { Source } from "./sources";

const { CONTRACT_ALREADY_VERIFIED } = HardhatError.ERRORS.HARDHAT_VERIFY.GENERAL;

type Explorer = NetworkConnection["verification"]["etherscan"];
type CompilerInput = Parameters<Explorer["verify"]>[0]["compilerInput"];

/** Hardhat's client for an explorer that has Etherscan's API. */
export async function openExplorer(
  apiUrl: string,
  apiKey: string,
  chainId: number,
): Promise<Explorer> {
  // The client asks its network for nothing but the chain's id, so an empty simulated one serves.
  const hardhat = await openHardhat({
    paths: { artifacts: join(ROOT, "cache/no-artifacts") },
    networks: { explored: { type: "edr-simulated", chainId } },
    chainDescriptors: {
      [chainId]: {
        name: `Chain ${chainId}`,
        blockExplorers: { etherscan: { name: "the explorer", url: apiUrl, apiUrl } },
      },
    },
    verify: { etherscan: { apiKey } },
  });
  return (await hardhat.network.create("explored")).verification.etherscan;
}

/** Has one contract verified, and says how that went. Throws if the explorer cannot be used. */
export async function submit(
  explorer: Explorer,
  source: Source,
): Promise<{ success: boolean; message: string }> {
  const known = { success: true, message: "already verified" };
  try {
    if (await explorer.isVerified(source.address)) return known;
    const ticket = await explorer.verify({
      contractAddress: source.address,
      contractName: source.contract,
      compilerInput: source.input as CompilerInput,
      compilerVersion: source.compiler,
      constructorArguments: source.constructorArguments,
    });
    const { success, message } = await explorer.pollVerificationStatus(
      ticket,
      source.address,
      source.contract,
    );
    return { success, message: success ? "verified" : message };
  } catch (error) {
    if (HardhatError.isHardhatError(error, CONTRACT_ALREADY_VERIFIED)) return known;
    if (!HardhatError.isHardhatError(error)) throw error;
    throw new UserError(
      `${source.name}: ${error.formattedMessage}\nRun the same command to go on.`,
    );
  }
}
