// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Exercise, OptionTerms} from "../Debt.sol";
import {Floating} from "./Table.sol";

/// @notice One period of a schedule. It starts where the row above ends, and the first starts on the issue date.
struct Row {
    /// The day on which its interest stops accruing, and the day on which it is paid. Both are days since 1970.
    uint32 end;
    uint32 payDate;
    /// A year's interest, in parts per million. An open row repeats the rate of the row above.
    uint32 ratePpm;
    /// The row's length in years is `yearsCount / yearsBasis`.
    uint24 yearsCount;
    uint24 yearsBasis;
    /// The part of the original face that it repays, out of 1e42.
    uint256 principal;
}

/// @notice The terms that `createTableSeries` adds.
struct TableTerms {
    /// A date on the grid against which ACT/ACT ICMA counts days, in days since 1970, and whether a month-end anchor
    /// keeps to month-ends.
    uint32 anchor;
    bool endOfMonth;
    Floating floating;
    /// Each price holds from its date until the next one. With no dates, the issuer cannot prepay.
    OptionTerms prepayment;
    Row[] rows;
}

enum RateSource {
    /// It was a term at issuance.
    Agreed,
    Fixed,
    /// The row started without a fixing, so the last rate stands.
    Missed,
    /// The row has not started, and has no fixing yet. The last rate is its estimate.
    Open
}

struct RowRate {
    /// A year's interest, in parts per million.
    uint32 ratePpm;
    RateSource source;
}

/// @notice What one date pays an untendered base unit of face. Sums are base units of the currency, times 1e42.
struct Instalment {
    /// In days since 1970.
    uint32 date;
    uint256 interest;
    /// At its price, if it is prepaid or called.
    uint256 principal;
    /// The principal that is left after it.
    uint256 outstanding;
    /// Whether its interest depends on a rate that is still open.
    bool estimate;
}

/// @notice What a price in percent of principal applies to.
struct Principal {
    /// The principal of one base unit of face that is not released yet, in base units of the currency times 1e42.
    uint256 perUnit;
    /// How many prepayments have been announced.
    uint16 prepayments;
    /// A hash of the `TableTerms`; zero for a series without a table.
    bytes32 tableHash;
}

/// @notice A table today, in a few words.
struct TableSummary {
    uint16 rowCount;
    /// How many rows repay principal.
    uint16 instalments;
    /// The rate of the next row to be paid, or of the last if none is left. In parts per million a year.
    uint32 ratePpm;
    /// Whether the agreed rates differ from row to row.
    bool stepped;
    /// As in `Principal`.
    uint256 perUnit;
    Floating floating;
    OptionTerms prepayment;
    /// Its date is zero unless a prepayment of a part is announced, and still to come.
    Exercise pending;
}

/// @title What a series with a table emits and reverts with. Rows are counted from 1.
/// @dev Dates are days since 1970. Rates are parts per million a year, and prices parts per million of principal.
interface ITable {
    event TableCreated(uint256 indexed id, address indexed rateAgent, uint256 rowCount);
    event RateFixed(uint256 indexed id, uint256 row, int32 indexPpm, uint32 ratePpm);
    /// @notice `CallAnnounced` follows it if it repays everything.
    /// @param share The part of the outstanding principal that it repays, out of 1e42.
    event PrepaymentAnnounced(uint256 indexed id, uint32 date, uint32 pricePpm, uint256 share);

    /// @notice The row's `field` is out of order or out of range, or its principal does not add up to the face.
    error InvalidRow(uint256 row, string field);
    error NotRateAgent(uint256 id, address account);
    /// @notice Only the next row to start can be fixed, and only if its rate is open.
    error RowNotOpen(uint256 id, uint256 row);
    error AlreadyFixed(uint256 id, uint256 row);
    /// @notice The terms give no prepayment price for that day, or it is not before maturity.
    error NotAPrepaymentDate(uint256 id, uint32 date);
    error PrepaymentNoticeTooShort(uint256 id, uint32 date, uint16 noticeDays);
    /// @notice Neither a prepayment nor a call can be announced until the prepayment of `date` is made.
    error PrepaymentPending(uint256 id, uint32 date);
}
