import { type Address, zeroAddress } from "viem";
import {
  BAD_OPERATOR,
  notAllowed,
  refuses,
  type Sentences,
  tooFew,
  ZERO_ADDRESS,
} from "../../chain/sentences";
import { shortAddress as short } from "../../input/address";

function lacksInvoiceHook([receiver]: readonly [Address]): string {
  return `${short(receiver)} cannot hold invoices: it is a contract that does not accept onDLTReceived. Use another address.`;
}

export const INVOICE_SENTENCES = {
  UnknownTranche: ([, tranche]): string =>
    `This invoice has no tranche ${tranche}. Choose one that it has.`,
  TranchesDoNotAddUp: ([amount, sum], money): string =>
    `The tranches add up to ${money(sum)}, and the invoice is for ${money(amount)}. Make them equal.`,
  DuplicateInvoiceNumber:
    "This issuer already has a live invoice with that number. Check that it is not the same invoice, and use another number.",
  DebtorNamedAndHashed:
    "The debtor's name is given both openly and as a hash. Give one of the two.",
  DLTInsufficientBalance: ([, held, needed], money): string => tooFew(held, needed, money),
  DLTInsufficientAllowance: ([, allowed, needed], money): string =>
    notAllowed(allowed, needed, money),
  DLTInvalidArrayLength: "The batch is empty or uneven. Choose the positions again.",
  DLTInvalidOperator: BAD_OPERATOR,
  DLTInvalidReceiver: (args): string =>
    args[0] === zeroAddress ? refuses(args) : lacksInvoiceHook(args),
  DLTInvalidSender: ZERO_ADDRESS,
  NothingToRedeem: "This account holds nothing of that tranche. It may be redeemed already.",
  NotDebtor:
    "Only the wallet that the invoice names as its debtor can acknowledge it. Switch to that account.",
  AlreadyAcknowledged:
    "The debtor has acknowledged this invoice already. There is nothing more to do.",
  AlreadyCancelled:
    "This invoice is cancelled, and takes no payment. Ask its issuer whether another replaces it.",
  HeldByOthers: ([, tranche]): string =>
    `Others hold part of tranche ${tranche}. Get every unit back into this account, then cancel.`,
  CreditExceedsUnpaid: ([, , most], money): string =>
    `Only ${money(most)} of this invoice is unpaid, counting what has arrived at its deposit address. Credit no more than that.`,
  CreditCostsMore: ([cost, most], money): string =>
    `This credit now costs ${money(cost)}, and you reviewed ${money(most)}. Review it again.`,
  AlreadyCredited: "This credit note has been applied to this invoice already. It counts once.",
  IssuerOwesNothing: "The issuer owes nothing on this invoice now. It may have just been paid.",
  IssuerMustPayFirst: ([, owed], money): string =>
    `The issuer still owes ${money(owed)} of this invoice's fee. Pay that first, and then recover the deposit.`,
  NothingToRecover:
    "The deposit address holds none of that token beyond what the invoice is owed. Check the token.",
  BankLineAlreadyUsed:
    "This line of the bank statement has been used already. Drop the statement again to see what is left.",
  NotOwnInvoiceBook:
    "Only this issuer's own invoice books can use its bank lines. Pay through the invoice's book.",
} satisfies Partial<Sentences>;
