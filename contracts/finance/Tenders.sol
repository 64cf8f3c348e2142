// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";
import {Calendar} from "./Calendar.sol";
import {Debt, Tender} from "./Debt.sol";
import {IdleCash} from "./IdleCash.sol";
import {Releases} from "./Releases.sol";
import {Shortfall} from "./Shortfall.sol";

/// @title A holder's tendered units. They stay in its balance, and have the common level until their put date.
/// @dev A holder has at most one tender per put date, oldest first, so the put schedule bounds every loop here.
library Tenders {
    function add(Debt storage debt, address holder, uint32 date, uint128 units) internal {
        Tender[] storage tenders = debt.tenders[holder];
        uint256 place = tenders.length;
        while (place != 0 && tenders[place - 1].date > date) --place;
        if (place != 0 && tenders[place - 1].date == date) {
            tenders[place - 1].units += units;
            return;
        }
        tenders.push();
        for (uint256 i = tenders.length - 1; i > place; --i) tenders[i] = tenders[i - 1];
        tenders[place] = Tender(date, units);
    }

    /// @dev Hands `count` tendered units' tenders to another holder, oldest first, each with its part of the funding.
    /// The units themselves must follow at the common level: this settles only the difference. The debt must be
    /// released.
    function carry(Debt storage debt, address from, address to, uint256 count) internal {
        Tender[] storage tenders = debt.tenders[from];
        for (uint256 i; i < tenders.length && count != 0; ++i) {
            (uint32 date, uint256 units) = (tenders[i].date, Math.min(tenders[i].units, count));
            if (units == 0) continue;
            uint256 whole = tenders[i].units;
            uint256 released = _released(debt, date, from, whole, debt.shortfalls[date].owedTo(from));
            countOut(debt, from, date);
            countOut(debt, to, date);
            debt.shortfalls[date].move(from, to, units, whole);
            int256 gap = _gap(Math.mulDiv(released, units, whole), units * debt.level);
            debt.ledger.adjust(uint160(from), gap);
            debt.ledger.adjust(uint160(to), -gap);
            tenders[i].units -= uint128(units);
            add(debt, to, date, uint128(units));
            countIn(debt, from, date);
            countIn(debt, to, date);
            count -= units;
        }
    }

    /// @dev Call before a holder's tender changes, and `countIn` after: they keep `Shortfall.units`.
    function countOut(Debt storage debt, address holder, uint32 date) internal {
        uint256 units = _unpaidUnits(debt, holder, date);
        if (units != 0) debt.shortfalls[date].units = Math.saturatingSub(debt.shortfalls[date].units, units);
    }

    function countIn(Debt storage debt, address holder, uint32 date) internal {
        uint256 units = _unpaidUnits(debt, holder, date);
        if (units != 0) debt.shortfalls[date].units += units;
    }

    /// @dev Turns up to `wanted` units whose put is paid back into plain ones, keeping their earnings, so that
    /// they can be burned. Once the debt is settled that goes for every paid tender. The debt must be released.
    function close(Debt storage debt, address holder, uint256 wanted) internal returns (uint256 closed) {
        Tender[] storage tenders = debt.tenders[holder];
        for (uint256 i; i < tenders.length; ++i) {
            Tender storage tender = tenders[i];
            uint256 finalLevel = debt.pools[tender.date].finalLevel;
            if (finalLevel == 0 && !debt.settled) break;
            Shortfall storage shortfall = debt.shortfalls[tender.date];
            if (shortfall.owedTo(holder) != 0) continue;
            uint256 units = debt.settled ? tender.units : Math.min(tender.units, wanted - closed);
            if (finalLevel != 0)
                debt.ledger.adjust(
                    uint160(holder),
                    _gap(units * finalLevel + shortfall.close(holder), units * debt.level)
                );
            tender.units -= uint128(units);
            closed += units;
        }
    }

    /// @dev A put date that has tenders, and that the schedule has not passed; zero if there is none.
    function pendingDate(Debt storage debt) internal view returns (uint32) {
        return debt.hasTenders && debt.newestPut > debt.releasedThrough ? debt.newestPut : 0;
    }

    /// @dev How many of the holder's units are tendered for dates before `date`, and how many for that date.
    function around(Debt storage debt, address holder, uint32 date) internal view returns (uint256 before, uint256 on) {
        Tender[] storage tenders = debt.tenders[holder];
        for (uint256 i; i < tenders.length && tenders[i].date <= date; ++i) {
            if (tenders[i].date == date) on = tenders[i].units;
            else before += tenders[i].units;
        }
    }

    function total(Debt storage debt, address holder) internal view returns (uint256 units) {
        if (!debt.hasTenders) return 0;
        Tender[] storage tenders = debt.tenders[holder];
        for (uint256 i; i < tenders.length; ++i) units += tenders[i].units;
    }

    /// @dev How many of the holder's `balance` have not been paid all that they are owed, as last released.
    function stillOwed(Debt storage debt, address holder, uint256 balance) internal view returns (uint256 units) {
        units = debt.settled ? total(debt, holder) : balance;
        Tender[] storage tenders = debt.tenders[holder];
        for (uint256 i; i < tenders.length; ++i) {
            uint32 date = tenders[i].date;
            bool ended = debt.settled || date <= debt.releasedThrough;
            if (ended && debt.shortfalls[date].owedTo(holder) == 0) units -= tenders[i].units;
        }
    }

    /// @dev The holder's `units`, each times its own level, when untendered ones stand at `level`.
    function gross(
        Debt storage debt,
        address holder,
        uint256 units,
        uint256 level
    ) internal view returns (uint256 sum) {
        sum = units * level;
        if (!debt.hasTenders) return sum;
        Tender[] storage tenders = debt.tenders[holder];
        uint256 idle = tenders.length == 0 ? 0 : IdleCash.amount(debt);
        for (uint256 i; i < tenders.length; ++i) {
            Tender memory tender = tenders[i];
            if (tender.units == 0) continue;
            uint256 lacking = IdleCash.lackingTo(debt, tender.date, holder, idle);
            sum = sum - tender.units * level + _released(debt, tender.date, holder, tender.units, lacking);
        }
    }

    /// @dev All that was ever released for the holder's `units` tendered for `putDate`, which lack `lacking`.
    function _released(
        Debt storage debt,
        uint32 putDate,
        address holder,
        uint256 units,
        uint256 lacking
    ) private view returns (uint256 scaledCash) {
        uint32 today = Calendar.today();
        if (today < putDate) return units * Releases.project(debt, today).level;
        uint256 level = debt.pools[putDate].finalLevel;
        if (level == 0) level = Releases.project(debt, putDate).level + Releases.priceOfPool(debt, putDate);
        return Math.saturatingSub(units * level + debt.shortfalls[putDate].lateEarnedBy(holder), lacking);
    }

    function _unpaidUnits(Debt storage debt, address holder, uint32 date) private view returns (uint256 units) {
        if (debt.defaults.terms.accelerates && debt.shortfalls[date].owedTo(holder) != 0)
            (, units) = around(debt, holder, date);
    }

    function _gap(uint256 own, uint256 common) private pure returns (int256) {
        return SafeCast.toInt256(own) - SafeCast.toInt256(common);
    }
}
