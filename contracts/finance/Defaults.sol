// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Calendar} from "./Calendar.sol";
import {Debt, DefaultRecord} from "./Debt.sol";
import {Dues} from "./Dues.sol";
import {Funding} from "./Funding.sol";
import {DefaultState, IDefaults} from "./IDefaults.sol";
import {IdleCash} from "./IdleCash.sol";
import {Limits} from "./Limits.sol";
import {Payouts} from "./Payouts.sol";
import {Cursor, Releases} from "./Releases.sol";
import {PPM} from "./Schedule.sol";
import {Instalments} from "./table/Instalments.sol";
import {Prepayment} from "./table/Table.sol";
import {Tenders} from "./Tenders.sol";

/// @title Demands for repayment, and acceleration. A linked library: it runs as the book, which checks the caller.
/// @dev A demand belongs to a position: a holder's bonds, or one note (`part`). Its units cannot leave that position,
/// so none counts twice. Demands are kept by round, so that all of them can end at once.
library Defaults {
    /// @dev Acceleration takes one unit in this many.
    uint256 private constant QUORUM = 4;

    /// @param held The units of the caller's position.
    function setDemand(Debt storage debt, uint256 id, uint256 part, uint256 held, uint256 units) external {
        DefaultRecord storage record = debt.defaults;
        if (!record.terms.accelerates || record.acceleratedOn != 0) revert IDefaults.CannotAccelerate(id);
        IdleCash.catchUp(debt);
        _endStaleRound(debt, id);
        if (units != 0) {
            Cursor memory cursor = _projected(debt);
            if (!_isInDefault(debt, cursor)) revert IDefaults.NotInDefault(id);
            Limits.check("units", units, 1, Tenders.stillOwed(debt, msg.sender, held));
            (debt.hasTenders, record.unitsOwed) = (true, uint104(_unitsOwed(debt, cursor)));
        }
        _set(record, id, msg.sender, part, units);
        _accelerateIfDemanded(debt, id);
    }

    /// @dev Call before `amount` of a position's `held` units leave it.
    /// @param yields Whether the demand gives way, as it does to a burn, a forced transfer and a recovery.
    function beforeMove(
        Debt storage debt,
        uint256 id,
        address holder,
        uint256 part,
        uint256 held,
        uint256 amount,
        bool yields
    ) external {
        DefaultRecord storage record = debt.defaults;
        uint256 demanded = record.demands[record.round][_positionOf(holder, part)];
        if (demanded == 0 || _endStaleRound(debt, id)) return;
        // Once the schedule has ended, only tenders are owed anything, and they are carried away or closed first.
        uint256 left = Math.saturatingSub(Tenders.stillOwed(debt, holder, held), debt.settled ? 0 : amount);
        if (left >= demanded) return;
        if (!yields) revert IDefaults.UnitsDemanded(id, holder, demanded);
        _set(record, id, holder, part, left);
    }

    /// @dev Call once cash has come in or units are `retired`, if anything is demanded. The first can cure the default,
    /// and the second can make the demands a quarter.
    function review(Debt storage debt, uint256 id, uint256 retired) external {
        debt.defaults.unitsOwed = uint104(Math.saturatingSub(debt.defaults.unitsOwed, retired));
        if (!_endStaleRound(debt, id)) _accelerateIfDemanded(debt, id);
    }

    function secure(Debt storage debt, uint256 id) external {
        if (debt.secured) revert IDefaults.AlreadySecured(id);
        debt.secured = true;
    }

    function stateOf(Debt storage debt, uint256 position) external view returns (DefaultState memory state) {
        DefaultRecord storage record = debt.defaults;
        (state.terms, state.acceleratedOn, state.secured) = (record.terms, record.acceleratedOn, debt.secured);
        Cursor memory cursor = _projected(debt);
        state.lateLevel = cursor.lateReleased;
        if (record.terms.accelerates && record.acceleratedOn == 0 && _isInDefault(debt, cursor)) {
            uint256 units = _unitsOwed(debt, cursor);
            state.needed = Math.ceilDiv(units, QUORUM);
            if (units == record.unitsOwed)
                (state.demanded, state.ownDemand) = (record.demanded, record.demands[record.round][position]);
        }
        // This moves the cursor on.
        state.paidInFull = Dues.payableOf(debt, cursor, 1) == 0;
        if (debt.hasLateRate) state.lateOwed = Payouts.toCashUp(_lateOwed(debt));
    }

    function _set(DefaultRecord storage record, uint256 id, address holder, uint256 part, uint256 units) private {
        mapping(uint256 position => uint256) storage demands = record.demands[record.round];
        uint256 position = _positionOf(holder, part);
        record.demanded = uint104(record.demanded - demands[position] + units);
        demands[position] = units;
        emit IDefaults.DemandSet(id, holder, part, units);
    }

    /// @dev Once a put is paid, some demands may be of units that are owed nothing. So all must be made anew.
    function _endStaleRound(Debt storage debt, uint256 id) private returns (bool ended) {
        DefaultRecord storage record = debt.defaults;
        if (record.demanded == 0) return false;
        Cursor memory cursor = _projected(debt);
        if (_isInDefault(debt, cursor) && _unitsOwed(debt, cursor) == record.unitsOwed) return false;
        (record.demanded, record.round) = (0, record.round + 1);
        emit IDefaults.DemandsEnded(id);
        return true;
    }

    /// @dev It overtakes any put or prepayment that is still to come, and all units then rank alike.
    function _accelerateIfDemanded(Debt storage debt, uint256 id) private {
        DefaultRecord storage record = debt.defaults;
        if (record.demanded == 0 || record.demanded * QUORUM < record.unitsOwed) return;
        (record.acceleratedOn, record.demanded, record.round) = (Calendar.today(), 0, record.round + 1);

        uint32 date = _firstOpenDay(debt);
        if (date < debt.endDate) {
            Funding.voidComingPut(debt);
            (debt.endDate, debt.endPricePpm) = (date, uint24(PPM));
            // What was waiting for later coupons may now be idle.
            debt.nextLapse = 0;
            if (debt.hasTable) _prepayAll(debt.table.prepayments, date);
            IdleCash.catchUp(debt);
        }
        emit IDefaults.Accelerated(id, debt.endDate);
    }

    function _prepayAll(Prepayment[] storage prepayments, uint32 date) private {
        if (prepayments.length != 0 && prepayments[prepayments.length - 1].date >= date) prepayments.pop();
        prepayments.push(Prepayment(date, PPM, 0));
    }

    /// @dev Today; or tomorrow if today is a payment date, whose sum may be partly released and so cannot change.
    function _firstOpenDay(Debt storage debt) private view returns (uint32) {
        uint32 today = Calendar.today();
        if (today >= debt.endDate) return today;
        uint32 lastDate =
            debt.hasTable
                ? Instalments.lastDateBy(debt.table, Releases.load(debt).place, today)
                : debt.schedule.periodOf(today).start;
        return lastDate == today ? today + 1 : today;
    }

    function _projected(Debt storage debt) private view returns (Cursor memory) {
        return Releases.project(debt, Calendar.today());
    }

    function _isInDefault(Debt storage debt, Cursor memory cursor) private view returns (bool) {
        uint256 oldest = IdleCash.oldestUnpaid(debt, IdleCash.amount(debt));
        if (cursor.units != 0) oldest = Math.min(oldest, cursor.date);
        return oldest + debt.graceDays < Calendar.today();
    }

    /// @dev The schedule's units, and those that have left it for a put and lack some of its price.
    function _unitsOwed(Debt storage debt, Cursor memory cursor) private view returns (uint256 units) {
        units = cursor.units;
        uint32[] storage dates = debt.unpaidPuts;
        for (uint256 i; i < dates.length && dates[i] <= cursor.through; ++i) units += debt.shortfalls[dates[i]].units;
    }

    function _lateOwed(Debt storage debt) private view returns (uint256 scaledCash) {
        uint32 today = Calendar.today();
        Cursor memory cursor = _projected(debt);
        for (; cursor.date != 0 && cursor.date < today; Releases.pass(debt, cursor))
            scaledCash += cursor.units * cursor.late;
        uint32[] storage dates = debt.unpaidPuts;
        uint256 idle = IdleCash.amount(debt);
        for (uint256 i; i < dates.length; ++i)
            scaledCash += Math.saturatingSub(IdleCash.lackingOn(debt, dates[i], idle), debt.shortfalls[dates[i]].total);
    }

    function _positionOf(address holder, uint256 part) private pure returns (uint256) {
        return part == 0 ? uint160(holder) : part;
    }
}
