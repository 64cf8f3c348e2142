// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Debt, Exercise} from "../Debt.sol";
import {Payouts} from "../Payouts.sol";
import {PPM} from "../Schedule.sol";
import {Interest} from "./Interest.sol";
import {Rows} from "./Rows.sol";
import {Prepayment, Table} from "./Table.sol";

/// @dev A place in a table, and what is supposed of the rows from there on.
struct Place {
    /// The last row that is passed.
    uint256 row;
    /// Whether rows that can still be fixed count at the cap.
    bool atCap;
    /// The one prepayment that may lie ahead, and the scale until it is made.
    Prepayment prepayment;
    uint256 scaleBefore;
    /// Whether an acceleration follows that prepayment, which is then in arrears.
    bool overtaken;
}

/// @title What each date of a table pays one unit. Sums are levels: see `Payouts`.
/// @dev A prepayment ends a slice of every unit on its date, after any rows of that date. The slice gets its principal
/// at the price, and its accrued interest. The rest of the unit goes on, so each later row shrinks in proportion.
library Instalments {
    /// @dev Starts after the day `through`, which is no earlier than any prepayment but the newest two.
    function start(Table storage table, Place memory place, uint32 through) internal view {
        place.row = Rows.lastPaidBy(table, through);
        uint256 count = table.prepayments.length;
        place.overtaken = count > 1 && table.prepayments[count - 2].date > through;
        heed(table, place, place.overtaken ? count - 1 : count);
    }

    /// @dev Takes the first `count` prepayments into account, and no later one.
    function heed(Table storage table, Place memory place, uint256 count) internal view {
        place.scaleBefore = count > 1 ? table.prepayments[count - 2].scale : Payouts.ONE;
        if (count == 0) place.prepayment.scale = uint144(Payouts.ONE);
        else place.prepayment = table.prepayments[count - 1];
    }

    /// @dev The first date after `through`, which is before `endDate`. It moves the place up to `through`.
    /// @return date Its day.
    /// @return interest What it pays in interest.
    /// @return principal What it pays for principal.
    /// @return left The principal that is outstanding after it.
    function next(
        Debt storage debt,
        Place memory place,
        uint32 through,
        uint32 endDate,
        uint32 endPricePpm
    ) internal view returns (uint32 date, uint256 interest, uint256 principal, uint256 left) {
        if (place.overtaken && through >= place.prepayment.date) start(debt.table, place, through);
        address rows = debt.table.rows;
        uint256 row = place.row;
        while ((date = Rows.read(rows, row + 1).payDate()) <= through) ++row;
        place.row = row;
        Prepayment memory prepayment = place.prepayment;
        if (prepayment.date > through && prepayment.date < date) date = prepayment.date;

        uint256 scale = scaleAfter(place, through);
        principal = _scaled(rows, row, scale);
        // Past the last row, the code reads as zeros.
        while (Rows.read(rows, row + 1).payDate() == date) interest += Interest.ofRow(debt.table, ++row, place.atCap);
        interest = Math.mulDiv(interest, scale, Payouts.ONE);
        left = _scaled(rows, row, scale);
        principal -= left;

        if (date == prepayment.date) {
            uint256 kept = _scaled(rows, row, prepayment.scale);
            interest += _accruedOnSlice(debt, place, row);
            (principal, left) = (principal + _priced(left - kept, prepayment.pricePpm), kept);
        }
        if (date == endDate) (principal, left) = (principal + _priced(left, endPricePpm), 0);
    }

    /// @dev The principal that is left of one unit once every date up to and including `day` is paid.
    function outstandingAfter(Table storage table, Place memory place, uint32 day) internal view returns (uint256) {
        return _scaled(table.rows, Rows.lastPaidBy(table, day), scaleAfter(place, day));
    }

    /// @dev The last date on or before `day` that pays a row or the newest prepayment, or the issue date.
    function lastDateBy(Table storage table, Place memory place, uint32 day) internal view returns (uint32 date) {
        date = Rows.lastPayDateBy(table, day);
        if (place.prepayment.date > date && place.prepayment.date <= day) date = place.prepayment.date;
    }

    /// @dev The interest on one unit that has accrued by `day`, and will be paid after it. `day` is before the debt ends.
    function accruedOn(Debt storage debt, uint32 day) internal view returns (uint256) {
        Table storage table = debt.table;
        Prepayment[] storage prepayments = table.prepayments;
        uint256 made = prepayments.length;
        // A prepayment of everything pays all that has accrued. A call pays only the rows up to its date.
        bool prepaid = made != 0 && prepayments[made - 1].scale == 0;
        uint256 lastRow = prepaid ? table.rowCount : Rows.lastPaidBy(table, debt.endDate);
        uint256 whole = Interest.accrued(debt, day, Rows.lastPaidBy(table, day), lastRow, false);
        while (made != 0 && prepayments[made - 1].date > day) --made;
        return made == 0 ? whole : Math.mulDiv(whole, prepayments[made - 1].scale, Payouts.ONE);
    }

    /// @dev What a put pays for any slice that is prepaid on its own date, beyond the prepayment's price.
    function aboveThePrepayment(
        Table storage table,
        Place memory place,
        Exercise memory put
    ) internal view returns (uint256) {
        Prepayment memory prepayment = place.prepayment;
        if (put.date != prepayment.date || put.pricePpm <= prepayment.pricePpm) return 0;
        uint256 row = Rows.lastPaidBy(table, put.date);
        uint256 slice = _scaled(table.rows, row, place.scaleBefore) - _scaled(table.rows, row, prepayment.scale);
        return _priced(slice, put.pricePpm - prepayment.pricePpm);
    }

    /// @dev What prepayments up to and including `day` leave of the later rows, out of `Payouts.ONE`.
    function scaleAfter(Place memory place, uint32 day) internal pure returns (uint256) {
        return day < place.prepayment.date ? place.scaleBefore : place.prepayment.scale;
    }

    function _accruedOnSlice(Debt storage debt, Place memory place, uint256 paidRow) private view returns (uint256) {
        uint256 whole = Interest.accrued(debt, place.prepayment.date, paidRow, debt.table.rowCount, place.atCap);
        return Math.mulDiv(whole, place.scaleBefore - place.prepayment.scale, Payouts.ONE);
    }

    function _scaled(address rows, uint256 row, uint256 scale) private view returns (uint256) {
        return Math.mulDiv(Rows.read(rows, row).outstanding(), scale, Payouts.ONE);
    }

    function _priced(uint256 principal, uint256 pricePpm) private pure returns (uint256) {
        return (principal * pricePpm) / PPM;
    }
}
