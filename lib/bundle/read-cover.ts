import { type Address, zeroAddress } from "viem";
import { type AssetLabel, readIsAgent } from "../chain/asset";
import type { Reader } from "../chain/client";
import { issuerAbi } from "../chain/generated/abis";
import { readIssuerContracts } from "../chain/issuer";
import { unpaidThrough } from "../chain/payments";
import type { Deployment } from "../deployment";
import type { Day } from "../finance/day";
import { INSTRUMENTS } from "../instruments";
import { type Cover, coverOf, type Pledged } from "./cover";
import { balanceOf, type Bundle, type Held } from "./reads";

/** The debt's issuer under all its contracts, and the accounts that stand for it in a pledge. */
interface Pledger {
  name: string;
  contracts: Address[];
  /** The bundle's owner, and the issuer's admin. */
  accounts: Address[];
}

/** All that is still to be paid into a debt, with its interest to the end. */
export async function readUnpaid(client: Reader, debt: AssetLabel): Promise<bigint> {
  return unpaidThrough(await INSTRUMENTS[debt.kind].readPayments(client, debt), Infinity);
}

/** How far the bundle covers the debt, or would if it were pledged to it. */
export async function readCover(
  client: Reader,
  deployment: Deployment,
  bundle: Bundle,
  debt: AssetLabel,
  today: Day,
): Promise<Cover> {
  const [contracts, admin, unpaid] = await Promise.all([
    readIssuerContracts(client, deployment, debt.issuer),
    client.readContract({ address: debt.issuer, abi: issuerAbi, functionName: "admin" }),
    readUnpaid(client, debt),
  ]);
  const pledger = {
    name: debt.issuerName,
    contracts: contracts.map(({ address }) => address),
    accounts: [bundle.owner, admin],
  };
  const positions = await Promise.all(
    bundle.contents.map(async ({ held }) => held && readPledged(client, held, pledger)),
  );
  const { currency } = debt;
  return coverOf(positions, {
    currency,
    debt: unpaid,
    balance: balanceOf(bundle, currency),
    today,
  });
}

async function readPledged(client: Reader, held: Held, pledger: Pledger): Promise<Pledged> {
  const { issuer, debtor, currency, controls, claimable, owed } = held;
  const [ownIssuer, ownDebtor] = await Promise.all([
    pledger.contracts.includes(issuer) || isAnyAgent(client, [issuer], pledger.accounts),
    debtor && isPledgers(client, debtor, pledger),
  ]);
  return {
    ...{ currency, control: controls, claimable, owed, ownIssuer },
    ownDebtor: ownDebtor ?? ownIssuer,
    debtor: debtor?.name ?? held.issuerName,
    acknowledged: debtor?.acknowledged ?? false,
  };
}

async function isPledgers(
  client: Reader,
  { name, wallet }: { name: string; wallet: Address },
  pledger: Pledger,
): Promise<boolean> {
  if (name.toLowerCase() === pledger.name.toLowerCase()) return true;
  if (wallet === zeroAddress) return false;
  return pledger.accounts.includes(wallet) || isAnyAgent(client, pledger.contracts, [wallet]);
}

async function isAnyAgent(
  client: Reader,
  issuers: readonly Address[],
  accounts: readonly Address[],
): Promise<boolean> {
  const answers = issuers.flatMap((issuer) =>
    accounts.map((account) => readIsAgent(client, issuer, account)),
  );
  return (await Promise.all(answers)).includes(true);
}
