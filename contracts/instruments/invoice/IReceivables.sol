// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Status} from "../../finance/Standing.sol";

enum FeeKind {
    None,
    /// A part of the invoice as issued, for each period begun.
    PerPeriod,
    /// A yearly rate on the unpaid advance.
    Yearly
}

/// @notice The terms that `issueWith` adds. With a fee there are two tranches: the advance, and the seller's reserve.
/// Dates are days since 1970.
struct Financing {
    FeeKind feeKind;
    /// In parts per million: of the invoice for each period, or of the unpaid advance for a year. Zero with no fee.
    uint32 feePpm;
    /// The days in a period, or in the rate's year: 360 or 365.
    uint16 periodDays;
    /// The day from which the fee runs. The first period begins on it, and ends `periodDays` later.
    uint32 feeFrom;
    /// From this day the issuer owes the senior tranche whatever is unpaid; zero for no recourse.
    uint32 recourseDate;
    /// Simple interest a year on what the debtor pays late, from the due date, in parts per million.
    /// A year has 365 days.
    uint32 lateRatePpm;
}

/// @notice Who owes what on an invoice today. Sums are base units of its currency, and dates are days since 1970.
struct Owing {
    /// What the debtor has yet to pay, and its status by that alone.
    uint256 debtorOwes;
    Status debtorStatus;
    /// What the issuer owes the senior tranche: under recourse, or fee that the invoice no longer covers.
    uint256 issuerOwes;
    /// When that is due, or would be under recourse; zero if it has no date yet.
    uint32 issuerDueDate;
    Status issuerStatus;
    /// The late interest that is unpaid. It is part of `debtorOwes`, and of `owed` or `recoverable`.
    uint256 lateOwed;
    /// All credit notes together.
    uint256 credited;
    /// The fee so far, paid or not, and how much of it is paid.
    uint256 fee;
    uint256 feePaid;
    /// What is unpaid of the senior tranche's face.
    uint256 advanceLeft;
    /// What the issuer gets back if the debtor pays today.
    uint256 recoverable;
    /// For each tranche, most senior first: what it gets if everything is paid today, and what it has had.
    uint256[4] owed;
    uint256[4] released;
}

/// @notice One invoice's part of a line on a bank statement, in base units of its currency.
struct Receipt {
    uint256 mainId;
    uint256 amount;
}

/// @title What invoices emit and revert with as they are financed, credited and collected.
/// @dev Sums are base units of the invoice's currency. All cash that comes in has a `Paid` event. One of these goes
/// just before it to say where the cash is from.
interface IReceivables {
    event InvoiceFinanced(uint256 indexed mainId, Financing financing);
    /// @param cash What the issuer paid to the tranches that it does not wholly hold.
    event InvoiceCredited(uint256 indexed mainId, uint256 amount, uint256 cash, bytes32 noteHash);
    /// @param recoverable The part that it gets back from the debtor's later cash.
    event IssuerPaid(uint256 indexed mainId, uint256 amount, uint256 recoverable);
    /// @notice The debtor's cash has repaid the issuer. `admin` can claim it.
    event IssuerRepaid(uint256 indexed mainId, address indexed admin, uint256 amount);
    event Swept(uint256 indexed mainId, uint256 amount);
    /// @param token Zero for the chain's own coin.
    /// @param amount In that token's base units.
    event DepositRecovered(uint256 indexed mainId, address indexed token, address to, uint256 amount);
    event BankLinePaid(uint256 indexed mainId, bytes32 indexed lineHash, uint256 amount);

    /// @notice Only `most` of the invoice is unpaid, with what has arrived at its deposit address counted as paid.
    error CreditExceedsUnpaid(uint256 mainId, uint256 amount, uint256 most);
    /// @notice The credit would take `cost` from the caller, who allowed `most`.
    error CreditCostsMore(uint256 cost, uint256 most);
    error AlreadyCredited(uint256 mainId, bytes32 noteHash);
    error IssuerOwesNothing(uint256 mainId);
    /// @notice Nothing leaves a deposit address that holds the currency until the issuer has paid the `owed` fee.
    error IssuerMustPayFirst(uint256 mainId, uint256 owed);
    error NothingToRecover(uint256 mainId, address token);
}
