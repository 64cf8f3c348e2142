import {
  type Account,
  createPublicClient,
  createWalletClient,
  type Address,
  http,
  type Log,
  parseUnits,
  type PublicClient,
} from "viem";
import type { Holding } from "../../lib/chain/actions/send";
import type { Asset } from "../../lib/chain/asset";
import type { Action, PlanContext } from "../../lib/chain/flow/action";
import { fitStep } from "../../lib/chain/flow/lists";
import { prepare, simulate } from "../../lib/chain/flow/run";
import type { AppConfig } from "../../lib/config";
import type { Deployment } from "../../lib/deployment";
import type { Day } from "../../lib/finance/day";
import type { FormContext } from "../../lib/forms/common";
import { advanceClock, readToday } from "../../lib/chain/clock";
import { INSTRUMENTS } from "../../lib/instruments";

/** Plays accounts on a sandbox's chain, through the same actions as the app. */
export class Stage {
  readonly client: PublicClient;

  constructor(
    readonly rpcUrl: string,
    readonly deployment: Deployment,
  ) {
    this.client = createPublicClient({
      transport: http(rpcUrl),
      pollingInterval: 50,
      experimental_blockTag: "pending",
    });
  }

  get config(): AppConfig {
    return { deployment: this.deployment, sandbox: null };
  }

  async formContext(): Promise<FormContext> {
    return { currencies: this.deployment.currencies, today: await this.today() };
  }

  today(): Promise<Day> {
    return readToday(this.client);
  }

  currency(symbol: string): Address {
    const currency = this.deployment.currencies.find((known) => known.symbol === symbol);
    if (!currency) throw new Error(`The deployment has no ${symbol}.`);
    return currency.address;
  }

  goTo(day: Day, second?: number): Promise<void> {
    return advanceClock(this.client, day, second);
  }

  contextOf({ address }: Pick<Account, "address">): PlanContext {
    return { client: this.client, config: this.config, account: address };
  }

  /** What the app would show before the account signs. */
  review(account: Pick<Account, "address">, action: Action): ReturnType<typeof prepare> {
    return prepare(action, this.contextOf(account));
  }

  /** Runs an action to its end, and returns what it emitted. */
  async act(account: Account, action: Action): Promise<Log[]> {
    const context = this.contextOf(account);
    const wallet = createWalletClient({ account, transport: http(this.rpcUrl) });
    const logs: Log[] = [];
    const { steps } = await prepare(action, context);
    for (let next = steps.shift(); next; next = steps.shift()) {
      const [step = next, ...rest] = await fitStep(next, context);
      steps.unshift(...rest);
      await simulate(step, context);
      const hash = await wallet.sendTransaction({ chain: null, to: step.to, data: step.data });
      const receipt = await this.client.waitForTransactionReceipt({ hash });
      if (receipt.status !== "success") throw new Error(`“${step.label}” was mined but failed.`);
      logs.push(...receipt.logs);
    }
    return logs;
  }
}

/** `amount` of an asset's face, in whole currency units, or of its shares. */
export function some(asset: Asset, amount: string, part = 0n): Holding {
  return {
    ...asset,
    part,
    units: parseUnits(amount, (INSTRUMENTS[asset.kind].unit ?? asset).decimals),
  };
}
