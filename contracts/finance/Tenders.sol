// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";
import {Calendar} from "./Calendar.sol";
import {Debt, Tender} from "./Debt.sol";
import {Payouts} from "./Payouts.sol";
import {Cursor, Releases} from "./Releases.sol";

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

    /// @dev Hands `count` tendered units' tenders to another holder, oldest first. The units themselves must follow
    /// at the common level: this settles only the difference. The debt must be released.
    function carry(Debt storage debt, address from, address to, uint256 count) internal {
        Tender[] storage tenders = debt.tenders[from];
        for (uint256 i; i < tenders.length && count != 0; ++i) {
            (uint32 date, uint256 units) = (tenders[i].date, Math.min(tenders[i].units, count));
            if (units == 0) continue;
            int256 gap = SafeCast.toInt256(units * _levelOf(debt, date)) - SafeCast.toInt256(units * debt.level);
            debt.ledger.adjust(uint160(from), gap);
            debt.ledger.adjust(uint160(to), -gap);
            tenders[i].units -= uint128(units);
            add(debt, to, date, uint128(units));
            count -= units;
        }
    }

    /// @dev Turns up to `wanted` units whose put is paid back into plain ones, keeping their earnings, so that
    /// they can be burned. Once the debt is settled that goes for every tender. The debt must be released.
    function close(Debt storage debt, address holder, uint256 wanted) internal returns (uint256 closed) {
        Tender[] storage tenders = debt.tenders[holder];
        for (uint256 i; i < tenders.length; ++i) {
            Tender storage tender = tenders[i];
            uint256 finalLevel = debt.pools[tender.date].finalLevel;
            if (finalLevel == 0 && !debt.settled) break;
            uint256 units = debt.settled ? tender.units : Math.min(tender.units, wanted - closed);
            if (finalLevel != 0) {
                debt.ledger.adjust(
                    uint160(holder),
                    SafeCast.toInt256(units * finalLevel) - SafeCast.toInt256(units * debt.level)
                );
            }
            tender.units -= uint128(units);
            closed += units;
        }
    }

    /// @dev A put date that has tenders and is not wholly released; zero if there is none.
    function pendingDate(Debt storage debt) internal view returns (uint32) {
        for (uint256 i; debt.hasTenders && i < debt.puts.dates.length; ++i) {
            uint32 date = debt.puts.dates[i].date;
            if (date > debt.releasedThrough && debt.pools[date].units != 0) return date;
        }
        return 0;
    }

    function total(Debt storage debt, address holder) internal view returns (uint256 units) {
        if (!debt.hasTenders) return 0;
        Tender[] storage tenders = debt.tenders[holder];
        for (uint256 i; i < tenders.length; ++i) units += tenders[i].units;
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
        for (uint256 i; i < tenders.length; ++i) {
            Tender memory tender = tenders[i];
            if (tender.units != 0) sum = sum - tender.units * level + tender.units * _levelOf(debt, tender.date);
        }
    }

    function _levelOf(Debt storage debt, uint32 putDate) private view returns (uint256) {
        uint256 finalLevel = debt.pools[putDate].finalLevel;
        if (finalLevel != 0) return finalLevel;
        uint32 today = Calendar.today();
        Cursor memory cursor = Releases.project(debt, today < putDate ? today : putDate - 1);
        if (today < putDate || cursor.date != putDate) return cursor.level;
        uint256 extra = cursor.extra;
        bool covered = Releases.step(debt, cursor);
        return cursor.level + (covered ? extra : Math.mulDiv(extra, cursor.part, Payouts.ONE));
    }
}
