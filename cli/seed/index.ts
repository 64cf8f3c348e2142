import type { Account } from "viem";
import { toAccount } from "viem/accounts";
import { faucet } from "../../lib/chain/actions/faucet";
import { splitNote } from "../../lib/chain/actions/notes";
import { send } from "../../lib/chain/actions/send";
import type { Deployment } from "../../lib/deployment";
import { addMonths, dayOfTimestamp, isoDay, SECONDS_PER_DAY } from "../../lib/finance/day";
import type { HolderDraft } from "../../lib/forms/common";
import { SANDBOX_ACCOUNTS } from "../../lib/sandbox";
import { register } from "./company";
import { some, Stage } from "./stage";

const NORTHWIND = toAccount(SANDBOX_ACCOUNTS[0].address);
const SOLVANE = toAccount(SANDBOX_ACCOUNTS[1].address);
const MARLOWE = toAccount(SANDBOX_ACCOUNTS[2].address);
const ALDER = toAccount(SANDBOX_ACCOUNTS[3].address);
const BIRCH = toAccount(SANDBOX_ACCOUNTS[4].address);
const CEDAR = toAccount(SANDBOX_ACCOUNTS[5].address);

function to({ address }: Account, face: string): HolderDraft {
  return { address, face };
}

/** Plays out a few months of two invented issuers' business, up to now. */
export async function seed(rpcUrl: string, deployment: Deployment): Promise<void> {
  const stage = new Stage(rpcUrl, deployment);
  const eur = stage.currency("EUR");
  // The story's days count from the first start.
  const firstDay = dayOfTimestamp(Date.now() / 1000);
  const goTo = (days: number): Promise<void> => stage.goTo(firstDay + days);
  const date = (days: number, months = 0): string => isoDay(addMonths(firstDay + days, months));

  await goTo(-120);
  for (const { address } of SANDBOX_ACCOUNTS) await stage.act(toAccount(address), faucet);
  const northwind = await register(stage, NORTHWIND, SANDBOX_ACCOUNTS[0].name);
  const solvane = await register(stage, SOLVANE, SANDBOX_ACCOUNTS[1].name);

  await goTo(-100);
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
        { date: date(-100, 24), price: "102" },
        { date: date(-100, 36), price: "101" },
      ],
    },
    puts: { noticeDays: "45", dates: [{ date: date(-100, 36), price: "100" }] },
    holders: [to(ALDER, "300000"), to(BIRCH, "150000"), to(CEDAR, "100000")],
  });

  await goTo(-60);
  const note = await northwind.note({
    face: "240000",
    rate: "7.5",
    maturity: date(120),
    holders: [to(ALDER, "120000"), to(BIRCH, "72000"), to(CEDAR, "48000")],
  });

  await goTo(-21);
  const freight = await northwind.invoice({
    number: "NF-20418",
    debtorName: "Marlowe Stores",
    debtorWallet: MARLOWE.address,
    amount: "184,500.00",
    dueDate: date(39),
    tranches: [
      { face: "140000", holders: [to(ALDER, "90000"), to(CEDAR, "50000")] },
      { face: "30000", holders: [to(BIRCH, "30000")] },
      { face: "", holders: [] },
    ],
  });

  await goTo(-12);
  await solvane.bond(
    {
      classId: "1",
      face: "250000",
      cap: "500000",
      maturity: date(-12, 84),
      dayCount: "30E/360",
      calls: { noticeDays: "30", dates: [{ date: date(-12, 60), price: "101" }] },
      puts: { noticeDays: "45", dates: [{ date: date(-12, 48), price: "100" }] },
      holders: [to(CEDAR, "120000")],
    },
    solar,
  );
  await stage.act(ALDER, splitNote(note, 1n, some(note, "45000").units));

  await goTo(-4);
  await solvane.invoice({
    number: "SE-0932",
    debtorName: "Harrowgate Cold Storage",
    currency: eur,
    amount: "62,340.50",
    dueDate: date(41),
    tranches: [{ face: "", holders: [to(BIRCH, "40000")] }],
  });
  await stage.act(ALDER, send(BIRCH.address, [some(freight, "15000", 1n), some(solar, "25000")]));

  await stage.goTo(firstDay, Math.floor(Date.now() / 1000) - firstDay * SECONDS_PER_DAY);
}
