import type { Address, Hex, Log } from "viem";
import type { AssetRef } from "../../assets";
import type { AppConfig } from "../../config";
import type { Day } from "../../finance/day";
import type { Unit } from "../../finance/money";
import type { ChainClient } from "../chain-client";

export interface PlanContext {
  client: ChainClient;
  config: AppConfig;
  account: Address;
}

export type Sender = Pick<PlanContext, "client" | "account">;

/** An ERC-2612 permit, but for what is read when it is signed. */
export interface Permit {
  spender: Address;
  /** In base units, as digits. */
  value: string;
  domain: { name: string; version?: string; chainId: number };
}

/** What a payment is for. Its numbers are digits, as it is kept in the journal. */
export interface Due extends Pick<AssetRef, "kind"> {
  id: string;
  title: string;
  through: Day;
  /** The payment is not sent if less than this is unpaid for the dates up to `through`. */
  least: string;
  /** Nor if late interest has made it more than this, so that the payment would no longer clear it. */
  most?: string;
}

/** One transaction. */
export interface Step {
  label: string;
  to: Address;
  data: Hex;
  /** Whether the steps after it cannot be simulated until it is mined. */
  prerequisite?: boolean;
  /** Whether it only approves cash for the steps after it. */
  approval?: boolean;
  /** For an approval that a signature can stand in for. */
  permit?: Permit;
  /**
   * Marks a `multicall`, a `listInvestors` or a `claimAll` that the flow may divide by its gas. Each
   * part then says which list it is of, and where in it. In a `chained` one, each call is one entry, and
   * succeeds only after those before it.
   */
  list?: { label?: string; before?: number; total?: number; chained?: boolean };
  /** The assets of the book that it pays. */
  pays?: Due[];
  /** What a repeat of it would share, where each review gives it other data. */
  intent?: string;
  /** What the amounts in its reverts are in. */
  currency?: Unit;
  /** What the asset's units in them are counted in, if not in that. */
  unit?: Unit;
  /** Whose controls its reverts speak of. */
  issuerName?: string;
}

/** Units that reach their recipient through a receiver hook, if their kind has one. */
export interface Delivery extends Pick<AssetRef, "kind" | "book"> {
  /** Whether a position moves as one token. */
  whole?: boolean;
  /** Whether they move only later, if the recipient buys them. */
  offered?: boolean;
}

export type Fact = readonly [label: string, value: string];

/** What the user reviews, and exactly what is then signed. */
export interface Plan {
  facts: Fact[];
  warnings?: string[];
  /** What looks like a slip. Nothing is signed until the user says that it is meant. */
  doubts?: string[];
  /** Everyone who gets units by it, or is named to. The flow checks each. */
  recipients?: Address[];
  /** What they get. */
  delivers?: Delivery[];
  /** Those who get only cash by it. The flow checks them too. */
  payees?: Address[];
  /** Set by the flow: whether the signer could still take all that if its key were upgraded (EIP-7702). */
  mayUpgrade?: boolean;
  /** The currencies of those units, where they may be none of the deployment's. */
  currencies?: Address[];
  steps: Step[];
  /** Whether the result is a new holding of the signer's, which it may want to sell. */
  sellable?: boolean;
  /** Whether that is all of a new asset, of a kind that an offering can sell. */
  offerable?: boolean;
  /** The page that shows the result, given the last step's logs or none. */
  resultHref?: (logs: Log[]) => string;
}

/** One thing that a user does. Its steps come from the chain's state when it is reviewed. */
export interface Action {
  title: string;
  /** Said once it is mined. */
  done: string;
  /** Throws an error with a plain message if the chain's state rules it out. */
  plan(context: PlanContext): Promise<Plan>;
}
