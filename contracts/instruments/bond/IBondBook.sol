// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {OptionTerms} from "../../finance/Debt.sol";
import {DefaultTerms} from "../../finance/IDefaults.sol";
import {DayCount} from "../../finance/Schedule.sol";
import {Instalment, ITable, Principal, RowRate, TableSummary, TableTerms} from "../../finance/table/ITable.sol";
import {Prepayment} from "../../finance/table/Table.sol";
import {IERC3475} from "../../standards/erc3475/IERC3475.sol";
import {IBook} from "../IBook.sol";

/// @notice A programme's terms, in the order of their ERC-3475 metadata ids.
struct ClassTerms {
    /// A year's coupon, in parts per million of face.
    uint32 couponPpm;
    /// Coupons a year: 1, 2, 4 or 12, or 0 for none. `createTableClass` takes 3 and 6 too.
    uint8 frequency;
    /// The ERC-20 that it pays in, with 6 or 18 decimals.
    address currency;
    /// The longest term that a series may have, in months.
    uint16 durationMonths;
    /// The face of one bond, in base units of the currency.
    uint256 denomination;
    bool callable;
    bool puttable;
    string name;
    /// Empty if there is none.
    string isin;
}

/// @notice Dates are days since 1970. A series has a call schedule exactly if its class is callable, and likewise
/// for puts. Their dates are coupon dates before maturity; with no coupons, the anniversaries of maturity.
/// With a table they are its payment dates, and `maturity` is the last of those.
struct SeriesTerms {
    uint32 issueDate;
    uint32 maturity;
    DayCount dayCount;
    /// The most face that can ever be issued, in base units of the currency.
    uint256 cap;
    /// The days for which a sum can be overdue before it is in default.
    uint16 graceDays;
    /// The issuer's part of a resale's price, in basis points: at most 500, and zero for none.
    uint16 resaleFeeBps;
    OptionTerms calls;
    OptionTerms puts;
}

/// @notice The terms that `createSeriesWith` adds. Besides, a call of such a series leaves its earlier puts open.
struct BondCovenants {
    /// The days from the last one for tendering to the put date: from 1 to the puts' notice days, and no more than lie
    /// between two puts. With no puts, 0.
    uint16 putClosingDays;
    DefaultTerms onDefault;
}

/// @notice An issuer's own field. Its type is "string", "uint", "address" or "bool", and only that value is set.
struct Field {
    IERC3475.Metadata metadata;
    IERC3475.Values value;
}

/// @dev The id must be the next free one, so that a batch which goes on to use it cannot hit somebody else's.
struct NewClass {
    uint256 classId;
    ClassTerms terms;
    Field[] fields;
}

struct NewSeries {
    uint256 classId;
    /// The class's next free one: `latestNonce` plus 1.
    uint256 nonceId;
    SeriesTerms terms;
    Field[] fields;
}

/// @notice Who created a class, a series or a field, and when (in Unix seconds).
struct Origin {
    address creator;
    uint64 createdAt;
}

/// @notice A field that a class or a series has set, and where the field itself came from.
struct FieldInUse {
    uint256 metadataId;
    Origin origin;
}

interface IBondBook is IBook, ITable {
    event ClassCreated(uint256 indexed classId, address indexed creator);
    event SeriesCreated(uint256 indexed classId, uint256 indexed nonceId, address indexed creator);

    error UnknownClass(uint256 classId);
    error UnknownField(uint256 metadataId);
    error NotNextId(uint256 id, uint256 next);
    error UnsupportedFrequency(uint8 frequency);
    error InvalidIsin(string isin);
    /// @notice The schedule named `field` is missing though the class has that right, or given though it has not.
    error OptionNotAsClass(string field);
    /// @notice A date in the schedule named `field` is no coupon date before maturity, or is out of order.
    /// @param date In days since 1970.
    error InvalidOptionDate(string field, uint32 date);
    /// @notice The field's type is unknown, or a value of another type is set.
    error InvalidFieldType(string title);
    /// @notice The title is given twice, or is that of a built-in field.
    error DuplicateField(string title);
    /// @notice `total` is all the face that would have been issued. Both sums are base units of the currency.
    error CapExceeded(uint256 id, uint256 cap, uint256 total);

    /// @param classId The programme, counted from 1.
    /// @return Its terms.
    function classOf(uint256 classId) external view returns (ClassTerms memory);
    /// @param classId The programme, counted from 1.
    /// @param nonceId The series, counted from 1 in its class.
    /// @return Its terms as they were issued.
    function seriesOf(uint256 classId, uint256 nonceId) external view returns (SeriesTerms memory);

    /// @param id The series: `classId << 128 | nonceId`.
    /// @return Its covenants: all zero for a series that `createSeries` made.
    function covenantsOf(uint256 id) external view returns (BondCovenants memory);

    /// @notice When the last principal is repaid, and at what price: at maturity and par, until it is called or
    /// accelerated.
    /// @param id The series: `classId << 128 | nonceId`.
    /// @return date In days since 1970.
    /// @return pricePpm In parts per million of the principal that is repaid.
    function repaymentOf(uint256 id) external view returns (uint32 date, uint32 pricePpm);

    /// @param id The series: `classId << 128 | nonceId`.
    /// @return The table as it was issued. A series without one has no rows.
    function tableOf(uint256 id) external view returns (TableTerms memory);

    /// @notice What a certificate says of the table, for far less gas than its rows take.
    /// @param id The series: `classId << 128 | nonceId`.
    /// @return All zero for a series without a table.
    function tableSummaryOf(uint256 id) external view returns (TableSummary memory);

    /// @param id The series: `classId << 128 | nonceId`.
    /// @return The rate of each row of the table today, from row 1; empty without a table.
    function ratesOf(uint256 id) external view returns (RowRate[] memory);

    /// @param id The series: `classId << 128 | nonceId`.
    /// @return Every prepayment that has been announced, oldest first.
    function prepaymentsOf(uint256 id) external view returns (Prepayment[] memory);

    /// @notice Every date of a table, past and coming, with its fixings, prepayments and any call. It says what each
    /// date owes, and `paymentsOf` what is still unpaid. Cash for a date is interest until that is all released.
    /// @param id The series: `classId << 128 | nonceId`.
    /// @return Oldest first; empty without a table.
    function instalmentsOf(uint256 id) external view returns (Instalment[] memory);

    /// @param id The series: `classId << 128 | nonceId`.
    /// @return What is outstanding of one unit today.
    function principalOf(uint256 id) external view returns (Principal memory);
}

interface IBondRenderer {
    /// @param book The book that keeps the series.
    /// @param classId The programme, counted from 1.
    /// @param nonceId The series, counted from 1 in its class.
    /// @return Its JSON metadata and certificate, as a data URI.
    function uri(IBondBook book, uint256 classId, uint256 nonceId) external view returns (string memory);
}

/// @notice A series' asset id.
function seriesId(uint256 classId, uint256 nonceId) pure returns (uint256) {
    // No such series can exist, and packing its ids would name another one.
    if ((classId | nonceId) >> 128 != 0) revert IBook.UnknownAsset(type(uint256).max);
    return (classId << 128) | nonceId;
}
