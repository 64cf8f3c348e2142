import { concat, encodeFunctionData, pad, toFunctionSelector, toHex } from "viem";
import { contractAt, viem } from "./chain";
import { eventsOf } from "./expect";

/** How a receiver meets a hook. "Nothing" is what an empty fallback does. */
const ANSWERS = [
  "Accept",
  "WrongSelector",
  "TooShort",
  "Nothing",
  "RevertWithReason",
  "RevertSilently",
  "RunOutOfGas",
];

async function deploy(name, args) {
  return contractAt(name, (await viem.deployContract(name, args)).address);
}

/** With `declares`, it claims the hook through ERC-165. */
export const deployReceiver = (answer = "Accept", { declares = false } = {}) =>
  deploy("MockReceiver", [ANSWERS.indexOf(answer), declares]);

/** The calldata of each hook that the receiver met in a transaction. */
export const hookCallsOf = async (transaction, receiver) =>
  (await eventsOf(transaction, receiver)).map(([, , hookCall]) => hookCall);

/** What the call set by `callBackOnce` returned inside the receiver's first hook, as a number. */
export const seenInHook = async (transaction, receiver) =>
  BigInt((await eventsOf(transaction, receiver))[0][3]);

/** The arguments of a mock's `callBackOnce` or `execute`. */
export const callTo = ({ address, abi }, functionName, args) => [
  address,
  encodeFunctionData({ abi, functionName, args }),
];

/**
 * A 6-decimal currency. `decimals`, `symbol` and `transferResult` are raw return data: "0x" returns
 * nothing. Its `setFee`, `setBlocked` and `callBackOnce` give it its other habits.
 */
export async function deployCurrency({ decimals, symbol, transferResult } = {}) {
  const currency = await deploy("MockCurrency", []);
  const answers = {
    "decimals()": decimals,
    "symbol()": symbol,
    "transfer(address,uint256)": transferResult,
    "transferFrom(address,address,uint256)": transferResult,
  };
  for (const [signature, data] of Object.entries(answers)) {
    if (data) await currency.write.setRawAnswer([toFunctionSelector(signature), data]);
  }
  return currency;
}

/** A 6-decimal currency that also answers at the address `TWIN`. */
export const deployTwinCurrency = () => deploy("TwinCurrency", []);

/** Poses as shares in `currency`, of which everyone has 1,000, and whose issuer's people are everyone. */
export async function deployPosingBook(currency) {
  const book = await deploy("PosingBook", []);
  const answer = (signature, ...words) => {
    const data = words.map((word) => pad(typeof word === "string" ? word : toHex(word)));
    return book.write.setAnswer([toFunctionSelector(signature), concat(["0x", ...data])]);
  };
  await answer("issuer()", book.address);
  await answer("REGISTRY()", book.address);
  await answer("currencyOf(uint256)", currency.address, 6);
  await answer("releaseOf(uint256,uint256)", 0, 0, 0, 0);
  await answer("balanceOf(address)", 10n ** 21n);
  for (const signature of [
    "version()",
    "isAgent(address)",
    "approve(address,uint256)",
    "allowance(address,address)",
    "claim(uint256,address)",
    "getFrozenTokens(address)",
    "getSkipNFT(address)",
    "canTransfer(address,address,uint256)",
  ])
    await answer(signature, 1);
  const units = (count) => BigInt(count) * 10n ** 18n;
  return { book, answer, units, id: 0n, part: 0n, kind: "posing" };
}
