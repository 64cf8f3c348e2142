import type { Client } from "viem";
import { call, getCode } from "viem/actions";
import { groupBy, inChunks } from "../../group";
import { outageOf } from "../outage";
import { revertData } from "../revert";
import { aggregate3, type Call, MULTICALL3, type Outcome, type Way } from "./aggregate3";

/** The gas that one aggregate is planned to take. Hardhat stops a call at 2^24, and geth at 50 million. */
export const AGGREGATE_GAS = 14_000_000;

/** Calls that are made closer together than this can share one HTTP request. */
const NEXT_REQUEST_MS = 5;

export interface Read extends Call {
  /** A guess at its gas. A wrong one costs a further call, and never a wrong answer. */
  weight: number;
  /** The most gas that it may have. */
  gas?: bigint;
  blockNumber?: bigint;
  /** Keeps it from Multicall3, which lets a call write, and cannot tell a bare revert from a lack of gas. */
  strict?: boolean;
}

interface Waiting extends Read {
  resolve: (outcome: Outcome | Promise<Outcome>) => void;
  reject: (error: unknown) => void;
}

/** Sends the reads of one moment in as few calls as the node will take. */
export class Aggregator {
  #queue: Waiting[] = [];
  #hasMulticall3: Promise<boolean> | undefined;
  readonly #refused = new Set<Way>();

  constructor(private readonly client: Client) {}

  /** Rejects only if the node gave no outcome. */
  read(read: Read): Promise<Outcome> {
    return new Promise((resolve, reject) => {
      if (this.#queue.push({ ...read, resolve, reject }) === 1) setTimeout(() => this.#flush());
    });
  }

  /** Asks the chain once. Call it early, and the first read need not wait for it. */
  hasMulticall3(): Promise<boolean> {
    return (this.#hasMulticall3 ??= getCode(this.client, { address: MULTICALL3 }).then(
      Boolean,
      () => {
        this.#hasMulticall3 = undefined;
        return false;
      },
    ));
  }

  #flush(): void {
    const lanes = groupBy(
      this.#queue.splice(0),
      ({ blockNumber, gas, strict }) => `${blockNumber}/${gas}/${strict}`,
    );
    for (const [first = [], ...others] of lanes.map(underGas)) {
      void this.#send(first);
      // In a request of their own, so that the page decodes the first while the node works on them.
      for (const batch of others) setTimeout(() => void this.#send(batch), NEXT_REQUEST_MS);
    }
  }

  async #send(batch: readonly Waiting[]): Promise<void> {
    const [first] = batch;
    const way = first && batch.length > 1 && (await this.#wayFor(first));
    if (!way) return batch.forEach((read) => read.resolve(this.#readAlone(read)));

    const options = { blockNumber: first.blockNumber, gas: first.gas && 2n * first.gas };
    try {
      this.#settle(batch, way, await aggregate3(this.client, way, batch, options));
    } catch (error) {
      // An empty aggregate shows whether it was this one's size that the node refused.
      const refusal = outageOf(error)
        ? error
        : await aggregate3(this.client, way, [], options).then(
            () => undefined,
            (again: unknown) => again,
          );
      if (!refusal) return this.#sendInHalves(batch);
      if (outageOf(refusal) || first.blockNumber !== undefined)
        return batch.forEach(({ reject }) => reject(refusal));
      this.#refused.add(way);
      return this.#send(batch);
    }
  }

  async #wayFor({ strict }: Read): Promise<Way | undefined> {
    const ways: Way[] = !strict && (await this.hasMulticall3()) ? ["multicall3", "lent"] : ["lent"];
    return ways.find((way) => !this.#refused.has(way));
  }

  /** A read that may only have been short of gas is sent again. */
  #settle(batch: readonly Waiting[], way: Way, outcomes: readonly Outcome[]): void {
    const unsure: Waiting[] = [];
    for (const [index, read] of batch.entries()) {
      const outcome = outcomes[index];
      if (outcome && (way === "lent" || outcome.success || outcome.returnData !== "0x"))
        read.resolve(outcome);
      else unsure.push({ ...read, strict: true });
    }
    if (outcomes.length > 0) return void this.#send(unsure);
    // The first took all the gas there was.
    void this.#send(unsure.slice(0, 1));
    this.#sendInHalves(unsure.slice(1));
  }

  #sendInHalves(batch: readonly Waiting[]): void {
    for (const half of inChunks(batch, Math.ceil(batch.length / 2))) void this.#send(half);
  }

  async #readAlone({ to, data, gas, blockNumber }: Read): Promise<Outcome> {
    try {
      const answer = await call(this.client, { to, data, gas, blockNumber });
      return { success: true, returnData: answer.data ?? "0x" };
    } catch (error) {
      const returnData = outageOf(error) ? undefined : revertData(error);
      if (!returnData || returnData === "0x") throw error;
      return { success: false, returnData };
    }
  }
}

/** Each read goes to the first batch that has room for it. */
function underGas(reads: readonly Waiting[]): Waiting[][] {
  const batches: { reads: Waiting[]; gas: number }[] = [];
  for (const read of reads) {
    let batch = batches.find(({ gas }) => gas + read.weight <= AGGREGATE_GAS);
    if (!batch) batches.push((batch = { reads: [], gas: 0 }));
    batch.reads.push(read);
    batch.gas += read.weight;
  }
  return batches.map((batch) => batch.reads);
}
