// Every function that changes state, and who may call it. A new one fails here until it has a rule.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, it } from "node:test";
import { artifacts } from "hardhat";
import { encodeFunctionData, maxUint256, pad, slice, toFunctionSignature, zeroAddress } from "viem";
import { NO_DEFAULT_TERMS } from "../../lib/finance/default-terms";
import { revertData, revertOf } from "../../lib/chain/revert";
import { newBundle } from "./support/bundles";
import {
  admin,
  agent,
  alice,
  bob,
  client,
  contractAt,
  provider,
  rivalAdmin,
  stranger,
  viem,
} from "./support/chain";
import { exchangeTerms } from "./support/exchanges";
import { allArtifacts } from "./support/expect";
import { listed } from "./support/market";
import { noteTerms } from "./support/notes";
import { newAsset, offered, offeringsOf } from "./support/offerings";
import { createPositions } from "./support/positions";
import { fixture } from "./support/scrip";

const OUTSIDERS = [stranger, rivalAdmin, bob];
const EVERYONE = [stranger, agent, admin];

/** `refused` must get `error`. `args` makes the first arguments; any others are zeros. */
const only = (error, refused, args = () => []) => ({ error, refused, args });

const ANYONE = { open: "It spends only the caller's cash, and pays only whoever is owed." };
const OWN = { open: "It acts on the caller's own units, approvals or new issuer." };
const BATCH = { open: "Each call in it keeps its caller, and its rule." };
const ADMIN = only("NotAdmin", [...OUTSIDERS, agent]);
const AGENT = only("NotAgent", OUTSIDERS);
const REGISTRY = only("NotRegistry", EVERYONE);
const KEEPER = only("NotKeeper", [...EVERYONE, alice]);
const PAIR = only("NotPair", [...EVERYONE, alice]);
const agentFor = (args) => only("NotAgent", OUTSIDERS, args);
/** The holder is Alice, who has approved none of these. */
const holder = (error, args) => only(error, [...EVERYONE, bob], args);
const holderOrAgent = (error, args) => only(error, OUTSIDERS, args);

const BOOK = {
  pay: ANYONE,
  claim: ANYONE,
  claimTo: OWN,
  permitCash: OWN,
  multicall: BATCH,
  setPowers: only("NotOwnRegistry", EVERYONE),
  setAllowListed: only("NotIssuer", EVERYONE),
  heedRecoveries: only("NotIssuer", EVERYONE),
  recover: only("NoRecovery", [...EVERYONE, alice]),
  setPaused: AGENT,
  setFrozenTokens: AGENT,
  forcedTransfer: AGENT,
  setDocument: AGENT,
  removeDocument: AGENT,
  setHoldingTerms: AGENT,
  admitEscrow: KEEPER,
};

const OFFERABLE_BOOK = {
  ...BOOK,
  startOffer: KEEPER,
  endOffer: KEEPER,
  deliver: KEEPER,
  claimEscrowed: KEEPER,
};

const DEBT_BOOK = {
  ...OFFERABLE_BOOK,
  payUpTo: ANYONE,
  spendAtMost: BATCH,
  withdrawSurplus: AGENT,
  setDemand: OWN,
  secure: KEEPER,
};

const OFFER = {
  cancel: agentFor(() => [1n]),
  reclaim: agentFor(() => [1n]),
  withdraw: OWN,
  close: ANYONE,
  collect: ANYONE,
  claim: ANYONE,
  claimTo: OWN,
  settle: ANYONE,
  permitCash: OWN,
  multicall: BATCH,
};

const NOTE = holder("ERC721InsufficientApproval", ({ note }) => [alice, bob, note.tokenId]);
const DEED = holder("ERC721InsufficientApproval", () => [alice, bob, 1n]);
const BUNDLE_OWNER = holder("NotBundleOwner", () => [1n]);
const bondLots = ({ bond }) => [alice, bob, bond.lots(1n)];

const PLAY_MONEY = {
  mint: { open: "It is the sandbox's play money." },
  approve: OWN,
  transfer: OWN,
  transferFrom: holder("ERC20InsufficientAllowance", () => [alice, bob, 1n]),
};

/** By a function's name, or by its signature where overloads differ. */
const RULES = {
  Registry: {
    register: OWN,
    setAcceptsUnits: OWN,
    carryOver: {
      open: "It asks an earlier Registry's issuer for its admin: see carry-over.test.ts.",
    },
    openBook: agentFor(({ issuer }) => [issuer.address]),
    openBookWith: agentFor(({ issuer }) => [issuer.address]),
    createShareWith: agentFor(({ issuer }) => [issuer.address]),
    createShare: agentFor(({ issuer }) => [issuer.address]),
  },
  Issuer: {
    initialize: REGISTRY,
    succeed: REGISTRY,
    addBook: REGISTRY,
    useBankLine: only("NotOwnBook", EVERYONE),
    multicall: BATCH,
    proposeAdmin: ADMIN,
    acceptAdmin: only("NotPendingAdmin", EVERYONE),
    setAgent: ADMIN,
    setRoles: ADMIN,
    announceRecovery: AGENT,
    withdrawRecovery: AGENT,
    vetoRecovery: OWN,
    setAllowListed: ADMIN,
    renouncePowers: ADMIN,
    listInvestors: AGENT,
    requestAdmission: OWN,
    declineAdmissions: AGENT,
    setIdentityRegistry: AGENT,
    setIdentityLink: AGENT,
    setProfile: AGENT,
    describeAsset: AGENT,
    // A stranger that names itself as the book is refused too.
    setAssetDocument: agentFor(() => [stranger, 1n]),
    lockAssetDocument: agentFor(() => [stranger, 1n]),
    removeAssetDocument: agentFor(() => [stranger, 1n]),
  },
  InvoiceBook: {
    ...BOOK,
    issue: AGENT,
    issueFromFile: AGENT,
    issueWith: AGENT,
    credit: AGENT,
    payFromBank: AGENT,
    recoverDeposit: AGENT,
    payAsIssuer: ANYONE,
    sweep: { open: "It moves a deposit's cash only into its own invoice." },
    payUpTo: ANYONE,
    cancel: AGENT,
    acknowledge: only("NotDebtor", [...EVERYONE, alice], ({ invoice }) => [invoice.id]),
    approve: OWN,
    setApprovalForAll: OWN,
    safeTransferFrom: holder("DLTInsufficientAllowance", () => [alice, rivalAdmin, 1n, 1n, 1n]),
    transferFrom: holder("DLTInsufficientAllowance", () => [alice, rivalAdmin, 1n, 1n, 1n]),
    safeBatchTransferFrom: holder("DLTInsufficientAllowance", () => [alice, bob, [1n], [1n], [1n]]),
    redeem: holderOrAgent("NotHolder", () => [alice, 1n, 1n]),
  },
  Deposit: { send: only("NotOwnInvoiceBook", [...EVERYONE, alice]) },
  NoteBook: {
    ...DEBT_BOOK,
    claimNotes: ANYONE,
    claimNotesTo: OWN,
    issueWith: agentFor((scrip) => [
      noteTerms(scrip),
      { cap: 1n, loanReference: "", onDefault: NO_DEFAULT_TERMS },
    ]),
    issue: AGENT,
    retire: AGENT,
    setApprovalForAll: OWN,
    setApprovalForSlot: holder("ERC721InvalidApprover", ({ note }) => [alice, note.id, bob, true]),
    "approve(address,uint256)": holder("ERC721InvalidApprover", ({ note }) => [bob, note.tokenId]),
    "approve(uint256,address,uint256)": holder("ERC721InvalidApprover", ({ note }) => [
      note.tokenId,
      bob,
      1n,
    ]),
    "transferFrom(address,address,uint256)": NOTE,
    "transferFrom(uint256,address,uint256)": holder("ERC3525InsufficientAllowance", ({ note }) => [
      note.tokenId,
      bob,
      1n,
    ]),
    "transferFrom(uint256,uint256,uint256)": holder("ERC3525InsufficientAllowance", ({ note }) => [
      note.tokenId,
      note.tokenId + 1n,
      1n,
    ]),
    safeTransferFrom: NOTE,
    merge: holder("ERC721InsufficientApproval", ({ note }) => [[note.tokenId], note.tokenId + 1n]),
    redeem: holderOrAgent("ERC721InsufficientApproval", ({ note }) => [note.tokenId]),
  },
  BondBook: {
    ...DEBT_BOOK,
    createClasses: AGENT,
    createSeriesWith: AGENT,
    createSeries: AGENT,
    issue: AGENT,
    burn: AGENT,
    announceCall: AGENT,
    createTableClass: AGENT,
    createTableSeries: AGENT,
    announcePrepayment: AGENT,
    fixRate: only("NotRateAgent", [...EVERYONE, alice], ({ bond }) => [bond.id]),
    call: AGENT,
    approve: OWN,
    setApprovalFor: OWN,
    put: OWN,
    putOn: OWN,
    transferFrom: holder("ERC3475MissingApproval", bondLots),
    transferAllowanceFrom: holder("ERC3475InsufficientAllowance", bondLots),
    redeem: holderOrAgent("ERC3475MissingApproval", ({ bond }) => [alice, bond.lots(1n)]),
  },
  ShareToken: {
    ...OFFERABLE_BOOK,
    initialize: REGISTRY,
    moveDeed: PAIR,
    markDeed: PAIR,
    approve: OWN,
    transfer: OWN,
    setSkipNFT: OWN,
    drawDeeds: OWN,
    transferFrom: holder("ERC20InsufficientAllowance", () => [alice, bob, 1n]),
    permit: holder("ERC2612InvalidSigner", () => [alice, bob, 1n, maxUint256]),
    safeTransferFrom: DEED,
  },
  DeedMirror: {
    logTransfers: PAIR,
    logMetadataChange: PAIR,
    safeTransferFor: PAIR,
    setApprovalForAll: OWN,
    approve: holder("ERC721InvalidApprover", () => [bob, 1n]),
    transferFrom: DEED,
    safeTransferFrom: DEED,
  },
  Market: {
    list: OWN,
    listEarlier: OWN,
    multicall: BATCH,
    permitCash: OWN,
    change: holder("NotSeller", () => [1n]),
    cancel: holder("NotSeller", () => [1n]),
    // Anyone can buy, unless the listing names its buyer, as this one does.
    buy: only("NotSoleBuyer", EVERYONE, () => [1n, 1n]),
    buyAsReviewed: only("NotSoleBuyer", EVERYONE, ({ review }) => [1n, 1n, review]),
  },
  Offerings: {
    ...OFFER,
    open: agentFor(({ bond }) => [bond.book.address, bond.id]),
    subscribe: ANYONE,
  },
  Exchanges: {
    ...OFFER,
    open: agentFor(({ bond }) => [exchangeTerms(bond, { cash: 1 })]),
    accept: OWN,
  },
  Escrow: { send: KEEPER, run: KEEPER },
  Bundles: {
    create: OWN,
    add: BUNDLE_OWNER,
    remove: BUNDLE_OWNER,
    withdraw: BUNDLE_OWNER,
    pledge: BUNDLE_OWNER,
    // While it is pledged anyone can, which pledging.test.ts shows.
    vetoRecovery: BUNDLE_OWNER,
    collect: ANYONE,
    release: { open: "It ends only the pledge of a debt that is paid." },
    seize: { open: "It gives the bundle only to an accelerated debt's security agent." },
    markOpened: only("NotKeeper", [...EVERYONE, alice], () => [1n]),
    multicall: BATCH,
    setApprovalForAll: OWN,
    approve: holder("ERC721InvalidApprover", () => [bob, 1n]),
    transferFrom: DEED,
    safeTransferFrom: DEED,
  },
  BundleAccount: { send: KEEPER, run: KEEPER, execute: holder("NotBundleOwner") },
  Claimer: { claimAll: ANYONE },
  TestCurrency: PLAY_MONEY,
  PermitCurrency: {
    ...PLAY_MONEY,
    permit: holder("ERC2612InvalidSigner", () => [
      alice,
      bob,
      1n,
      maxUint256,
      27,
      pad("0x01"),
      pad("0x01"),
    ]),
  },
};

const CLONES = [
  "Issuer",
  "Escrow",
  "Exchanges",
  "Bundles",
  "BundleAccount",
  "InvoiceBook",
  "NoteBook",
  "BondBook",
  "ShareToken",
  "DeedMirror",
];

const deployable = allArtifacts.filter(
  ({ sourceName, bytecode }) => bytecode !== "0x" && !sourceName.startsWith("contracts/test/"),
);

const changesState = ({ stateMutability }) => ["nonpayable", "payable"].includes(stateMutability);

/** An extension runs as its book, under the book's rules. */
const writes = deployable
  .filter(({ contractName }) => !contractName.endsWith("Extension"))
  .flatMap(({ contractName, abi }) =>
    abi
      .filter((item) => item.type === "function" && changesState(item))
      .map((item) => {
        const signature = toFunctionSignature(item);
        const key = signature in (RULES[contractName] ?? {}) ? signature : item.name;
        return { contractName, item, key, rule: RULES[contractName]?.[key] };
      }),
  );

const restricted = writes.filter(({ rule }) => rule?.error);

function zeroOf({ type, components }) {
  if (type.endsWith("[]")) return [];
  if (type === "tuple") return components.map(zeroOf);
  const zeros = { address: zeroAddress, bool: false, string: "", bytes: "0x", bytes32: pad("0x") };
  return zeros[type] ?? 0n;
}

function calldataOf({ item, rule }, scrip) {
  const given = rule.args(scrip);
  const args = item.inputs.map((input, index) => given[index] ?? zeroOf(input));
  return encodeFunctionData({ abi: [item], args });
}

/** The error of a call; undefined if it goes through. */
const failureOf = (from, to, data) =>
  provider.request({ method: "eth_call", params: [{ from, to, data }, "latest"] }).then(
    () => undefined,
    (error) => error,
  );

const load = fixture(async (scrip) => {
  const positions = await createPositions(scrip);
  const { terms } = await (await listed(scrip, positions.bond, { buyer: bob })).quote(1n);
  const { lot } = await scrip.market.read.listingOf([1n]);
  const fingerprint = await scrip.market.read.fingerprintOf([1n]);
  const review = { lot, fingerprint, status: 0, deadline: maxUint256, terms };
  const [deposit] = await scrip.invoices.read.depositOf([positions.invoice.id]);
  await scrip.usd.write.mint([deposit, 1n]);
  await scrip.invoices.write.sweep([positions.invoice.id]);
  const offerings = await offeringsOf(scrip);
  const forSale = await newAsset({ ...scrip, offerings }, "share", { symbol: "OPEN" });
  const { escrow } = await offered({ offerings }, forSale);
  const exchanges = await contractAt("Exchanges", await scrip.registry.read.EXCHANGES());
  const next = await newAsset({ ...scrip, offerings }, "share", { symbol: "NEXT" });
  await exchanges.write.open([exchangeTerms(positions.bond, { next, units: 1 })]);
  // Only an exchange that has ended has anything to reclaim.
  await exchanges.write.cancel([1n]);
  const bundles = await contractAt("Bundles", await scrip.registry.read.BUNDLES());
  const contracts = {
    Exchanges: exchanges,
    Bundles: bundles,
    BundleAccount: (await newBundle({ bundles })).wallet,
    Offerings: offerings,
    Escrow: { address: escrow },
    Deposit: { address: deposit },
    Registry: scrip.registry,
    Issuer: scrip.issuer,
    InvoiceBook: scrip.invoices,
    NoteBook: scrip.notes,
    BondBook: scrip.bonds,
    ShareToken: positions.share.book,
    DeedMirror: positions.share.mirror,
    Market: scrip.market,
    TestCurrency: scrip.usd,
    PermitCurrency: scrip.eur,
  };
  return { ...positions, contracts, review };
});

/** A library's ABI leaves out the functions that change state, so these come from its source. */
async function libraryWrites({ contractName, inputSourceName, buildInfoId }, outputs) {
  const path = await artifacts.getBuildInfoOutputPath(buildInfoId);
  outputs[path] ??= JSON.parse(readFileSync(path, "utf8")).output;
  const { contractKind, nodes } = outputs[path].sources[inputSourceName].ast.nodes.find(
    ({ nodeType, name }) => nodeType === "ContractDefinition" && name === contractName,
  );
  return nodes.filter(
    (node) => contractKind === "library" && node.functionSelector && changesState(node),
  );
}

describe("who may call what", () => {
  it("has a rule for every function that changes state, and none to spare", () => {
    const stated = Object.entries(RULES).flatMap(([contractName, rules]) =>
      Object.keys(rules).map((key) => `${contractName}.${key}`),
    );
    const found = writes.map(({ contractName, key }) => `${contractName}.${key}`);
    assert.deepEqual([...new Set(found)].sort(), stated.sort());
  });

  it("leaves no way in by ether or by a fallback, but what ERC-6551 asks of an account", () => {
    const ways = deployable.flatMap(({ contractName, abi }) =>
      abi
        .filter(({ type, stateMutability }) => type === "fallback" || stateMutability === "payable")
        .map(({ type, name = type }) => `${contractName}.${name}`),
    );
    assert.deepEqual(ways, ["BundleAccount.execute", "BundleAccount.receive"]);
  });

  it("refuses each restricted function to those whom its rule leaves out", async (t) => {
    const scrip = await load();
    for (const write of restricted) {
      const { contractName, key, rule } = write;
      const data = calldataOf(write, scrip);
      for (const caller of rule.refused) {
        const error = await failureOf(caller, scrip.contracts[contractName].address, data);
        assert.equal(revertOf(error)?.errorName, rule.error, `${contractName}.${key} by ${caller}`);
      }
    }
    t.diagnostic(`${restricted.length} of ${writes.length} functions are restricted`);
  });

  it("refuses them on the implementations behind the clones, even to their deployer", async () => {
    const scrip = await load();
    for (const write of restricted.filter(({ contractName }) => CLONES.includes(contractName))) {
      const { address } = scrip.contracts[write.contractName];
      const implementation = slice(await client.getCode({ address }), 10, 30);
      const error = await failureOf(admin, implementation, calldataOf(write, scrip));
      assert.ok(revertData(error), `${write.contractName}.${write.key}`);
    }
  });

  for (const book of ["InvoiceBook", "NoteBook", "BondBook", "ShareToken"]) {
    const extension = book.replace(/Book|Token/, "Extension");
    it(`refuses them on ${extension}, called by itself`, async () => {
      const scrip = await load();
      const { linkReferences } = deployable.find((one) => one.contractName === extension);
      const names = Object.values(linkReferences).flatMap(Object.keys);
      const { address } = await viem.deployContract(extension, [zeroAddress], {
        libraries: Object.fromEntries(names.map((name) => [name, admin])),
      });
      for (const write of restricted.filter(({ contractName }) => contractName === book)) {
        const error = await failureOf(admin, address, calldataOf(write, scrip));
        assert.ok(revertData(error), write.key);
      }
    });
  }

  it("lets nobody call a linked library's writes directly", async (t) => {
    const scrip = await load();
    const libraries = {};
    for (const name of CLONES) {
      const { deployedLinkReferences } = deployable.find((one) => one.contractName === name);
      const implementation = slice(await client.getCode(scrip.contracts[name]), 10, 30);
      const code = await client.getCode({ address: implementation });
      for (const links of Object.values(deployedLinkReferences)) {
        for (const [library, [{ start }]] of Object.entries(links))
          libraries[library] = slice(code, start, start + 20);
      }
    }

    const outputs = {};
    const tried = [];
    for (const artifact of deployable) {
      for (const { name, functionSelector } of await libraryWrites(artifact, outputs)) {
        const label = `${artifact.contractName}.${name}`;
        const address = libraries[artifact.contractName];
        assert.ok(address, `${label} is linked to no book`);
        const error = await failureOf(
          admin,
          address,
          `0x${functionSelector}${"0".repeat(64 * 16)}`,
        );
        // The compiler's guard gives no reason. Any that had been reached would.
        assert.equal(revertData(error), "0x", label);
        tried.push(label);
      }
    }
    assert.ok(tried.includes("Servicing.withdrawSurplus"));
    t.diagnostic(`${tried.length} library functions`);
  });
});
