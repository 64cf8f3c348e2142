import type { Account } from "viem";
import type { Asset } from "../../lib/chain/asset";
import { accept } from "../../lib/exchange/accept";
import { readChoices } from "../../lib/exchange/choices";
import {
  checkExchange,
  choiceKey,
  type ExchangeDraft,
  exchangeDraft,
} from "../../lib/exchange/form";
import { exchangeOpenedIn, openExchange } from "../../lib/exchange/open";
import { type Exchange, readExchange } from "../../lib/exchange/reads";
import { Problems } from "../../lib/input/problems";
import { ALDER, BIRCH, type Cast, CEDAR, NORTHWIND, type Story, to } from "./cast";
import { some, type Stage } from "./stage";

/** Fills in the form that makes an exchange offer. Fields left out keep its defaults. */
export async function startExchange(
  stage: Stage,
  agent: Account,
  [asset, newAsset]: readonly [Asset, Asset?],
  fields: Partial<ExchangeDraft>,
): Promise<Exchange> {
  const { client, config, deployment } = stage;
  const context = {
    ...(await readChoices(client, asset, agent.address, newAsset ? [newAsset] : [])),
    ...{ asset, config, today: await stage.today() },
  };
  const draft = {
    ...exchangeDraft(context),
    newAsset: newAsset ? choiceKey(newAsset) : "",
    ...fields,
  };
  const problems = new Problems();
  const exchange = checkExchange(draft, context, problems);
  if (problems.count > 0)
    throw new Error(`The form has problems: ${JSON.stringify(problems.byField)}`);
  const opened = exchangeOpenedIn(await stage.act(agent, openExchange(exchange)));
  if (!opened) throw new Error(`No exchange offer for ${asset.title} was opened.`);
  return readExchange(client, deployment, opened);
}

/** One holder has accepted, and two have yet to make up their minds. */
async function* extension({ stage, northwind, day, date }: Cast): ReturnType<Story> {
  yield day(-55);
  const loan = await northwind.note({
    ...{ face: "60000", rate: "6.25", maturity: date(75), reference: "Trailers" },
    holders: [to(ALDER, "30000"), to(BIRCH, "20000"), to(CEDAR, "10000")],
  });
  yield day(-5);
  const later = await northwind.note({
    face: "60000",
    rate: "7.75",
    maturity: date(75, 18),
    reference: "Trailers, extended",
  });
  const exchange = await startExchange(stage, NORTHWIND, [loan, later], {
    cash: "2.5",
    minimum: "40000",
    lastDay: date(25),
  });
  yield day(-2);
  await stage.act(BIRCH, accept(exchange, some(loan, "20000").units));
}

export const EXCHANGE_STORIES: Story[] = [extension];
