import { type Address, zeroAddress } from "viem";
import {
  type Asset,
  type AssetLabel,
  type Book,
  readAsset,
  readBook,
  readDecimals,
} from "../chain/asset";
import { readClaimable } from "../chain/claimable";
import type { Reader } from "../chain/client";
import { type Controls, readControls } from "../chain/controls";
import { bundlesAbi as abi, debtBookAbi, issuerAbi } from "../chain/generated/abis";
import { unlessOutage } from "../chain/outage";
import { readStanding } from "../chain/standing";
import { type AppConfig, currencyOf } from "../config";
import type { Currency } from "../deployment";
import type { Status } from "../finance/status";
import { groupBy } from "../group";
import { INSTRUMENTS, positionName } from "../instruments";
import { readTokenBalance } from "../instruments/invoice/collecting/deposit";
import { shortAddress } from "../input/address";
import { type Receivable, RECEIVABLE_READERS } from "./receivable";
import type { BundleRef } from "./security";

/** `MAX_POSITIONS` in the contracts. */
export const MAX_POSITIONS = 100;

export interface Lot {
  book: Address;
  id: bigint;
  part: bigint;
}

export interface Held extends AssetLabel, Book, Receivable {
  part: bigint;
  units: bigint;
  status: Status;
  controls: Controls;
  /** All of its asset's, which stands with the first of that asset's positions. */
  claimable: bigint;
}

/** Any contract can pose as a book. One that the deployment does not know has no `held`. */
export interface Content {
  lot: Lot;
  held: Held | undefined;
}

export interface Pledge {
  debt: Asset;
  paidInFull: boolean;
  /** Who can be handed the bundle now, if anyone can. */
  seizableBy: Address | undefined;
  /** Zero for none. */
  securityAgent: Address;
}

export interface Bundle extends BundleRef {
  owner: Address;
  account: Address;
  opened: boolean;
  contents: Content[];
  /** What its account holds of the deployment's currencies, its positions' and its debt's. No zeros. */
  cash: { currency: Currency; amount: bigint }[];
  pledge: Pledge | undefined;
}

export const OPENED =
  "An owner of this bundle has made calls as its account. Others may hold approvals or signatures that can take from it at any time, so it can never be pledged. Do not pay for it by what it holds.";

export function lotKey({ book, id, part }: Lot): string {
  return `${book}/${id}/${part}`;
}

export function contentName({ lot, held }: Content): string {
  return held ? positionName(held, held.part) : `Unknown contract ${shortAddress(lot.book)}`;
}

export function balanceOf({ cash }: Bundle, currency: Address): bigint {
  return cash.find((held) => held.currency.address === currency)?.amount ?? 0n;
}

/** What collecting would bring in from one position. */
export function waitingIn({ claimable, deposit }: Held): bigint {
  return claimable + (deposit?.own ?? 0n);
}

/** The positions with cash to collect. For a debt, only those that can pay it. */
export function collectable({ contents, pledge }: Bundle): Held[] {
  const known = contents.flatMap(({ held }) => held ?? []);
  // A claim for notes names each of them, so all of an asset's positions go together.
  return groupBy(known, ({ book, id }) => `${book}/${id}`)
    .filter((ofAsset) => ofAsset.some((held) => waitingIn(held) > 0n))
    .flat()
    .filter(({ currency }) => !pledge || currency === pledge.debt.currency);
}

export async function readBundle(
  client: Reader,
  config: AppConfig,
  { bundles, bundleId }: BundleRef,
): Promise<Bundle> {
  const call = { address: bundles, abi, args: [bundleId] } as const;
  const [{ account, opened, debtBook, debtId }, owner, lots] = await Promise.all([
    client.readContract({ ...call, functionName: "bundleOf" }),
    client.readContract({ ...call, functionName: "ownerOf" }),
    client.readContract({ ...call, functionName: "contentsOf" }),
  ]);
  const [contents, pledge] = await Promise.all([
    Promise.all(
      lots.map(async (lot) => {
        const isFirst = lots.find(({ book, id }) => book === lot.book && id === lot.id) === lot;
        return { lot, held: await readHeld(client, config, lot, account, isFirst) };
      }),
    ),
    debtBook === zeroAddress ? undefined : readPledge(client, config, debtBook, debtId),
  ]);
  const assets = [...contents.flatMap(({ held }) => held ?? []), ...(pledge ? [pledge.debt] : [])];
  const currencies = [
    ...config.deployment.currencies,
    ...assets.map((asset) => currencyOf(config, asset)),
  ];
  const cash = await Promise.all(
    groupBy(currencies, ({ address }) => address).map(async ([currency]) => ({
      currency,
      amount: (await readTokenBalance(client, currency.address, account).catch(unlessOutage)) ?? 0n,
    })),
  );
  return {
    ...{ bundles, bundleId, owner, account, opened, contents, pledge },
    cash: cash.filter(({ amount }) => amount > 0n),
  };
}

async function readPledge(
  client: Reader,
  { deployment }: AppConfig,
  address: Address,
  id: bigint,
): Promise<Pledge> {
  const book = await readBook(client, deployment, address);
  if (!book) throw new Error(`${address} is not one of Scrip's books on this chain.`);
  const [debt, { paidInFull, acceleratedOn, terms }] = await Promise.all([
    readAsset(client, book, id),
    client.readContract({ address, abi: debtBookAbi, functionName: "defaultOf", args: [id, 0n] }),
  ]);
  const { securityAgent } = terms;
  const isSeizable = acceleratedOn !== 0 && !paidInFull && securityAgent !== zeroAddress;
  return { debt, paidInFull, securityAgent, seizableBy: isSeizable ? securityAgent : undefined };
}

async function readHeld(
  client: Reader,
  { deployment }: AppConfig,
  lot: Lot,
  account: Address,
  withCash: boolean,
): Promise<Held | undefined> {
  const book = await readBook(client, deployment, lot.book);
  if (!book) return undefined;
  const instrument = INSTRUMENTS[book.kind];
  const ref = { ...book, ...lot };
  const [outline, units, { status }, decimals, controls, claimable, issuerName] = await Promise.all(
    [
      instrument.readOutline(client, ref),
      instrument.readBalance(client, ref, account),
      readStanding(client, ref.book, ref.id),
      readDecimals(client, ref),
      readControls(client, book),
      withCash ? readClaimable(client, ref, account) : 0n,
      client.readContract({ address: book.issuer, abi: issuerAbi, functionName: "name" }),
    ],
  );
  const { title, currency, hasTable } = outline;
  const held = { ...ref, title, currency, hasTable, units, status, decimals, issuerName };
  const receivable = await RECEIVABLE_READERS[book.kind](client, held, account);
  return { ...held, ...receivable, controls, claimable };
}
