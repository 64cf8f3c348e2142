import { network } from "hardhat";
import { getAddress } from "viem";

/** One in-process chain for every test file: the runner loads them all into one process. */
export const { viem, ignition, networkHelpers, provider } = await network.create({
  // A fixed limit spares each transaction the search for an estimate.
  override: { initialDate: "2030-01-15T09:00:00Z", gas: 16_000_000 },
});

/** The option for a test that needs the bytecode that users get, which `npm run test:coverage` changes. */
export const REAL_BUILD = { skip: "SCRIP_COVERAGE" in process.env && "the build is instrumented" };

export const client = await viem.getPublicClient();

/** `admin` comes first, so it sends every transaction that names no account. */
export const [admin, agent, rivalAdmin, alice, bob, carol, spender, operator, stranger] = (
  await viem.getWalletClients()
).map(({ account }) => getAddress(account.address));

/** The options of a write that `account` sends. */
export const by = (account) => ({ account });

export const contractAt = (name, address) => viem.getContractAt(name, getAddress(address));

export const receiptOf = async (transaction) =>
  client.getTransactionReceipt({ hash: await transaction });
