// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Calendar} from "./Calendar.sol";
import {Debt, Exercise} from "./Debt.sol";
import {Payouts} from "./Payouts.sol";
import {Cursor, Releases} from "./Releases.sol";
import {Schedule} from "./Schedule.sol";
import {ReleaseState, Standing, Status, statusByDueDate} from "./Standing.sol";

/// @notice One payment date of a note or a bond that is not wholly released yet.
struct Payment {
    uint32 date;
    /// The cash that the date still has to release to holders.
    uint256 amount;
    /// What the issuer has yet to pay in for it, once all earlier dates are paid.
    uint256 unpaid;
    /// The share of `amount` that goes to one unit, times 1e42, and what a unit tendered for this date gets on top.
    uint256 perUnit;
    uint256 perTenderedUnit;
}

/// @title What a note or a bond owes. A linked library, of views alone.
library Dues {
    function standing(Debt storage debt) external view returns (Standing memory result) {
        uint32 today = Calendar.today();
        Cursor memory cursor = Releases.project(debt, today);
        result.paid = debt.paid;
        result.reserve = Payouts.toCashDown(cursor.reserve);
        if (cursor.units == 0) {
            result.status = result.paid == 0 ? Status.Unissued : Status.Settled;
            if (result.paid != 0) result.settleDate = cursor.through;
            return result;
        }

        bool covered = true;
        while (covered && cursor.units != 0) covered = Releases.step(debt, cursor);
        if (covered) {
            result.settleDate = cursor.through;
            result.status = cursor.endDate == cursor.schedule.maturity ? Status.Active : Status.Called;
        } else {
            result.dueDate = cursor.date;
            result.status = statusByDueDate(cursor.date, debt.graceDays);
            result.due = unpaidThrough(debt, today);
        }
    }

    /// @notice Every date still to be paid or released, in order. Dates that bring nothing are left out.
    function payments(Debt storage debt) external view returns (Payment[] memory list) {
        Cursor memory cursor = Releases.project(debt, Calendar.today());
        uint256 count;
        Payment[] memory found = new Payment[](
            cursor.schedule.months == 0 ? 1 : (cursor.endDate - cursor.through) / 28 + 1
        );
        uint256 sum;
        while (cursor.units != 0) {
            uint256 dues = Releases.dues(cursor);
            uint256 unpaid = _shortfall(sum + dues, cursor.reserve) - _shortfall(sum, cursor.reserve);
            if (dues != 0)
                found[count++] = Payment({
                    date: cursor.date,
                    amount: Payouts.toCashUp(dues),
                    unpaid: unpaid,
                    perUnit: Releases.unreleased(cursor, cursor.common),
                    perTenderedUnit: Releases.unreleased(cursor, cursor.extra)
                });
            sum += dues;
            Releases.pass(debt, cursor);
        }
        list = new Payment[](count);
        for (uint256 i; i < count; ++i) list[i] = found[i];
    }

    function releaseState(Debt storage debt) external view returns (ReleaseState memory state) {
        uint32 today = Calendar.today();
        Cursor memory cursor = Releases.project(debt, today);
        (state.level, state.endDate, state.settled) = (cursor.level, cursor.endDate, cursor.date == 0);
        if (state.settled || cursor.date > today) return state;
        state.lastUnpaidDate = today >= cursor.endDate ? cursor.endDate : cursor.schedule.periodOf(today).start;
    }

    function levelToday(Debt storage debt) external view returns (uint256) {
        return Releases.project(debt, Calendar.today()).level;
    }

    /// @notice The cash that the issuer can take back: what the outstanding units can never be owed.
    function surplus(Debt storage debt) public view returns (uint256) {
        (uint256 most, uint256 reserve) = mostOwed(debt);
        // Half the slack, so that the other half is left for the rounding of later releases.
        return (Math.saturatingSub(reserve, most) + Payouts.SLACK / 2) / Payouts.ONE;
    }

    /// @notice The payment that covers every date up to and including `day`.
    function unpaidThrough(Debt storage debt, uint32 day) public view returns (uint256) {
        return unpaidFrom(debt, Releases.load(debt), day);
    }

    /// @notice The interest on `units` from the start of the period that `day` is in, rounded down.
    function accrued(Debt storage debt, uint256 units, uint32 day) external view returns (uint256) {
        Schedule memory schedule = debt.schedule;
        if (day <= schedule.start || day >= debt.endDate) return 0;
        return Payouts.toCashDown(units * schedule.interest(schedule.periodOf(day), day));
    }

    /// @notice What must be paid in with `units` new units to fund them as far as the old ones are funded.
    /// @dev Their share of the reserve, surplus aside. It is the same whichever put they later choose.
    function topUp(Debt storage debt, uint256 units) public view returns (uint256) {
        Cursor memory cursor = Releases.project(debt, Calendar.today());
        (uint256 funded, uint256 oldUnits) = (cursor.reserve, cursor.units);
        if (oldUnits == 0 || Payouts.toCashDown(funded) == 0) return 0;
        if (Releases.sumDues(debt, cursor, Releases.FOREVER, funded) < funded) {
            (uint256 most, ) = mostOwed(debt);
            funded = Math.min(funded, most);
        }
        return Payouts.toCashUp(Math.mulDiv(funded, units, oldUnits));
    }

    function unpaidFrom(Debt storage debt, Cursor memory cursor, uint32 day) internal view returns (uint256) {
        return _shortfall(Releases.sumDues(debt, cursor, day, type(uint256).max), cursor.reserve);
    }

    /// @dev The most that the units can still be owed, and the reserve against it, both scaled. Holders who have
    /// not tendered may yet choose whichever put date pays them best, unless a call has fixed what is owed.
    function mostOwed(Debt storage debt) internal view returns (uint256 most, uint256 reserve) {
        uint32 today = Calendar.today();
        Cursor memory cursor = Releases.project(debt, today);
        reserve = cursor.reserve;
        uint256 bestPut;
        if (cursor.endDate == cursor.schedule.maturity) {
            Exercise[] storage puts = debt.puts.dates;
            for (uint256 i; i < puts.length; ++i) {
                Exercise memory put = puts[i];
                if (put.date <= today) continue;
                most += Releases.sumDues(debt, cursor, put.date, type(uint256).max);
                bestPut = Math.max(bestPut, cursor.level + Releases.levelOfPrice(put.pricePpm));
            }
        }
        most += Releases.sumDues(debt, cursor, cursor.endDate - 1, type(uint256).max);
        uint256 untendered = cursor.units;
        most += Releases.sumDues(debt, cursor, Releases.FOREVER, type(uint256).max);
        most += untendered * Math.saturatingSub(bestPut, cursor.level);
    }

    function _shortfall(uint256 dues, uint256 reserve) private pure returns (uint256) {
        return Payouts.toCashUp(Math.saturatingSub(dues, reserve));
    }
}
