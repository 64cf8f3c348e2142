import assert from "node:assert/strict";
import { artifacts } from "hardhat";
import { isAddressEqual, parseEventLogs } from "viem";
import { receiptOf, viem } from "./chain";

export const allArtifacts = await Promise.all(
  [...(await artifacts.getAllFullyQualifiedNames())].map((name) => artifacts.readArtifact(name)),
);

// A book's own ABI lacks the errors that only its linked libraries raise.
const errors = {
  abi: allArtifacts.flatMap(({ abi }) => abi.filter(({ type }) => type === "error")),
};

/** Asserts that a read or a write reverts with this custom error and exactly these arguments. */
export const reverts = (call, error, ...args) =>
  viem.assertions.revertWithCustomErrorWithArgs(call, errors, error, args);

/** Asserts a revert where a standard names no error, or the EVM gives none. */
export const fails = (call) => assert.rejects(call, /reverted/);

export const outOfRange = (call, field, value, least, most) =>
  reverts(call, "TermOutOfRange", field, BigInt(value), BigInt(least), BigInt(most));

/** The contract's events in a transaction, in order, each as `[name, ...arguments]`. */
export async function eventsOf(transaction, { abi, address }) {
  const { logs } = await receiptOf(transaction);
  const own = logs.filter((log) => isAddressEqual(log.address, address));
  return parseEventLogs({ abi, logs: own }).map(({ eventName, args }) => {
    const { inputs } = abi.find(({ type, name }) => type === "event" && name === eventName);
    return [eventName, ...inputs.map(({ name }) => args[name])];
  });
}

/** Asserts that, of the events with these names, the contract emits exactly these, in this order. */
export async function emits(transaction, contract, ...expected) {
  const names = expected.map(([name]) => name);
  const events = await eventsOf(transaction, contract);
  assert.deepEqual(
    events.filter(([name]) => names.includes(name)),
    expected,
  );
}
