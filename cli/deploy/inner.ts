import { type Address, getContractAddress } from "viem";
import { type ContractSet, contractSetSchema } from "../../lib/deployment";
import { abilitiesOf } from "../../lib/instruments/abilities";
import { escrowImplementation } from "../../lib/offering/escrow";

/** A contract that another's creation makes, which has no transaction of its own. */
export interface InnerContract {
  name: string;
  source: string;
  address: Address;
}

const made = (folder: string, name: string, address: Address): InnerContract => ({
  name,
  source: `contracts/${folder}/${name}.sol`,
  address,
});

/** What the deployed contract `name` made: the `Offerings`, and what issuers, escrows and bundles' accounts are clones of. */
export function innerContracts(name: string, from: Address, version: number): InnerContract[] {
  const first = getContractAddress({ from, nonce: 1n });
  if (name === "Exchanges") return [made("offering", "Escrow", first)];
  if (name === "Bundles") return [made("bundle", "BundleAccount", first)];
  if (name !== "Registry") return [];
  const issuer = made("issuer", "Issuer", first);
  if (!abilitiesOf({ version }).hasOfferings) return [issuer];
  const offerings = getContractAddress({ from, nonce: 2n });
  return [
    issuer,
    made("offering", "Offerings", offerings),
    made("offering", "Escrow", escrowImplementation(offerings)),
  ];
}

/** A set as a deployment file has it, from the module's results. It keeps only those that a file names. */
export function setOf(version: number, startBlock: number, results: unknown): ContractSet {
  const set = contractSetSchema.parse({ version, startBlock, contracts: results });
  if (!abilitiesOf({ version }).hasOfferings) return set;
  const made = (nonce: bigint): Address =>
    getContractAddress({ from: set.contracts.registry, nonce });
  const keepers = { offerings: made(2n), exchanges: made(3n), bundles: made(4n) };
  return { ...set, contracts: { ...set.contracts, ...keepers } };
}
