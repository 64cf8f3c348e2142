// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Calendar} from "./Calendar.sol";
import {Ceiling} from "./Ceiling.sol";
import {Debt, Exercise} from "./Debt.sol";
import {Funding} from "./Funding.sol";
import {Payouts} from "./Payouts.sol";
import {Cursor, Releases} from "./Releases.sol";
import {Rates} from "./table/Rates.sol";

/// @title Cash that the schedule no longer needs while a put lacks some: it was kept for a put that its holders let
/// pass, for a rate's cap, or for coupons that acceleration has ended.
/// @dev It belongs to the unpaid puts, oldest first, from the day that it falls idle. Nobody acts on that day, so the
/// next write hands it over and views reckon as if that had happened. All cash here is times `Payouts.ONE`.
library IdleCash {
    /// @dev Releases all that can be released today, and hands over any idle cash.
    function catchUp(Debt storage debt) internal returns (Cursor memory cursor) {
        cursor = Releases.release(debt);
        if (!_mayHaveAny(debt)) return cursor;
        uint256 idle = amount(debt);
        debt.nextLapse = _nextClosing(debt);
        watchRates(debt);
        if (idle == 0) return cursor;
        Funding.reuse(debt, idle);
        return Releases.release(debt);
    }

    /// @dev Brings the next search forward to the day on which an open row starts, and so stops counting at the cap.
    function watchRates(Debt storage debt) internal {
        if (!debt.hasTable) return;
        (uint32 start, ) = Rates.firstOpen(debt.table);
        if (start < debt.nextLapse) debt.nextLapse = start;
    }

    /// @dev Finding it takes a walk over every funded date, which a dust tender must not add to each claim. So that is
    /// done once for each window that closes and each rate that is settled. Without a table, it is done only if the
    /// reserve holds more than the untendered principal.
    function amount(Debt storage debt) internal view returns (uint256 idle) {
        if (!_mayHaveAny(debt)) return 0;
        // A table's units may have little principal left.
        if (debt.hasTable) return Ceiling.spare(debt);
        Cursor memory cursor = Releases.project(debt, Calendar.today());
        // Acceleration can end the schedule before the newest put's date.
        uint256 tendered = debt.newestPut > cursor.through ? debt.pools[debt.newestPut].units : 0;
        uint256 untendered = Math.saturatingSub(cursor.units, tendered);
        return cursor.reserve > untendered * Releases.levelOfPrice(cursor.endPricePpm) ? Ceiling.spare(debt) : 0;
    }

    /// @dev What the puts up to and including `day` lack, once they have the `idle` cash.
    function lackingThrough(Debt storage debt, uint32 day, uint256 idle) internal view returns (uint256 lacking) {
        lacking = Math.saturatingSub(Funding.lackingForPuts(debt, day), idle);
        if (lacking <= Payouts.SLACK) return 0;
    }

    /// @dev The same for one put date.
    function lackingOn(Debt storage debt, uint32 date, uint256 idle) internal view returns (uint256 lacking) {
        lacking = debt.shortfalls[date].owed();
        if (idle != 0 && lacking != 0) lacking = Math.min(lacking, lackingThrough(debt, date, idle));
    }

    /// @dev The same for one holder's tender.
    function lackingTo(
        Debt storage debt,
        uint32 date,
        address holder,
        uint256 idle
    ) internal view returns (uint256 lacking) {
        lacking = debt.shortfalls[date].owedTo(holder);
        if (idle != 0 && lacking != 0)
            lacking = Math.mulDiv(lacking, lackingOn(debt, date, idle), debt.shortfalls[date].owed());
    }

    /// @return date The oldest put date that still lacks any, due or not; `Releases.FOREVER` if none does.
    function oldestUnpaid(Debt storage debt, uint256 idle) internal view returns (uint32 date) {
        uint256 count = debt.hasTenders ? debt.unpaidPuts.length : 0;
        uint256 lacking;
        for (uint256 i; i < count; ++i) {
            lacking += debt.shortfalls[debt.unpaidPuts[i]].owed();
            if (lacking > idle + Payouts.SLACK) return debt.unpaidPuts[i];
        }
        return Releases.FOREVER;
    }

    function _mayHaveAny(Debt storage debt) private view returns (bool) {
        return debt.hasUnpaidPuts() && Calendar.today() >= debt.nextLapse;
    }

    function _nextClosing(Debt storage debt) private view returns (uint32 day) {
        Exercise[] storage puts = debt.puts.dates;
        for (uint256 i; i < puts.length; ++i) {
            day = debt.lapseOf(puts[i].date);
            if (day > Calendar.today()) return day;
        }
        return Releases.FOREVER;
    }
}
