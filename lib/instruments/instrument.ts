import type { Abi, Address, Hex, Log } from "viem";
import type { AssetRef, Grant, GrantScope, Position, PositionRef } from "../assets";
import type { Day } from "../finance/day";
import type { Allocation, DatedReader, Reader } from "../chain/client";
import type { DatedCash, Payment } from "../chain/payments";
import type { Unit } from "../finance/money";
import type { YieldTerms } from "../finance/offer-yield";
import type { Fact } from "../chain/flow/action";
import type { Lateness } from "../defaults/late";

/** What every asset's terms come to, whatever its kind. None of it ever changes. */
export interface Outline {
  title: string;
  /** A second line: the debtor, the coupon. */
  subtitle: string;
  /** More words that a search should find it by. */
  keywords: string;
  currency: Address;
  /** Zero if it has none. */
  maturity: Day;
  graceDays: number;
  resaleFeeBps: number;
  hasTable?: boolean;
}

export interface PutWindow {
  date: Day;
  pricePpm: number;
  /** The first and the last day for tendering. */
  first: Day;
  last: Day;
}

/** What can be done with a position today. */
export interface PositionState {
  movable: bigint;
  tendered: bigint;
  /** While repayment can be demanded: the units that a demand locks, the most that it can be for, and what can still be tendered. */
  demanded?: bigint;
  demandable?: bigint;
  tenderable?: bigint;
  /** Paid all that it is owed. */
  redeemable: bigint;
  /** For a series with a table: the principal that is still owed on it. */
  owed?: bigint;
  /** The put whose window is open. */
  put?: PutWindow;
}

/** For the kinds that the issuer itself owes, and can issue more of or retire. */
export interface DebtCalls {
  encodeIssue(client: Reader, asset: AssetRef, allocation: Allocation): Promise<Hex>;
  encodeRetire(account: Address, position: Position): Hex;
}

/** ERC-7943, in the form that an instrument has it. */
export interface ControlCalls {
  /** Whether a freeze or a forced transfer is always of a whole position. */
  wholeOnly?: boolean;
  /** It may be more than the account holds. */
  readFrozen(client: Reader, position: PositionRef, account: Address): Promise<bigint>;
  encodeFreeze(position: Position, account: Address): Hex;
  encodeForce(position: Position, from: Address, to: Address): Hex;
  /** An heir's calls that take these positions of a lost key, and its unclaimed cash even if there are none. */
  encodeRecovery(asset: AssetRef, holder: Address, positions: readonly Position[]): Hex[];
}

/** A claim that names the parts that it is for. */
export interface NamedClaim {
  parts: readonly bigint[];
  amount: bigint;
  /** Whether parts that it leaves out have cash too. */
  incomplete: boolean;
  data: Hex;
}

/** For a book whose plain claim goes through all of a holder's parts, of which there can be too many. */
export interface NamedClaims {
  /** The most parts that one call can go through. */
  perCall: number;
  countParts(client: Reader, book: Address, holder: Address): Promise<number>;
  /** Reads the holder's parts once. The function finds the claim that pays most from one asset. */
  prepare(
    client: Reader,
    book: Address,
    holder: Address,
    payee?: Address,
  ): Promise<(asset: AssetRef) => Promise<NamedClaim>>;
}

/** What a book calls on a recipient that has code. It is accepted by returning its own selector. */
export interface ReceiverHook {
  name: string;
  /** A call of it for made-up units. */
  trial: Hex;
  /** What declares it by ERC-165, besides its selector. */
  interfaceId?: Hex;
  /** Whether a recipient that does not declare it may answer with nothing. */
  optional?: boolean;
  /** Whether a book that `excusesHooks` excuses this one. */
  excusable?: boolean;
}

/** The ids that were entered in the inspector. */
export interface AskedIds {
  id?: bigint;
  sub?: bigint;
  slot?: bigint;
}

/** One kind of asset, as the rest of the app deals with it. Writes come back as calldata for its book. */
export interface Instrument<BookAbi extends Abi = Abi> {
  name: string;
  plural: string;
  standard: string;
  /** What it is, for someone choosing what to issue. */
  summary: string;
  /** The title of its form, and of the review. */
  issueTitle: string;
  /** Its colour, as CSS. */
  accent: { light: string; dark: string };
  /** Its book's. */
  abi: BookAbi;
  /** Its `Registry.Kind`. */
  registryKind: number;
  /** The Registry's event that names a new book, where that is not `BookOpened`. */
  announcement?: { event: "ShareCreated"; parameter: "share" };
  /** What its units are counted in, if they are not face in its currency. */
  unit?: Unit;
  /** The grants that the app offers. */
  grantScopes: readonly GrantScope[];

  /** The segments of its page's path, after the book's address. */
  path(id: bigint, part?: bigint): string;
  /** The same for what the inspector shows. `shownId` is the id asked for, or else its first token's. */
  inspectedPath(asked: AskedIds, shownId: bigint): string;
  /** What a position's `part` is, where positions have one. */
  partNoun?: string;
  /** Whether an account's parts of one asset are alike, and so count as one holding. */
  partsAlike?: boolean;
  /** "Tranche 2"; empty if the asset has no parts. */
  partName(part: bigint): string;

  readOutline(client: Reader, asset: AssetRef): Promise<Outline>;
  /** The face that exists now. */
  readSupply(client: Reader, asset: AssetRef): Promise<bigint>;
  /** The face of each part, from part 1, where parts are not alike. */
  readParts?(client: Reader, asset: AssetRef): Promise<readonly bigint[]>;
  readUri(client: Reader, asset: AssetRef, part?: bigint): Promise<string>;
  readHoldings(client: Reader, asset: AssetRef, account: Address): Promise<Position[]>;
  /** Starts the reads that its page would begin with, before the address is known to be its book. */
  guess?(client: Reader, book: Address, ids: readonly bigint[], account?: Address): unknown[];
  /** Starts the later reads of `readHoldings`, for the parts that the index names. A wrong guess is not used. */
  guessHoldings?(
    client: Reader,
    book: Address,
    assets: readonly { id: bigint; parts: readonly bigint[] }[],
    account: Address,
  ): unknown[];
  /** Asks early for what its page will want for this account, where that would take a further round trip. */
  readAhead?(client: Reader, asset: AssetRef, account: Address): Promise<unknown>;
  /** Given a book's new events, tells the calls to it whose answers stand. Without this, none does. */
  untouchedBy?(logs: Log[]): (call: Hex) => boolean;
  readBalance(client: Reader, position: PositionRef, account: Address): Promise<bigint>;
  /** The amount allowed, or 1 or 0 for a grant that has no amount. */
  readGrant(client: Reader, grant: Grant): Promise<bigint>;

  readPosition(
    client: DatedReader,
    position: PositionRef,
    account: Address,
  ): Promise<PositionState>;
  /** Every date that is still to be paid or released. */
  readPayments(client: Reader, asset: AssetRef): Promise<readonly Payment[]>;
  /** The account's portion of those, if it keeps what it holds. Given `today`, it counts fees to come. */
  readExpected(
    client: Reader,
    asset: AssetRef,
    account: Address,
    today?: Day,
  ): Promise<DatedCash[]>;
  /** The face that is not repaid yet: an account's, or everybody's. For the kinds that have a face. Given `today`, it reads less. */
  readFaceOwed?(client: Reader, asset: AssetRef, account?: Address, today?: Day): Promise<bigint>;
  /** For a series with a table: the principal of one unit that is not repaid yet, times `ONE`. */
  readOwedPerUnit?(client: Reader, asset: AssetRef): Promise<bigint | undefined>;
  /** For an invoice with a fee, recourse or a credit note: what one unit is owed today, times `ONE`. */
  readOwedOnPart?(client: Reader, position: PositionRef): Promise<bigint | undefined>;
  /** Undefined if its book has no terms on default. */
  readLateness?(client: Reader, asset: AssetRef): Promise<Lateness | undefined>;
  /** The account's portion of `cash`, if that were paid in now. */
  readOwnCash(client: Reader, asset: AssetRef, account: Address, cash: bigint): Promise<bigint>;

  /** The puts that an announced call has not ruled out. */
  readPutWindows?(client: Reader, asset: AssetRef): Promise<PutWindow[]>;
  /** Pays what is unpaid of the dates up to `through`, but no more than `most`. */
  encodePayUpTo?(asset: AssetRef, most: bigint, through: Day): Hex;

  /** What follows a price: "of unpaid face". */
  priceBasis: string;
  /** For the kinds that have a yield. */
  readYieldTerms?(client: Reader, asset: AssetRef, today: Day): Promise<YieldTerms>;
  /** The minimum lot of a listing that names none. */
  readDefaultLot?(client: Reader, asset: AssetRef): Promise<bigint>;

  /** For the kinds that call one. `whole` is for a position that moves as one token. */
  receiverHook?(operator: Address, whole: boolean): ReceiverHook;
  controls: ControlCalls;
  debt?: DebtCalls;
  namedClaims?: NamedClaims;
  encodeRedeem?(holder: Address, position: Position): Hex;
  /** Where a transfer has more to it than its amount: the legs to send it in, and what to say. */
  planTransfer?(
    client: Reader,
    from: Address,
    to: Address,
    move: Position,
  ): Promise<{ legs: bigint[]; facts: Fact[]; warnings: string[] }>;
  /** One call that moves all of `moves`, which are of one book. `held` is the sender's balance. */
  encodeTransfer(from: Address, to: Address, moves: readonly (Position & { held: bigint })[]): Hex;
  /** What an operator may move, where that is not all of an issuer's assets of this kind. */
  operatorCovers?(title: string): string;
  /** The contract that keeps a grant, where that may not be the book. */
  readGrantTarget?(client: Reader, grant: Grant): Promise<Address>;
  /** Zero revokes. */
  encodeGrant(grant: Grant, value: bigint): Hex;
}
