import { type Account, getAddress, parseEventLogs } from "viem";
import { collect } from "../../lib/bundle/collect";
import { type Addition, makeBundle } from "../../lib/bundle/fill";
import { pledgeBundle } from "../../lib/bundle/pledge";
import type { BundleRef } from "../../lib/bundle/security";
import { pay } from "../../lib/chain/actions/pay";
import { bundlesAbi as abi } from "../../lib/chain/generated/abis";
import { acknowledgeInvoice } from "../../lib/instruments/invoice/actions";
import { ALDER, type Cast, CEDAR, MARLOWE, NORTHWIND, type Story, to } from "./cast";
import { some, type Stage } from "./stage";

export async function bundleUp(
  stage: Stage,
  owner: Account,
  additions: readonly Addition[],
): Promise<BundleRef> {
  const logs = await stage.act(owner, makeBundle(additions));
  const [made] = parseEventLogs({ abi, eventName: "BundleCreated", logs });
  if (!made) throw new Error("No bundle was made.");
  return { bundles: getAddress(made.address), bundleId: made.args.bundleId };
}

/** A note against three invoices. One is acknowledged and partly paid, and that cash is collected. */
export async function* securedNote({ stage, northwind, day, date }: Cast): ReturnType<Story> {
  yield day(-8);
  const common = { powers: "bearer", issueDate: date(-12) } as const;
  const acknowledged = await northwind.invoice({
    ...{ ...common, number: "NF-20511", amount: "36000", dueDate: date(48) },
    ...{ debtorName: "Marlowe Stores", debtorWallet: MARLOWE.address },
  });
  const invoices = [
    acknowledged,
    await northwind.invoice({
      ...{ ...common, number: "NF-20512", amount: "21500", dueDate: date(63) },
      debtorName: "Tarn Valley Foods",
    }),
    await northwind.invoice({
      ...{ ...common, number: "NF-20513", amount: "17500", dueDate: date(78) },
      debtorName: "Pellham Timber",
    }),
  ];
  const positions = invoices.map((invoice) => ({ ...invoice, part: 1n, units: invoice.supply }));
  const bundle = await bundleUp(stage, NORTHWIND, positions);
  const note = await northwind.note({
    ...{ face: "60000", rate: "6.5", maturity: date(110), reference: "Receivables 1" },
    holders: [to(ALDER, "40000"), to(CEDAR, "20000")],
  });
  await stage.act(NORTHWIND, pledgeBundle(bundle, note));
  await stage.act(MARLOWE, acknowledgeInvoice(acknowledged));
  yield day(-3);
  await stage.act(MARLOWE, pay(acknowledged, some(acknowledged, "12000").units));
  await stage.act(ALDER, collect(bundle));
}
