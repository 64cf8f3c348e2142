import { zeroAddress } from "viem";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { newJob } from "./job";
import { Journal } from "./journal";

const deployment = { chainId: 5, contracts: { registry: zeroAddress } };
const steps = [{ label: "Pay", to: zeroAddress, data: "0x01" }];
const job = newJob({ title: "Pay", done: "Paid." }, { facts: [], steps }, zeroAddress);
const attempt = { asked: 1, steps: 1, block: 9, nonce: 0, seen: false, wait: "unanswered" };
const openTab = () => new Journal(deployment);

let storage;
beforeEach(() => {
  storage = Object.create({
    getItem: (key) => storage[key] ?? null,
    setItem: (key, text) => (storage[key] = text),
    removeItem: (key) => Reflect.deleteProperty(storage, key),
  });
  vi.stubGlobal("window", { localStorage: storage });
});
afterEach(() => vi.unstubAllGlobals());

test("a tab that writes late cannot erase a step that another has sent", () => {
  const [sender, watcher] = [openTab(), openTab()];
  sender.put(job);
  const stale = watcher.get(job.id);
  sender.update(job.id, { attempt });
  watcher.observe(stale);
  expect(sender.get(job.id).attempt).toEqual(attempt);
  expect(openTab().get(job.id).attempt).toEqual(attempt);
});

test("a job that the storage will not take lasts in the page, and leaves no older copy", () => {
  const tab = openTab();
  tab.put(job);
  Object.getPrototypeOf(storage).setItem = () => {
    throw new Error("The quota is exceeded.");
  };
  tab.update(job.id, { attempt });
  expect(tab.all()).toMatchObject([{ attempt }]);
  expect(openTab().all()).toEqual([]);
});

test("damaged records and other chains' are passed over, and only finished ones are pruned", () => {
  const tab = openTab();
  tab.put(job);
  tab.put({ ...job, id: "old", dismissed: true });
  storage[`scrip.job.1.5.${zeroAddress}.torn`] = '{"id":';
  tab.prune();
  expect(tab.all().map(({ id }) => id)).toEqual([job.id]);
  expect(new Journal({ ...deployment, chainId: 6 }).all()).toEqual([]);
});
