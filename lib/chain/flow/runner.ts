import type { ChainClient } from "../chain-client";
import { explain, isRejection } from "../explain";
import type { Step } from "./action";
import { type Attempt, type Job, stepsLeft } from "./job";
import type { Journal } from "./journal";
import type { Signer } from "./signer";

/** Sends jobs' steps and follows them. All that it learns goes into the journal. */
export class Runner {
  readonly #following = new Map<string, Promise<void>>();
  readonly #asking = new Set<string>();
  /** Attempts that ended in an error of the wallet's, which does not prove that nothing was sent. */
  readonly #doubtful = new Map<string, Attempt>();

  constructor(
    private readonly journal: Journal,
    private readonly client: ChainClient,
    private readonly signer: Signer,
    private readonly onSettled: () => Promise<void>,
  ) {}

  /** Asks the wallet for the job's next step, or only revises its steps, unless another tab gets there first. */
  async sendNext(job: Job): Promise<void> {
    const { journal, client, signer } = this;
    const { id, account } = job;
    const steps = stepsLeft(job);
    const [step] = steps;
    if (!step) return;
    try {
      const [{ checkDues, fitStep, simulate }, block, nonce] = await Promise.all([
        import("./work"),
        client.getBlockNumber({ cacheTime: 0 }).then(Number),
        client.getTransactionCount({ address: account, blockTag: "pending" }),
      ]);
      const doubtful = this.#doubtful.get(id);
      this.#doubtful.delete(id);
      if (doubtful && nonce > doubtful.nonce) return journal.update(id, { attempt: doubtful });

      await signer.ready(account);
      const parts = await fitStep(step, { client, account });
      if (parts.length > 1) return this.#replan(job, [...parts, ...steps.slice(1)]);
      const batch = batchOf(steps);
      await checkDues(batch.length > 0 ? batch : [step], client);
      await simulate(step, { client, account });
      const batching = batch.length > 1 && (await signer.batching(account));
      // A permit saves the same transaction as an upgrade would, and leaves the key as it is.
      const together =
        batching === "supported" || (batching === "ready" && job.mayUpgrade && !step.permit);
      if (journal.get(id) !== job) return;
      const base = { asked: Date.now(), block, nonce, seen: false, wait: "unanswered" } as const;
      const sent =
        together &&
        (await this.#ask(id, { ...base, steps: batch.length }, async () => {
          const batchId = await signer.sendBatch(account, batch);
          return batchId === undefined ? undefined : { batchId };
        }));
      if (sent) return;
      if (step.permit) return await this.#sendWithPermits(journal.get(id) ?? job, base);
      await this.#ask(id, { ...base, steps: 1 }, async () => ({
        hash: await signer.send(account, step),
      }));
    } catch (error) {
      journal.update(id, { failure: explain(error, step) });
    }
  }

  /** Settles once the job has nothing on its way. It outlasts any outage of the chain. */
  follow(id: string): Promise<void> {
    const following =
      this.#following.get(id) ?? this.#poll(id).finally(() => this.#following.delete(id));
    this.#following.set(id, following);
    return following;
  }

  /** Follows every job that waits for the chain, and not for this page's wallet. */
  followAll(): void {
    for (const { id, attempt } of this.journal.all())
      if (attempt && !this.#asking.has(id)) void this.follow(id);
  }

  /** Reopens the jobs that a reorganisation has undone. */
  async recheckAll(): Promise<void> {
    for (const job of this.journal.all()) {
      const next = await import("./work")
        .then(({ recheck }) => recheck(job, this.client))
        .catch(() => job);
      if (next !== job && this.journal.get(job.id) === job) this.journal.put(next);
    }
  }

  /** Where a permit cannot be had, its step goes back to being the approval that it stood in for. */
  async #sendWithPermits(job: Job, base: Omit<Attempt, "steps">): Promise<void> {
    const { journal, client, signer } = this;
    const { id, account } = job;
    const left = stepsLeft(job);
    const [{ signPermits }, { simulate }] = await Promise.all([
      import("./permit"),
      import("./work"),
    ]);
    const signed = await signPermits(left, { client, account }, (message) =>
      signer.sign(account, message),
    );
    if (!signed)
      return this.#replan(
        job,
        left.map((step) => ({ ...step, permit: undefined })),
      );
    await signer.ready(account);
    await simulate(signed.carrier, { client, account });
    if (journal.get(id) !== job) return;
    await this.#ask(id, { ...base, steps: signed.steps }, async () => ({
      hash: await signer.send(account, signed.carrier),
    }));
  }

  /** Puts steps that do the same in place of those that are left. */
  #replan(job: Job, left: readonly Step[]): void {
    const steps = [...job.steps.slice(0, job.mined.length), ...left];
    if (this.journal.get(job.id) === job) this.journal.put({ ...job, steps });
  }

  /** The attempt is on record before the wallet is asked, so that no reload or other tab misses it. */
  async #ask(
    id: string,
    attempt: Attempt,
    send: () => Promise<Pick<Attempt, "hash" | "batchId"> | undefined>,
  ): Promise<boolean> {
    let answer: Awaited<ReturnType<typeof send>>;
    this.#asking.add(id);
    this.journal.update(id, { attempt });
    try {
      answer = await send();
      return answer !== undefined;
    } catch (error) {
      if (!isRejection(error)) this.#doubtful.set(id, attempt);
      throw error;
    } finally {
      this.#asking.delete(id);
      if (this.journal.get(id)?.attempt?.asked === attempt.asked)
        this.journal.update(id, { attempt: answer && { ...attempt, ...answer, wait: "pending" } });
    }
  }

  async #advance(job: Job): Promise<Job> {
    const { advance } = await import("./work");
    return advance(job, this.client, this.signer);
  }

  async #poll(id: string): Promise<void> {
    const { journal, client } = this;
    for (let job = journal.get(id); job?.attempt; job = journal.get(id)) {
      const unreachable: Job = { ...job, attempt: { ...job.attempt, wait: "unreachable" } };
      const next = await this.#advance(job).catch(() => unreachable);
      if (journal.get(id) !== job) continue;
      if (!next.attempt) await this.onSettled();
      if (journal.get(id) === job) journal.observe(next);
      if (next.attempt) await new Promise((resolve) => setTimeout(resolve, client.pollingInterval));
    }
  }
}

/** The approvals at the front, with the steps that they are for. */
function batchOf(steps: readonly Step[]): readonly Step[] {
  const end = steps.findIndex(({ approval, prerequisite }) => prerequisite && !approval);
  return steps[0]?.approval ? steps.slice(0, end < 0 ? undefined : end + 1) : [];
}
