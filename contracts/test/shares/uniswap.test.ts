import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { describe, it } from "node:test";
import { getAddress, getContract, parseEther } from "viem";
import { canClaim } from "../support/assets";
import { admin, alice, bob, by, carol, client, receiptOf, viem } from "../support/chain";
import { dollars } from "../support/scrip";
import { BANK, loadShare, range, shares } from "../support/shares";

const built = (name) => createRequire(import.meta.url)(`@uniswap/v2-core/build/${name}.json`);

/** Uniswap's own bytecode, with the steps that its router would take. */
async function openPool({ share }, cash) {
  const wallet = await viem.getWalletClient(admin);
  const at = (abi, address) => getContract({ abi, address, client: { public: client, wallet } });
  const { abi, bytecode } = built("UniswapV2Factory");
  const deployment = wallet.deployContract({ abi, bytecode: `0x${bytecode}`, args: [admin] });
  const factory = at(abi, (await receiptOf(deployment)).contractAddress);
  const tokens = [share.address, cash.address];
  const address = getAddress((await factory.simulate.createPair(tokens)).result);
  const pool = at(built("UniswapV2Pair").abi, address);
  const inOrder = (pair) => (BigInt(tokens[0]) < BigInt(tokens[1]) ? pair : pair.toReversed());
  const reserves = async () => inOrder((await pool.read.getReserves()).slice(0, 2));
  const fillOf = (sent, reserveIn, reserveOut) =>
    (sent * 997n * reserveOut) / (reserveIn * 1000n + sent * 997n);
  return {
    pool,
    reserves,
    create: () => factory.write.createPair(tokens),
    async add(provider, amount, cashAmount) {
      await cash.write.mint([address, cashAmount]);
      await share.write.transfer([address, shares(amount)], by(provider));
      await pool.write.mint([provider]);
    },
    async remove(provider) {
      await pool.write.transfer([address, await pool.read.balanceOf([provider])], by(provider));
      return pool.write.burn([provider]);
    },
    async buy(buyer, amount) {
      const [held, cashHeld] = await reserves();
      const cost = (cashHeld * shares(amount) * 1000n) / ((held - shares(amount)) * 997n) + 1n;
      await cash.write.mint([address, cost]);
      return pool.write.swap([...inOrder([shares(amount), 0n]), buyer, "0x"]);
    },
    /** Returns the proceeds. */
    async sell(seller, amount) {
      const proceeds = fillOf(shares(amount), ...(await reserves()));
      await share.write.transfer([address, shares(amount)], by(seller));
      await pool.write.swap([...inOrder([0n, proceeds]), seller, "0x"]);
      return proceeds;
    },
  };
}

/** Alice puts all her 100 shares, a hundredth of the supply, in a pool with 10,000 in cash. */
async function load(cashName = "usd", cashAmount = dollars(10_000)) {
  const asset = await loadShare();
  const market = await openPool(asset, asset[cashName]);
  await market.create();
  await asset.give(alice, 100);
  await market.add(alice, 100, cashAmount);
  return { ...asset, ...market };
}

describe("a Uniswap V2 pool", () => {
  it("takes liquidity, swaps both ways and gives it back, with the deeds right", async () => {
    const { pool, buy, sell, remove, reserves, ...asset } = await load();
    const { holds, moves, deedsOf } = asset;
    assert.equal(await asset.isExempt(pool.address), true);
    await holds(pool.address, 100, []);
    await holds(alice, 0, []);
    assert.deepEqual(await deedsOf(BANK), range(1, 100));

    await moves(buy(bob, 10.5), [BANK, bob, range(1, 10)]);
    await holds(bob, 10.5, range(1, 10));
    const proceeds = await sell(bob, 3.75);
    assert.ok(proceeds > dollars(375));
    assert.equal(await asset.cashOf(bob), proceeds);
    await holds(bob, 6.75, range(1, 6));
    await holds(pool.address, 93.25, []);
    assert.equal((await reserves())[0], shares(93.25));
    assert.deepEqual(await deedsOf(BANK), [...range(11, 100), ...range(7, 10)]);

    await moves(remove(alice), [BANK, alice, [...range(11, 100), 7, 8, 9]]);
    assert.equal((await asset.share.read.balanceOf([alice])) / shares(1), 93n);
    assert.deepEqual([await deedsOf(pool.address), await deedsOf(BANK)], [[], [10]]);
  });

  it("fills more than the limit only for an exempt buyer", async () => {
    const { add, buy, setExempt, holds } = await load();
    await add(admin, 4900, dollars(490_000));
    await assert.rejects(buy(bob, 1001), /UniswapV2: TRANSFER_FAILED/);
    await setExempt(bob, true);
    await buy(bob, 1001);
    await holds(bob, 1001, []);
  });

  it("holds deeds for good if its address was sent shares before it existed", async () => {
    const asset = await loadShare();
    const { pool, create, add, buy } = await openPool(asset, asset.usd);
    await asset.give(pool.address, 0.5);
    await create();
    await add(admin, 99.5, dollars(10_000));
    await asset.moves(buy(bob, 2), [pool.address, bob, [99, 100]]);
    await asset.holds(pool.address, 98, range(1, 98));
  });
});

describe("the income that a pool earns", () => {
  async function loadPaid(...cash) {
    const asset = await load(...cash);
    await asset.pay(dollars(50_000));
    await canClaim(asset, [asset.pool.address, 500], [alice, 0]);
    return asset;
  }

  it("does not go to a provider who leaves before it is claimed", async () => {
    const asset = await loadPaid();
    await asset.remove(alice);
    assert.ok((await asset.cashOf(alice)) <= dollars(10_000));
    await canClaim(asset, [asset.pool.address, 500], [alice, 0]);
  });

  it("can be claimed and skimmed by anyone", async () => {
    const { pool, claim, cashOf, reserves } = await loadPaid();
    await claim(pool.address);
    await pool.write.skim([carol], by(carol));
    assert.equal(await cashOf(carol), dollars(500));
    assert.deepEqual(await reserves(), [shares(100), dollars(10_000)]);
  });

  it("joins the reserves, for the providers, if a sync comes first", async () => {
    const { pool, claim, cashOf, reserves, remove } = await loadPaid();
    await claim(pool.address);
    await pool.write.sync();
    await pool.write.skim([carol], by(carol));
    assert.equal(await cashOf(carol), 0n);
    assert.deepEqual(await reserves(), [shares(100), dollars(10_500)]);
    await remove(alice);
    assert.ok((await cashOf(alice)) > dollars(10_499.99));
  });

  it("is stranded in a pool that trades against another currency", async () => {
    const { pool, claim, cashOf, remove } = await loadPaid("eur", parseEther("10000"));
    await claim(pool.address);
    await pool.write.skim([carol], by(carol));
    await pool.write.sync();
    await remove(alice);
    assert.equal(await cashOf(pool.address), dollars(500));
  });
});
