import { type Address, type Hex, zeroAddress } from "viem";
import type { ChainClient } from "../chain/chain-client";
import { asker, PROBE_GAS } from "./ask";
import type { Target } from "./target";

const INTERFACES = {
  3525: "0xd5358140",
  3475: "0x794f0a0f",
  6960: "0xea1c731a",
  20: "0x36372b07",
  721: "0x80ac58cd",
  1155: "0xd9b67a26",
  6909: "0x0f632fb3",
  2981: "0x2a55205a",
  4906: "0x49064906",
  4400: "0x953c8dfa",
  4907: "0xad092b5c",
  5496: "0x076e1bbb",
  5192: "0xb45a3c0e",
  5484: "0x0489b56f",
  5753: "0x72b68110",
  5773: "0x06b4329a",
  6059: "0x42b0e56f",
  6220: "0x28bc9ae4",
  998: "0xcde244d9",
  6551: "0x6faff5f1",
} satisfies Record<number, Hex>;

export type Erc = keyof typeof INTERFACES | 165 | 404 | 3664 | 5114 | 7631 | 7651;

export interface Detection {
  /** Each standard, and whether the contract declares it or only answers its reads. */
  standards: Map<Erc, "declared" | "tried">;
  warning?: string;
}

const SOMEBODY: Address = "0x0000000000000000000000000000000000000001";

export async function detect(
  client: ChainClient,
  { address, id, sub }: Target,
): Promise<Detection> {
  const ask = asker(client, address, PROBE_GAS);
  const standards: Detection["standards"] = new Map();
  const supports = (interfaceId: Hex): Promise<boolean | undefined> =>
    ask("supportsInterface(bytes4) returns (bool)", interfaceId);
  const answers = async (call: string, ...args: unknown[]): Promise<boolean> =>
    (await ask(`${call} returns (uint256)`, ...args)) !== undefined;
  const names = async (call: string): Promise<boolean> =>
    ((await ask<Address>(`${call} returns (address)`)) ?? zeroAddress) !== zeroAddress;
  const all = async (...tries: Promise<boolean>[]): Promise<boolean> =>
    (await Promise.all(tries)).every(Boolean);
  const any = async (...tries: Promise<boolean>[]): Promise<boolean> =>
    (await Promise.all(tries)).some(Boolean);

  const [erc165, invalid, answersAnything] = await Promise.all([
    supports("0x01ffc9a7"),
    supports("0xffffffff"),
    answers("noStandardHasThisFunction()"),
  ]);
  if (erc165 && invalid === false) {
    standards.set(165, "declared");
    const declared = await Promise.all(Object.values(INTERFACES).map(supports));
    Object.keys(INTERFACES).forEach((erc, index) => {
      if (declared[index]) standards.set(Number(erc) as Erc, "declared");
    });
  }
  if (answersAnything)
    return {
      standards,
      warning:
        "This contract says yes to everything, even a function that does not exist, so its answers prove nothing.",
    };

  const pairs = [
    [id ?? 1n, sub ?? 1n],
    [0n, 0n],
    [1n, 0n],
  ];
  const erc20 = all(
    answers("totalSupply()"),
    answers("balanceOf(address)", SOMEBODY),
    answers("allowance(address,address)", SOMEBODY, SOMEBODY),
  );
  const base = all(erc20, names("mirrorERC721()"));
  const pair = any(base, names("baseERC20()"));
  // Pandora's second version, then its first.
  const oneAddress = all(
    erc20,
    any(
      answers("erc721TotalSupply()"),
      all(answers("minted()"), answers("isApprovedForAll(address,address)", SOMEBODY, SOMEBODY)),
    ),
  );
  const probes: [Erc, Promise<boolean>][] = [
    [20, erc20],
    [404, any(pair, oneAddress)],
    [7631, pair],
    [
      7651,
      all(
        erc20,
        any(
          answers("totalNonFungibleSupply()"),
          answers("getBankedNFTsLength()"),
          all(
            answers("decimals()"),
            answers("isApprovedForAll(address,address)", SOMEBODY, SOMEBODY),
            oneAddress.then((found) => !found),
            base.then((found) => !found),
          ),
        ),
      ),
    ],
    [
      6960,
      any(
        ...pairs.map((ids) => answers("subBalanceOf(address,uint256,uint256)", SOMEBODY, ...ids)),
      ),
    ],
    [
      3475,
      any(
        ...pairs.map((ids) =>
          all(
            answers("activeSupply(uint256,uint256)", ...ids),
            answers("redeemedSupply(uint256,uint256)", ...ids),
          ),
        ),
      ),
    ],
    [5114, all(answers("collectionUri()"), answers("metadataFormat()"))],
    [
      3664,
      all(
        answers("attributesOf(uint256)", id ?? 1n),
        answers("balanceOf(uint256,uint256)", id ?? 1n, 1n),
      ),
    ],
  ];
  const found = await Promise.all(probes.map(([, probe]) => probe));
  probes.forEach(([erc], index) => {
    if (found[index] && !standards.has(erc)) standards.set(erc, "tried");
  });
  return {
    standards,
    warning: invalid
      ? "This contract says yes to every ERC-165 question, so only its reads were believed."
      : undefined,
  };
}
