// What an issuer says of itself and of its assets.
import { type Address, encodeFunctionData } from "viem";
import type { IssuerRef } from "../chain/actions/issuing";
import type { AssetLabel } from "../chain/asset";
import type { Action, Fact, PlanContext } from "../chain/flow/action";
import { issuerAbi as abi } from "../chain/generated/abis";
import { readIssuerContracts } from "../chain/issuer";
import { joinParagraphs } from "../input/paragraphs";
import { abilitiesOf } from "../instruments";
import type { Profile } from "./schemas";

const PUBLIC = "This is public. You can replace it, but the chain keeps every earlier text.";

export function setProfile(
  issuer: IssuerRef,
  { paragraphs, website, contact }: Pick<Profile, "paragraphs" | "website" | "contact">,
): Action {
  return {
    title: "Publish the profile",
    done: "The profile is published.",
    plan: async (context) => ({
      facts: [
        ["Issuer", issuer.name],
        descriptionFact(paragraphs),
        ["Website", website || "None"],
        ["Contact", contact || "None"],
      ],
      warnings: [PUBLIC],
      steps: [
        {
          label: "Publish the profile",
          to: await readKeeper(context, issuer),
          data: encodeFunctionData({
            abi,
            functionName: "setProfile",
            args: [paragraphs, website, contact],
          }),
          issuerName: issuer.name,
        },
      ],
    }),
  };
}

/** No paragraphs remove the description. */
export function describeAsset(asset: AssetLabel, paragraphs: readonly string[]): Action {
  const title = paragraphs.length > 0 ? "Publish the description" : "Remove the description";
  return {
    title,
    done: paragraphs.length > 0 ? "The description is published." : "The description is removed.",
    plan: async (context) => ({
      facts: [["Asset", asset.title], descriptionFact(paragraphs)],
      warnings: [PUBLIC],
      steps: [
        {
          label: title,
          to: await readKeeper(context, { address: asset.issuer, name: asset.issuerName }),
          data: encodeFunctionData({
            abi,
            functionName: "describeAsset",
            args: [asset.book, asset.id, paragraphs],
          }),
          issuerName: asset.issuerName,
        },
      ],
    }),
  };
}

function descriptionFact(paragraphs: readonly string[]): Fact {
  return ["Description", joinParagraphs(paragraphs) || "None"];
}

/** The issuer's newest contract speaks for the earlier ones too. */
async function readKeeper({ client, config }: PlanContext, issuer: IssuerRef): Promise<Address> {
  const contracts = await readIssuerContracts(client, config.deployment, issuer.address);
  const keeper = contracts.findLast(({ set }) => abilitiesOf(set).describes);
  if (!keeper)
    throw new Error(`${issuer.name} is on version 1, which keeps no descriptions. Carry it over.`);
  return keeper.address;
}
