import { type Address, type Hex, zeroAddress } from "viem";
import { type Asset, readAsset, readBook } from "../chain/asset";
import type { DatedReader, Reader } from "../chain/client";
import { exchangesAbi as abi } from "../chain/generated/abis";
import { type HoldingState, readStates } from "../chain/holdings";
import type { Position } from "../assets";
import type { Deployment } from "../deployment";
import { INSTRUMENTS } from "../instruments";
import type { Escrowed, OfferingRef } from "../offering/reads";
import { stageOf } from "../offering/rules";

/** See `ExchangeTerms` in the contracts. Sizes are in the old asset's units. */
export interface ExchangeTerms {
  /** An invoice's tranche, and otherwise zero. */
  part: bigint;
  /** The new units, and the cash, for `PRICED_UNITS`. */
  unitsRate: bigint;
  cashRate: bigint;
  minimum: bigint;
  maximum: bigint;
  /** The last second for accepting. */
  deadline: bigint;
  documentHash: Hex;
}

/** What is offered for an asset. */
export interface Proposal {
  asset: Asset;
  newAsset?: Asset;
  terms: ExchangeTerms;
}

/** Its `subscribed` units are those that are handed in. */
export interface Exchange extends Proposal, Omit<Escrowed, keyof Proposal> {
  /** Who put the cash in, and gets back what is not needed. */
  funder: Address;
}

/** Any contract can pose as an earlier version's book, so this throws for one that the deployment did not make. */
export async function readExchange(
  client: DatedReader,
  deployment: Deployment,
  { offerings, offeringId }: OfferingRef,
): Promise<Exchange> {
  const [exchange, { timestamp }] = await Promise.all([
    client.readContract({
      address: offerings,
      abi,
      functionName: "exchangeOf",
      args: [offeringId],
    }),
    client.getBlock(),
  ]);
  const { escrow, funder, counted, reclaimed, fingerprint } = exchange;
  const { old, newBook, newId, ...terms } = exchange.terms;
  const [asset, newAsset] = await Promise.all([
    readKnown(client, deployment, old.book, old.id),
    newBook === zeroAddress ? undefined : readKnown(client, deployment, newBook, newId),
  ]);
  return {
    ...{ offerings, offeringId, isExchange: true, asset, newAsset },
    ...{ escrow, funder, counted, reclaimed, fingerprint },
    terms: { ...terms, part: old.part },
    stage: stageOf(exchange.stage),
    subscribed: exchange.accepted,
    now: timestamp,
  };
}

/** An account's positions in what the offer is for. */
export async function readHeld(
  client: Reader,
  asset: Asset,
  part: bigint,
  account: Address,
): Promise<Position[]> {
  const held = await INSTRUMENTS[asset.kind].readHoldings(client, asset, account);
  return held.filter((position) => position.units > 0n && (part === 0n || position.part === part));
}

/** The same with what can be done with each, the one with most to hand in first. */
export async function readEligible(
  client: DatedReader,
  { asset, terms }: Proposal,
  account: Address,
): Promise<(Position & HoldingState)[]> {
  const held = await readHeld(client, asset, terms.part, account);
  const rows = held.map((position) => ({ ...asset, ...position }));
  return (await readStates(client, account, rows)).sort((a, b) => Number(b.movable - a.movable));
}

async function readKnown(
  client: Reader,
  deployment: Deployment,
  address: Address,
  id: bigint,
): Promise<Asset> {
  const book = await readBook(client, deployment, address);
  if (!book)
    throw new Error(
      `This exchange offer names ${address}, which is not one of Scrip's books on this chain. Do not use it.`,
    );
  return readAsset(client, book, id);
}
