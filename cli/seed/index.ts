import { faucet } from "../../lib/chain/actions/faucet";
import { splitNote } from "../../lib/chain/actions/notes";
import { send } from "../../lib/chain/actions/send";
import type { Deployment } from "../../lib/deployment";
import { addMonths, isoDay } from "../../lib/finance/day";
import type { HolderDraft } from "../../lib/forms/common";
import { SANDBOX_ACCOUNTS } from "../../lib/sandbox";
import { found } from "./company";
import { type Actor, some, Stage } from "./stage";

/** Plays out a few months of two invented issuers' business, up to now. */
export async function seed(rpcUrl: string, deployment: Deployment): Promise<void> {
  const stage = new Stage(rpcUrl, deployment);
  const eur = stage.currency("EUR");
  const to = (actor: Actor, face: string): HolderDraft => ({ address: stage.address(actor), face });
  const months = (days: number, count: number): string =>
    isoDay(addMonths(stage.firstDay + days, count));

  await stage.goTo(-120);
  for (const { id } of SANDBOX_ACCOUNTS) await stage.act(id, faucet);
  const northwind = await found(stage, "northwind");
  const solvane = await found(stage, "solvane");

  await stage.goTo(-100);
  const solar = await solvane.bond({
    name: "Solvane Rooftop Solar Bonds",
    currency: eur,
    coupon: "5.25",
    callable: true,
    puttable: true,
    classFields: [
      { title: "Use of proceeds", type: "string", value: "Rooftop arrays on 14 warehouses" },
    ],
    face: "600000",
    cap: "1000000",
    dayCount: "30E/360",
    calls: {
      noticeDays: "30",
      dates: [
        { date: months(-100, 24), price: "102" },
        { date: months(-100, 36), price: "101" },
      ],
    },
    puts: { noticeDays: "45", dates: [{ date: months(-100, 36), price: "100" }] },
    holders: [to("alder", "300000"), to("birch", "150000"), to("cedar", "100000")],
  });

  await stage.goTo(-60);
  const note = await northwind.note({
    face: "240000",
    rate: "7.5",
    maturity: stage.date(120),
    holders: [to("alder", "120000"), to("birch", "72000"), to("cedar", "48000")],
  });

  await stage.goTo(-21);
  const freight = await northwind.invoice({
    number: "NF-20418",
    debtorName: "Marlowe Stores",
    debtorWallet: stage.address("marlowe"),
    amount: "184,500.00",
    dueDate: stage.date(39),
    tranches: [
      { face: "140000", holders: [to("alder", "90000"), to("cedar", "50000")] },
      { face: "30000", holders: [to("birch", "30000")] },
      { face: "", holders: [] },
    ],
  });

  await stage.goTo(-12);
  await solvane.bond(
    {
      classId: "1",
      face: "250000",
      cap: "500000",
      maturity: months(-12, 84),
      dayCount: "30E/360",
      calls: { noticeDays: "30", dates: [{ date: months(-12, 60), price: "101" }] },
      puts: { noticeDays: "45", dates: [{ date: months(-12, 48), price: "100" }] },
      holders: [to("cedar", "120000")],
    },
    solar,
  );
  await stage.act("alder", splitNote(note, 1n, some(note, "45000").units));

  await stage.goTo(-4);
  await solvane.invoice({
    number: "SE-0932",
    debtorName: "Harrowgate Cold Storage",
    currency: eur,
    amount: "62,340.50",
    dueDate: stage.date(41),
    tranches: [{ face: "", holders: [to("birch", "40000")] }],
  });
  await stage.act(
    "alder",
    send(stage.address("birch"), [some(freight, "15000", 1n), some(solar, "25000")]),
  );

  await stage.goToNow();
}
