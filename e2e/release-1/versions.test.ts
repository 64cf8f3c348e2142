import { readFileSync } from "node:fs";
import {
  createWalletClient,
  encodeFunctionData,
  erc20Abi,
  getAddress,
  http,
  maxUint256,
  parseEventLogs,
  parseUnits,
  toHex,
  zeroAddress,
} from "viem";
import { toAccount } from "viem/accounts";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { ALDER, BIRCH, CEDAR, NORTHWIND, SOLVANE, to } from "../../cli/seed/cast";
import { companyOf } from "../../cli/seed/company";
import { offer } from "../../cli/seed/offer";
import { some } from "../../cli/seed/stage";
import { declineAdmissions } from "../../lib/chain/actions/admissions";
import { askAdmission } from "../../lib/chain/actions/ask-admission";
import { buy } from "../../lib/chain/actions/buy";
import { carryOver } from "../../lib/chain/actions/carry-over";
import { claim } from "../../lib/chain/actions/claim";
import {
  acceptAdmin,
  admitInvestors,
  proposeAdmin,
  removeInvestor,
  renouncePowers,
  setRoles,
  setAllowListed,
} from "../../lib/chain/actions/issuer-admin";
import { cancelListing, changeListing } from "../../lib/chain/actions/sell";
import { readAsset, readBook, readIsAgent } from "../../lib/chain/asset";
import { readRoles, ROLES } from "../../lib/chain/roles";
import { divide } from "../../lib/chain/flow/lists";
import { prepare } from "../../lib/chain/flow/run";
import { iBookAbi, issuerAbi, registryAbi } from "../../lib/chain/generated/abis";
import { readIssuerContracts, readIssuerSettings, readListedUntil } from "../../lib/chain/issuer";
import { readListing } from "../../lib/chain/market";
import { knownName } from "../../lib/config";
import { contractSets, newestSet } from "../../lib/deployment";
import {
  allPages,
  fetchAdmissions,
  fetchAgents,
  fetchAssets,
  fetchBooks,
  fetchInvestors,
  fetchInvitations,
  fetchIssuers,
  fetchListings,
  fetchLookalikes,
  fetchRaised,
  fetchStakes,
  fetchUncopied,
} from "../../lib/index/client";
import { invoiceFingerprint } from "../../lib/index/search";
import { inspect } from "../../lib/inspect/inspect";
import { INSTRUMENTS } from "../../lib/instruments";
import { importInvoices } from "../../lib/instruments/invoice/import";
import { readInvoiceTerms } from "../../lib/instruments/invoice/instrument";
import { distribute } from "../../lib/instruments/share/actions";
import { Chain } from "../support/chain";
import { startIndexedUpgrade } from "./indexed";
import { HALDEN, readFixture, STORED } from "./stored";

// One chain and one indexer serve the whole file, and each test goes on from the one before.

const today = STORED.day;
let stack, chain, config;

beforeAll(async () => {
  stack = await startIndexedUpgrade();
  chain = stack.chain;
  config = { deployment: chain.deployment, sandbox: null };
});
afterAll(() => stack?.close());

async function assetAt({ book, id }) {
  return readAsset(chain.client, await readBook(chain.client, chain.deployment, book), id);
}

/** A Registry that the deployment does not name. */
async function deployRegistry(account, invoiceBook = zeroAddress) {
  const { bytecode } = JSON.parse(
    readFileSync("artifacts/contracts/issuer/Registry.sol/Registry.json", "utf8"),
  );
  const hash = await createWalletClient({ account, transport: http(chain.rpcUrl) }).deployContract({
    ...{ abi: registryAbi, bytecode, chain: null },
    args: [invoiceBook, ...Array(6).fill(zeroAddress)],
  });
  return getAddress((await chain.client.waitForTransactionReceipt({ hash })).contractAddress);
}

test("after an upgrade the index gives each of release 1's answers", async () => {
  const stored = Object.entries(readFixture("api.json.gz")).filter(
    ([path, { status }]) => status === 200 && /^indexer\/(?!head)/.test(path),
  );
  expect(stored.length).toBeGreaterThan(150);
  for (const [path, { body }] of stored)
    expect(await (await fetch(`/api/${path}`)).json(), path).toMatchObject(body);
});

test("a file that names version 1 alone is served by version 1's calls", async () => {
  const { upgrades, ...first } = chain.deployment;
  const plain = new Chain(chain.rpcUrl, first);
  const issuer = await plain.newIssuer();
  const invoice = await issuer.invoice({ number: "1", debtorName: "Marlowe Stores", amount: "5" });
  const share = await issuer.share({ name: "Quay", symbol: "QUAY", shares: "10" });
  expect([invoice.version, share.version]).toEqual([1, 1]);
  const listed = await offer(plain, issuer.admin, some(share, "1"), 1n, today);
  expect(listed.market).toBe(first.contracts.market);
  expect(knownName({ deployment: first, sandbox: null }, listed.market)).toBe("Scrip's Market");

  const context = {
    client: chain.client,
    config: { deployment: first },
    account: issuer.admin.address,
  };
  const { steps, warnings } = await prepare(renouncePowers(issuer), context);
  expect(steps).toMatchObject([
    { label: "Give up freezing, forcing and recovery", to: issuer.address },
  ]);
  expect(warnings).toHaveLength(1);
  await expect(prepare(carryOver(issuer), context)).rejects.toThrow(
    "on the newest contracts already",
  );
});

describe("with an asset of each version", () => {
  let old, fresh, issuer, markets;
  const price = parseUnits("10", 6);
  const listingsOf = (filter) => allPages((page) => fetchListings(filter, today, page));

  beforeAll(async () => {
    markets = contractSets(chain.deployment).map(({ contracts }) => contracts.market);
    old = await assetAt(HALDEN.share);
    issuer = await chain.newIssuer();
    fresh = await issuer.share({
      ...{ name: "Quay", symbol: "QUAY", shares: "100" },
      holders: [to(ALDER, "50")],
    });
  });

  test("the chain and the index know each book's version", async () => {
    await stack.indexed();
    const stakes = await fetchStakes(ALDER.address);
    const versionOf = ({ book }) => stakes.find((row) => row.book === book).version;
    expect([old.version, fresh.version]).toEqual([1, 2]);
    expect([old, fresh].map(versionOf)).toEqual([1, 2]);
    for (const stake of stakes.filter(({ kind }) => kind === "invoice" || kind === "note")) {
      const held = await INSTRUMENTS[stake.kind].readHoldings(chain.client, stake, ALDER.address);
      expect(stake.parts).toEqual(expect.arrayContaining(held.map(({ part }) => part)));
    }
    for (const { book } of [old, fresh]) {
      const found = await inspect(chain.client, chain.deployment, { address: book });
      expect(found.assetHref).toBe(`/asset/${book}/0`);
    }
    expect(markets.map((market) => knownName(config, market))).toEqual([
      "Scrip's Market, version 1",
      "Scrip's Market",
    ]);
  });

  test("one transaction claims from both", async () => {
    await chain.act(issuer.admin, distribute(fresh, parseUnits("100", 6)));
    const logs = await chain.act(ALDER, claim(ALDER.address, [old, fresh]));
    const claims = parseEventLogs({ abi: iBookAbi, eventName: "Claimed", logs });
    expect(claims.map(({ address }) => address)).toEqual(
      [old, fresh].map(({ book }) => book.toLowerCase()),
    );
    expect(new Set(logs.map(({ transactionHash }) => transactionHash)).size).toBe(1);
  });

  test("two Markets' listings with one id are bought, changed and cancelled apart", async () => {
    await stack.indexed();
    const before = await listingsOf({});
    const twin = before.find(({ listingId }) => listingId === 1n);
    const listed = await offer(chain, ALDER, some(fresh, "10"), price, today + 30);
    expect(listed).toEqual({ market: markets[1], listingId: 1n });
    await stack.indexed();
    expect(await listingsOf({})).toMatchObject([listed, ...before]);

    await chain.act(BIRCH, buy(fresh, listed, some(fresh, "4").units));
    const stored = { market: markets[0], listingId: HALDEN.share.listingId };
    const balance = () =>
      chain.client.readContract({
        ...{ address: old.book, abi: erc20Abi },
        ...{ functionName: "balanceOf", args: [issuer.admin.address] },
      });
    await chain.act(issuer.admin, buy(old, stored, some(old, "1").units));
    expect(await balance()).toBe(some(old, "1").units);

    const listing = await readListing(chain.client, config, fresh, listed, today);
    expect(listing.available).toBe(some(fresh, "6").units);
    await chain.act(ALDER, changeListing(listing, { ...listing.offer, price: price * 2n }));
    await chain.act(ALDER, cancelListing(listing));
    await stack.indexed();
    expect(twin.market).toBe(markets[0]);
    expect(await listingsOf({})).toEqual(before);
  });

  test("an old asset can still be listed and bought", async () => {
    const listed = await offer(chain, issuer.admin, some(old, "1"), price, today + 30);
    const before = await chain.cashOf(BIRCH);
    await chain.act(BIRCH, buy(old, listed, some(old, "1").units));
    expect(before - (await chain.cashOf(BIRCH))).toBe(price);
    expect(listed.market).toBe(markets[1]);
  });

  test("the index leaves out a listing of a book that no Registry of the deployment made", async () => {
    const fields = { number: "1", debtorName: "Marlowe Stores", amount: "5" };
    const clone = await chain.client.getCode({ address: (await issuer.invoice(fields)).book });
    const invoiceBook = `0x${/73(.{40})5af4/.exec(clone)[1]}`;
    const registry = await deployRegistry(issuer.admin, invoiceBook);
    const { upgrades, ...first } = chain.deployment;
    const unnamed = { ...upgrades[0], contracts: { ...upgrades[0].contracts, registry } };
    const apart = new Chain(chain.rpcUrl, { ...first, upgrades: [unnamed] });
    const stranger = await apart.newIssuer();
    const invoice = await stranger.invoice(fields);

    // To an app that names that Registry before the newest, its book is an earlier one.
    const both = new Chain(chain.rpcUrl, {
      ...first,
      upgrades: [
        { ...unnamed, contracts: { ...unnamed.contracts, market: zeroAddress } },
        ...upgrades,
      ],
    });
    const unknown = await offer(both, stranger.admin, some(invoice, "5", 1n), 990_000n, today + 1);
    await both.act(BIRCH, buy(invoice, unknown, 1n));
    const known = await offer(chain, BIRCH, some(old, "1"), price, today + 1);
    await stack.indexed();
    const ids = (await listingsOf({}))
      .filter(({ market }) => market === unknown.market)
      .map(({ listingId }) => listingId);
    expect([ids.includes(known.listingId), ids.includes(unknown.listingId)]).toEqual([true, false]);
    await expect(chain.act(BIRCH, buy(invoice, unknown, 1n))).rejects.toThrow(
      "is not one of Scrip's books",
    );
  });

  test("a caller that names no Market gets only the first one's listings", async () => {
    await offer(chain, ALDER, some(fresh, "1"), price, today + 30);
    await stack.indexed();
    const ask = (more) => fetch(`/api/indexer/listings?today=${today}&book=${fresh.book}${more}`);
    const totals = ["", `&market=${markets[1]}`, "&market=all"].map(
      async (more) => (await (await ask(more)).json()).total,
    );
    expect(await Promise.all(totals)).toEqual([0, 1, 1]);
    expect(await (await ask("&market=2")).text()).toMatch(/market: .*address/);
  });

  test("no cash is approved to a Market that the deployment does not name", async () => {
    const foreign = { market: BIRCH.address, listingId: 1n };
    await expect(chain.act(ALDER, buy(fresh, foreign, 1n))).rejects.toThrow(
      "is not one of Scrip's Markets",
    );
  });
});

const planOf = ({ address }, action) =>
  prepare(action, { client: chain.client, config, account: address });
const actOn = (account, steps) => chain.act(account, { plan: async () => ({ facts: [], steps }) });
const issuerOf = async ({ address }) => (await fetchIssuers(address)).items[0];
const settingsOf = ({ address }) =>
  readIssuerSettings(chain.client, chain.deployment, address, zeroAddress);

/** A call to one Issuer contract alone, which the app would not make. */
const direct = (account, address, functionName, ...args) =>
  actOn(account, [
    { to: address, data: encodeFunctionData({ abi: issuerAbi, functionName, args }) },
  ]);

describe("an issuer with a long investor list", () => {
  const crowd = Array.from({ length: 260 }, (_, index) =>
    getAddress(toHex(0xc0de0000 + index, { size: 20 })),
  );
  let solvane, agents, investors, old, successor;
  const listedIn = (address, accounts) =>
    Promise.all(accounts.map((account) => readListedUntil(chain.client, address, account)));

  beforeAll(async () => {
    solvane = await issuerOf(SOLVANE);
    old = solvane.address;
    agents = (await fetchAgents(old)).map(({ account }) => account);
    investors = (await fetchInvestors(old, 0)).items;
    await chain.act(SOLVANE, admitInvestors(solvane, crowd, today + 400));
    await stack.indexed();
  });

  test("cannot issue until it has carried over, which only its admin can do", async () => {
    const [agent] = agents.map(toAccount);
    const shares = { name: "Roofs", symbol: "ROOF", shares: "10" };
    await expect(companyOf(chain, agent, solvane).share(shares)).rejects.toThrow(
      "Its admin must first choose Carry over",
    );
    for (const account of [agent, ALDER])
      await expect(planOf(account, carryOver(solvane))).rejects.toThrow(
        `Only Solvane Energy's admin, ${SOLVANE.address}, can carry it over.`,
      );
  });

  test("copies nobody whom the chain has dropped, though the index still has them", async () => {
    const { fetch } = globalThis;
    const stale = [
      { role: "agent", account: ALDER.address },
      { role: "investor", account: NORTHWIND.address },
    ];
    globalThis.fetch = async (url, options) =>
      String(url).includes("/uncopied")
        ? Response.json({ items: stale, total: 2 })
        : fetch(url, options);
    const plan = await planOf(SOLVANE, carryOver(solvane)).finally(
      () => (globalThis.fetch = fetch),
    );
    expect(plan.steps.map(({ label }) => label)).toEqual(["Make Solvane Energy's new contract"]);
  });

  test("stops half way, and then copies only what is left", async () => {
    const { facts, steps } = await planOf(SOLVANE, carryOver(solvane));
    successor = Object.fromEntries(facts)["New contract"];
    expect(facts.filter(([label]) => label === "Agent").map(([, agent]) => agent)).toEqual(agents);
    expect(Object.fromEntries(facts)["Investors to copy"]).toBe("267");
    expect(steps).toHaveLength(2);
    // As on a chain where the copying does not fit in one transaction.
    const [firstHalf, secondHalf] = divide(steps[1], 2);
    expect(secondHalf.label).toBe(
      `Copy your people and investors: ${secondHalf.list.before + 1} to 269 of 269`,
    );
    await actOn(SOLVANE, [steps[0], firstHalf]);

    // Dropped on purpose, from the new contract alone.
    await direct(SOLVANE, successor, "setAgent", agents[1], false);
    await direct(SOLVANE, successor, "listInvestors", [crowd[0]], 0n);
    await stack.indexed();
    const rest = await planOf(SOLVANE, carryOver(solvane));
    expect(rest.facts.slice(2)).toEqual([["Investors to copy", `${269 - secondHalf.list.before}`]]);
    await actOn(SOLVANE, rest.steps);

    // The index is not waited for: the chain says that these are copied.
    await expect(planOf(SOLVANE, carryOver(solvane))).rejects.toThrow("carried over already");
    await stack.indexed();
    expect((await fetchUncopied(old, { successor, today, page: 0 })).total).toBe(0);
  });

  test("has its agents and investors, each with its expiry, and not the expired", async () => {
    const now = BigInt(today * 86_400);
    expect(
      await listedIn(
        successor,
        investors.map(({ account }) => account),
      ),
    ).toEqual(investors.map(({ until }) => (until > now ? until : 0n)));
    expect(await listedIn(successor, crowd)).toEqual([
      0n,
      ...(await listedIn(old, crowd.slice(1))),
    ]);
    const areAgents = agents.map((agent) => readIsAgent(chain.client, successor, agent));
    expect(await Promise.all(areAgents)).toEqual([true, false]);
    expect((await settingsOf(solvane)).map(({ allowListed }) => allowListed)).toEqual([true, true]);
  });

  test("is one issuer to the app, and two contracts to release 1's callers", async () => {
    expect((await fetchIssuers(SOLVANE.address)).items).toMatchObject([
      { address: successor, contracts: [old, successor] },
    ]);
    expect(await fetchAgents(successor)).toEqual([
      { account: agents[0], roles: ROLES, uneven: false },
      { account: agents[1], roles: ROLES, uneven: true },
    ]);
    expect((await fetchInvestors(successor, 0)).total).toBe(investors.length + crowd.length);
    const apart = await (await fetch(`/api/indexer/issuers?member=${SOLVANE.address}`)).json();
    expect(apart.items.map(({ version }) => version).sort()).toEqual([1, 2]);
  });

  test("takes on its new contract a request that is made of its old one, and answers on both", async () => {
    const newcomer = await chain.newAccount();
    const states = async () => {
      await stack.indexed();
      const { items } = await fetchAdmissions(old, { account: newcomer.address });
      return items.map(({ issuer, state }) => [issuer, state]);
    };
    const ask = askAdmission({ ...solvane, address: old });
    for (const [account, action, state] of [
      [newcomer, ask, "requested"],
      [SOLVANE, declineAdmissions(solvane, [newcomer.address]), "declined"],
      [newcomer, ask, "requested"],
      [SOLVANE, admitInvestors(solvane, [newcomer.address], null), "listed"],
    ]) {
      await chain.act(account, action);
      expect(await states()).toEqual([[successor, state]]);
    }
    expect(await listedIn(old, [newcomer.address])).toEqual([maxUint256]);
    await chain.act(SOLVANE, removeInvestor(solvane, newcomer.address));
    expect(await states()).toEqual([[successor, "removed"]]);
    // None of those whom it listed unasked has an entry.
    expect((await fetchAdmissions(old, {})).total).toBe(1);
  });

  test("makes each change on both contracts", async () => {
    const onBoth = (read) => Promise.all([old, successor].map(read));
    const until = () =>
      onBoth((address) => readListedUntil(chain.client, address, NORTHWIND.address));
    const isAgent = () => onBoth((address) => readIsAgent(chain.client, address, agents[0]));

    await chain.act(toAccount(agents[0]), admitInvestors(solvane, [NORTHWIND.address], null));
    expect(await until()).toEqual([maxUint256, maxUint256]);
    await chain.act(SOLVANE, removeInvestor(solvane, NORTHWIND.address));
    expect(await until()).toEqual([0n, 0n]);
    // Version 1 cannot limit an agent, and must not leave it every role.
    await chain.act(SOLVANE, setRoles(solvane, agents[0], ["issuing"]));
    expect(await onBoth((issuer) => readRoles(chain.client, { issuer }, agents[0]))).toEqual([
      [],
      ["issuing"],
    ]);
    await chain.act(SOLVANE, setRoles(solvane, agents[0], []));
    expect(await isAgent()).toEqual([false, false]);
    await chain.act(SOLVANE, setAllowListed(solvane, false));
    await chain.act(SOLVANE, renouncePowers(solvane));
    await chain.act(SOLVANE, proposeAdmin(solvane, CEDAR.address));
    await stack.indexed();
    expect((await fetchInvitations(CEDAR.address)).total).toBe(1);
    await chain.act(CEDAR, acceptAdmin(solvane));
    const settled = { allowListed: false, renounced: true, admin: CEDAR.address };
    expect(await settingsOf(solvane)).toMatchObject([settled, settled]);
    await expect(planOf(SOLVANE, setRoles(solvane, SOLVANE.address, ROLES))).rejects.toThrow(
      "Only the issuer's admin",
    );
  });

  test("lets an agent of one contract change that one, and says what is left out", async () => {
    const plan = await planOf(toAccount(agents[1]), admitInvestors(solvane, [ALDER.address], null));
    expect(plan.steps.map(({ to }) => to)).toEqual([old]);
    expect(plan.warnings).toEqual([
      expect.stringMatching(/leaves out .* version 2 .* its compliance agent/),
    ]);
  });
});

describe("an issuer that has carried over", () => {
  const invoice = { debtorName: "Marlowe Stores", amount: "500" };
  let company;

  beforeAll(async () => {
    await chain.act(HALDEN.admin, carryOver(HALDEN));
    company = companyOf(chain, HALDEN.admin, HALDEN);
  });

  test("keeps a hand-over that was under way", async () => {
    const [old, successor] = await settingsOf(HALDEN);
    expect(old.pendingAdmin).not.toBe(zeroAddress);
    expect(successor.pendingAdmin).toBe(old.pendingAdmin);
  });

  test("issues on the newest version, and has the assets and takings of both", async () => {
    await stack.indexed();
    const [before] = (await fetchRaised(HALDEN.address)).items;
    const share = await company.share({ name: "Weir", symbol: "WEIR", shares: "10" });
    const price = parseUnits("7", 6);
    const listed = await offer(chain, HALDEN.admin, some(share, "1"), price, today + 30);
    await chain.act(BIRCH, buy(share, listed, some(share, "1").units));
    await stack.indexed();

    expect(share).toMatchObject({ version: 2, issuerName: HALDEN.name });
    for (const issuer of [HALDEN.address, share.issuer]) {
      const { items } = await fetchAssets({ today, issuer, kind: "share" });
      expect(items.map(({ book }) => book)).toEqual([share.book, HALDEN.share.book]);
      expect((await fetchRaised(issuer)).items).toEqual([
        { ...before, units: before.units + price },
      ]);
      expect(await fetchBooks(issuer)).toHaveLength(5);
    }
  });

  test("cannot use again a share's symbol or a live invoice's number", async () => {
    await expect(company.share({ name: "Again", symbol: "pump", shares: "1" })).rejects.toThrow(
      "already has shares with that symbol",
    );
    await expect(company.invoice({ ...invoice, number: "hw-1001" })).rejects.toThrow(
      "already has a live invoice with that number",
    );
    const terms = await readInvoiceTerms(chain.client, HALDEN.invoice);
    const currency = chain.deployment.currencies.find(({ address }) => address === terms.currency);
    await expect(
      planOf(HALDEN.admin, importInvoices(HALDEN, "registered", [{ terms, currency }])),
    ).rejects.toThrow("1 of these are issued already");
    const fresh = await company.invoice({ ...invoice, number: "HW-1002" });
    const fingerprint = invoiceFingerprint(terms, currency.decimals);
    const warned = (issuer) => fetchLookalikes({ fingerprint, issuer, today });
    expect((await warned(fresh.issuer)).total).toBe(0);
    expect((await warned(ALDER.address)).total).toBe(1);
  });
});

test("a new admin is told if the old one keeps the new contract, and gives it nothing", async () => {
  const northwind = await issuerOf(NORTHWIND);
  await chain.act(NORTHWIND, carryOver(northwind));
  const settled = { number: "NF-20177", debtorName: "Marlowe Stores", amount: "5" };
  expect((await companyOf(chain, NORTHWIND, northwind).invoice(settled)).version).toBe(2);

  await direct(NORTHWIND, northwind.address, "proposeAdmin", BIRCH.address);
  expect((await planOf(BIRCH, acceptAdmin(northwind))).warnings).toEqual([
    expect.stringContaining(`Its admin is ${NORTHWIND.address}`),
  ]);
  await chain.act(BIRCH, acceptAdmin(northwind));
  await chain.act(BIRCH, setRoles(northwind, ALDER.address, ROLES));
  for (const account of [NORTHWIND, BIRCH])
    await expect(planOf(account, carryOver(northwind))).rejects.toThrow("different admins");

  await chain.act(NORTHWIND, proposeAdmin(northwind, BIRCH.address));
  await chain.act(BIRCH, acceptAdmin(northwind));
  expect(await settingsOf(northwind)).toMatchObject(
    [BIRCH, BIRCH].map(({ address }) => ({ admin: address })),
  );
});

test("a namesake from a Registry that the deployment does not name gets no link", async () => {
  const stranger = await chain.newAccount();
  const contractAddress = await deployRegistry(stranger);
  async function makeIssuer(registry, functionName, argument) {
    const data = encodeFunctionData({ abi: registryAbi, functionName, args: [argument] });
    const logs = await actOn(stranger, [{ to: registry, data }]);
    return parseEventLogs({ abi: registryAbi, eventName: "IssuerRegistered", logs })[0].args.issuer;
  }
  const poser = await makeIssuer(contractAddress, "register", HALDEN.name);
  const address = await makeIssuer(
    newestSet(chain.deployment).contracts.registry,
    "carryOver",
    poser,
  );

  await stack.indexed();
  expect(await issuerOf(stranger)).toMatchObject({ address, contracts: [address] });
  expect((await fetchAssets({ today, issuer: address })).total).toBe(0);
  expect(await readIssuerContracts(chain.client, chain.deployment, address)).toMatchObject([
    { address },
  ]);
});
