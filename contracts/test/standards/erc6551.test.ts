import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "node:test";
import { concat, getAddress, pad, parseAbi, toHex, zeroHash } from "viem";
import { packageFolder } from "../../../cli/bootstrap/project.js";
import { loadBundles, newBundle } from "../support/bundles";
import { alice, bob, by, carol, client, networkHelpers, viem } from "../support/chain";
import { outOfRange, reverts } from "../support/expect";
import { callTo } from "../support/mocks";

const REGISTRY = "0x000000006551c19487814612e58FE06813775758";
const registryAbi = parseAbi([
  "function account(address, bytes32, uint256, address, uint256) view returns (address)",
  "function createAccount(address, bytes32, uint256, address, uint256) returns (address)",
]);

async function installRegistry() {
  const source = readFileSync(join(packageFolder("solady"), "src/accounts/LibERC6551.sol"), "utf8");
  const [, code] = /REGISTRY_BYTECODE =\s+hex"(\w+)"/.exec(source);
  await networkHelpers.setCode(REGISTRY, `0x${code}`);
}

async function load(hasRegistry) {
  const scrip = await loadBundles();
  if (hasRegistry) await installRegistry();
  const implementation = await scrip.bundles.read.ACCOUNT();
  return { ...scrip, implementation, ...(await newBundle(scrip)) };
}

const chainId = BigInt(client.chain.id);

for (const hasRegistry of [true, false])
  describe(`ERC-6551, on a chain ${hasRegistry ? "with" : "without"} its registry`, () => {
    it("gives an account the standard's code, token and interface ids", async () => {
      const { bundles, bundleId, account, wallet, implementation } = await load(hasRegistry);
      const words = [zeroHash, toHex(chainId), bundles.address, toHex(bundleId)];
      const proxy = ["0x363d3d373d3d3d363d73", implementation, "0x5af43d82803e903d91602b57fd5bf3"];
      assert.equal(
        await client.getCode({ address: account }),
        concat([...proxy, ...words.map((word) => pad(word))]).toLowerCase(),
      );
      assert.deepEqual(await wallet.read.token(), [chainId, getAddress(bundles.address), bundleId]);
      for (const id of ["0x01ffc9a7", "0x6faff5f1", "0x51945447", "0x1626ba7e", "0xffffffff"])
        assert.equal(await wallet.read.supportsInterface([id]), id !== "0xffffffff", id);
    });

    it("takes ether, and acts for whoever owns the token", async () => {
      const { account, wallet, send, bundleId } = await load(hasRegistry);
      await (await viem.getWalletClient(alice)).sendTransaction({ to: account, value: 5n });
      await send(bob);
      const signers = [alice, bob].map((signer) => wallet.read.isValidSigner([signer, "0x"]));
      assert.deepEqual(await Promise.all(signers), ["0x00000000", "0x523e3260"]);
      const pay = (caller, operation) =>
        wallet.write.execute([carol, 5n, "0x", operation], by(caller));
      await reverts(pay(alice, 0), "NotBundleOwner", bundleId, alice);
      await outOfRange(pay(bob, 1), "operation", 1, 0, 0);
      const state = await wallet.read.state();
      await pay(bob, 0);
      assert.equal(await client.getBalance({ address: account }), 0n);
      assert.notEqual(await wallet.read.state(), state);
    });

    it("lets no account make a bundle of its own", async () => {
      const { bundles, bundleId, account, wallet } = await load(hasRegistry);
      const [to, data] = callTo(bundles, "create", [bundleId + 1n]);
      await reverts(wallet.write.execute([to, 0n, data, 0], by(alice)), "BundleInBundle", account);
    });
  });

it("ERC-6551's registry finds a bundle's account, even one that a stranger made first", async () => {
  const scrip = await load(true);
  const args = [
    scrip.implementation,
    zeroHash,
    chainId,
    scrip.bundles.address,
    scrip.bundleId + 1n,
  ];
  const call = { address: REGISTRY, abi: registryAbi, args };
  await (await viem.getWalletClient(bob)).writeContract({ ...call, functionName: "createAccount" });
  const { account } = await newBundle(scrip);
  assert.equal(await client.readContract({ ...call, functionName: "account" }), account);
});
