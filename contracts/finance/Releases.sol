// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Calendar} from "./Calendar.sol";
import {Debt, DefaultRecord, Exercise, PutPool} from "./Debt.sol";
import {LateInterest} from "./LateInterest.sol";
import {Payouts} from "./Payouts.sol";
import {Period, PPM, Schedule} from "./Schedule.sol";
import {Instalments, Place} from "./table/Instalments.sol";

/// @dev A debt's progress along its payment dates, in memory, so that views can look ahead by the same steps.
struct Cursor {
    Schedule schedule;
    uint256 level;
    uint256 reserve;
    uint256 units;
    uint256 part;
    uint32 through;
    uint32 endDate;
    uint32 endPricePpm;
    // The payment date after `through`, and what it brings. `date` is zero after the last one.
    uint32 date;
    /// The level that every unit gains: the interest, and any principal.
    uint256 common;
    uint256 interest;
    uint256 tendered;
    /// The level that tendered units gain on top. The reserve does not pay that: see `Funding`.
    uint256 extra;
    // Only for a debt with late interest. The reserve's cash came no later than `lateAsOf`, so it pays none after that.
    uint32 lateRatePpm;
    uint32 lateAsOf;
    /// The level of late interest that the next date is owed by then, and all that has been released.
    uint256 late;
    uint256 lateReleased;
    /// Only for a debt with a table.
    Place place;
}

/// @title Turns a debt's reserve into holders' cash as the schedule's dates come, alike for every unit.
/// @dev Nobody has to act on a due date. Whoever next moves units or cash releases what time has made releasable,
/// before that move; the holders cannot have changed in between. Cash here is scaled by `Payouts.ONE`.
///
/// `advance`, `sumDues`, `step`, `pass`, `endOn` and `supposeCap` move the cursor that they are given. Only `release` writes.
library Releases {
    uint32 internal constant FOREVER = type(uint32).max;

    /// @dev Releases all that can be released today, and stores the result.
    function release(Debt storage debt) internal returns (Cursor memory cursor) {
        cursor = load(debt);
        uint32 today = Calendar.today();
        while (cursor.date != 0 && cursor.date <= today) {
            (uint32 date, uint256 tendered, uint256 extra) = (cursor.date, cursor.tendered, cursor.extra);
            if (!step(debt, cursor)) break;
            if (tendered != 0) debt.pools[date].finalLevel = uint160(cursor.level + extra);
        }
        if (cursor.lateRatePpm != 0) {
            _accrue(cursor, today);
            DefaultRecord storage record = debt.defaults;
            (record.late, record.lateAsOf) = (uint160(cursor.late), cursor.lateAsOf);
            record.lateReleased = uint160(cursor.lateReleased);
        }
        // Worked out first: with no branch between them, the writes to one slot compile to one.
        uint32 nextRelease = cursor.date > today && cursor.reserve != 0 ? cursor.date : 0;
        debt.level = uint160(cursor.level);
        debt.nextRelease = nextRelease;
        debt.releasedThrough = cursor.through;
        debt.settled = cursor.date == 0;
        (debt.units, debt.part) = (uint104(cursor.units), uint144(cursor.part));
        debt.reserve = cursor.reserve;
    }

    /// @dev The debt as it will be on `day` if nothing more is paid.
    function project(Debt storage debt, uint32 day) internal view returns (Cursor memory cursor) {
        cursor = load(debt);
        advance(debt, cursor, day);
        if (cursor.lateRatePpm != 0) _accrue(cursor, day);
    }

    function advance(Debt storage debt, Cursor memory cursor, uint32 day) internal view {
        bool covered = true;
        while (covered && cursor.date != 0 && cursor.date <= day) covered = step(debt, cursor);
    }

    /// @dev Passes the dates up to `day` as if they were paid, and returns their dues. It stops early at `enough`.
    function sumDues(
        Debt storage debt,
        Cursor memory cursor,
        uint32 day,
        uint256 enough
    ) internal view returns (uint256 sum) {
        while (cursor.date != 0 && cursor.date <= day && sum < enough) {
            sum += dues(cursor);
            pass(debt, cursor);
        }
    }

    /// @dev Spends the reserve on the next date.
    /// @return covered Whether that was enough, so that the cursor has moved on.
    function step(Debt storage debt, Cursor memory cursor) internal view returns (bool covered) {
        uint256 needed = dues(cursor);
        covered = cursor.reserve + Payouts.SLACK >= needed;
        if (covered) {
            cursor.reserve = Math.saturatingSub(cursor.reserve, needed);
            pass(debt, cursor);
        } else if (cursor.reserve + Payouts.SLACK >= Payouts.ONE) {
            // Less than a base unit is the change from rounding a payment up. It waits for the next one.
            if (cursor.late != 0) _payLate(cursor);
            uint256 part = Math.mulDiv(cursor.reserve, Payouts.ONE, cursor.units * cursor.common);
            cursor.level += Math.mulDiv(cursor.common, part, Payouts.ONE);
            cursor.part += part;
            cursor.reserve = 0;
        }
    }

    /// @dev Releases the rest of the next date, whatever the reserve holds.
    function pass(Debt storage debt, Cursor memory cursor) internal view {
        uint256 late = cursor.units == 0 ? 0 : cursor.late;
        if (cursor.units != 0) cursor.level += unreleased(cursor, cursor.common) + late;
        cursor.units = cursor.date == cursor.endDate ? 0 : cursor.units - cursor.tendered;
        cursor.part = 0;
        cursor.through = cursor.date;
        _lookAhead(debt, cursor);
        if (cursor.lateRatePpm == 0) return;
        cursor.lateReleased += late;
        cursor.late = LateInterest.on(cursor.common, cursor.lateRatePpm, cursor.date, cursor.lateAsOf);
    }

    function load(Debt storage debt) internal view returns (Cursor memory cursor) {
        cursor.schedule = debt.schedule;
        cursor.level = debt.level;
        cursor.reserve = debt.reserve;
        cursor.units = debt.units;
        cursor.part = debt.part;
        cursor.through = debt.releasedThrough;
        (cursor.endDate, cursor.endPricePpm) = (debt.endDate, debt.endPricePpm);
        if (debt.hasLateRate) {
            DefaultRecord storage record = debt.defaults;
            (cursor.lateRatePpm, cursor.lateAsOf) = (record.terms.lateRatePpm, record.lateAsOf);
            (cursor.late, cursor.lateReleased) = (record.late, record.lateReleased);
        }
        if (debt.hasTable) Instalments.start(debt.table, cursor.place, cursor.through);
        _lookAhead(debt, cursor);
    }

    /// @dev Supposes that principal is repaid on `date`, which the cursor has not passed.
    function endOn(Debt storage debt, Cursor memory cursor, uint32 date, uint32 pricePpm) internal view {
        (cursor.endDate, cursor.endPricePpm) = (date, pricePpm);
        _lookAhead(debt, cursor);
    }

    /// @dev Supposes that every rate which can still be fixed will be fixed at its cap.
    function supposeCap(Debt storage debt, Cursor memory cursor) internal view {
        if (!debt.hasTable) return;
        cursor.place.atCap = true;
        _lookAhead(debt, cursor);
    }

    /// @dev The level that a put pays beyond the schedule, as the cursor supposes that to be. The put is for what is
    /// outstanding after its date. Against a call or a prepayment the earlier date wins, and a tie pays the higher price.
    function priceOnTop(Debt storage debt, Cursor memory cursor, Exercise memory put) internal view returns (uint256) {
        if (put.date > cursor.endDate) return 0;
        uint256 pricePpm = Math.saturatingSub(put.pricePpm, put.date == cursor.endDate ? cursor.endPricePpm : 0);
        if (!debt.hasTable) return levelOfPrice(uint32(pricePpm));
        uint256 outstanding = Instalments.outstandingAfter(debt.table, cursor.place, put.date);
        return (outstanding * pricePpm) / PPM + Instalments.aboveThePrepayment(debt.table, cursor.place, put);
    }

    /// @dev `priceOnTop`, as it is recorded for the units tendered for `date`.
    function priceOfPool(Debt storage debt, uint32 date) internal view returns (uint256) {
        PutPool storage pool = debt.pools[date];
        return debt.hasTable ? pool.tableLevel : levelOfPrice(pool.pricePpm);
    }

    /// @dev What is still to be released of one of the next date's levels.
    function unreleased(Cursor memory cursor, uint256 level) internal pure returns (uint256) {
        return Math.mulDiv(level, Payouts.ONE - cursor.part, Payouts.ONE);
    }

    /// @dev What the next date still needs from the reserve.
    function dues(Cursor memory cursor) internal pure returns (uint256) {
        return unreleased(cursor, cursor.units * cursor.common) + cursor.units * cursor.late;
    }

    /// @dev The part of `dues` that is interest, late or not, which is released before principal.
    function interestDues(Cursor memory cursor) internal pure returns (uint256) {
        uint256 principal = cursor.units * (cursor.common - cursor.interest);
        uint256 late = cursor.units * cursor.late;
        return late + Math.saturatingSub(dues(cursor) - late, principal);
    }

    function levelOfPrice(uint32 pricePpm) internal pure returns (uint256) {
        return (Payouts.ONE / PPM) * pricePpm;
    }

    /// @dev Brings the late interest up to `day`. The reserve must have paid all that it can by then.
    function _accrue(Cursor memory cursor, uint32 day) private pure {
        if (cursor.date == 0 || day <= Math.max(cursor.date, cursor.lateAsOf)) return;
        uint256 unpaid = unreleased(cursor, cursor.common);
        cursor.late += LateInterest.on(unpaid, cursor.lateRatePpm, Math.max(cursor.date, cursor.lateAsOf), day);
        cursor.lateAsOf = day;
    }

    function _payLate(Cursor memory cursor) private pure {
        uint256 level = Math.min(cursor.late, cursor.reserve / cursor.units);
        cursor.reserve -= level * cursor.units;
        cursor.late -= level;
        cursor.level += level;
        cursor.lateReleased += level;
    }

    function _lookAhead(Debt storage debt, Cursor memory cursor) private view {
        (cursor.date, cursor.common, cursor.interest, cursor.tendered, cursor.extra) = (0, 0, 0, 0, 0);
        if (cursor.through == cursor.endDate) return;
        uint256 principal;
        if (debt.hasTable) {
            (cursor.date, cursor.interest, principal, ) = Instalments.next(
                debt,
                cursor.place,
                cursor.through,
                cursor.endDate,
                cursor.endPricePpm
            );
        } else {
            Period memory period = cursor.schedule.periodOf(cursor.through);
            // Only acceleration ends a debt inside a period.
            uint32 date = period.end < cursor.endDate ? period.end : cursor.endDate;
            (cursor.date, cursor.interest) = (date, cursor.schedule.interest(period, date));
            if (date == cursor.endDate) principal = levelOfPrice(cursor.endPricePpm);
        }
        cursor.common = cursor.interest + principal;
        if (!debt.hasTenders || cursor.date > debt.newestPut) return;
        cursor.tendered = debt.pools[cursor.date].units;
        if (cursor.tendered != 0) cursor.extra = priceOfPool(debt, cursor.date);
    }
}
