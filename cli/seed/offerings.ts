import type { Account } from "viem";
import { claim } from "../../lib/chain/actions/claim";
import type { Asset } from "../../lib/chain/asset";
import { currencyOf } from "../../lib/config";
import { Problems } from "../../lib/input/problems";
import { INSTRUMENTS, unitOf } from "../../lib/instruments";
import { checkOffering, type OfferingDraft, offeringDraft } from "../../lib/offering/form";
import { offeringOpenedIn, openOffering } from "../../lib/offering/open";
import { claimSourceOf, type Offering, readOffering } from "../../lib/offering/reads";
import { subscribe } from "../../lib/offering/subscribe";
import { ALDER, BIRCH, type Cast, CEDAR, NORTHWIND, type Story } from "./cast";
import { some, type Stage } from "./stage";

/** Fills in the form that opens an offering. Fields left out keep its defaults. */
export async function startOffering(
  stage: Stage,
  agent: Account,
  asset: Asset,
  fields: Partial<OfferingDraft>,
): Promise<Offering<Asset>> {
  const { config } = stage;
  const context = {
    ...{ asset, unit: unitOf(config, asset), currency: currencyOf(config, asset) },
    defaultLot: (await INSTRUMENTS[asset.kind].readDefaultLot?.(stage.client, asset)) ?? 1n,
    today: await stage.today(),
  };
  const problems = new Problems();
  const offering = checkOffering({ ...offeringDraft(context), ...fields }, context, problems);
  if (Object.keys(problems.byField).length > 0)
    throw new Error(`The form has problems: ${JSON.stringify(problems.byField)}`);
  const opened = offeringOpenedIn(await stage.act(agent, openOffering(asset, offering)));
  if (!opened) throw new Error(`No offering of ${asset.title} was opened.`);
  return readOffering(stage.client, asset, opened);
}

async function* stillOpen({ stage, northwind, day, date }: Cast): ReturnType<Story> {
  yield day(-8);
  const note = await northwind.note({ face: "150000", rate: "8", maturity: date(21, 12) });
  const offering = await startOffering(stage, NORTHWIND, note, {
    minimum: "100000",
    least: "1000",
    lastDay: date(21),
    pitch:
      "We are fitting twelve chargers at our Quayside depot, so that the first electric lorries can run from it next spring. The loan is repaid from the fuel that they save.",
  });
  await stage.act(BIRCH, subscribe(offering, some(note, "45000").units));
  yield day(-3);
  await stage.act(CEDAR, subscribe(offering, some(note, "27500").units));
}

/** One subscriber has claimed its refund, and one has yet to. */
async function* missedMinimum({ stage, northwind, day, date }: Cast): ReturnType<Story> {
  yield day(-40);
  const yard = await northwind.share({
    name: "Millbrook Lorry Park",
    symbol: "MILL",
    description: "A secure overnight park with 90 bays",
    shares: "200",
  });
  const offering = await startOffering(stage, NORTHWIND, yard, {
    price: "1500",
    minimum: "150",
    lastDay: date(-10),
    pitch:
      "We have an option on the site until the end of the quarter. Each share gets its part of the parking fees.",
  });
  await stage.act(BIRCH, subscribe(offering, some(yard, "12").units));
  await stage.act(ALDER, subscribe(offering, some(yard, "30").units));
  yield day(-8);
  await stage.act(ALDER, claim(ALDER.address, [claimSourceOf(offering)]));
}

export const OFFERING_STORIES: Story[] = [stillOpen, missedMinimum];
