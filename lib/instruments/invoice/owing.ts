import type { AssetRef } from "../../assets";
import type { InvoiceTerms, Reader } from "../../chain/client";
import { invoiceBookAbi as abi } from "../../chain/generated/abis";
import { readStanding } from "../../chain/standing";
import { readAbilities } from "../../chain/version";
import type { Day } from "../../finance/day";
import { type Advance, type Financing, hasFee } from "../../finance/fee";
import { min, sum } from "../../finance/money";
import { type Status, statusOf } from "../../finance/status";
import { waterfall } from "../../finance/waterfall";
import type { Powers } from "../../powers";
import { abilitiesOf } from "../abilities";
import { lateSharesOf, NO_SHARES, type Shares } from "./late";

/** What else is known of an invoice saves calls. */
export interface InvoiceRef extends AssetRef {
  version?: number;
  /** False for an invoice with no fee, recourse, late interest or credit note. */
  hasAccount?: boolean;
  faces?: readonly bigint[] | null;
}

/** Who owes what on an invoice today; see `Owing` in the contracts. */
export interface Owing {
  debtorOwes: bigint;
  debtorStatus: Status;
  issuerOwes: bigint;
  issuerDueDate: Day;
  issuerStatus: Status;
  credited: bigint;
  fee: bigint;
  feePaid: bigint;
  advanceLeft: bigint;
  recoverable: bigint;
  /** The unpaid late interest, and whose it is. It is part of `debtorOwes`, and of `owed` or `recoverable`. */
  lateOwed: bigint;
  late: Shares;
  /** For each tranche, most senior first. Zeros may follow the last. */
  owed: readonly bigint[];
  released: readonly bigint[];
}

export function readInvoiceTerms(client: Reader, { book, id }: AssetRef): Promise<InvoiceTerms> {
  return client.readContract({ address: book, abi, functionName: "termsOf", args: [id] });
}

/** Each tranche's face at issuance, most senior first. */
export async function readTranches(
  client: Reader,
  { book, id, faces }: InvoiceRef,
): Promise<readonly bigint[]> {
  return (
    faces ?? client.readContract({ address: book, abi, functionName: "tranchesOf", args: [id] })
  );
}

/** For an invoice of any version. */
export async function readOwing(client: Reader, invoice: InvoiceRef): Promise<Owing> {
  const { book: address, id } = invoice;
  if (!(await mayHaveAccount(client, invoice))) return readPlainOwing(client, invoice);
  const owing = await client.readContract({ address, abi, functionName: "owingOf", args: [id] });
  return {
    ...owing,
    late:
      owing.lateOwed > 0n ? lateSharesOf(owing, await readTranches(client, invoice)) : NO_SHARES,
    debtorStatus: statusOf(owing.debtorStatus),
    issuerStatus: statusOf(owing.issuerStatus),
  };
}

/** Undefined for an invoice with no fee, recourse or late interest. */
export async function readFinancing(
  client: Reader,
  invoice: InvoiceRef,
): Promise<Financing | undefined> {
  const { book: address, id } = invoice;
  if (!(await mayHaveAccount(client, invoice))) return undefined;
  const terms = await client.readContract({
    address,
    abi,
    functionName: "financingOf",
    args: [id],
  });
  return hasFee(terms) || terms.recourseDate !== 0 || terms.lateRatePpm !== 0 ? terms : undefined;
}

/** Undefined for an invoice with no fee. */
export async function readAdvance(
  client: Reader,
  invoice: InvoiceRef,
  today: Day,
): Promise<Advance | undefined> {
  if (!(await mayHaveAccount(client, invoice))) return undefined;
  const [financing, faces, owing, { dueDate }] = await Promise.all([
    readFinancing(client, invoice),
    readTranches(client, invoice),
    readOwing(client, invoice),
    readStanding(client, invoice.book, invoice.id),
  ]);
  return advanceOf(financing, faces, owing, [today, dueDate]);
}

export function advanceOf(
  financing: Financing | undefined,
  faces: readonly bigint[],
  owing: Owing,
  [day, dueDate]: readonly [Day, Day],
): Advance | undefined {
  if (!financing || !hasFee(financing)) return undefined;
  const { advanceLeft, fee, feePaid, owed, debtorOwes, recoverable } = withoutLate(owing);
  const [amount, face, reserve] = [sum(faces), faces[0] ?? 0n, owed[1] ?? 0n];
  const advance = { financing, amount, face, day, advanceLeft, fee, feePaid, reserve };
  if (financing.lateRatePpm === 0) return advance;
  const [senior = 0n, , junior = 0n] = waterfall(
    [advanceLeft, recoverable, amount - face],
    debtorOwes,
  );
  return { ...advance, late: { dueDate, owed: owing.late.tranches, earning: [senior, junior] } };
}

/** What would be owed if it had no late interest. */
export function withoutLate(owing: Owing): Owing {
  const { debtorOwes, recoverable, owed, lateOwed, late } = owing;
  return {
    ...{ ...owing, lateOwed: 0n, late: NO_SHARES },
    debtorOwes: debtorOwes - lateOwed,
    recoverable: recoverable - late.issuer,
    owed: owed.map((cash, at) => cash - (late.tranches[at] ?? 0n)),
  };
}

/** What each tranche, and the issuer, would get of the debtor's next `cash`. The tranches' late interest comes first. */
export function splitCash(owing: Owing, cash: bigint): Shares {
  const { owed, recoverable } = withoutLate(owing);
  const [senior = 0n, ...others] = owed;
  const covered = min(senior, owing.debtorOwes - owing.lateOwed);
  const late = waterfall(owing.late.tranches, cash);
  const { tranches, issuer } = shareOut(
    { tranches: [covered, ...others], issuer: owing.late.issuer + recoverable },
    cash - sum(late),
  );
  return { tranches: tranches.map((share, at) => share + (late[at] ?? 0n)), issuer };
}

function shareOut(
  { tranches: [senior = 0n, ...others], issuer: own }: Shares,
  cash: bigint,
): Shares {
  const [first = 0n, issuer = 0n, ...rest] = waterfall([senior, own, ...others], cash);
  return { tranches: [first, ...rest], issuer };
}

export async function mayHaveAccount(
  client: Reader,
  { book, version, hasAccount }: InvoiceRef,
): Promise<boolean> {
  return (
    hasAccount ??
    (version ? abilitiesOf({ version }) : await readAbilities(client, book)).financesInvoices
  );
}

async function readPlainOwing(client: Reader, invoice: InvoiceRef): Promise<Owing> {
  const [faces, { paid, status }] = await Promise.all([
    readTranches(client, invoice),
    readStanding(client, invoice.book, invoice.id),
  ]);
  const released = waterfall(faces, paid);
  const owed = faces.map((face, at) => (status === "cancelled" ? 0n : face - (released[at] ?? 0n)));
  return {
    ...{ owed, released, debtorOwes: sum(owed), debtorStatus: status, advanceLeft: owed[0] ?? 0n },
    ...{ issuerOwes: 0n, issuerDueDate: 0, issuerStatus: owed[0] ? "active" : "settled" },
    ...{ credited: 0n, fee: 0n, feePaid: 0n, recoverable: 0n, lateOwed: 0n, late: NO_SHARES },
  };
}

/** What waits at its deposit address, and is not counted until it is swept. */
export async function readArrived(client: Reader, { book, id }: AssetRef): Promise<bigint> {
  const call = { address: book, abi, functionName: "depositOf", args: [id] } as const;
  const [, arrived] = await client.readContract(call);
  return arrived;
}

export function canBeCredited(invoice: { version: number; controls: { powers: Powers } }): boolean {
  return abilitiesOf(invoice).financesInvoices && invoice.controls.powers !== "legacy";
}
