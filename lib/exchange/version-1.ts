// A book of version 1 knows nothing of escrows, so its issuer must let each one in.
import { type Address, encodeFunctionData, maxUint256 } from "viem";
import { readIsListed } from "../chain/admission";
import { type Asset, readIsAgent } from "../chain/asset";
import type { Reader } from "../chain/client";
import type { Action, Plan, Step } from "../chain/flow/action";
import { issuerAbi as abi } from "../chain/generated/abis";
import { encodeRoles, ROLES } from "../chain/roles";
import { abilitiesOf } from "../instruments";
import type { Exchange } from "./reads";
import { isRetired } from "./rules";

export const UNPREPARED =
  "The issuer has yet to let this offer's escrow take the units: on version 1 of the contracts it must be on any investor list and, to retire debt, one of the issuer's people.";

/** What the issuer has yet to do for this escrow. A later version needs nothing. */
export async function readPreparation(
  client: Reader,
  asset: Asset,
  escrow: Address,
): Promise<Step[]> {
  if (abilitiesOf(asset).hasRemedies) return [];
  const { issuer: to, issuerName, controls } = asset;
  const [isListed, isAgent] = await Promise.all([
    !controls.allowListed || readIsListed(client, to, escrow),
    !isRetired(asset) || readIsAgent(client, to, escrow),
  ]);
  const listing = {
    label: "Put the escrow on the investor list",
    data: encodeFunctionData({ abi, functionName: "listInvestors", args: [[escrow], maxUint256] }),
  };
  const appointment = {
    label: "Make the escrow one of the issuer's people, so that it can retire the debt",
    data: encodeRoles(escrow, ROLES),
  };
  return [...(isListed ? [] : [listing]), ...(isAgent ? [] : [appointment])].map((step) => ({
    ...step,
    to,
    issuerName,
  }));
}

/** For an opening whose last steps were not signed, or an investor list that came later. */
export function prepareEscrow({ asset, escrow }: Exchange): Action {
  return {
    title: "Prepare the escrow",
    done: "The escrow can take the units.",
    async plan({ client }): Promise<Plan> {
      const steps = await readPreparation(client, asset, escrow);
      if (steps.length === 0) throw new Error("The escrow is prepared already.");
      return { facts: [["Escrow", escrow]], steps };
    },
  };
}
