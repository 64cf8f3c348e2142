import {
  type Address,
  createPublicClient,
  createTestClient,
  createWalletClient,
  http,
  parseUnits,
  type PublicClient,
  type TransactionReceipt,
  parseEventLogs,
} from "viem";
import type { IssuerRef } from "../../lib/chain/actions/issuing";
import { registerIssuer } from "../../lib/chain/actions/register";
import type { Holding } from "../../lib/chain/actions/send";
import { type Asset, readAsset, readBook } from "../../lib/chain/asset";
import type { Action } from "../../lib/chain/flow/action";
import { confirm, prepare, submit } from "../../lib/chain/flow/run";
import {
  bondBookAbi,
  invoiceBookAbi,
  noteBookAbi,
  registryAbi,
} from "../../lib/chain/generated/abis";
import { seriesId } from "../../lib/assets";
import type { Deployment } from "../../lib/deployment";
import { type Day, dayOfTimestamp, isoDay, SECONDS_PER_DAY } from "../../lib/finance/day";
import type { FormContext } from "../../lib/forms/common";
import type { Checked } from "../../lib/input/problems";
import { SANDBOX_ACCOUNTS } from "../../lib/sandbox";

export type Actor = (typeof SANDBOX_ACCOUNTS)[number]["id"];

const OFFICE_HOURS = 10 * 3600;

/** Plays the sandbox's accounts through the same checks and transactions as the app's own forms. */
export class Stage {
  readonly client: PublicClient;
  /** The day of the first start. The story's dates count from it. */
  readonly firstDay = dayOfTimestamp(Date.now() / 1000);
  readonly #rpcUrl: string;
  readonly #deployment: Deployment;
  #today: Day = 0;

  constructor(rpcUrl: string, deployment: Deployment) {
    this.#rpcUrl = rpcUrl;
    this.#deployment = deployment;
    this.client = createPublicClient({
      transport: http(rpcUrl),
      pollingInterval: 50,
      experimental_blockTag: "pending",
    });
  }

  get context(): FormContext {
    return { currencies: this.#deployment.currencies, today: this.#today };
  }

  address(actor: Actor): Address {
    return account(actor).address;
  }

  currency(symbol: string): Address {
    const currency = this.#deployment.currencies.find((known) => known.symbol === symbol);
    if (!currency) throw new Error(`The deployment has no ${symbol}.`);
    return currency.address;
  }

  /** The date that many days after the first start, as a form takes it. */
  date(days: number): string {
    return isoDay(this.firstDay + days);
  }

  /** Moves the clock on to a morning, that many days after the first start. */
  async goTo(days: number): Promise<void> {
    await this.#mineAt((this.firstDay + days) * SECONDS_PER_DAY + OFFICE_HOURS);
  }

  async goToNow(): Promise<void> {
    await this.#mineAt(Math.floor(Date.now() / 1000));
  }

  async act(actor: Actor, action: Action): Promise<TransactionReceipt[]> {
    const context = {
      client: this.client,
      config: { deployment: this.#deployment, sandbox: null },
      account: this.address(actor),
    };
    const wallet = createWalletClient({ account: context.account, transport: http(this.#rpcUrl) });
    const receipts: TransactionReceipt[] = [];
    for (const step of (await prepare(action, context)).steps) {
      const hash = await submit(step, context, ({ to, data }) =>
        wallet.sendTransaction({ chain: null, to, data }),
      );
      receipts.push(await confirm(step, hash, context));
    }
    return receipts;
  }

  async register(actor: Actor): Promise<IssuerRef> {
    const { name } = account(actor);
    const logs = (await this.act(actor, registerIssuer(name))).flatMap((receipt) => receipt.logs);
    const [event] = parseEventLogs({ abi: registryAbi, eventName: "IssuerRegistered", logs });
    if (!event) throw new Error(`${name} was not registered.`);
    return { address: event.args.issuer, name };
  }

  /** Submits a checked form, and returns the asset that it made. */
  async issue<Value>(
    actor: Actor,
    checked: Checked<Value>,
    action: (value: Value) => Action,
  ): Promise<Asset> {
    if (!checked.valid)
      throw new Error(`A sample form has problems: ${JSON.stringify(checked.problems)}`);
    const logs = (await this.act(actor, action(checked.value))).flatMap((receipt) => receipt.logs);
    const [made] = [
      ...parseEventLogs({ abi: invoiceBookAbi, eventName: "InvoiceIssued", logs }).map(
        ({ address, args }) => ({ address, id: args.mainId }),
      ),
      ...parseEventLogs({ abi: noteBookAbi, eventName: "SlotOpened", logs }).map(
        ({ address, args }) => ({ address, id: args.slot }),
      ),
      ...parseEventLogs({ abi: bondBookAbi, eventName: "SeriesCreated", logs }).map(
        ({ address, args }) => ({ address, id: seriesId(args.classId, args.nonceId) }),
      ),
    ];
    const book =
      made && (await readBook(this.client, this.#deployment.contracts.registry, made.address));
    if (!made || !book) throw new Error("A sample form made no asset.");
    return readAsset(this.client, book, made.id);
  }

  async #mineAt(timestamp: number): Promise<void> {
    const node = createTestClient({ mode: "hardhat", transport: http(this.#rpcUrl) });
    await node.setNextBlockTimestamp({ timestamp: BigInt(timestamp) });
    await node.request({ method: "evm_mine", params: undefined });
    this.#today = dayOfTimestamp(timestamp);
  }
}

/** `amount` of an asset's face, in whole currency units. */
export function some(asset: Asset, amount: string, part = 0n): Holding {
  return { ...asset, part, units: parseUnits(amount, asset.decimals) };
}

function account(actor: Actor): (typeof SANDBOX_ACCOUNTS)[number] {
  const found = SANDBOX_ACCOUNTS.find(({ id }) => id === actor);
  if (!found) throw new Error(`There is no sandbox account ${actor}.`);
  return found;
}
