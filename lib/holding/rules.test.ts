import { formatUnits, zeroAddress } from "viem";
import { toAccount } from "viem/accounts";
import { beforeAll, describe, expect, test } from "vitest";
import { to } from "../../cli/seed/cast";
import { register } from "../../cli/seed/company";
import { offer } from "../../cli/seed/offer";
import { some, type Stage } from "../../cli/seed/stage";
import { startStage } from "../../e2e/support/stage";
import { buy } from "../chain/actions/buy";
import { faucet } from "../chain/actions/faucet";
import { listForSale } from "../chain/actions/sell";
import { send } from "../chain/actions/send";
import { prepare, simulate } from "../chain/flow/run";
import { readListing } from "../chain/market";
import { ONE_SHARE, SHARES } from "../finance/deeds";
import { isoDay } from "../finance/day";
import { sum } from "../finance/money";
import { Problems } from "../input/problems";
import { INSTRUMENTS } from "../instruments";
import { checkInvoice, invoiceDraft } from "../instruments/invoice/form";
import { issueInvoice } from "../instruments/invoice/issue";
import { checkNote, noteDraft } from "../instruments/note/form";
import { issueNote } from "../instruments/note/issue";
import { SANDBOX_ACCOUNTS } from "../sandbox";
import { breachOf, legsUnder, termAgainstAll } from "./rules";
import { readParties } from "./sales";
import { checkHoldingTerms, HOLDING_DRAFT } from "./terms";

const [ADMIN, ANN, BEN, CAT] = SANDBOX_ACCOUNTS.map(({ address }) => toAccount(address));
const TERMS = { least: "20", multiple: "10", most: "60" };

let stage: Stage;
let issuer;
let made = 0;

beforeAll(async () => {
  const started = await startStage();
  stage = started.stage;
  await stage.act(CAT, faucet);
  issuer = await register(stage, ADMIN, "Tidewater");
  return started.stop;
});

/** A form's fields for `size` units of any kind. */
function fieldsOf(size, holders, terms) {
  const name = `H${++made}`;
  return {
    ...{ number: name, debtorName: "Quill", amount: size, tranches: [{ face: "", holders }] },
    ...{ face: size, rate: "5", name, coupon: "5", denomination: "1", reference: name },
    ...{ symbol: name, shares: size, holders, ...terms },
  };
}
const issue = (kind, size, holders, terms = TERMS) => issuer[kind](fieldsOf(size, holders, terms));

async function holdingsOf(asset, ...accounts) {
  const { readHoldings, unit = asset } = INSTRUMENTS[asset.kind];
  const all = await Promise.all(
    accounts.map(({ address }) => readHoldings(stage.client, asset, address)),
  );
  return all.map((held) => formatUnits(sum(held.map(({ units }) => units)), unit.decimals));
}

describe.each(["invoice", "note", "bond", "share"])("%s", (kind) => {
  test("is issued with its terms to its holders, with or without a rest for the signer", async () => {
    for (const [size, kept] of [
      ["125", "35"],
      ["90", "0"],
    ]) {
      const asset = await issue(kind, size, [to(ANN, "60"), to(BEN, "30")]);
      const [least, multiple, most] = Object.values(TERMS).map((text) => some(asset, text).units);
      expect(asset.holdingTerms).toEqual({ least, multiple, most, resaleFrom: 0 });
      expect(await holdingsOf(asset, ADMIN, ANN, BEN)).toEqual([kept, "60", "30"]);
    }
  });

  test.each([
    [[to(ANN, "10")], /refuse the 10.00 .* least holding is 20.00/],
    [[to(ANN, "25")], /refuse the 25.00 .* multiples of 10.00/],
    [[to(ANN, "40"), to(ANN, "30")], /refuse the 30.00 .* most for one holder is 60.00/],
    [[to(ANN, "60"), to(BEN, "30")], /leave you 10.00 .* least holding is 20.00/],
  ])("is not issued with an allocation that its terms refuse (%#)", async (holders, reason) => {
    const block = await stage.client.getBlockNumber({ cacheTime: 0 });
    await expect(issue(kind, "100", holders)).rejects.toThrow(reason);
    expect(await stage.client.getBlockNumber({ cacheTime: 0 })).toBe(block);
  });
});

test("the app's copy of the rules refuses what the contract does, in the same words", async () => {
  const today = await stage.today();
  const holders = [to(ANN, "40"), to(BEN, "20")];
  const outcomes = new Set();
  for (const resaleFrom of ["", isoDay(today + 1)]) {
    const asset = await issue("share", "135", holders, { ...TERMS, resaleFrom });
    for (const [from, recipient, sizes] of [
      [ADMIN, CAT, ["10", "20", "25", "50", "60", "70", "75"]],
      [ADMIN, BEN, ["10", "40", "50"]],
      [ANN, ADMIN, ["10", "15", "30", "40"]],
      [ANN, BEN, ["20", "40"]],
    ]) {
      const sale = { asset, part: 0n, seller: from.address, buyer: recipient.address };
      const parties = await readParties(stage.client, sale, today);
      for (const size of sizes) {
        const move = some(asset, size);
        const data = INSTRUMENTS.share.encodeTransfer(from.address, recipient.address, [move]);
        const refusal = await simulate(
          { to: asset.book, data, currency: SHARES },
          stage.contextOf(from),
        ).catch(({ message }) => message);
        const breach = breachOf(parties, move.units, SHARES);
        expect(breach?.reason).toBe(refusal);
        outcomes.add(breach?.term);
      }
    }
  }
  expect(outcomes).toEqual(new Set([undefined, "least", "multiple", "most", "resaleFrom"]));
});

test("a range of lots is ruled out only if each size in it is", () => {
  const party = (holding) => ({ account: ANN.address, holding, isAgent: false });
  const sizes = Array.from({ length: 12 }, (_, index) => BigInt(index + 1));
  for (const [least, multiple, most] of [
    [4n, 0n, 0n],
    [4n, 3n, 9n],
    [0n, 5n, 7n],
  ])
    for (const held of sizes)
      for (const has of [0n, 1n, 4n, 8n])
        for (const high of sizes.filter((size) => size <= held))
          for (const low of sizes.filter((size) => size <= high)) {
            const terms = { least, multiple, most, resaleFrom: 0 };
            const parties = { terms, today: 0, from: party(held), to: party(has) };
            const passes = (size) =>
              low <= size && size <= high && !breachOf(parties, size, SHARES);
            expect(termAgainstAll(parties, [low, high]) === undefined).toBe(sizes.some(passes));
          }
});

test("a listing is open only to those whom the terms let buy it", async () => {
  const today = await stage.today();
  const asset = await issue("share", "200", [to(ANN, "60"), to(BEN, "20")]);
  const { config } = stage.contextOf(ANN);
  const listed = await offer(stage, ANN, some(asset, "10"), 1_000_000n, today + 9);
  const seenBy = ({ address }) => readListing(stage.client, config, asset, listed, today, address);
  expect(await seenBy(BEN)).toMatchObject({ availability: "open", available: 10n * ONE_SHARE });
  expect(await seenBy({ address: zeroAddress })).toMatchObject({ availability: "open" });
  expect(await seenBy(CAT)).toMatchObject({
    availability: "restricted",
    obstacle: "No lot leaves both sides the least holding, 20.00 shares",
  });
  await expect(prepare(buy(asset, listed, 10n * ONE_SHARE), stage.contextOf(CAT))).rejects.toThrow(
    "least holding is 20.00 shares",
  );
  await expect(offer(stage, ANN, some(asset, "5"), 1_000_000n, today)).rejects.toThrow(
    "nobody buy from this listing. No lot is a multiple of 10.00 shares.",
  );
});

test("a listing cannot end before resale begins, and says when that is", async () => {
  const today = await stage.today();
  const asset = await issue("bond", "60", [to(ANN, "60")], { resaleFrom: isoDay(today + 5) });
  const until = (expiry) => {
    const terms = { units: 60_000_000n, price: 1_000_000n, minLot: 1n, expiry, buyer: zeroAddress };
    return prepare(listForSale(asset, 0n, terms), stage.contextOf(ANN));
  };
  await expect(until(today + 4)).rejects.toThrow("No resale before");
  expect((await until(today + 5)).warnings[0]).toContain("Nobody can buy it before");
});

test("shares that take several transfers go in sizes that the terms allow", async () => {
  const terms = { least: 450n, multiple: 150n, most: 0n, resaleFrom: 0 };
  expect(legsUnder(terms, 1950n, 1000n)).toEqual([900n, 600n, 450n]);
  expect(legsUnder(undefined, 1950n, 1000n)).toEqual([1000n, 950n]);

  const asset = await issue("share", "1050", [to(ANN, "1050")], { least: "450", multiple: "150" });
  await stage.act(ANN, send(BEN.address, [some(asset, "1050")]));
  expect(await holdingsOf(asset, ADMIN, ANN, BEN)).toEqual(["0", "0", "1050"]);
});

test("terms and holders never go to another asset that took the reviewed one's id", async () => {
  const context = await stage.formContext();
  const fields = fieldsOf("60", [to(ANN, "60")], TERMS);
  const invoice = checkInvoice({ ...invoiceDraft(context), ...fields }, context, issuer.name);
  const note = checkNote({ ...noteDraft(context), ...fields }, context);
  for (const [kind, action] of [
    ["invoice", issueInvoice(issuer, invoice.value)],
    ["note", issueNote(issuer, note.value)],
  ]) {
    const { steps } = await prepare(action, stage.contextOf(ADMIN));
    await issue(kind, "60", [], {});
    await expect(simulate(steps.at(-1), stage.contextOf(ADMIN))).rejects.toThrow(
      "has taken this one's number",
    );
  }
});

test.each([
  [{ least: "25", multiple: "10", most: "29" }, "most", "at least 30.00 shares"],
  [{ least: "1001" }, "least", "at most 1,000.00 shares"],
  [{ multiple: "-1" }, "multiple", /./],
  [{ resaleFrom: "2027-01-01" }, "resaleFrom", "after today"],
])("the form refuses %j", (fields, field, message) => {
  const problems = new Problems();
  checkHoldingTerms({ ...HOLDING_DRAFT, ...fields }, SHARES, 20_819, problems, 1000n * ONE_SHARE);
  expect(Object.keys(problems.byField)).toEqual([field]);
  expect(problems.byField[field]).toMatch(message);
});
