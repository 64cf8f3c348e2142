import type { Address, Chain } from "viem";
import {
  bundlesIn,
  contractSets,
  type Currency,
  type Deployment,
  exchangesIn,
  newestSet,
  offeringsIn,
} from "./deployment";
import { shortAddress } from "./input/address";
import { SANDBOX_ACCOUNTS } from "./sandbox";

/** What the server tells the browser at run time. */
export interface AppConfig {
  deployment: Deployment;
  /** Set only on the sandbox. */
  sandbox: { rpcUrl: string } | null;
}

/** What the server tells the browser's wallet layer. */
export interface WalletSettings {
  chain: Pick<Chain, "id" | "name" | "nativeCurrency" | "rpcUrls" | "blockExplorers">;
  walletConnectProjectId: string | null;
  /** The site that may frame the app as a Safe App. */
  safeOrigin: string;
}

export function isKnownCurrency({ deployment }: AppConfig, currency: Address): boolean {
  return deployment.currencies.some(({ address }) => address === currency);
}

/** Only the deployment's own currencies go by name: any token can claim any symbol. */
export function currencyOf(
  { deployment }: AppConfig,
  token: { currency: Address; decimals: number },
): Currency {
  const { currency: address, decimals } = token;
  const known = deployment.currencies.find((currency) => currency.address === address);
  return known ?? { address, decimals, symbol: `of unknown token ${shortAddress(address)}` };
}

/** What an asset's lists call the account that holds it for an offering, or for an exchange offer. */
export function escrowName(isExchange: boolean): string {
  return `The ${isExchange ? "exchange offer" : "offering"}'s escrow`;
}

export function knownName(
  { deployment, sandbox }: AppConfig,
  address: Address,
): string | undefined {
  if (address === newestSet(deployment).contracts.market) return "Scrip's Market";
  if (offeringsIn(deployment).includes(address)) return "Scrip's offerings";
  if (exchangesIn(deployment).includes(address)) return "Scrip's exchange offers";
  if (bundlesIn(deployment).includes(address)) return "Scrip's bundles";
  const earlier = contractSets(deployment).find(({ contracts }) => contracts.market === address);
  if (earlier) return `Scrip's Market, version ${earlier.version}`;
  return sandbox
    ? SANDBOX_ACCOUNTS.find((account) => account.address === address)?.name
    : undefined;
}

/** For a review, where the whole address matters. */
export function describeAccount(config: AppConfig, address: Address): string {
  const name = knownName(config, address);
  return name ? `${name} (${address})` : address;
}
