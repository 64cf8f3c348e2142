import { parseUnits } from "viem";
import { beforeAll, expect, test } from "vitest";
import { to } from "../../cli/seed/cast";
import { bundleUp } from "../../cli/seed/collateral";
import { some } from "../../cli/seed/stage";
import { startRig } from "../../e2e/support/flow-rig";
import { issueMore } from "../chain/actions/debts";
import { admitInvestors, setAllowListed } from "../chain/actions/issuer-admin";
import { pay } from "../chain/actions/pay";
import { send } from "../chain/actions/send";
import { prepare } from "../chain/flow/run";
import { bundleAccountAbi, debtBookAbi } from "../chain/generated/abis";
import { isoDay } from "../finance/day";
import { inspect } from "../inspect/inspect";
import { INSTRUMENTS } from "../instruments";
import { acknowledgeInvoice } from "../instruments/invoice/actions";
import { collect } from "./collect";
import { sendBundle, takeOut } from "./empty";
import { securityFacts } from "./facts";
import { addCash, addPositions } from "./fill";
import { pledgeBundle, releaseBundle, seizeBundle } from "./pledge";
import { readCover } from "./read-cover";
import { OPENED, readBundle } from "./reads";
import { bundleHref } from "./security";

let rig, chain, issuer, admin, ann, config;

beforeAll(async () => {
  rig = await startRig();
  ({ chain, issuer } = rig);
  admin = issuer.admin;
  ann = await chain.newAccount();
  config = { deployment: chain.deployment, sandbox: null };
  return rig.close;
});

const usd = (amount) => parseUnits(amount, 6);
const dollars = () => chain.deployment.currencies.find(({ symbol }) => symbol === "USD");
const contextOf = ({ address }) => ({ client: chain.client, config, account: address });
const review = (account, action) => prepare(action, contextOf(account));
const read = (ref) => readBundle(chain.client, config, ref);
const whole = async (kind, fields) => {
  const asset = await rig.issue(kind, fields);
  return { ...asset, units: asset.supply };
};
const held = async (asset, { address }) =>
  (await INSTRUMENTS[asset.kind].readHoldings(chain.client, asset, address)).reduce(
    (total, { units }) => total + units,
    0n,
  );
const EVERYTHING = { lots: "all", cash: true };

test("an owner fills a bundle with every kind, claims for it and sends it, and its next owner empties it", async () => {
  const invoice = await whole("invoice");
  const positions = [
    invoice,
    await whole("invoice", { version: 1 }),
    await whole("note"),
    some(await issuer.bond({ name: "Bundled", coupon: "6", face: "5000" }), "5000"),
    some(await issuer.share({ name: "Bundled mill", symbol: "BUN", shares: "3" }), "3"),
  ];
  const ref = await bundleUp(chain, admin, positions.slice(0, 2));
  const tab = await rig.openTab(admin);
  expect((await tab.perform(addPositions(ref, positions.slice(2)))).failure).toBeUndefined();
  await chain.act(admin, addCash(ref, dollars(), usd("10.01")));
  await chain.act(ann, pay(invoice, usd("100")));
  await chain.act(ann, collect(ref));
  await expect(review(ann, collect(ref))).rejects.toThrow("nothing to collect");
  await expect(review(ann, takeOut(ref, EVERYTHING))).rejects.toThrow("Only the bundle's owner");
  await chain.act(admin, pay(invoice, usd("0.5")));

  await chain.act(admin, sendBundle(ref, ann.address));
  const before = await chain.cashOf(ann);
  await chain.act(ann, takeOut(ref, EVERYTHING));
  expect((await chain.cashOf(ann)) - before).toBe(usd("110.51"));
  for (const position of positions) expect(await held(position, ann)).toBe(position.units);
  expect(await read(ref)).toMatchObject({ contents: [], cash: [] });
});

test("a bundle does not get round an investor list, or go into a bundle", async () => {
  const listing = await chain.newIssuer("Listing");
  const invoice = await whole("invoice", {
    by: listing,
    tranches: [{ face: "", holders: [to(admin, "1000")] }],
  });
  await chain.act(listing.admin, admitInvestors(listing, [admin.address], null));
  await chain.act(listing.admin, setAllowListed(listing, true));
  const ref = await bundleUp(chain, admin, [invoice]);
  await expect(review(admin, sendBundle(ref, ann.address))).rejects.toThrow("may not receive");
  await chain.act(admin, takeOut(ref, { lots: [invoice], cash: false }));
  const { account } = await read(ref);
  await expect(review(admin, sendBundle(ref, account))).rejects.toThrow("cannot hold a bundle");
});

test("what is sent to its account counts only once the owner adds it", async () => {
  const invoice = await whole("invoice");
  const ref = await bundleUp(chain, admin, []);
  await chain.act(admin, send((await read(ref)).account, [invoice]));
  expect((await read(ref)).contents).toEqual([]);
  await chain.act(admin, addPositions(ref, [{ ...invoice, arrived: true }]));
  expect((await read(ref)).contents).toMatchObject([{ held: { units: usd("1000") } }]);
});

test("the inspector knows a bundle and its account, and an opened one cannot be pledged", async () => {
  const ref = await bundleUp(chain, admin, []);
  const { account } = await read(ref);
  for (const [target, erc] of [
    [{ address: ref.bundles, id: ref.bundleId }, 721],
    [{ address: account }, 6551],
  ]) {
    const found = await inspect(chain.client, chain.deployment, target);
    expect(found).toMatchObject({ assetHref: bundleHref(ref), subject: { isScrip: true } });
    expect(found.standards.has(erc)).toBe(true);
  }
  const own = { address: account, abi: bundleAccountAbi };
  await rig.call(admin, own, "execute", ann.address, 0n, "0x", 0);
  expect((await review(admin, sendBundle(ref, ann.address))).warnings).toContain(OPENED);
  await expect(review(admin, pledgeBundle(ref, await whole("note")))).rejects.toThrow("opened");
});

test("the cover leaves out what the pledger could force away or owes itself", async () => {
  const other = await chain.newIssuer("Other");
  await rig.addCurrency("EUR", "PermitCurrency", "Euro", "EUR", 6);
  const bearer = { powers: "bearer" };
  const acknowledged = await whole("invoice", { ...bearer, debtorWallet: ann.address });
  await chain.act(ann, acknowledgeInvoice(acknowledged));
  const ref = await bundleUp(chain, admin, [
    acknowledged,
    await whole("note", {
      by: other,
      ...{ rate: "0", powers: "enforceable", holders: [to(admin, "1000")] },
    }),
    await whole("invoice", { powers: "registered" }),
    await whole("invoice", { version: 1 }),
    await whole("invoice", { ...bearer, debtorWallet: admin.address }),
    await whole("invoice", { ...bearer, debtorName: issuer.name }),
    await whole("note", bearer),
    await whole("invoice", { ...bearer, currency: chain.currency("EUR") }),
  ]);
  const debt = await whole("note", { rate: "0" });
  const today = await chain.today();
  const cover = await readCover(chain.client, chain.deployment, await read(ref), debt, today);
  expect(cover.values.map(({ exclusion }) => exclusion)).toEqual([
    ...[undefined, undefined, "forceable", "forceable"],
    ...["own", "own", "own", "currency"],
  ]);
  expect(cover).toMatchObject({ owed: usd("2000"), acknowledged: usd("1000"), debt: usd("1000") });
});

test("a pledge holds the bundle until, after acceleration, it goes to the security agent", async () => {
  const agent = await chain.newAccount();
  const invoice = await whole("invoice", { powers: "bearer" });
  const maturity = (await chain.today()) + 20;
  const note = await issuer.note({
    ...{ face: "800", cap: "900", rate: "0", maturity: isoDay(maturity), graceDays: "0" },
    ...{ securityAgent: agent.address, holders: [to(ann, "800")] },
  });
  const ref = await bundleUp(chain, admin, [invoice]);
  await chain.act(admin, pledgeBundle(ref, note));
  expect(await securityFacts(contextOf(ann), note)).toHaveLength(1);
  await expect(review(admin, issueMore(note, admin.address, 1n))).rejects.toThrow(
    /pledged|secured/,
  );
  for (const action of [takeOut(ref, EVERYTHING), sendBundle(ref, ann.address)])
    await expect(review(admin, action)).rejects.toThrow("Nothing can leave it");
  await expect(review(admin, releaseBundle(ref))).rejects.toThrow("not paid in full");
  await chain.act(admin, addCash(ref, dollars(), usd("100")));
  await chain.act(ann, collect(ref));

  await chain.goTo(maturity + 1);
  await expect(review(ann, seizeBundle(ref))).rejects.toThrow("accelerated debt");
  const [{ part, units }] = await INSTRUMENTS.note.readHoldings(chain.client, note, ann.address);
  await rig.call(ann, { address: note.book, abi: debtBookAbi }, "setDemand", note.id, part, units);
  expect((await read(ref)).pledge).toMatchObject({
    seizableBy: agent.address,
    debt: { standing: { paid: usd("100") } },
  });
  await chain.act(ann, seizeBundle(ref));
  expect(await securityFacts(contextOf(ann), note)).toEqual([]);
  await chain.act(agent, takeOut(ref, EVERYTHING));
  expect(await held(invoice, agent)).toBe(usd("1000"));
});
