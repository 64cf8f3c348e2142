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

/** What a Registry makes, in order. Version 1 makes only the first. */
const REGISTRY_NONCES = { issuer: 1n, offerings: 2n, exchanges: 3n, bundles: 4n };

function madeBy(registry: Address, name: keyof typeof REGISTRY_NONCES): Address {
  return getContractAddress({ from: registry, nonce: REGISTRY_NONCES[name] });
}

function inner(folder: string, name: string, address: Address): InnerContract {
  return { name, source: `contracts/${folder}/${name}.sol`, address };
}

/** What the deployed contract `name` made: the `Offerings`, and what issuers, escrows and bundles' accounts are clones of. */
export function innerContracts(name: string, from: Address, version: number): InnerContract[] {
  if (name === "Exchanges") return [inner("offering", "Escrow", escrowImplementation(from))];
  if (name === "Bundles")
    return [inner("bundle", "BundleAccount", getContractAddress({ from, nonce: 1n }))];
  if (name !== "Registry") return [];
  const issuer = inner("issuer", "Issuer", madeBy(from, "issuer"));
  if (!abilitiesOf({ version }).hasOfferings) return [issuer];
  const offerings = madeBy(from, "offerings");
  return [
    issuer,
    inner("offering", "Offerings", offerings),
    inner("offering", "Escrow", escrowImplementation(offerings)),
  ];
}

/** A set as a deployment file has it, from the module's results. It keeps only those that a file names. */
export function setOf(version: number, startBlock: number, results: unknown): ContractSet {
  const set = contractSetSchema.parse({ version, startBlock, contracts: results });
  if (!abilitiesOf({ version }).hasOfferings) return set;
  const { registry } = set.contracts;
  const keepers = {
    offerings: madeBy(registry, "offerings"),
    exchanges: madeBy(registry, "exchanges"),
    bundles: madeBy(registry, "bundles"),
  };
  return { ...set, contracts: { ...set.contracts, ...keepers } };
}

/** The addresses in a set that have a source of their own. `Exchanges` and `Bundles` are clones, and have none. */
export function addressesWithSource({ contracts }: Pick<ContractSet, "contracts">): Address[] {
  const clones = [contracts.exchanges, contracts.bundles];
  return Object.values(contracts).filter((address) => !clones.includes(address));
}
