import {
  type Address,
  createWalletClient,
  custom,
  encodeFunctionData,
  parseEther,
  parseUnits,
} from "viem";
import { describeAccount } from "../../config";
import { formatMoney } from "../../finance/money";
import type { ChainClient } from "../chain-client";
import type { Action } from "../flow/action";
import { testCurrencyAbi } from "../generated/abis";

const DRIP = "1000000";
const GAS_MONEY = parseEther("1");

/** Mints a million of each of the sandbox's currencies to the signer. */
export const faucet: Action = {
  title: "Get test money",
  done: "The test money is in your account.",
  async plan({ config, account }) {
    const drips = config.deployment.currencies.map((currency) => ({
      currency,
      units: parseUnits(DRIP, currency.decimals),
    }));
    return {
      facts: [
        ["To", describeAccount(config, account)],
        ["Amount", drips.map(({ units, currency }) => formatMoney(units, currency)).join(" and ")],
      ],
      steps: drips.map(({ currency, units }) => ({
        label: `Mint test ${currency.symbol}`,
        to: currency.address,
        data: encodeFunctionData({
          abi: testCurrencyAbi,
          functionName: "mint",
          args: [account, units],
        }),
      })),
    };
  },
};

/** A wallet that is new to the sandbox cannot pay for the faucet's gas: the chain's first account gives it some. */
export async function ensureGasMoney(client: ChainClient, account: Address): Promise<void> {
  if ((await client.getBalance({ address: account })) >= GAS_MONEY / 2n) return;
  const node = createWalletClient({ transport: custom(client) });
  const [funder] = await node.getAddresses();
  if (!funder) throw new Error("The sandbox's chain has no account to give gas money from.");
  const hash = await node.sendTransaction({
    account: funder,
    chain: null,
    to: account,
    value: GAS_MONEY,
  });
  await client.waitForTransactionReceipt({ hash });
}
