// Who owes what on one position of a bundle.
import { type Address, zeroAddress } from "viem";
import type { Kind, Position } from "../assets";
import type { Reader } from "../chain/client";
import { invoiceBookAbi } from "../chain/generated/abis";
import { unlessOutage } from "../chain/outage";
import { type DatedCash, readDebtPayments, shareOfDebt } from "../chain/payments";
import { abilitiesOf, INSTRUMENTS } from "../instruments";
import { readDeposit } from "../instruments/invoice/collecting/deposit";
import { readInvoiceTerms, readOwing, readTranches, splitCash } from "../instruments/invoice/owing";

export interface Receivable {
  owed: readonly DatedCash[];
  /** Unset where the asset's issuer is the one who pays. */
  debtor?: { name: string; wallet: Address; acknowledged: boolean };
  /** What a sweep of its deposit address would pay to the whole invoice, and to this position. */
  deposit?: { sweepable: bigint; own: bigint };
}

type Held = Position & { version: number };
type ReadReceivable = (client: Reader, held: Held, account: Address) => Promise<Receivable>;

const readExpected: ReadReceivable = async (client, held, account) => ({
  owed: await INSTRUMENTS[held.kind].readExpected(client, held, account),
});

export const RECEIVABLE_READERS: Record<Kind, ReadReceivable> = {
  invoice: readTranche,
  // Only this note: anyone can send the account others.
  note: async (client, held) => ({
    owed: shareOfDebt(await readDebtPayments(client, held), held.units, []),
  }),
  bond: readExpected,
  share: readExpected,
};

/** Only what the debtor owes. What a credit note or recourse puts on the issuer is left out. */
async function readTranche(client: Reader, held: Held): Promise<Receivable> {
  const { book: address, id, part, units } = held;
  const [terms, faces, owing, acknowledged] = await Promise.all([
    readInvoiceTerms(client, held),
    readTranches(client, held),
    readOwing(client, held),
    client.readContract({
      address,
      abi: invoiceBookAbi,
      functionName: "isAcknowledged",
      args: [id],
    }),
  ]);
  const index = Number(part) - 1;
  const shareOf = (cash: bigint): bigint =>
    (units * (splitCash(owing, cash).tranches[index] ?? 0n)) / (faces[index] ?? 1n);
  // Its currency is asked for this, and may be anybody's contract.
  const sweepable =
    owing.debtorOwes > 0n && abilitiesOf(held).financesInvoices
      ? ((await readDeposit(client, held).catch(unlessOutage))?.sweepable ?? 0n)
      : 0n;
  const wallet = terms.debtor;
  const name = terms.debtorName || (wallet === zeroAddress ? "Names withheld" : wallet);
  return {
    owed: [{ date: terms.dueDate, amount: shareOf(owing.debtorOwes) }],
    debtor: { name, wallet, acknowledged },
    deposit: { sweepable, own: shareOf(sweepable) },
  };
}
