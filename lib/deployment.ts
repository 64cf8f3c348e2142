import { type Address, getAddress, isAddress } from "viem";
import * as z from "zod";

export const DEPLOYMENT_FORMAT = 1;

/** The version of the contracts in this source tree: `VERSION` in contracts/Version.sol. */
export const CONTRACTS_VERSION = 2;

const address = z
  .string()
  .refine((text) => isAddress(text), "is not an address")
  .transform((text): Address => getAddress(text));

const currencySchema = z.object({ address, symbol: z.string(), decimals: z.number().int() });

/** One Registry, with the Market and the other contracts that were deployed with it. */
export const contractSetSchema = z.object({
  /** What its contracts' `version()` gives. */
  version: z.number().int().positive(),
  /** None of its events is older than this block. */
  startBlock: z.number().int().nonnegative(),
  contracts: z.object({
    registry: address,
    market: address,
    claimer: address,
    /** Version 1 has none of these three. */
    offerings: address.optional(),
    exchanges: address.optional(),
    bundles: address.optional(),
    invoiceRenderer: address,
    noteRenderer: address,
    bondRenderer: address,
    shareRenderer: address,
  }),
});

/**
 * Where Scrip is on one chain: the content of `deployment.json`. The chain's first set of contracts
 * stands at the top level, where it stays for good.
 */
export const deploymentSchema = z.object({
  format: z.literal(DEPLOYMENT_FORMAT),
  chainId: z.number().int().positive(),
  ...contractSetSchema.shape,
  /** A file that names no version is of version 1. */
  version: contractSetSchema.shape.version.optional(),
  /** The settlement currencies that the app offers and trusts by name. */
  currencies: z.array(currencySchema),
  /** The sets that were deployed later, oldest first. */
  upgrades: z.array(contractSetSchema).optional(),
});

export type Deployment = z.output<typeof deploymentSchema>;
export type ContractSet = z.output<typeof contractSetSchema>;
export type Currency = z.output<typeof currencySchema>;

/** Every set of contracts on the chain, oldest first. */
export function contractSets(deployment: Deployment): ContractSet[] {
  return [firstSet(deployment), ...(deployment.upgrades ?? [])];
}

/** The set that new issuers, assets and listings go to. */
export function newestSet(deployment: Deployment): ContractSet {
  return deployment.upgrades?.at(-1) ?? firstSet(deployment);
}

/** The `Offerings` of every set that has one, oldest first. */
export function offeringsIn(deployment: Deployment): Address[] {
  return contractSets(deployment).flatMap(({ contracts }) => contracts.offerings ?? []);
}

/** The `Exchanges` of every set that has one, oldest first. */
export function exchangesIn(deployment: Deployment): Address[] {
  return contractSets(deployment).flatMap(({ contracts }) => contracts.exchanges ?? []);
}

/** The `Bundles` of every set that has one, oldest first. */
export function bundlesIn(deployment: Deployment): Address[] {
  return contractSets(deployment).flatMap(({ contracts }) => contracts.bundles ?? []);
}

function firstSet({ version = 1, startBlock, contracts }: Deployment): ContractSet {
  return { version, startBlock, contracts };
}
