import { toAccount } from "viem/accounts";
import { faucet } from "../../lib/chain/actions/faucet";
import type { Deployment } from "../../lib/deployment";
import {
  addMonths,
  type Day,
  dayOfTimestamp,
  isoDay,
  SECONDS_PER_DAY,
} from "../../lib/finance/day";
import { SANDBOX_ACCOUNTS } from "../../lib/sandbox";
import { ALDER, BIRCH, type Cast, CEDAR, NORTHWIND, SOLVANE } from "./cast";
import { securedNote } from "./collateral";
import { register } from "./company";
import { EXCHANGE_STORIES } from "./exchanges";
import { OFFERING_STORIES } from "./offerings";
import { publishProfiles } from "./profiles";
import { Stage } from "./stage";
import { STORIES } from "./stories";
import { admitInvestors, setAllowListed } from "../../lib/chain/actions/issuer-admin";

/**
 * Plays out a year of two invented issuers' business, up to `now`, which is in seconds. To play it
 * again on one chain, give their names a `suffix`.
 */
export async function seed(
  rpcUrl: string,
  deployment: Deployment,
  now?: number,
  suffix = "",
): Promise<void> {
  const stage = new Stage(rpcUrl, deployment);
  const end = (): number => now ?? Math.floor(Date.now() / 1000);
  const firstDay = dayOfTimestamp(end());
  const day = (days: number, months = 0): Day => addMonths(firstDay + days, months);

  for (const { address } of SANDBOX_ACCOUNTS) await stage.act(toAccount(address), faucet);
  const northwind = await register(stage, NORTHWIND, SANDBOX_ACCOUNTS[0].name + suffix);
  const solvane = await register(stage, SOLVANE, SANDBOX_ACCOUNTS[1].name + suffix);
  await stage.act(
    SOLVANE,
    admitInvestors(solvane, [ALDER.address, BIRCH.address, CEDAR.address], null),
  );
  await stage.act(SOLVANE, setAllowListed(solvane, true));
  const cast: Cast = {
    ...{ stage, northwind, solvane, day },
    date: (days, months) => isoDay(day(days, months)),
  };
  await publishProfiles(cast);
  await playTogether(cast);
  await stage.goTo(firstDay, end() - firstDay * SECONDS_PER_DAY);
}

/** The chain's clock only goes forward, so the stories' steps are taken in the order of their dates. */
async function playTogether(cast: Cast): Promise<void> {
  const waiting = [...STORIES, ...OFFERING_STORIES, ...EXCHANGE_STORIES, securedNote].map(
    (story) => ({
      steps: story(cast),
      date: 0,
    }),
  );
  for (let next = waiting.shift(); next; next = waiting.sort((a, b) => a.date - b.date).shift()) {
    if (next.date > (await cast.stage.today())) await cast.stage.goTo(next.date);
    const { done, value } = await next.steps.next();
    if (!done) waiting.push({ steps: next.steps, date: value });
  }
}
