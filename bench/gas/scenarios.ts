import { type Address, maxUint256 } from "viem";
import type { Kind } from "../../lib/assets";
import { invoiceBookAbi, issuerAbi, noteBookAbi } from "../../lib/chain/generated/abis";
import { min } from "../../lib/finance/money";
import {
  type Asset,
  type Holding,
  ISSUE,
  PAYDAY,
  checkPaid,
  createBonds,
  dollars,
  issueInvoice,
  mintNotes,
  pay,
  shares,
} from "./assets";
import { type Call, type Chain, callerOf } from "./chain";
import { MINTS, laterMint } from "./holders";
import { openBook, register } from "./issuer";
import type { Figures, ScenarioId } from "./targets";

export const FACE = dollars(1000);
export const TENTH = FACE / 10n;

/** Shares at the start of each scenario. The treasury has the rest. */
export const SHARES = { supply: shares(10_000), sender: shares(200.5), existing: shares(10.25) };

/** Twelve of them come to less than the two coupons that the bonds owe on the payday. */
const PAYOUT = dollars(8.333333);

type Transaction = [from: Address, call: Call];

/** Assets that are set up, and transactions that are each measured from that state. */
interface Stage {
  assets: Asset[];
  transfers: Partial<Record<ScenarioId, Transaction>>;
  /** Measured only before a payout. */
  others?: Partial<Record<ScenarioId, Transaction>>;
}

type SetUp = (chain: Chain, issuer: Address) => Promise<Stage>;

const twoHolders = ({ sender, existing }: Chain): Holding[] => [
  { holder: sender, face: FACE },
  { holder: existing, face: FACE },
];

function openPolicy(kind: Extract<Kind, "invoice" | "bond">): SetUp {
  return async (chain, issuer) => {
    const { sender, existing, newcomer } = chain;
    const asset = await ISSUE[kind](chain, issuer, twoHolders(chain));
    return {
      assets: [asset],
      transfers: {
        [`${kind}.transfer.new`]: [sender, asset.transfer(sender, newcomer, TENTH)],
        [`${kind}.transfer.existing`]: [sender, asset.transfer(sender, existing, TENTH)],
      },
    };
  };
}

function allowListed(kind: Extract<Kind, "invoice" | "bond">): SetUp {
  return async (chain, issuer) => {
    const { admin, sender, existing, newcomer } = chain;
    const call = callerOf(issuerAbi, issuer);
    await chain.send(admin, call("setAllowListed", [true]));
    await chain.send(admin, call("listInvestors", [[sender, existing, newcomer], maxUint256]));
    const asset = await ISSUE[kind](chain, issuer, twoHolders(chain));
    return {
      assets: [asset],
      transfers: {
        [`${kind}.transfer.new.allowlisted`]: [sender, asset.transfer(sender, newcomer, TENTH)],
      },
    };
  };
}

/** Ten different invoices: dearer than ten tranches of three, since each has its own slot to read. */
const invoiceBatch: SetUp = async (chain, issuer) => {
  const { sender, newcomer } = chain;
  const { address: book } = await openBook(chain, issuer, "invoice");
  const assets: Asset[] = [];
  for (let id = 1n; id <= 10n; ++id) {
    assets.push(await issueInvoice(chain, book, twoHolders(chain), id));
  }
  const batch = callerOf(invoiceBookAbi, book)("safeBatchTransferFrom", [
    sender,
    newcomer,
    assets.map(({ id }) => id),
    assets.map(() => 1n),
    assets.map(() => TENTH),
    "0x",
  ]);
  return { assets, transfers: { "invoice.batch10.new": [sender, batch] } };
};

const twoNotes: SetUp = async (chain, issuer) => {
  const { sender, existing, newcomer } = chain;
  const asset = await ISSUE.note(chain, issuer, twoHolders(chain));
  const call = callerOf(noteBookAbi, asset.book);
  const [own, other] = [asset.partOf(sender), asset.partOf(existing)];
  return {
    assets: [asset],
    transfers: {
      "note.split": [sender, asset.transfer(sender, newcomer, TENTH)],
      "note.moveValue": [sender, call("transferFrom", [own, other, TENTH])],
      "note.transfer": [sender, call("transferFrom", [sender, newcomer, own])],
    },
    others: { "note.approveValue": [sender, asset.approve(sender, newcomer, TENTH)] },
  };
};

const shareHolders: SetUp = async (chain, issuer) => {
  const { admin, sender, existing } = chain;
  const asset = await ISSUE.share(chain, issuer, [
    { holder: admin, face: SHARES.supply - SHARES.sender - SHARES.existing },
    { holder: sender, face: SHARES.sender },
    { holder: existing, face: SHARES.existing },
  ]);
  return { assets: [asset], transfers: shareTransfers(chain, asset.transfer) };
};

/** The share scenarios, for any token that is set up as `SHARES` says. */
export function shareTransfers(
  { admin, sender, existing, newcomer }: Chain,
  transfer: Asset["transfer"],
): Stage["transfers"] {
  const move = (from: Address, to: Address, amount: number): Transaction => [
    from,
    transfer(from, to, shares(amount)),
  ];
  return {
    "share.fraction": move(sender, existing, 0.5),
    "share.transfer1": move(sender, newcomer, 1),
    "share.transfer10": move(sender, newcomer, 10),
    "share.transfer100": move(sender, newcomer, 100),
    "share.fromTreasury100": move(admin, newcomer, 100),
  };
}

const firstInvestor: SetUp = async ({ admin, newcomer }, issuer) => {
  const listing = callerOf(issuerAbi, issuer)("listInvestors", [[newcomer], maxUint256]);
  return { assets: [], transfers: {}, others: { "issuer.allowOne": [admin, listing] } };
};

const SET_UPS = [
  openPolicy("invoice"),
  invoiceBatch,
  allowListed("invoice"),
  openPolicy("bond"),
  allowListed("bond"),
  twoNotes,
  shareHolders,
  firstInvestor,
];

/** Sends each transaction from the chain's present state. */
export async function measureEach(chain: Chain, list: Stage["transfers"]): Promise<Figures> {
  const figures: Figures = {};
  for (const [id, [from, call]] of Object.entries(list)) {
    figures[id as ScenarioId] = await chain.isolated(() => chain.gasOf(from, call));
  }
  return figures;
}

/** Every scenario that has a target. */
export async function measureScenarios(chain: Chain): Promise<Figures> {
  const figures: Figures = {
    "issuer.firstBond": await chain.isolated(() => firstBond(chain)),
    "note.mint": await chain.isolated(() => noteMint(chain)),
    "share.transfer100.receivedSingly": Math.max(
      await chain.isolated(() => receivedSingly(chain, chain.admin)),
      await chain.isolated(() => receivedSingly(chain, chain.existing)),
    ),
  };
  for (const setUp of SET_UPS) {
    await chain.isolated(async () => {
      const stage = await setUp(chain, (await register(chain)).address);
      Object.assign(figures, await measureEach(chain, { ...stage.transfers, ...stage.others }));
      Object.assign(figures, await measureAfterPayouts(chain, stage));
    });
  }
  return figures;
}

/** Each transfer again: the dearer of the first since the first payout, and the first since the twelfth. */
async function measureAfterPayouts(chain: Chain, { assets, transfers }: Stage): Promise<Figures> {
  await chain.travelTo(PAYDAY);
  const figures: Figures = {};
  for (const payouts of [1, 11]) {
    for (const asset of assets) {
      await pay(chain, asset, PAYOUT, payouts);
      await checkPaid(chain, asset, chain.sender);
    }
    for (const [plainId, gas] of Object.entries(await measureEach(chain, transfers))) {
      const id = `${plainId}.afterPayout` as ScenarioId;
      figures[id] = Math.max(gas, figures[id] ?? 0);
    }
  }
  return figures;
}

/** The app holds a mint into an open slot to the top-up that was reviewed, which is none. */
async function noteMint(chain: Chain): Promise<number> {
  const { address: book } = await openBook(chain, (await register(chain)).address, "note");
  const cap = FACE * BigInt(MINTS);
  const call = callerOf(noteBookAbi, book);
  return laterMint(chain, (holder) =>
    call("spendAtMost", [0n, mintNotes(chain, book, [{ holder, face: FACE }], { cap }).data]),
  );
}

/** The sender gets each share in a transfer of its own. The treasury's ids rise, and a holder's fall. */
async function receivedSingly(chain: Chain, source: Address): Promise<number> {
  const { admin, sender, newcomer } = chain;
  const asset = await ISSUE.share(chain, (await register(chain)).address, [
    { holder: admin, face: SHARES.supply - SHARES.sender },
    { holder: source, face: SHARES.sender },
  ]);
  for (let left = SHARES.sender; left > 0n; left -= shares(1)) {
    await chain.send(source, asset.transfer(source, sender, min(left, shares(1))));
  }
  return chain.gasOf(sender, asset.transfer(sender, newcomer, shares(100)));
}

/** The three transactions that the app sends for a new issuer's first bond. */
async function firstBond(chain: Chain): Promise<number> {
  const issuer = await register(chain);
  const book = await openBook(chain, issuer.address, "bond");
  const issue = createBonds(chain, book.address, [{ holder: chain.admin, face: FACE }]);
  return issuer.gas + book.gas + (await chain.gasOf(chain.admin, issue));
}
