// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";
import {DefaultTerms} from "./IDefaults.sol";
import {Ledger} from "./Payouts.sol";
import {Schedule} from "./Schedule.sol";
import {Shortfall} from "./Shortfall.sol";
import {Table} from "./table/Table.sol";

/// @notice A date on which a call, a put or a prepayment can be exercised, and its price.
struct Exercise {
    /// In days since 1970.
    uint32 date;
    /// In parts per million of the principal that is repaid: 1,000,000 is par.
    uint32 pricePpm;
}

/// @notice A schedule of calls, puts or prepayment prices. With no dates, there is no such right.
struct OptionTerms {
    /// In days: the least notice of a call or a prepayment, or how long before a put date tendering opens.
    uint16 noticeDays;
    /// Oldest first.
    Exercise[] dates;
}

/// @dev The units of all holders that are tendered for one put date.
struct PutPool {
    uint128 units;
    /// What they get on top of the schedule: the put's price, less what a call takes the place of. With a table
    /// that is `tableLevel`, and this is the put's own price.
    uint32 pricePpm;
    /// Their level with the whole price paid: zero until the schedule is released through the put date.
    uint160 finalLevel;
    uint256 tableLevel;
}

/// @notice One holder's units that are tendered for one put date.
struct Tender {
    /// In days since 1970.
    uint32 date;
    /// In base units of face.
    uint128 units;
}

/// @dev What is kept of a debt's `DefaultTerms`. `Cursor` explains the late interest, and `Defaults` the rest.
struct DefaultRecord {
    DefaultTerms terms;
    uint32 acceleratedOn;
    uint160 late;
    uint32 lateAsOf;
    uint160 lateReleased;
    uint104 demanded;
    /// The units that `demanded` is measured against.
    uint104 unitsOwed;
    uint48 round;
    mapping(uint256 round => mapping(uint256 position => uint256 units)) demands;
}

/// @dev A note slot or a bond series: what it owes on which dates, and how far that is paid.
struct Debt {
    // The first slot is all that a transfer reads.
    uint160 level;
    /// The day from which cash in the reserve can be released; zero while none is waiting.
    uint32 nextRelease;
    /// The last date of the schedule that is wholly released, or the schedule's start.
    uint32 releasedThrough;
    /// Whether the whole schedule is released. A put may still be unpaid.
    bool settled;
    /// Whether any units were ever locked: by a tender, or by a demand for repayment.
    bool hasTenders;
    bool hasHoldingTerms;
    /// Whether `table` gives the dates and sums. The schedule's maturity is then the last payment date.
    bool hasTable;
    Schedule schedule;
    address currency;
    uint8 decimals;
    uint16 graceDays;
    /// When principal is repaid, and at what price: at maturity and par, until a call is announced.
    uint32 endDate;
    uint24 endPricePpm;
    /// Whether a bundle has been pledged to it.
    bool secured;
    /// Whether a note slot has retired any face. Until it has, a mint need not read how much.
    bool hasRetirements;
    /// The units that the schedule still has to pay. Tendered ones count through their put date.
    uint104 units;
    /// How much of the next payment date's dues is released, out of `Payouts.ONE`.
    uint144 part;
    bool hasLateRate;
    /// Cash paid in for the schedule and not released, times `Payouts.ONE`.
    uint256 reserve;
    uint256 paid;
    Ledger ledger;
    OptionTerms calls;
    OptionTerms puts;
    mapping(uint32 date => PutPool) pools;
    mapping(address holder => Tender[]) tenders;
    /// What each put date's prices lack, and the dates that lack any, oldest first.
    mapping(uint32 date => Shortfall) shortfalls;
    uint32[] unpaidPuts;
    /// The latest date that has tenders.
    uint32 newestPut;
    /// The days from the last one for tendering to the put date; zero for a series that `createSeries` made.
    uint16 putClosingDays;
    /// Whether the last units were burned unpaid.
    bool retired;
    /// While a put is unpaid: the next day on which cash can fall idle. See `IdleCash`.
    uint32 nextLapse;
    OptionTerms prepaymentTerms;
    Table table;
    DefaultRecord defaults;
}

using {hasClosed, hasDemands, hasUnpaidPuts, isCalled, isQuiet, keepsEarlierPuts, lapseOf} for Debt global;

/// @dev Whether `day` is too late to tender for `putDate`.
function hasClosed(Debt storage debt, uint32 putDate, uint32 day) view returns (bool) {
    return day >= lapseOf(debt, putDate);
}

/// @dev The first day that is too late to tender for `putDate`.
function lapseOf(Debt storage debt, uint32 putDate) view returns (uint32) {
    uint32 closingDays = debt.putClosingDays;
    return closingDays == 0 || putDate == 0 ? putDate : putDate + 1 - closingDays;
}

/// @dev Whether the puts before an announced call's date stay open, however much they pay.
function keepsEarlierPuts(Debt storage debt) view returns (bool) {
    return debt.putClosingDays != 0;
}

/// @dev Whether any tender's price is not wholly paid in, due or not.
function hasUnpaidPuts(Debt storage debt) view returns (bool) {
    return debt.hasTenders && debt.unpaidPuts.length != 0;
}

function hasDemands(Debt storage debt) view returns (bool) {
    return debt.hasTenders && debt.defaults.demanded != 0;
}

/// @dev Whether it ends early: by a call that has been announced, or by acceleration.
function isCalled(Debt storage debt) view returns (bool) {
    return debt.endDate != debt.schedule.maturity;
}

/// @dev Whether the debt exists, and its units can move with nothing to release, settle or check. Written
/// without branches, it compiles to one read of one slot.
function isQuiet(Debt storage debt) view returns (bool) {
    uint256 flags =
        SafeCast.toUint(debt.settled) | SafeCast.toUint(debt.hasTenders) | SafeCast.toUint(debt.hasHoldingTerms);
    return (flags | debt.level | debt.nextRelease | SafeCast.toUint(debt.releasedThrough == 0)) == 0;
}

/// @title What notes and bonds emit and revert with as they are serviced.
/// @dev `id` is a note's slot, or a bond's `classId << 128 | nonceId`.
interface IDebt {
    /// @param amount In base units of the currency.
    event SurplusWithdrawn(uint256 indexed id, address indexed to, uint256 amount);

    error NoUnitsOutstanding(uint256 id);
    /// @notice Only `surplus` can be taken back. Both sums are base units of the currency.
    error ExceedsSurplus(uint256 id, uint256 amount, uint256 surplus);
    /// @notice No more can be issued: it has matured, a call is announced, or a prepayment is and no unit is left.
    error IssuanceClosed(uint256 id);
    /// @notice No more units can be issued until the put of `date` is paid: cash is waiting, and old units
    /// that end on different dates have different shares of it.
    /// @param date In days since 1970.
    error TendersPending(uint256 id, uint32 date);
    /// @notice No more units can be issued until `due` is paid.
    /// @param due In base units of the currency.
    error InArrears(uint256 id, uint256 due);
    /// @notice The call would take `spent` from the caller, who allowed `most`. Both are base units of the currency.
    error SpendsMore(uint256 spent, uint256 most);
}
