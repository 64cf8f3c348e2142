import { type Address, encodeFunctionData, type Hex, zeroAddress } from "viem";
import { type AppConfig, describeAccount } from "../../config";
import { newestSet } from "../../deployment";
import { formatMoney, sum, type Unit } from "../../finance/money";
import type { HoldingTerms } from "../../holding/rules";
import { POWERS, type Powers, powersFacts } from "../../powers";
import { type BookChoice, type BookSlot, readBookSlot } from "../books";
import type { Allocation, Reader } from "../client";
import { readRenounced } from "../controls";
import type { Fact, PlanContext, Step } from "../flow/action";
import { registryAbi } from "../generated/abis";
import { currentContract, type IssuerContract, readIssuerContracts } from "../issuer";
import { abilitiesOf, INSTRUMENTS } from "../../instruments";

export interface IssuerRef {
  /** Any of its contracts. */
  address: Address;
  name: string;
}

/** Whose asset a preview draws. */
export interface PreviewSite {
  config: AppConfig;
  issuer: IssuerRef;
}

/** What every form asks for, beside its instrument's own terms. */
export interface Issuance {
  powers: Powers;
  /** The SHA-256 of a file, which becomes a locked document of the asset. */
  fileHash?: Hex;
  /** Set by the form's check, from the fields of a `HoldingDraft`. */
  holdingTerms?: HoldingTerms;
}

export const TERMS_ARE_FINAL = "The terms are public and can never be changed.";

/** Where an issuer's contract in the newest set keeps, or will keep, such assets. */
export function readBookOf(
  client: Reader,
  config: AppConfig,
  issuer: Address,
  choice: BookChoice,
): Promise<BookSlot> {
  return readBookSlot(client, { address: issuer, set: newestSet(config.deployment) }, choice);
}

/** The renderers' `Control` for a draft. Undefined where they have no `previewWith`. */
export async function readDraftControl(
  client: Reader,
  { config, issuer }: PreviewSite,
  powers: Powers,
): Promise<{ powers: number; renounced: boolean } | undefined> {
  if (!abilitiesOf(newestSet(config.deployment)).dividesPowers) return undefined;
  const renounced = issuer.address !== zeroAddress && (await readRenounced(client, issuer.address));
  return { powers: POWERS.indexOf(powers), renounced };
}

/** The issuer's contract that new assets go to, and its others. */
export async function readIssuing(
  { client, config: { deployment } }: PlanContext,
  issuer: IssuerRef,
): Promise<{ current: IssuerContract; earlier: IssuerContract[] }> {
  const contracts = await readIssuerContracts(client, deployment, issuer.address);
  const current = currentContract(deployment, contracts);
  if (!current)
    throw new Error(
      `New assets go to the newest contracts, and ${issuer.name} is not on them yet. Its admin must first choose Carry over on the Manage page.`,
    );
  return { current, earlier: contracts.filter((contract) => contract !== current) };
}

export interface BookPlan extends BookSlot {
  /** The issuer's contract that has the book. */
  contract: Address;
  /** The step that opens it, if this is its first use. */
  opening: Step[];
}

export async function planBook(
  context: PlanContext,
  issuer: IssuerRef,
  choice: BookChoice,
): Promise<BookPlan> {
  const { current } = await readIssuing(context, issuer);
  const slot = await readBookSlot(context.client, current, choice);
  const args = [current.address, INSTRUMENTS[choice.kind].registryKind, choice.currency] as const;
  const opening = {
    label: `Open ${issuer.name}'s ${choice.kind} book (first time only)`,
    to: current.set.contracts.registry,
    data:
      slot.powers === "legacy"
        ? encodeFunctionData({ abi: registryAbi, functionName: "openBook", args })
        : encodeFunctionData({
            abi: registryAbi,
            functionName: "openBookWith",
            args: [...args, POWERS.indexOf(slot.powers)],
          }),
    prerequisite: true,
  };
  return { ...slot, contract: current.address, opening: slot.open ? [] : [opening] };
}

/** The review's rows for an `Issuance`, with the powers that the asset really gets. */
export async function issuanceFacts(
  { client }: PlanContext,
  { contract, powers }: Pick<BookPlan, "contract" | "powers">,
  fileHash?: Hex,
): Promise<Fact[]> {
  return [
    ...powersFacts({ powers, renounced: await readRenounced(client, contract) }),
    ...(fileHash ? [["Locked document, SHA-256", fileHash] as const] : []),
  ];
}

/** The listed holders' shares, and whatever is left of `face` for the signer. */
export function withRemainder(
  holders: readonly Allocation[],
  face: bigint,
  account: Address,
): Allocation[] {
  const left = face - sum(holders.map((holder) => holder.face));
  return left > 0n ? [...holders, { holder: account, face: left }] : [...holders];
}

export function allocationFacts(
  config: AppConfig,
  label: string,
  allocations: readonly Allocation[],
  currency: Unit,
): Fact[] {
  return allocations.map(({ holder, face }) => [
    label,
    `${formatMoney(face, currency)} to ${describeAccount(config, holder)}`,
  ]);
}
