// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Calendar} from "./Calendar.sol";
import {Ceiling} from "./Ceiling.sol";
import {Debt} from "./Debt.sol";
import {Forecast, OpenDate} from "./Forecast.sol";
import {Funding} from "./Funding.sol";
import {IdleCash} from "./IdleCash.sol";
import {Payouts} from "./Payouts.sol";
import {Cursor, Releases} from "./Releases.sol";
import {Schedule} from "./Schedule.sol";
import {ReleaseState, Standing, Status, statusByDueDate} from "./Standing.sol";
import {Instalments} from "./table/Instalments.sol";
import {Tenders} from "./Tenders.sol";

/// @notice One payment date of a note or a bond that is not wholly released yet.
struct Payment {
    /// In days since 1970.
    uint32 date;
    /// The cash that the date still has to release to holders, in base units of the currency, rounded up.
    uint256 amount;
    /// What the issuer has yet to pay in for it, once all earlier dates are paid. In base units of the currency.
    uint256 unpaid;
    /// The share of `amount` that goes to one base unit of face, and what one that is tendered for this date gets on
    /// top. Both are base units of the currency, times 1e42. Once the date has come, the second is a mean: see
    /// `HolderPayment`.
    uint256 perUnit;
    uint256 perTenderedUnit;
}

/// @notice One holder's part of a `Payment`, in base units of the currency, rounded down.
struct HolderPayment {
    /// In days since 1970.
    uint32 date;
    /// The cash that the date still has to release to the holder.
    uint256 amount;
    /// How much of that is not paid in yet.
    uint256 unpaid;
}

/// @title What a note or a bond owes. A linked library, of views alone.
library Dues {
    function standing(Debt storage debt) external view returns (Standing memory result) {
        uint32 today = Calendar.today();
        Cursor memory cursor = Releases.project(debt, today);
        uint256 idle = IdleCash.amount(debt);
        uint32 unpaidPut = IdleCash.oldestUnpaid(debt, idle);
        uint256 handedOver = Math.min(idle, Funding.lackingForPuts(debt, today));
        result.paid = debt.paid;
        result.reserve = Payouts.toCashDown(cursor.reserve + Funding.waitingForPut(debt) - handedOver);
        if (cursor.units == 0 && unpaidPut == Releases.FOREVER) {
            if (debt.retired) result.status = Status.Retired;
            else if (result.paid == 0) result.status = Status.Unissued;
            else (result.status, result.settleDate) = (Status.Settled, cursor.through);
            return result;
        }

        bool covered = true;
        while (covered && cursor.units != 0) covered = Releases.step(debt, cursor);
        bool accelerated = debt.hasTenders && debt.defaults.acceleratedOn != 0;
        uint32 dueDate = covered || unpaidPut < cursor.date ? unpaidPut : cursor.date;
        if (dueDate == Releases.FOREVER) {
            result.settleDate = cursor.through;
            result.status = debt.isCalled() && !accelerated ? Status.Called : Status.Active;
        } else {
            result.dueDate = dueDate;
            result.status = accelerated ? Status.Defaulted : statusByDueDate(dueDate, debt.graceDays);
            result.due = unpaidThrough(debt, today);
        }
    }

    /// @notice Every date still to be paid or released, in order. Dates that bring nothing are left out.
    function payments(Debt storage debt) external view returns (Payment[] memory list) {
        (OpenDate[] memory dates, uint256 count) = Forecast.openDates(debt);
        Payment[] memory found = new Payment[](count);
        uint256 idle = IdleCash.amount(debt);
        uint256 length;
        uint256 lacking;
        for (uint256 i; i < count; ++i) {
            OpenDate memory open = dates[i];
            (uint256 tendered, uint256 putDues, uint256 putLacking) = _putOn(debt, open.date, idle);
            uint256 dues = open.units * open.level + putDues;
            if (dues == 0) continue;
            Payment memory payment = found[length++];
            (payment.date, payment.amount, payment.perUnit) = (open.date, Payouts.toCashUp(dues), open.level);
            if (tendered != 0) payment.perTenderedUnit = putDues / tendered;
            // The change from rounding up the earlier dates counts towards this one.
            payment.unpaid = Payouts.toCashUp(lacking + open.lacking + putLacking) - Payouts.toCashUp(lacking);
            lacking += open.lacking + putLacking;
        }
        list = new Payment[](length);
        for (uint256 i; i < length; ++i) list[i] = found[i];
    }

    /// @notice The part of `payments` that goes to a holder of `balance` units, its tendered ones among them.
    function paymentsTo(
        Debt storage debt,
        address holder,
        uint256 balance
    ) external view returns (HolderPayment[] memory list) {
        (OpenDate[] memory dates, uint256 count) = Forecast.openDates(debt);
        HolderPayment[] memory found = new HolderPayment[](count);
        uint256 idle = IdleCash.amount(debt);
        uint256 length;
        for (uint256 i; i < count; ++i) {
            OpenDate memory open = dates[i];
            (uint256 ended, uint256 tendered) = Tenders.around(debt, holder, open.date);
            uint256 lacking = tendered == 0 ? 0 : IdleCash.lackingTo(debt, open.date, holder, idle);
            uint256 dues = (balance - ended) * open.level + _priceToRelease(debt, open.date, tendered, lacking);
            if (open.lacking != 0) lacking += Math.mulDiv(open.lacking, balance - ended, open.units);
            if (Payouts.toCashDown(dues) != 0)
                found[length++] = HolderPayment(open.date, Payouts.toCashDown(dues), Payouts.toCashDown(lacking));
        }
        list = new HolderPayment[](length);
        for (uint256 i; i < length; ++i) list[i] = found[i];
    }

    function releaseState(Debt storage debt) external view returns (ReleaseState memory state) {
        uint32 today = Calendar.today();
        Cursor memory cursor = Releases.project(debt, today);
        (state.level, state.endDate, state.settled) = (cursor.level, cursor.endDate, cursor.date == 0);
        if (!state.settled && cursor.date <= today) {
            if (today >= cursor.endDate) state.lastUnpaidDate = cursor.endDate;
            else if (debt.hasTable) state.lastUnpaidDate = Instalments.lastDateBy(debt.table, cursor.place, today);
            else state.lastUnpaidDate = cursor.schedule.periodOf(today).start;
        } else if (debt.hasUnpaidPuts() && IdleCash.oldestUnpaid(debt, IdleCash.amount(debt)) <= today) {
            uint32[] storage puts = debt.unpaidPuts;
            for (uint256 i; i < puts.length && puts[i] <= today; ++i) state.lastUnpaidDate = puts[i];
        }
    }

    function levelToday(Debt storage debt) external view returns (uint256) {
        return Releases.project(debt, Calendar.today()).level;
    }

    /// @notice The cash that the issuer can take back: what the outstanding units can never be owed. There is none
    /// while a put lacks any.
    function surplus(Debt storage debt) public view returns (uint256) {
        uint256 spare = Math.saturatingSub(Ceiling.spare(debt), Funding.lackingForPuts(debt, Releases.FOREVER));
        // Half the slack, so that the other half is left for the rounding of later releases.
        return (spare + Payouts.SLACK / 2) / Payouts.ONE;
    }

    /// @notice The payment that covers every date up to and including `day`.
    function unpaidThrough(Debt storage debt, uint32 day) public view returns (uint256) {
        return unpaidFrom(debt, debt.hasLateRate ? Releases.project(debt, Calendar.today()) : Releases.load(debt), day);
    }

    /// @notice The interest on `units` that has accrued by `day` and is not yet payable, rounded down.
    function accrued(Debt storage debt, uint256 units, uint32 day) external view returns (uint256) {
        Schedule memory schedule = debt.schedule;
        if (day <= schedule.start || day >= debt.endDate) return 0;
        if (debt.hasTable) return Payouts.toCashDown(units * Instalments.accruedOn(debt, day));
        return Payouts.toCashDown(units * schedule.interest(schedule.periodOf(day), day));
    }

    /// @notice What must be paid in with `units` new units to fund them as far as the old ones are funded.
    /// @dev Their share of the reserve, surplus aside. It is the same whichever put they later choose.
    function topUp(Debt storage debt, uint256 units) public view returns (uint256) {
        Cursor memory cursor = Releases.project(debt, Calendar.today());
        (uint256 reserve, uint256 oldUnits) = (cursor.reserve, cursor.units);
        if (oldUnits == 0 || Payouts.toCashDown(reserve) == 0) return 0;
        uint256 funded = Math.min(reserve, Ceiling.mostOwed(debt, cursor, reserve));
        return Payouts.toCashUp(Math.mulDiv(funded, units, oldUnits));
    }

    function unpaidFrom(Debt storage debt, Cursor memory cursor, uint32 day) internal view returns (uint256) {
        uint256 dues = Releases.sumDues(debt, cursor, day, type(uint256).max);
        uint256 puts = IdleCash.lackingThrough(debt, day, IdleCash.amount(debt));
        return Payouts.toCashUp(Math.saturatingSub(dues, cursor.reserve) + puts);
    }

    /// @dev How much of a payment of `amount` could still be owed. It uses the cursor up.
    function payableOf(Debt storage debt, Cursor memory cursor, uint256 amount) internal view returns (uint256) {
        uint256 puts = Funding.lackingForPuts(debt, Releases.FOREVER);
        // The least that rounds up to `amount`. Dates are read only until they come to that.
        uint256 least = Math.saturatingAdd(Math.saturatingMul(amount - 1, Payouts.ONE), Payouts.SLACK + 1);
        if (least <= puts) return amount;
        uint256 most = Ceiling.mostOwed(debt, cursor, Math.saturatingAdd(cursor.reserve, least - puts));
        return Math.min(amount, Payouts.toCashUp(Math.saturatingSub(most, cursor.reserve) + puts));
    }

    /// @dev The most that the units can still be owed, and the cash waiting against it, both times `Payouts.ONE`.
    function mostOwed(Debt storage debt) internal view returns (uint256 most, uint256 reserve) {
        Cursor memory cursor = Releases.project(debt, Calendar.today());
        uint256 waiting = Funding.waitingForPut(debt);
        most =
            Ceiling.mostOwed(debt, cursor, type(uint256).max) +
            waiting +
            Funding.lackingForPuts(debt, Releases.FOREVER);
        reserve = cursor.reserve + waiting;
    }

    /// @dev The units tendered for `date`, and what their price has yet to release and lacks, times `Payouts.ONE`.
    function _putOn(
        Debt storage debt,
        uint32 date,
        uint256 idle
    ) private view returns (uint256 units, uint256 toRelease, uint256 lacking) {
        if (!debt.hasTenders || date > debt.newestPut) return (0, 0, 0);
        units = debt.pools[date].units;
        if (units == 0) return (0, 0, 0);
        lacking = IdleCash.lackingOn(debt, date, idle);
        toRelease = _priceToRelease(debt, date, units, lacking);
    }

    /// @dev All of the price until its date, and from then only what it lacks.
    function _priceToRelease(
        Debt storage debt,
        uint32 date,
        uint256 units,
        uint256 lacking
    ) private view returns (uint256 scaledCash) {
        if (units == 0 || date <= Calendar.today()) return lacking;
        return units * Releases.priceOfPool(debt, date);
    }
}
