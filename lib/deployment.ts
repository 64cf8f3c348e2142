import { type Address, getAddress, isAddress } from "viem";
import * as z from "zod";

export const DEPLOYMENT_FORMAT = 1;

const address = z
  .string()
  .refine((text) => isAddress(text), "is not an address")
  .transform((text): Address => getAddress(text));

const currencySchema = z.object({ address, symbol: z.string(), decimals: z.number().int() });

/** Where Scrip is on one chain: the content of `deployment.json`. */
export const deploymentSchema = z.object({
  format: z.literal(DEPLOYMENT_FORMAT),
  chainId: z.number().int().positive(),
  /** No Scrip event is older than this block. */
  startBlock: z.number().int().nonnegative(),
  contracts: z.object({
    registry: address,
    market: address,
    claimer: address,
    invoiceRenderer: address,
    noteRenderer: address,
    bondRenderer: address,
    shareRenderer: address,
  }),
  /** The settlement currencies that the app offers and trusts by name. */
  currencies: z.array(currencySchema),
});

export type Deployment = z.output<typeof deploymentSchema>;
export type Currency = z.output<typeof currencySchema>;
