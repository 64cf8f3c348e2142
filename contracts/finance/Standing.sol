// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Calendar} from "./Calendar.sol";

enum Status {
    /// Nothing is payable yet.
    Active,
    /// A sum is payable today, and is not fully paid.
    Due,
    /// That day has passed.
    Overdue,
    /// So have the grace days.
    Defaulted,
    /// A call is announced and paid for, and its date is still to come.
    Called,
    /// Everything owed is released.
    Settled,
    Cancelled,
    /// No unit is outstanding, and nothing was ever paid.
    Unissued,
    /// The last units were burned before they had been paid.
    Retired
}

/// @notice Where an asset's payments stand now. Until the next transaction, the status on any later day follows from
/// `dueDate`, `settleDate` and the grace days. Dates are days since 1970, and sums are base units of the currency.
struct Standing {
    Status status;
    /// The oldest payment date that the cash paid in does not cover; zero if it covers them all.
    uint32 dueDate;
    /// Zero until the cash paid in covers everything. Then the day on which the last of it is released, or once
    /// that has happened, some day that is not in the future.
    uint32 settleDate;
    /// All the cash paid in, less any surplus taken back.
    uint256 paid;
    /// What is payable now, arrears included.
    uint256 due;
    /// Cash paid in that is not released yet.
    uint256 reserve;
}

/// @notice How far one unit has been paid: what a buyer's claim, and a listing's fairness, depend on. A unit is a base
/// unit of face, or of shares. Dates are days since 1970.
struct ReleaseState {
    /// All the cash that was ever released for it, in base units of the currency times 1e42.
    uint256 level;
    /// The newest payment date that has come and is not fully paid; zero if nothing is due.
    uint32 lastUnpaidDate;
    /// When a note's or a bond's principal is repaid; zero for invoices and shares.
    uint32 endDate;
    /// Whether it is owed nothing more. For a bond, that is an untendered unit.
    bool settled;
}

/// @notice The status of an asset whose oldest unpaid sum has this due date.
function statusByDueDate(uint32 dueDate, uint16 graceDays) view returns (Status) {
    uint32 today = Calendar.today();
    if (today < dueDate) return Status.Active;
    if (today == dueDate) return Status.Due;
    return today <= dueDate + graceDays ? Status.Overdue : Status.Defaulted;
}
