import { type Address, encodeFunctionData, type Hex } from "viem";
import { abilitiesOf } from "../instruments/abilities";
import type { Reader } from "./client";
import { issuerAbi as abi } from "./generated/abis";

/** An agent's roles, in the order of their bits in contracts/issuer/Roles.sol. */
export const ROLES = ["issuing", "treasury", "compliance", "enforcement"] as const;

export type Role = (typeof ROLES)[number];

export function roleOfBit(bit: number): Role | undefined {
  return ROLES[Math.log2(bit)];
}

export const ROLE_TERMS: Record<Role, { name: string; allows: string }> = {
  issuing: {
    name: "Issuing",
    allows: "Issue, retire and cancel assets, and keep their documents.",
  },
  treasury: {
    name: "Treasury",
    allows:
      "Repay bonds early, take back cash that is not owed, and pay invoices from a bank statement.",
  },
  compliance: { name: "Compliance", allows: "Edit the investor list, and pause transfers." },
  enforcement: {
    name: "Enforcement",
    allows:
      "Announce the recovery of a lost key. Freeze and force, where an asset's terms allow it.",
  },
};

export function bitsOf(roles: readonly Role[]): number {
  return ROLES.reduce((bits, role, place) => bits + (roles.includes(role) ? 1 << place : 0), 0);
}

export function rolesIn(bits: number): Role[] {
  return ROLES.filter((_, place) => bits & (1 << place));
}

export function describeRoles(roles: readonly Role[]): string {
  return roles.length === ROLES.length
    ? "All four"
    : roles.map((role) => ROLE_TERMS[role].name).join(", ");
}

/** All roles and none take the call that every version has. */
export function encodeRoles(agent: Address, roles: readonly Role[]): Hex {
  return roles.length === 0 || roles.length === ROLES.length
    ? encodeFunctionData({ abi, functionName: "setAgent", args: [agent, roles.length > 0] })
    : encodeFunctionData({ abi, functionName: "setRoles", args: [agent, bitsOf(roles)] });
}

/** An Issuer contract. It is asked for its version if that is not given. */
export interface RoleKeeper {
  issuer: Address;
  version?: number;
}

/** An admin has every role, and so has any agent of a version without roles. */
export async function readRoles(
  client: Reader,
  keeper: RoleKeeper,
  account: Address,
): Promise<Role[]> {
  const address = keeper.issuer;
  const version =
    keeper.version ?? Number(await client.readContract({ address, abi, functionName: "version" }));
  const about = { address, abi, args: [account] } as const;
  if (abilitiesOf({ version }).dividesPowers)
    return rolesIn(await client.readContract({ ...about, functionName: "rolesOf" }));
  return (await client.readContract({ ...about, functionName: "isAgent" })) ? [...ROLES] : [];
}
