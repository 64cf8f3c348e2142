// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Ledger} from "../../finance/Payouts.sol";
import {InvoiceTerms} from "./IInvoiceBook.sol";
import {Financing} from "./IReceivables.sol";

/// @dev What is kept of an invoice with a fee, recourse, late interest or a credit note: see `Accounts`.
struct Account {
    /// Late interest aside.
    uint128 debtorOwes;
    uint128 credited;
    /// What the issuer has paid under recourse, and not had back.
    uint128 recoverable;
    uint128 feePaid;
    /// For each tranche: its face, less what is paid or credited of it; and all the cash that it has had.
    uint128[4] left;
    uint128[4] released;
    /// For a yearly fee: the unpaid advance of each day until `accruedTo`, added up.
    uint256 advanceDays;
    uint32 accruedTo;
    /// The day on which the debtor came to owe nothing.
    uint32 clearedOn;
    /// Whether the senior tranche is paid.
    bool feeEnded;
}

/// @dev An invoice's unpaid late interest, times `LateInterest.EXACT`: each tranche's, and then the issuer's.
struct LateAccount {
    uint256[5] unpaid;
    /// The day up to which it is counted.
    uint32 asOf;
}

struct Invoice {
    // Until something is paid, the first slot is all that a transfer reads.
    uint128 paid;
    uint8 trancheCount;
    bool cancelled;
    bool acknowledged;
    uint8 decimals;
    /// Zero until it is paid in full.
    uint32 settleDate;
    bool hasHoldingTerms;
    /// Whether `account` says who gets what. Until then `paid` alone does.
    bool hasAccount;
    uint128[4] faces;
    /// One for all the tranches, so that a holder's fractions of a base unit add up.
    Ledger ledger;
    InvoiceTerms terms;
    Financing financing;
    Account account;
    LateAccount late;
    mapping(bytes32 noteHash => bool) creditNotes;
}

struct InvoiceFile {
    uint256 count;
    mapping(uint256 mainId => Invoice) invoices;
    mapping(bytes32 numberKey => uint256 mainId) byNumber;
}
