// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Calendar} from "./Calendar.sol";
import {Ceiling} from "./Ceiling.sol";
import {Debt, Exercise, PutPool} from "./Debt.sol";
import {Payouts} from "./Payouts.sol";
import {Cursor, Releases} from "./Releases.sol";
import {Shortfall} from "./Shortfall.sol";

/// @title Whose the cash is that has been paid in. Funding belongs to the units that it was paid for.
/// @dev A debt keeps its cash in two ways:
/// - The reserve pays the schedule, which is the same for every unit. `Releases` spends it as the dates come.
/// - Each put date keeps its prices apart, tender by tender. What they lack is that date's `Shortfall`, and the rest
///   is the holders' from the put date on. An unpaid put therefore holds up nothing in the schedule.
///
/// A tender takes its own units' part of the reserve along, and nothing more. Only new cash goes to the oldest date
/// first. All cash here is times `Payouts.ONE`, and every write needs the debt to be released up to today.
library Funding {
    /// @dev New cash goes to the oldest date that lacks any, and within that date in proportion to what is lacking.
    function add(Debt storage debt, uint256 scaledCash) internal {
        if (debt.hasUnpaidPuts()) scaledCash -= _payPuts(debt, scaledCash);
        debt.reserve += scaledCash;
    }

    /// @dev Treats cash in the reserve, which no unit has a claim to any more, as new.
    function reuse(Debt storage debt, uint256 scaledCash) internal {
        debt.reserve -= scaledCash;
        add(debt, scaledCash);
    }

    /// @dev Ends `units` of the holder's on the put's date. What was waiting for their later dates goes to its price.
    function tender(
        Debt storage debt,
        Cursor memory cursor,
        address holder,
        Exercise memory put,
        uint256 units
    ) internal {
        (, uint256 own) = _ownPart(debt, units, put.date);
        debt.reserve -= own;

        debt.pools[put.date].units += uint128(units);
        (debt.hasTenders, debt.newestPut) = (true, put.date);
        debt.nextLapse = debt.lapseOf(put.date);

        uint256 price = units * _setPrice(debt, cursor, put);
        if (own + Payouts.SLACK >= price) return add(debt, Math.saturatingSub(own, price));
        Shortfall storage shortfall = debt.shortfalls[put.date];
        if (shortfall.total == 0) debt.unpaidPuts.push(put.date);
        shortfall.add(holder, price - own);
        if (debt.hasLateRate)
            (shortfall.late.ratePpm, shortfall.late.asOf) = (debt.defaults.terms.lateRatePpm, put.date);
    }

    /// @dev Returns the units that are tendered for a date still to come to the schedule, and their cash to the reserve.
    function voidComingPut(Debt storage debt) internal {
        uint32 date = _comingPut(debt).date;
        if (date == 0) return;
        debt.reserve += waitingForPut(debt);
        (debt.pools[date].pricePpm, debt.pools[date].tableLevel) = (0, 0);
        if (debt.shortfalls[date].total == 0) return;
        debt.shortfalls[date].clear();
        debt.unpaidPuts.pop();
    }

    /// @dev Counts out untendered units. What was waiting for them becomes new cash.
    function retire(Debt storage debt, uint256 units) internal {
        uint256 freed;
        // With no put to pay, new cash would go back into the reserve.
        if (debt.hasUnpaidPuts()) {
            (uint256 upTo, uint256 beyond) = _ownPart(debt, units, uint32(Math.max(Calendar.today(), debt.newestPut)));
            freed = Math.min(upTo + beyond, debt.reserve);
        }
        debt.units -= uint104(units);
        reuse(debt, freed);
    }

    /// @dev Takes in the cash for a call or a prepayment. It covers `putsUnder`, so every put counts as paid.
    /// @param cursor The debt as the announcement leaves it.
    function announce(Debt storage debt, Cursor memory cursor, uint256 scaledCash) internal {
        debt.reserve = Math.saturatingSub(debt.reserve + waitingForPut(debt) + scaledCash, putsUnder(debt, cursor));
        (debt.endDate, debt.endPricePpm) = (cursor.endDate, uint24(cursor.endPricePpm));
        if (!debt.hasTenders) return;
        Exercise memory coming = _comingPut(debt);
        if (coming.date != 0) _setPrice(debt, cursor, coming);
        for (uint256 i; i < debt.unpaidPuts.length; ++i) debt.shortfalls[debt.unpaidPuts[i]].clear();
        delete debt.unpaidPuts;
    }

    /// @dev The new cash that a call needs, with the dearest put that stays open. It leaves nothing unpaid, so all the
    /// waiting cash can count towards it.
    /// @param cursor The debt today, as the call would leave it. It is used up.
    function lackingForCall(Debt storage debt, Cursor memory cursor) internal view returns (uint256 scaledCash) {
        uint256 owed = Ceiling.mostOwed(debt, cursor, type(uint256).max) + putsUnder(debt, cursor);
        return Math.saturatingSub(owed, cursor.reserve + waitingForPut(debt));
    }

    /// @dev What the puts have yet to release, as the cursor supposes the debt: arrears, and the whole of a coming one.
    function putsUnder(Debt storage debt, Cursor memory cursor) internal view returns (uint256 scaledCash) {
        scaledCash = lackingForPuts(debt, Calendar.today());
        Exercise memory coming = _comingPut(debt);
        if (coming.date != 0) scaledCash += debt.pools[coming.date].units * Releases.priceOnTop(debt, cursor, coming);
    }

    /// @dev What the prices of the puts up to and including `day` lack.
    function lackingForPuts(Debt storage debt, uint32 day) internal view returns (uint256 scaledCash) {
        if (!debt.hasTenders) return 0;
        uint32[] storage dates = debt.unpaidPuts;
        for (uint256 i; i < dates.length && dates[i] <= day; ++i) scaledCash += debt.shortfalls[dates[i]].owed();
    }

    /// @dev What is paid in for a put date that is still to come.
    function waitingForPut(Debt storage debt) internal view returns (uint256 scaledCash) {
        uint32 date = _comingPut(debt).date;
        if (date != 0) return debt.pools[date].units * Releases.priceOfPool(debt, date) - debt.shortfalls[date].total;
    }

    /// @return spent The puts' share of the new cash. The rest is the schedule's.
    function _payPuts(Debt storage debt, uint256 scaledCash) private returns (uint256 spent) {
        Cursor memory cursor = Releases.load(debt);
        uint32[] storage dates = debt.unpaidPuts;
        uint256 dues;
        uint256 cleared;
        for (; cleared < dates.length; ++cleared) {
            uint256 available = cursor.reserve + scaledCash - spent;
            dues += Releases.sumDues(debt, cursor, dates[cleared] - 1, Math.saturatingSub(available, dues));
            Shortfall storage shortfall = debt.shortfalls[dates[cleared]];
            bool shared = cursor.date == dates[cleared];
            // The earlier dates come first, and so does all that was in the reserve before.
            if (debt.hasLateRate) {
                uint256 left = Math.saturatingSub(available, Math.max(dues, cursor.reserve));
                uint256 late = _payLate(shortfall, left, shared ? cursor.units * cursor.late : 0);
                (spent, available) = (spent + late, available - late);
            }
            // With a table or late interest, the date's interest comes before its principal, which a put's price is.
            uint256 interest = shared && (debt.hasTable || debt.hasLateRate) ? Releases.interestDues(cursor) : 0;
            uint256 taken = Math.max(dues + interest, cursor.reserve);
            if (available <= taken) break;

            dues += Releases.sumDues(debt, cursor, dates[cleared], type(uint256).max);
            uint256 lacking = Math.saturatingSub(dues, taken) + shortfall.total;
            uint256 share = Math.mulDiv(Math.min(available - taken, lacking), shortfall.total, lacking);
            spent += share;
            if (!shortfall.pay(share)) break;
        }
        if (cleared == 0) return spent;
        for (uint256 i = cleared; i < dates.length; ++i) dates[i - cleared] = dates[i];
        for (uint256 i; i < cleared; ++i) dates.pop();
    }

    /// @dev A put's late interest ranks equally with the schedule's for the same date, which is `others`.
    function _payLate(Shortfall storage shortfall, uint256 scaledCash, uint256 others) private returns (uint256 share) {
        shortfall.accrue();
        uint256 unpaid = shortfall.late.unpaid;
        if (unpaid == 0) return 0;
        share = Math.mulDiv(Math.min(scaledCash, unpaid + others), unpaid, unpaid + others);
        shortfall.late.unpaid = unpaid - share;
    }

    /// @dev The part of the reserve that is waiting for `units` untendered units, rounded down.
    /// @param day No earlier than any tender's date, so that only untendered units are owed anything after it.
    /// @return upTo For the dates up to and including `day`.
    /// @return beyond For all that could follow.
    function _ownPart(
        Debt storage debt,
        uint256 units,
        uint32 day
    ) private view returns (uint256 upTo, uint256 beyond) {
        Cursor memory cursor = Releases.load(debt);
        // Whatever is fixed later, these units' interest until `day` must not come from the others' cash.
        Releases.supposeCap(debt, cursor);
        Releases.advance(debt, cursor, day);
        upTo = units * (cursor.level - debt.level);
        if (cursor.date > day) beyond = Math.mulDiv(cursor.reserve, units, cursor.units);
    }

    /// @dev Records what a pool's units get on top of the schedule.
    function _setPrice(Debt storage debt, Cursor memory cursor, Exercise memory put) private returns (uint256 level) {
        level = Releases.priceOnTop(debt, cursor, put);
        PutPool storage pool = debt.pools[put.date];
        if (debt.hasTable) (pool.pricePpm, pool.tableLevel) = (put.pricePpm, level);
        else pool.pricePpm = uint32(level / Releases.levelOfPrice(1));
    }

    /// @dev The put that has tenders and is still to come; its date is zero if there is none. Only the next one can.
    function _comingPut(Debt storage debt) private view returns (Exercise memory put) {
        if (debt.hasTenders && debt.newestPut > Calendar.today())
            return Exercise(debt.newestPut, debt.pools[debt.newestPut].pricePpm);
    }
}
