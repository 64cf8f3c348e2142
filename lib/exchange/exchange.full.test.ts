import { beforeAll, expect, test } from "vitest";
import { to } from "../../cli/seed/cast";
import { startExchange } from "../../cli/seed/exchanges";
import { some } from "../../cli/seed/stage";
import { watchCash } from "../../e2e/support/cash";
import { startRig } from "../../e2e/support/flow-rig";
import { claim } from "../chain/actions/claim";
import { admitInvestors, setAllowListed, setRoles } from "../chain/actions/issuer-admin";
import { send } from "../chain/actions/send";
import { readAsset } from "../chain/asset";
import { isoDay } from "../finance/day";
import { sum } from "../finance/money";
import { INSTRUMENTS } from "../instruments";
import { distribute } from "../instruments/share/actions";
import { deliver } from "../offering/manage";
import { claimSourceOf, readSubscription } from "../offering/reads";
import { accept, withdrawAcceptance } from "./accept";
import { readComparison } from "./comparison";
import { cancelExchange, closeExchange, reclaimFromExchange, toReclaim } from "./manage";
import { readExchange, readHeld } from "./reads";
import { givenFor, handingStep } from "./rules";
import { prepareEscrow } from "./version-1";

let rig, chain, issuer, admin, ann, ben;

beforeAll(async () => {
  rig = await startRig();
  ({ chain, issuer } = rig);
  ({ admin } = issuer);
  [ann, ben] = [await chain.newAccount(), await chain.newAccount()];
  return rig.close;
});

const review = async (account, action) => (await rig.openTab(account)).review(action);
const reread = (exchange) => readExchange(chain.client, chain.deployment, exchange);
const fresh = (asset) => readAsset(chain.client, asset, asset.id);
const units = (asset, amount) => some(asset, amount).units;
const inDays = async (days) => isoDay((await chain.today()) + days);
const pass = async (days) => chain.goTo((await chain.today()) + days);
const collect = (account, exchange) => claim(account.address, [claimSourceOf(exchange)]);
const held = async (asset, { address }) =>
  sum((await readHeld(chain.client, asset, 0n, address)).map((position) => position.units));

/** Through a wallet, as a page sends it. */
async function perform(account, action) {
  expect((await (await rig.openTab(account)).perform(action)).failure).toBeUndefined();
}

test("holders move from a version-1 note with an investor list to one of version 2", async () => {
  const old = await rig.issue("note", { version: 1 });
  const older = { address: old.issuer, name: old.issuerName };
  for (const [{ address }, face] of [
    [ann, "300"],
    [ann, "100"],
    [ann, "50"],
    [ben, "550"],
  ])
    await chain.act(admin, send(address, [some(old, face, old.part)]));
  await chain.act(admin, admitInvestors(older, [ann.address], null));
  await chain.act(admin, setAllowListed(older, true));
  const renewed = await rig.issue("note");
  const exchange = await startExchange(chain, admin, [await fresh(old), renewed], {
    lastDay: await inDays(5),
  });

  await expect(review(ben, accept(exchange, 1n))).rejects.toThrow("investor list");
  await expect(review(ann, accept(exchange, units(old, "451")))).rejects.toThrow("only 450.00 USD");
  await perform(ann, accept(exchange, units(old, "420")));
  await perform(ann, withdrawAcceptance(exchange, units(old, "20")));
  await pass(4);
  await expect(review(ann, withdrawAcceptance(exchange, 1n))).rejects.toThrow(
    "could be withdrawn until",
  );
  await pass(2);

  await chain.act(admin, setRoles(older, exchange.escrow, []));
  await expect(review(ben, closeExchange(exchange))).rejects.toThrow("The issuer has yet to let");
  await perform(admin, prepareEscrow(exchange));
  await perform(ben, closeExchange(exchange));
  await perform(ann, collect(ann, exchange));
  expect([await held(old, ann), await held(renewed, ann), await held(old, ben)]).toEqual(
    ["50", "400", "550"].map((face) => units(old, face)),
  );
  expect([(await fresh(old)).supply, (await fresh(renewed)).supply]).toEqual(
    ["600", "400"].map((face) => units(old, face)),
  );
});

test("shares are bought out, and earn for their holder until the close", async () => {
  const holders = [to(ann, "2500.5"), to(ben, "499.5")];
  const share = await issuer.share({ name: "Yard", symbol: "YARD", shares: "4000" });
  for (const { address, face } of holders)
    await chain.act(admin, send(address, [some(share, face)]));
  const expectCash = await watchCash(chain, { admin, ann, ben });
  const exchange = await startExchange(chain, admin, [share], {
    cash: "12.333333",
    lastDay: await inDays(5),
  });
  await expectCash({ admin: "-36999.999", ann: "0", ben: "0" });

  await expect(review(ben, accept(exchange, 1n))).rejects.toThrow("nothing in return");
  await perform(ann, accept(exchange, units(share, "2500.5")));
  const { paid } = await readSubscription(chain.client, exchange, ann.address);
  expect(givenFor(units(share, "2500.5"), exchange.terms.cashRate)).toBe(paid);
  await expect(review(ben, send(exchange.escrow, [some(share, "1")]))).rejects.toThrow("escrow");
  await chain.act(admin, distribute(share, 4_000_000_000n));
  await pass(6);
  await perform(ben, closeExchange(exchange));
  await chain.act(admin, distribute(share, 4_000_000_000n));
  await perform(admin, reclaimFromExchange(exchange));
  await perform(ben, deliver(exchange, [ann.address, admin.address]));

  expect(toReclaim(await reread(exchange))).toBeUndefined();
  expect(await held(share, admin)).toBe(units(share, "3500.5"));
  // 30,839.499166 for the shares. The first 2,500.50 of their income is Ann's, and the second the issuer's.
  await expectCash({ admin: "-36338.999166", ann: "33339.999166", ben: "0" });
});

test("an offer that misses its least take-up gives everything back", async () => {
  const old = await issuer.note({
    face: "1000",
    rate: "5",
    maturity: await inDays(300),
    holders: [to(ann, "650"), to(ben, "350")],
  });
  const share = await issuer.share({ name: "Equity", symbol: "EQ", shares: "10" });
  const fields = { cash: "10", newUnits: "1", minimum: "700", lastDay: await inDays(5) };
  const expectCash = await watchCash(chain, { admin, ann, ben });
  const opening = (changes) =>
    expect(startExchange(chain, admin, [old, share], { ...fields, ...changes })).rejects;
  await opening({ newUnits: "2" }).toThrow("enough for 500.00 USD of the 1,000.00 USD");
  await opening({ newAsset: "", cash: "" }).toThrow("Offer cash, a new asset, or both");
  await opening({ minimum: "1001" }).toThrow("The most take-up is 1,000.00 USD");
  const exchange = await startExchange(chain, admin, [old, share], fields);

  expect(handingStep(exchange.newAsset, exchange.terms.unitsRate)).toBe(units(old, "100"));
  await expect(review(ann, accept(exchange, units(old, "650")))).rejects.toThrow("multiple");
  await perform(ann, accept(exchange, units(old, "600")));
  await pass(6);
  await expect(review(ben, accept(exchange, units(old, "300")))).rejects.toThrow("too late");
  for (const action of [closeExchange, cancelExchange])
    await expect(review(admin, action(exchange))).rejects.toThrow("Too little was handed in");

  await perform(ann, collect(ann, exchange));
  await perform(admin, reclaimFromExchange(exchange));
  await perform(admin, collect(admin, exchange));
  expect([await held(old, ann), await held(share, admin)]).toEqual([
    units(old, "650"),
    share.supply,
  ]);
  await expectCash({ admin: "0", ann: "0", ben: "0" });
});

test("an offer for an invoice is compared with what is owed, and can be cancelled", async () => {
  const invoice = await rig.issue("invoice");
  await chain.act(admin, send(ann.address, [some(invoice, "400", invoice.part)]));
  const exchange = await startExchange(chain, admin, [invoice], { cash: "90" });
  const face = units(invoice, "400");
  expect((await readComparison(chain.client, exchange, face, await chain.today())).rows).toEqual([
    { date: "close", kept: 0n, accepted: units(invoice, "360") },
    { date: invoice.maturity, kept: face, accepted: 0n },
  ]);
  await perform(ann, accept(exchange, face));
  await perform(admin, cancelExchange(exchange));
  await perform(ben, deliver(exchange, [ann.address]));
  expect(await INSTRUMENTS.invoice.readBalance(chain.client, invoice, ann.address)).toBe(face);
});
