// Random invoices with fees, recourse, credit notes and deposits, and sales between them.
import assert from "node:assert/strict";
import { zeroHash } from "viem";
import { invoiceOf } from "../../support/assets";
import { admin, by, stranger } from "../../support/chain";
import { FeeKind, NO_FINANCING, loadFactoring } from "../../support/factoring";
import { listed } from "../../support/market";
import { fund } from "../../support/scrip";
import { FactoredModel, ISSUER, lesser } from "./factoring-model";
import { RANDOM_INSTRUMENTS } from "./instruments";
import { forPayer } from "./model";
import { COMMON, HOLDERS, movable } from "./operations";
import { ratio } from "./ratio";

const someOf = (dice, most) => dice.upTo(most / dice.pick([1n, 4n, 20n]) || 1n);

function financingOf(dice, today, dueDate) {
  const days = (most) => Number(dice.upTo(most));
  const recourseDate = dueDate + days(30) - 1;
  const fee = {
    ...NO_FINANCING,
    feeFrom: today + dice.pick([0, days(20)]),
    recourseDate: dice.pick([0, recourseDate]),
  };
  return dice.pick([
    NO_FINANCING,
    { ...NO_FINANCING, recourseDate },
    { ...fee, feeKind: FeeKind.PerPeriod, feePpm: days(30_000), periodDays: days(45) },
    { ...fee, feeKind: FeeKind.PerPeriod, feePpm: days(30_000), periodDays: 30, recourseDate },
    { ...fee, feeKind: FeeKind.Yearly, feePpm: days(400_000), periodDays: dice.pick([360, 365]) },
    { ...fee, feeKind: FeeKind.Yearly, feePpm: days(400_000), periodDays: 365, recourseDate },
  ]);
}

function payAsIssuer({ book, id, model }, most) {
  if (model.issuerOwes() === 0n) return;
  model.payAsIssuer(lesser(most, model.issuerOwes()));
  return book.write.payAsIssuer([id, most]);
}

function pay(asset, amount) {
  asset.model.pay(amount);
  return asset.pay(amount);
}

const operations = {
  transfer: COMMON.transfer,
  claim: COMMON.claim,
  redeem: COMMON.redeem,

  /** The debtor's debt, and then the issuer's. */
  async payDue(asset, { today }) {
    const { model } = asset;
    if (model.due(today) === 0n) return;
    const payment = model.room() === 0n ? undefined : await pay(asset, model.room());
    return payAsIssuer(asset, model.amount) ?? payment;
  },

  payPart(asset, { dice }) {
    if (asset.model.room() !== 0n) return pay(asset, someOf(dice, asset.model.room()));
  },

  payAsIssuer: (asset, { dice }) => payAsIssuer(asset, dice.partOf(asset.model.senior() + 1n)),

  async credit(asset, { dice }) {
    const { book, id, model } = asset;
    if (model.arrived >= model.room() || model.debtorOwes === 0n) return;
    // Now and then the issuer first buys a tranche back, to credit it for nothing.
    const { tranche } = dice.pick([{}, dice.pick(movable(model)) ?? {}]);
    for (const lot of movable(model).filter((one) => one.tranche === tranche)) {
      await asset.send(lot.holder, admin, lot.units, BigInt(tranche + 1));
      lot.holder = admin;
    }
    model.sweep();
    const amount = someOf(dice, model.debtorOwes);
    const cost = model.reduce(amount);
    assert.equal(await book.read.quoteCredit([id, amount, admin]), cost);
    return book.write.credit([id, amount, cost, zeroHash]);
  },

  deposit({ currency, deposit, model }, { dice }) {
    const amount = someOf(dice, model.room() + 1n);
    model.arrived += amount;
    return currency.write.mint([deposit, amount]);
  },

  sweep({ book, id, model }) {
    if (model.arrived === 0n) return;
    model.sweep();
    return book.write.sweep([id], by(stranger));
  },

  recoverDeposit({ book, id, currency, model }) {
    if (model.arrived <= model.room() || model.senior() > model.debtorOwes) return;
    model.sweep();
    model.arrived = 0n;
    return book.write.recoverDeposit([id, currency.address, stranger]);
  },

  async sell(asset, { dice, market }) {
    const { book, model, currency, proceeds } = asset;
    const lot = dice.pick(movable(model));
    if (!lot) return;
    const [seller, units, price] = [lot.holder, dice.partOf(lot.units), dice.upTo(1_100_000)];
    const holder = dice.pick(HOLDERS.filter((one) => one !== seller));
    const approve = () => book.write.setApprovalForAll([market.address, true], by(seller));
    const position = { ...asset, part: BigInt(lot.tranche + 1), approve, units: () => units };
    const sale = await listed({ market }, position, { seller, price });
    const owed = ratio(model.owedTo(lot.tranche) * units, model.faces[lot.tranche]);
    const cost = forPayer(owed.times(ratio(price, 1_000_000)));
    await fund(currency, holder, market, cost);
    proceeds.set(seller, (proceeds.get(seller) ?? 0n) + cost);
    model.split(lot, units, { holder });
    assert.equal((await sale.quote(units)).total, cost);
    return sale.buy(units, holder);
  },
};

export const factoring = {
  load: loadFactoring,
  bookName: "invoices",
  operations,
  weights: { payPart: 3, payAsIssuer: 5, credit: 3, deposit: 2, sell: 2, recoverDeposit: 2 },
  async open(scrip, dice, today, lateRatePpm) {
    const dueDate = today + Number(dice.upTo(60));
    const chosen = financingOf(dice, today, dueDate);
    const financing = lateRatePpm ? { ...chosen, lateRatePpm } : chosen;
    const size = dice.face();
    const count = financing.feeKind === FeeKind.None ? Number(dice.upTo(4)) : 2;
    const tranches = Array.from({ length: count }, (_, index) =>
      [0, 1].map(() => [dice.pick(HOLDERS), dice.upTo(index === 0 ? 3n * size : size)]),
    );
    const asset = await invoiceOf(scrip, tranches, {
      currency: dice.pick([scrip.usd, scrip.eur]),
      dueDate,
      financing: financing === NO_FINANCING ? undefined : financing,
    });
    const model = new FactoredModel(tranches, dueDate, financing);
    model.release(today);
    const [deposit] = await asset.book.read.depositOf([asset.id]);
    return { ...asset, model, deposit, proceeds: new Map() };
  },
  balances: (asset) => [
    ...RANDOM_INSTRUMENTS.invoices.balances(asset),
    ["depositOf", [asset.id], [asset.deposit, asset.model.arrived]],
  ],
  async verify({ book, id, model }) {
    assert.partialDeepStrictEqual(await book.read.owingOf([id]), {
      debtorOwes: model.room(),
      lateOwed: model.lateOwed(),
      issuerOwes: model.issuerOwes(),
      credited: model.credited,
      fee: model.fee(),
      feePaid: model.feePaid,
      advanceLeft: model.unpaid[0],
      recoverable: model.owedTo(ISSUER),
      owed: [0, 1, 2, 3].map((tranche) => model.owedTo(tranche)),
    });
  },
};

export const lateInvoices = {
  ...factoring,
  open: (scrip, dice, today) => factoring.open(scrip, dice, today, Number(dice.upTo(400_000))),
};
