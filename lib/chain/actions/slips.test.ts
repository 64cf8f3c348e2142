import { getAddress, parseUnits, zeroAddress } from "viem";
import { toAccount } from "viem/accounts";
import { beforeAll, describe, expect, test } from "vitest";
import { register } from "../../../cli/seed/company";
import { offer } from "../../../cli/seed/offer";
import { some, Stage } from "../../../cli/seed/stage";
import { startStage } from "../../../e2e/support/stage";
import { contractSets } from "../../deployment";
import { addMonths, isoDay } from "../../finance/day";
import { formatMoney, toCents } from "../../finance/money";
import { cashFlowsOf } from "../../finance/schedule";
import { move } from "../../inspect/move";
import { INSTRUMENTS } from "../../instruments";
import { tender } from "../../instruments/bond/actions";
import { sendDeed } from "../../instruments/share/actions";
import { SANDBOX_ACCOUNTS } from "../../sandbox";
import { marketAbi } from "../generated/abis";
import { readListing } from "../market";
import { buy } from "./buy";
import { forceTransfer } from "./controls";
import { issueMore } from "./debts";
import { faucet } from "./faucet";
import { readBookOf } from "./issuing";
import { pay } from "./pay";
import { changeListing, listForSale } from "./sell";
import { send } from "./send";
import { withListingsOf } from "./unlist";

const [ADMIN, OTHER_ADMIN, ANN, BEN] = SANDBOX_ACCOUNTS.map(({ address }) => toAccount(address));
const USD = { symbol: "USD", decimals: 6 };
const usd = (amount: string) => parseUnits(amount, 6);

let stage: Stage;
let issuer;
let invoices = 0;

beforeAll(async () => {
  const started = await startStage({ upgraded: true });
  stage = started.stage;
  for (const account of [ADMIN, ANN, BEN]) await stage.act(account, faucet);
  issuer = await register(stage, ADMIN, "Tidewater");
  return started.stop;
});

const inDays = async (days: number) => isoDay((await stage.today()) + days);
const to = ({ address }, face: string) => ({ address, face });

async function invoice(fields = {}) {
  return issuer.invoice({
    number: `T-${++invoices}`,
    amount: "1000",
    debtorName: "Quill",
    dueDate: await inDays(60),
    ...fields,
  });
}

async function offerOf({ units }, price: bigint, buyer = zeroAddress) {
  return { units, price, minLot: 1n, expiry: (await stage.today()) + 9, buyer };
}

describe("a recipient that can never move units", () => {
  const LOST = /can never move units/;

  test("is any currency, any contract of any set, and whatever a Registry made", async () => {
    const held = some(await invoice(), "1", 1n);
    const older = new Stage(stage.rpcUrl, { ...stage.deployment, upgrades: [] });
    const deadEnds = [
      ...stage.deployment.currencies.map(({ address }) => address),
      ...contractSets(stage.deployment).flatMap(({ contracts }) => Object.values(contracts)),
      held.book,
      issuer.address,
      (await register(older, OTHER_ADMIN, "Older")).address,
    ];
    for (const address of deadEnds)
      await expect(stage.review(ADMIN, send(address, [held]))).rejects.toThrow(LOST);
    expect((await stage.review(ADMIN, send(ANN.address, [held]))).warnings).toEqual([]);
  });

  test("is refused on every path", async () => {
    const address = stage.currency("USD");
    const holders = [{ address, face: "1000" }];
    const terms = { face: "1000", rate: "5", maturity: await inDays(90) };
    const note = await issuer.note(terms);
    const share = await issuer.share({ name: "Depot", symbol: "DEP", shares: "5" });
    const foreign = { address: share.book, name: "it", encode: () => "0x" };
    const one = some(share, "1");
    for (const attempt of [
      () => issuer.note({ ...terms, holders }),
      () => issuer.bond({ name: "B", coupon: "5", face: "1000", holders }),
      () => invoice({ tranches: [{ face: "", holders }] }),
      () => issuer.share({ name: "Mill", symbol: "MIL", shares: "1000", holders }),
      () => stage.review(ADMIN, issueMore(note, address, 1n)),
      () => stage.review(ADMIN, sendDeed(share, 1n, address)),
      () => stage.review(ADMIN, forceTransfer(share, 0n, ADMIN.address, address, null)),
      () => stage.review(ADMIN, move(foreign, address, 1n)),
      async () => stage.review(ADMIN, listForSale(share, 0n, await offerOf(one, 1n, address))),
    ])
      await expect(attempt()).rejects.toThrow(LOST);
  });

  test("is a book that is about to be opened, and any other contract gets a warning", async () => {
    const currency = stage.currency("EUR");
    const { book } = await readBookOf(stage.client, stage.config, issuer.address, {
      kind: "note",
      currency,
      powers: "registered",
    });
    const holders = [{ address: book, face: "1" }];
    await expect(
      issuer.note({ currency, face: "1", rate: "5", maturity: await inDays(90), holders }),
    ).rejects.toThrow("this asset's own contract");

    const contract = getAddress(`0x${"c0".repeat(20)}`);
    await stage.client.request({ method: "hardhat_setCode", params: [contract, "0x00"] });
    const share = await issuer.share({ name: "Barn", symbol: "BRN", shares: "5" });
    const { warnings } = await stage.review(ADMIN, send(contract, [some(share, "1")]));
    expect(warnings).toContainEqual(expect.stringMatching(/^The recipient is a contract/));
  });
});

describe("a price", () => {
  const YOU_GET = "You get, if all of it sells";

  test("of 0.985 for 98.5 is doubted when listed, changed and bought", async () => {
    const lot = some(await invoice({ amount: "100000" }), "100000", 1n);
    const listed = await stage.review(ADMIN, listForSale(lot, 1n, await offerOf(lot, 9850n)));
    expect(listed.facts).toContainEqual([YOU_GET, "985.00 USD"]);
    expect(listed.doubts).toEqual(["A price of 0.985% is far below face value, which is 100%."]);

    const today = await stage.today();
    const ref = await offer(stage, ADMIN, lot, 9_850_000n, today + 9);
    const listing = await readListing(stage.client, stage.config, lot, ref, today);
    const changed = async (price) =>
      (await stage.review(ADMIN, changeListing(listing, await offerOf(lot, price)))).doubts;
    expect(await changed(9850n)).toEqual(listed.doubts);
    expect(await changed(985_000n)).toEqual([]);
    expect((await stage.review(BEN, buy(lot, ref, usd("1")))).doubts).toEqual([
      "A price of 985% is far above face value, which is 100%.",
    ]);
  });

  test("of a share is held to its other listings", async () => {
    const lot = some(await issuer.share({ name: "Quay", symbol: "QY", shares: "9" }), "2");
    const expiry = (await stage.today()) + 9;
    await offer(stage, ADMIN, lot, usd("12.5"), expiry);
    const doubts = async (price) =>
      (await stage.review(ADMIN, listForSale(lot, 0n, await offerOf(lot, usd(price))))).doubts;
    expect(await doubts("14")).toEqual([]);
    expect(await doubts("1.25")).toEqual([expect.stringContaining("far from 12.50 USD")]);
    const dear = await offer(stage, ADMIN, lot, usd("1250"), expiry);
    expect((await stage.review(BEN, buy(lot, dear, lot.units))).doubts).toHaveLength(1);
  });

  test("brings the seller what its review says, to the base unit of the Market's quote", async () => {
    const resale = { resaleFee: "1.25", holders: [to(ANN, "1000")] };
    const debt = { ...resale, face: "1000", start: await inDays(-17) };
    const partPaid = await invoice({ ...resale, tranches: [{ ...resale, face: "" }] });
    await stage.act(BEN, pay(partPaid, usd("333.33")));
    const note = await issuer.note({ ...debt, rate: "7", maturity: await inDays(99) });
    const [{ part }] = await INSTRUMENTS.note.readHoldings(stage.client, note, ANN.address);
    const share = await issuer.share({ ...resale, name: "Pier", symbol: "PR", shares: "1001" });
    for (const [seller, lot] of [
      [ANN, some(partPaid, "777.777777", 1n)],
      [ANN, some(note, "777.777777", part)],
      [ANN, some(share, "0.777777777")],
      [ADMIN, some(share, "0.777777777")],
    ]) {
      const price = 987_654n;
      const { facts } = await stage.review(
        seller,
        listForSale(lot, lot.part, await offerOf(lot, price)),
      );
      const { market, listingId } = await offer(
        stage,
        seller,
        lot,
        price,
        (await stage.today()) + 9,
      );
      const { total, fee } = await stage.client.readContract({
        address: market,
        abi: marketAbi,
        functionName: "quote",
        args: [listingId, lot.units],
      });
      expect(facts).toContainEqual([YOU_GET, formatMoney(total - fee, USD)]);
    }
  });
});

describe("sending listed units", () => {
  async function listedTwice() {
    const asset = await invoice();
    const today = await stage.today();
    const list = (face) => offer(stage, ADMIN, some(asset, face, 1n), 990_000n, today + 9);
    const refs = [await list("300"), await list("200")];
    return {
      sending(face: string, cancel = true, find = async () => refs) {
        const leaving = [some(asset, face, 1n)];
        return withListingsOf(send(ANN.address, leaving), leaving, find, cancel);
      },
      async state() {
        const grant = {
          ...asset,
          part: 1n,
          scope: "amount",
          owner: ADMIN.address,
          spender: refs[0].market,
        };
        const listings = refs.map((ref) =>
          readListing(stage.client, stage.config, asset, ref, today),
        );
        return [
          ...(await Promise.all(listings)).map(({ availability }) => availability),
          await INSTRUMENTS.invoice.readGrant(stage.client, grant),
        ];
      },
    };
  }

  test.each([
    ["500", ["open", "open", usd("500")]],
    ["600", ["open", "closed", usd("300")]],
    ["1000", ["closed", "closed", 0n]],
  ])(
    "cancels the listings that sending %s leaves short, and their approval",
    async (face, after) => {
      const { sending, state } = await listedTwice();
      await stage.act(ADMIN, sending(face));
      expect(await state()).toEqual(after);
    },
  );

  test("warns where the listing is kept, or cannot be looked up", async () => {
    const { sending } = await listedTwice();
    const kept = await stage.review(ADMIN, sending("600", false));
    expect(kept.steps).toHaveLength(1);
    expect(kept.warnings).toEqual([
      expect.stringMatching(/^Your listing of 200.00 USD .* at 99% .* comes back/),
    ]);
    const blind = await stage.review(
      ADMIN,
      sending("600", true, () => Promise.reject(new Error())),
    );
    expect(blind.warnings).toEqual([expect.stringContaining("could not look up")]);
  });
});

describe("face that is still owed", () => {
  const owed = (asset) =>
    Promise.all(
      [undefined, ANN.address, ADMIN.address].map(async (account) =>
        formatMoney(await INSTRUMENTS[asset.kind].readFaceOwed(stage.client, asset, account), USD),
      ),
    );

  test("of an invoice falls from the senior tranche down", async () => {
    const asset = await invoice({
      tranches: [
        { face: "600", holders: [to(ANN, "600")] },
        { face: "", holders: [] },
      ],
    });
    await stage.act(BEN, pay(asset, usd("400")));
    expect(await owed(asset)).toEqual(["600.00 USD", "200.00 USD", "400.00 USD"]);
  });

  test("of a bond falls with a put and with its repayment, and the form foretells each payment", async () => {
    const start = await stage.today();
    const [putDate, maturity] = [addMonths(addMonths(start, 12), -6), addMonths(start, 12)];
    const bond = await issuer.bond({
      name: "Monthly",
      coupon: "5",
      frequency: "12",
      dayCount: "30/360",
      face: "1000",
      denomination: "100",
      maturity: isoDay(maturity),
      holders: [to(ANN, "400")],
      puttable: true,
      puts: { noticeDays: "30", dates: [{ date: isoDay(putDate), price: "100" }] },
    });
    const payments = () => INSTRUMENTS.bond.readPayments(stage.client, bond);
    const schedule = { start, maturity, months: 1, dayCount: "30/360", ratePpm: 50_000 };
    expect(
      cashFlowsOf(schedule, usd("1000")).map((flow) => flow.interest + flow.principal),
    ).toEqual((await payments()).map(({ unpaid }) => unpaid));

    await stage.goTo(putDate - 5);
    await stage.act(ANN, tender(some(bond, "300")));
    expect(await owed(bond)).toEqual(["1,000.00 USD", "400.00 USD", "600.00 USD"]);
    const all = (await payments()).reduce((total, { unpaid }) => total + unpaid, 0n);
    await stage.act(ADMIN, pay(bond, all - usd("350")));
    await stage.goTo(putDate);
    expect(await owed(bond)).toEqual(["700.00 USD", "100.00 USD", "600.00 USD"]);
    await stage.goTo(maturity);
    expect((await owed(bond)).map((money) => toCents(money.split(" ")[0]))).toEqual([
      "350.00",
      "50.00",
      "300.00",
    ]);
    await stage.act(ADMIN, pay(bond, usd("350")));
    expect(await owed(bond)).toEqual(["0.00 USD", "0.00 USD", "0.00 USD"]);
  });
});
