import type { Address, ContractErrorArgs, ContractErrorName } from "viem";
import { formatDay, formatTimestamp } from "../finance/day";
import { formatPpm } from "../finance/money";
import { shortAddress as short } from "../input/address";
import { codePointName } from "../input/text";
import { AVAILABILITY, availabilityOf } from "./availability";
import type { errorsAbi } from "./generated/abis";
import { roleOfBit } from "./roles";

export type MoneyFormat = (units: bigint) => string;

type ErrorsAbi = typeof errorsAbi;

/** Each revert in words: its cause, then its remedy. `money` writes cash, and `units` an asset's units. */
export type Sentences = {
  [Name in ContractErrorName<ErrorsAbi>]:
    | string
    | ((
        args: ContractErrorArgs<ErrorsAbi, Name>,
        money: MoneyFormat,
        issuer: string,
        units: MoneyFormat,
      ) => string);
};

const DATE_FIELDS = ["issueDate", "dueDate", "start", "maturity", "expiry", "resaleFrom"];
const AMOUNT_FIELDS = [
  "amount",
  "face",
  "cap",
  "denomination",
  "units",
  "minLot",
  "least",
  "multiple",
  "minimum",
  "maximum",
  "most",
];
export const RELOAD = "Reload the page to see how things stand now.";

/** `debtorName` as "debtor name". */
function words(field: string): string {
  return field.replace(/Ppm$|Bps$/, "").replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
}

function termValue(field: string, value: bigint, money: MoneyFormat): string {
  if (DATE_FIELDS.includes(field)) return formatDay(Number(value));
  if (field === "deadline") return formatTimestamp(value);
  if (AMOUNT_FIELDS.includes(field)) return money(value);
  if (field.endsWith("Ppm")) return formatPpm(Number(value));
  return field.endsWith("Bps") ? formatPpm(Number(value) * 100) : `${value}`;
}

export function tooFew(held: bigint, needed: bigint, money: MoneyFormat): string {
  return `This needs ${money(needed)}, and only ${money(held)} is held. Use a smaller amount.`;
}

export function notAllowed(allowed: bigint, needed: bigint, money: MoneyFormat): string {
  return `This needs an allowance of ${money(needed)}, and the owner has given ${money(allowed)}. Ask the owner to raise it.`;
}

export function refuses([receiver]: readonly [Address]): string {
  return `${short(receiver)} cannot take these units: it is a contract that does not accept them, or nobody's address. Use another address.`;
}

export const BAD_OPERATOR =
  "An approval cannot go to the owner or to the zero address. Use another address.";
export const ZERO_ADDRESS = "The zero address holds nothing. Use another address.";
export const NOT_YOURS =
  "This account is neither the owner nor approved by the owner. Switch to the owner's account.";
const BROKEN_DEPLOYMENT =
  "A contract could not be created or reached. Check the wallet's gas limit and try again.";

/** For the errors that are not one instrument's own. */
export const SHARED_SENTENCES = {
  // Issuers
  AlreadyRegistered:
    "This account has registered that name already. Use that issuer, or choose another name.",
  UnknownIssuer: ([account]): string =>
    `${short(account)} is not a registered issuer. Register first.`,
  AlreadyCarriedOver: "This issuer has been carried over already. Reload the page to go on.",
  NotAnEarlierIssuer: ([account]): string =>
    `${short(account)} is not an issuer on earlier contracts, so there is nothing to carry over.`,
  NotABookKind: "There is no such kind of book. Choose an invoice, a note or a bond.",
  BookAlreadyOpen: "The book has been opened in the meantime. Review again to go on.",
  NotAgent: ([account]): string =>
    `${short(account)} does not act for this issuer. Switch to its admin or one of its agents.`,
  MissingRole: ([account, role]): string =>
    `${short(account)} lacks this issuer's ${roleOfBit(role)} role. Switch to an agent that has it, or ask the admin for it.`,
  NotAdmin: "Only the issuer's admin can do this. Switch to that account.",
  NotPendingAdmin:
    "This account has not been proposed as admin. Ask the present admin to propose it.",
  NotRegistry: "Only the Registry can do this. Register through the app.",
  NotOwnRegistry: "A book gets its powers as it is made, and they never change.",
  NotIssuer: "Only the issuer's own contract can do this. Change the setting on the issuer.",
  NotAContract: ([account]): string =>
    `${short(account)} is not a contract on this chain, so it cannot be an identity registry. Check the address.`,
  ERC7943CannotSend: ([account], _, issuer): string =>
    `This address, ${short(account)}, is not on ${issuer}'s investor list, so it cannot move units. Ask the issuer to list it.`,
  ERC7943CannotReceive: ([account], _, issuer): string =>
    `This address, ${short(account)}, is not on ${issuer}'s investor list, so it cannot receive units. Ask the issuer to list it.`,

  TransfersPaused: (_, __, issuer): string =>
    `Transfers of this asset are paused by ${issuer}. Claims still work; ask the issuer when it will resume.`,
  ERC7943InsufficientUnfrozenBalance: (args, money, issuer): string =>
    args.length === 2
      ? `Note ${args[1]} is frozen by ${issuer}. Its cash can still be claimed; ask the issuer to lift the freeze.`
      : `All but ${money(args.length === 3 ? args[2] : args[3])} of this is frozen by ${issuer}. Use no more than that, or ask the issuer to lift the freeze.`,
  PowersRenounced:
    "This issuer has given up freezing, forcing and recovery, for good. Only the holder can move its units.",
  PowerNotInTerms: "This asset's terms do not give its issuer that power, and terms never change.",
  DocumentLocked: "That document is locked for good. Add the new one under another title.",
  ForcedToSelf: "The two accounts are the same. Give another recipient.",
  TooManyBooks: ([limit]): string =>
    `An issuer can have at most ${limit} books and shares. Register another issuer.`,
  NotBook: "A book's own documents are changed through the book. Use its ERC-1643 functions.",
  UnknownDocument: `That document has been removed already. ${RELOAD}`,

  // Recovery
  NotOwnBook: ([book]): string =>
    `${short(book)} is not one of this issuer's assets. Check the address.`,
  NotRecoverable: ([holder]): string =>
    `${short(holder)} is one of Scrip's own contracts, or nobody's address, and has no key to lose.`,
  InvalidHeir: "The new address is the lost one, or nobody's. Give the holder's new address.",
  NoRecovery: ([holder]): string =>
    `No recovery of ${short(holder)} stands: it was vetoed, withdrawn or never announced.`,
  NotHeir: ([, heir]): string =>
    `Only ${short(heir)} can carry out this recovery. Switch to that account.`,
  RecoveryNotOpen: ([, opensAt]): string =>
    `The holder can still veto this recovery. It can be carried out from ${formatDay(Number(opensAt / 86_400n))}, at the time of day when it was announced.`,
  UnderRecovery: ([account]): string =>
    `The key of ${short(account)} has been reported lost, so it can receive nothing. If it is not lost, its holder can veto the recovery from the portfolio.`,

  // The Market
  NotListable: "Only assets issued through Scrip can be listed. Check the address.",
  CurrencyIsListable:
    "This asset pays in another of Scrip's tokens, which the Market does not take as cash. Send it instead.",
  UnknownListing: "There is no such listing. Check the link.",
  NotSeller: "Only the seller can change or cancel a listing. Switch to that account.",
  NotSoleBuyer: ([, buyer]): string =>
    `Only ${short(buyer)} can buy this listing. Switch to that account.`,
  OwnListing: "A seller cannot buy its own listing. Name another buyer, or none.",
  ListingUnavailable: ([, index]): string =>
    `This listing is not open. ${AVAILABILITY[availabilityOf(index)]}. Nothing was paid.`,
  CannotSell: ([, available], money): string =>
    `You have only ${money(available)} that is neither frozen nor tendered. Offer no more than that.`,
  LotOutOfRange:
    "Less is on offer now, or the minimum lot has risen. Review again to see how much can be bought.",
  Repriced:
    "The seller has raised the price since your review, so nothing was paid. Review again to see the new one.",
  CostsMore: ([, total, most], money): string =>
    `This now costs ${money(total)}, above the ${money(most)} that you reviewed: a new day has added to its fee or its interest. Nothing was paid; review again.`,
  ClaimShrank:
    "A payment went to the seller after your review, so the units are now owed less. Nothing was paid; review again.",
  ReviewExpired: "This purchase was not mined in time, so nothing was paid. Review again.",
  NotAsReviewed:
    "This listing is no longer of what you reviewed, so nothing was paid. Review again.",
  StandingWorsened:
    "A payment on this asset has become late, or later, since your review. Nothing was paid; review again.",
  ReentrancyGuardReentrantCall:
    "A contract called back in the middle of a purchase or a delivery. Use another account.",

  // Terms
  TextMissing: ([field]): string => `The ${words(field)} is empty. Fill it in.`,
  TextTooLong: ([field, limit]): string =>
    `The ${words(field)} is too long. Use at most ${limit} characters.`,
  TextNotTrimmed: ([field]): string =>
    `The ${words(field)} starts or ends with a space. Remove it.`,
  TextNotUtf8: ([field]): string => `The ${words(field)} is not valid text. Type it again.`,
  TextHasControl: ([field, point]): string =>
    `The ${words(field)} holds a line break or another invisible character (${codePointName(point)}). Remove it.`,
  TermOutOfRange: ([field, value, least, most], money): string =>
    `The ${words(field)} cannot be ${termValue(field, value, money)}. Use a value from ${termValue(field, least, money)} to ${termValue(field, most, money)}.`,
  DayCountNeedsCoupons: "ACT/ACT ICMA needs coupons to count against. Choose another day count.",
  DayCountNeedsTable: "ACT/ACT ISDA is only for a bond with a table. Choose another day count.",
  UnsupportedCurrency: ([currency]): string =>
    `${short(currency)} is not an ERC-20 with 6 or 18 decimals. Choose another currency.`,
  UnknownAsset: "This book has no such asset. Check the link.",

  // Moving units
  BookCannotHold:
    "That is the address of the asset's own contract, where units would be lost. Use the recipient's address.",
  NotOwnUnits:
    "An issuer can retire only what the signing account holds itself. Switch to that account.",
  ERC721IncorrectOwner: ([, tokenId]): string => `Number ${tokenId} has changed hands. ${RELOAD}`,
  ERC721InsufficientApproval: NOT_YOURS,
  ERC721InvalidApprover: NOT_YOURS,
  ERC721InvalidOperator: BAD_OPERATOR,
  ERC721InvalidOwner: ZERO_ADDRESS,
  ERC721InvalidReceiver: refuses,
  ERC721InvalidSender: ZERO_ADDRESS,
  ERC721NonexistentToken: ([tokenId]): string =>
    `There is no note or deed ${tokenId}: it was never issued, or it was merged, redeemed or banked. Check the number.`,

  ERC2612ExpiredSignature: "The signed approval has expired. Sign a new one.",
  ERC2612InvalidSigner:
    "The approval was not signed by the owner, or has been used. Sign a new one.",

  // Payments
  AlreadySettled:
    "This is settled: nothing more is owed, and its units can no longer move. Holders can claim or redeem them from its page.",
  AlreadyPaid: "This has been paid since your review, so nothing was taken from you.",
  SpendsMore: ([spent, most], money): string =>
    `This would now take ${money(spent)}, above the ${money(most)} that you reviewed, so nothing was done. Review again.`,
  InvalidPayee: ([to]): string => `Cash sent to ${short(to)} would be lost. Use another address.`,
  NotSettled: "These units are still owed something. Redeem them once it is all paid.",
  NotHolder: NOT_YOURS,
  SafeCastOverflowedIntToUint:
    "A figure in the contract is out of range. Reload the page and try again.",
  ZeroPayment: "The amount is zero. Enter one above zero.",
  Overpayment: ([, amount, most], money): string =>
    `${money(amount)} is more than can still be owed. Pay at most ${money(most)}.`,
  NoUnitsOutstanding: "No units are outstanding, so there is nobody to pay. Issue some first.",
  ExceedsSurplus: ([, , surplus], money): string =>
    `Holders could still be owed that cash. Take back at most ${money(surplus)}.`,
  IssuanceClosed:
    "This has matured, been called or accelerated, or been wholly retired with a prepayment still to come, so no more can be issued. Start a new one.",
  InArrears: ([, due], money): string =>
    `No more can be issued while a sum is due. Pay the ${money(due)} first.`,

  // The currency
  CashShortfall: ([, sent, received], money): string =>
    `The currency delivered ${money(received)} of the ${money(sent)} sent. Scrip cannot take a token that charges a fee.`,
  ReentrantCash:
    "The currency tried to move cash in the middle of a payment. Scrip cannot take such a token.",
  SafeERC20FailedOperation:
    "The currency refused the transfer. Check that it has not blocked or paused the account.",
  ERC20InsufficientBalance: ([, held, needed], money): string =>
    `This needs ${money(needed)}, and the account has ${money(held)}. Add cash and try again.`,
  ERC20InsufficientAllowance: ([, , needed], money): string =>
    `This now needs ${money(needed)}, more than was approved. Review again.`,
  ERC20InvalidApprover: ZERO_ADDRESS,
  ERC20InvalidReceiver: refuses,
  ERC20InvalidSender: ZERO_ADDRESS,
  ERC20InvalidSpender: ZERO_ADDRESS,

  // Libraries
  SafeCastOverflowedUintDowncast: "A number is too large for the contract. Use a smaller amount.",
  SafeCastOverflowedUintToInt: "A number is too large for the contract. Use a smaller amount.",
  AddressEmptyCode: BROKEN_DEPLOYMENT,
  CloneArgumentsTooLong: BROKEN_DEPLOYMENT,
  FailedCall:
    "One call in the batch failed without a reason. Check the wallet's gas limit and try again.",
  Create2EmptyBytecode: BROKEN_DEPLOYMENT,
  FailedDeployment: BROKEN_DEPLOYMENT,
  InsufficientBalance: BROKEN_DEPLOYMENT,
} satisfies Partial<Sentences>;
