import { expect, it } from "vitest";
import { describeChain } from "./wallet-settings";

it.each([
  [1, "Ethereum", "ETH"],
  [137, "Polygon", "POL"],
  [8453, "Base", "ETH"],
  [10, "OP Mainnet", "ETH"],
  [11_155_111, "Sepolia", "ETH"],
  [999, "Chain 999", "coin"],
  [7_357_001, "Chain 7357001", "coin"],
])("chain %i is %s, with gas in %s", (id, name, symbol) => {
  const chain = describeChain(id);
  expect(chain).toMatchObject({ id, name, nativeCurrency: { symbol } });
  // It crosses to the browser, so it can hold no functions.
  expect(structuredClone(chain)).toEqual(chain);
});
