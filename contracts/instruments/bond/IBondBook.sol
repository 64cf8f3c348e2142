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
    address currency;
    /// The longest term that a series may have.
    uint16 durationMonths;
    /// The face of one bond.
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
    /// The most face that can ever be issued.
    uint256 cap;
    uint16 graceDays;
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
    error InvalidOptionDate(string field, uint32 date);
    /// @notice The field's type is unknown, or a value of another type is set.
    error InvalidFieldType(string title);
    /// @notice The title is given twice, or is that of a built-in field.
    error DuplicateField(string title);
    error CapExceeded(uint256 id, uint256 cap, uint256 total);

    function classOf(uint256 classId) external view returns (ClassTerms memory);
    function seriesOf(uint256 classId, uint256 nonceId) external view returns (SeriesTerms memory);

    /// @notice All zero for a series that `createSeries` made.
    function covenantsOf(uint256 id) external view returns (BondCovenants memory);

    /// @notice When principal is repaid, and at what price: at maturity and par, until a call is announced.
    function repaymentOf(uint256 id) external view returns (uint32 date, uint32 pricePpm);

    /// @notice The table as it was issued. A series without one has no rows.
    function tableOf(uint256 id) external view returns (TableTerms memory);

    /// @notice What a certificate says of the table, for far less gas than its rows take. All zero without one.
    function tableSummaryOf(uint256 id) external view returns (TableSummary memory);

    /// @notice The rate of each row of the table today.
    function ratesOf(uint256 id) external view returns (RowRate[] memory);

    /// @notice Every prepayment that has been announced, oldest first.
    function prepaymentsOf(uint256 id) external view returns (Prepayment[] memory);

    /// @notice Every date of a table, past and coming, with its fixings, prepayments and any call. It says what each
    /// date owes, and `paymentsOf` what is still unpaid. Cash for a date is interest until that is all released.
    function instalmentsOf(uint256 id) external view returns (Instalment[] memory);

    function principalOf(uint256 id) external view returns (Principal memory);
}

interface IBondRenderer {
    function uri(IBondBook book, uint256 classId, uint256 nonceId) external view returns (string memory);
}

/// @notice A series' asset id.
function seriesId(uint256 classId, uint256 nonceId) pure returns (uint256) {
    // No such series can exist, and packing its ids would name another one.
    if ((classId | nonceId) >> 128 != 0) revert IBook.UnknownAsset(type(uint256).max);
    return (classId << 128) | nonceId;
}
