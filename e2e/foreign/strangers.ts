import {
  type AbiFunction,
  type Account,
  type Address,
  createWalletClient,
  encodeFunctionData,
  encodeFunctionResult,
  getAddress,
  type Hex,
  http,
  parseAbiItem,
  toFunctionSelector,
} from "viem";
import type { Chain } from "../support/chain";
import { type Compiled, compileForeign } from "./compile";

/** A function, what it returns, and the arguments to which that answer is limited. */
export type Answer = [signature: string, result: unknown, args?: unknown[]];

let compiled: Record<string, Compiled> | undefined;

/** Deploys and calls contracts that Scrip did not make. */
export class Strangers {
  readonly #wallet;

  constructor(
    private readonly chain: Chain,
    account: Account,
  ) {
    this.#wallet = createWalletClient({ account, transport: http(chain.rpcUrl) });
  }

  async deploy(name: string, ...args: unknown[]) {
    compiled ??= compileForeign("Peers.sol", "Published.sol", "Scripted.sol");
    const { abi, bytecode } = compiled[name];
    const hash = await this.#wallet.deployContract({ abi, bytecode, args, chain: null });
    const receipt = await this.chain.client.waitForTransactionReceipt({ hash });
    const address = getAddress(receipt.contractAddress as Address);
    return {
      address,
      write: (functionName: string, ...args: unknown[]) =>
        this.#wallet.writeContract({ address, abi, functionName, args, chain: null }),
      read: (functionName: string, ...args: unknown[]) =>
        this.chain.client.readContract({ address, abi, functionName, args }),
    };
  }

  /** A contract that gives these answers, and `otherwise` or a revert to anything else. */
  async script(answers: Answer[], otherwise: Hex = "0x") {
    const encoded = answers.map(([signature, result, args]) => {
      const abi = [parseAbiItem(`function ${signature}` as string) as AbiFunction];
      return [
        args ? encodeFunctionData({ abi, args }) : toFunctionSelector(abi[0]),
        encodeFunctionResult({ abi, result } as never),
      ];
    });
    const columns = [0, 1].map((column) => encoded.map((row) => row[column]));
    return (await this.deploy("Scripted", ...columns, otherwise)).address;
  }
}

/** The answers of an ERC-165 contract with these interfaces. */
export function declares(...interfaceIds: Hex[]): Answer[] {
  const supports = "supportsInterface(bytes4) returns (bool)";
  return [
    [supports, false],
    ...["0x01ffc9a7", ...interfaceIds].map((id): Answer => [supports, true, [id]]),
  ];
}
