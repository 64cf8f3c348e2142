import { parseUnits, zeroHash } from "viem";
import { beforeAll, expect, test } from "vitest";
import { startOffering } from "../../cli/seed/offerings";
import { some } from "../../cli/seed/stage";
import { startRig } from "../../e2e/support/flow-rig";
import { claim } from "../chain/actions/claim";
import { admitInvestors, setAllowListed } from "../chain/actions/issuer-admin";
import { payAllDue } from "../chain/actions/pay";
import { send } from "../chain/actions/send";
import { readClaimable } from "../chain/claimable";
import { readDocuments } from "../chain/documents";
import { registryAbi } from "../chain/generated/abis";
import { newestSet } from "../deployment";
import { isoDay } from "../finance/day";
import { INSTRUMENTS } from "../instruments";
import { closeOffering, deliver } from "./manage";
import { openOffering } from "./open";
import { pitchIn } from "./pitch";
import { canWithdraw, claimSourceOf, isOfferable, readOffering, readSubscription } from "./reads";
import { costOf, feeOn, lastSecondToClose, lastSecondToWithdraw } from "./rules";
import { subscribe, withdrawSubscription } from "./subscribe";

let rig, chain, issuer, ann, ben;
let loans = 0;

beforeAll(async () => {
  rig = await startRig();
  ({ chain, issuer } = rig);
  [ann, ben] = [await chain.newAccount(), await chain.newAccount()];
  return rig.close;
});

const reread = (offering) => readOffering(chain.client, offering.asset, offering);
const held = async (asset, { address }) =>
  (await INSTRUMENTS[asset.kind].readHoldings(chain.client, asset, address)).map(
    ({ units }) => units,
  );

/** The next block, and so every read, is at that second. */
const at = (timestamp) => rig.node.client.setNextBlockTimestamp({ timestamp });

async function offerNote(fields = {}, by = issuer) {
  const note = await by.note({ face: "1000", rate: "5", reference: `L-${++loans}` });
  const lastDay = isoDay((await chain.today()) + 5);
  return startOffering(chain, by.admin, note, { minimum: "100", lastDay, ...fields });
}

test("the deployment file names the Offerings that its Registry made", async () => {
  const { registry: address, offerings } = newestSet(chain.deployment).contracts;
  const made = await chain.client.readContract({
    address,
    abi: registryAbi,
    functionName: "OFFERINGS",
  });
  expect(offerings).toBe(made);
});

test("the app's price, fee and times are the contract's, to the unit and the second", async () => {
  const offering = await offerNote({ price: "97.3331", arranger: ben.address, fee: "3.33" });
  const { price, deadline, feeBps } = offering.terms;
  const [before, adminsBefore] = [await chain.cashOf(ann), await chain.cashOf(issuer.admin)];
  for (const units of [333_333_337n, 1n, 7n]) await chain.act(ann, subscribe(offering, units));
  expect(before - (await chain.cashOf(ann))).toBe(costOf(333_333_345n, price));

  await at(lastSecondToWithdraw(deadline));
  expect(canWithdraw(await reread(offering))).toBe(true);
  await chain.act(ann, withdrawSubscription(offering, 5n));
  await at(lastSecondToWithdraw(deadline) + 1n);
  expect(canWithdraw(await reread(offering))).toBe(false);
  await expect(chain.review(ann, withdrawSubscription(offering, 5n))).rejects.toThrow(
    "could be withdrawn until",
  );

  await at(lastSecondToClose(deadline) + 1n);
  expect((await reread(offering)).stage).toBe("lapsed");
  await at(lastSecondToClose(deadline));
  await chain.act(ann, closeOffering(offering));
  await chain.goTo((await chain.today()) + 2);
  const raised = costOf(333_333_340n, price);
  const { claimable } = await readSubscription(chain.client, offering, ben.address);
  expect(claimable).toBe(feeOn(raised, feeBps));
  expect((await chain.cashOf(issuer.admin)) - adminsBefore).toBe(raised - claimable);
});

test("a subscription that would be refused is refused before any approval, with its cause", async () => {
  const offering = await offerNote({ least: "300", most: "800" });
  const of = (face) => some(offering.asset, face).units;
  const refusal = (account, face) =>
    expect(chain.review(account, subscribe(offering, of(face)))).rejects;
  await refusal(ann, "299").toThrow("the least for one investor is 300.00 USD");
  await refusal(ann, "801").toThrow("the most for one investor is 800.00 USD");
  await chain.act(ann, subscribe(offering, of("800")));
  await refusal(ben, "300").toThrow("Only 200.00 USD is left");
  await expect(
    chain.review(ben, subscribe({ ...offering, fingerprint: zeroHash }, of("200"))),
  ).rejects.toThrow("no longer the one on the page");
  await chain.act(ben, subscribe(offering, of("200")));
  await refusal(ben, "1").toThrow("fully subscribed");
});

test("a subscriber who may no longer hold is passed over, and claims its cash elsewhere", async () => {
  const strict = await chain.newIssuer("Strict");
  const offering = await offerNote({}, strict);
  const { asset } = offering;
  for (const account of [ann, ben])
    await chain.act(account, subscribe(offering, some(asset, "100").units));
  await chain.act(strict.admin, admitInvestors(strict, [ben.address], null));
  await chain.act(strict.admin, setAllowListed(strict, true));
  await expect(chain.review(ann, subscribe(offering, 1n))).rejects.toThrow(
    "not on Strict's investor list",
  );
  await chain.goTo((await chain.today()) + 6);
  await chain.act(ben, closeOffering(offering));

  const delivery = deliver(offering, [ann.address, ben.address]);
  expect((await chain.review(ben, delivery)).warnings).toEqual([
    expect.stringContaining(`${ann.address} has to wait`),
  ]);
  await chain.act(ben, delivery);
  expect([await held(asset, ann), await held(asset, ben)]).toEqual([
    [],
    [some(asset, "100").units],
  ]);

  await chain.goTo(asset.maturity);
  await chain.act(strict.admin, payAllDue([asset]));
  const payee = await chain.newAccount();
  const before = await chain.cashOf(payee);
  const owed = await readClaimable(chain.client, asset, ben.address);
  expect(owed).toBeGreaterThan(parseUnits("100", 6));
  await chain.act(ann, claim(ann.address, [claimSourceOf(offering)], payee.address));
  expect((await chain.cashOf(payee)) - before).toBe(owed);
});

test("shares with more deeds than one call moves are collected, and delivered, whole", async () => {
  const share = await issuer.share({ name: "Big", symbol: "BIG", shares: "20000" });
  const today = await chain.today();
  const terms = { minimum: "1", price: "1", lastDay: isoDay(today) };
  const offering = await startOffering(chain, issuer.admin, share, terms);
  const [few, many] = [some(share, "2500").units, some(share, "9001").units];
  await chain.act(ann, subscribe(offering, few));
  await chain.act(ben, subscribe(offering, many));
  await chain.goTo(today + 1);
  await chain.act(ann, closeOffering(offering));
  await chain.act(ann, claim(ann.address, [claimSourceOf(offering)]));
  await chain.act(ann, deliver(offering, [ann.address, ben.address]));
  expect([await held(share, ann), await held(share, ben)]).toEqual([[few], [many]]);
  await expect(chain.review(ann, send(offering.escrow, [some(share, "1")]))).rejects.toThrow(
    "an offering's escrow",
  );
});

test("a subscriber who was given units collects those that fit under the most for one holder", async () => {
  const share = await issuer.share({ name: "Cap", symbol: "CAP", shares: "9000", most: "2500" });
  const today = await chain.today();
  const terms = { minimum: "1", price: "1", lastDay: isoDay(today) };
  const offering = await startOffering(chain, issuer.admin, share, terms);
  const most = some(share, "2500").units;
  for (const account of [ann, ben]) await chain.act(account, subscribe(offering, most));
  await chain.goTo(today + 1);
  await chain.act(ann, closeOffering(offering));
  await chain.act(ben, claim(ben.address, [claimSourceOf(offering)]));
  await chain.act(ben, send(ann.address, [some(share, "600")]));
  const collecting = claim(ann.address, [claimSourceOf(offering)]);
  expect((await chain.review(ann, collecting)).warnings).toEqual([
    expect.stringMatching(/^Some units .* 600\.00 shares would pass the most/),
  ]);
  await chain.act(ann, collecting);
  expect(await held(share, ann)).toEqual([most]);
  const { units } = await readSubscription(chain.client, offering, ann.address);
  expect(units).toBe(some(share, "600").units);
});

test("a pitch comes back as it was typed, and the offer document is attached with its hash", async () => {
  const [pitch, fileHash] = ["Grüße: 50% of #1, and a literal %23 or %25.", `0x${"ab".repeat(32)}`];
  const { asset, terms } = await offerNote({ pitch, fileHash, link: "https://example.com/a.pdf" });
  const documents = await readDocuments(chain.client, asset);
  expect(pitchIn(documents)).toBe(pitch);
  expect(await (await fetch(documents[0].uri)).text()).toBe(pitch);
  expect([documents[1].hash, terms.documentHash]).toEqual([fileHash, fileHash]);
});

test("version 1's assets and invoices cannot be offered", async () => {
  const { terms } = await offerNote();
  for (const asset of [await rig.issue("note", { version: 1 }), await rig.issue("invoice")]) {
    expect(isOfferable(asset)).toBe(false);
    await expect(
      chain.review(issuer.admin, openOffering(asset, { terms, pitch: "", link: "" })),
    ).rejects.toThrow("Only notes, bonds and shares on the newest contracts");
  }
});
