// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Calendar} from "./Calendar.sol";
import {Debt, Exercise, OptionTerms, Tender} from "./Debt.sol";
import {Funding} from "./Funding.sol";
import {IdleCash} from "./IdleCash.sol";
import {Payouts} from "./Payouts.sol";
import {Cursor, Releases} from "./Releases.sol";
import {Period} from "./Schedule.sol";
import {Servicing} from "./Servicing.sol";
import {ITable} from "./table/ITable.sol";
import {Prepayments} from "./table/Prepayments.sol";
import {Prepayment} from "./table/Table.sol";
import {Tenders} from "./Tenders.sol";

/// @title What bonds emit and revert with as they are called, put and redeemed.
/// @dev Dates are days since 1970, and units are base units of face. `id` is `classId << 128 | nonceId`.
interface IOptions {
    /// @param pricePpm In parts per million of the principal that is repaid.
    event CallAnnounced(uint256 indexed id, uint32 date, uint32 pricePpm);
    event Tendered(uint256 indexed id, address indexed holder, uint32 date, uint256 units);

    error AlreadyCalled(uint256 id, uint32 date);
    error NotACallDate(uint256 id, uint32 date);
    error CallNoticeTooShort(uint256 id, uint32 date, uint16 noticeDays);
    /// @notice The series is not called, or its call date is still to come.
    error NotCalled(uint256 id);
    error NothingToCall(uint256 id);
    error PutWindowClosed(uint256 id);
    /// @notice The call announced for `date` comes first, or the tender would raise what it has paid for.
    error PutOverriddenByCall(uint256 id, uint32 date);
    /// @notice Only `free` of the holder's units are not tendered.
    error UnitsTendered(uint256 id, address holder, uint256 free, uint256 needed);
    /// @notice Only `redeemable` of the holder's units have been paid all that they are owed.
    error NotRedeemable(uint256 id, address holder, uint256 redeemable, uint256 needed);
}

/// @title Calls, prepayments and puts. A linked library: it runs as the book, which checks the caller.
library Options {
    /// @dev Ends the debt on a call date, and takes from the caller all that is owed through it.
    function announceCall(Debt storage debt, uint256 id, uint32 date) external {
        Cursor memory cursor = IdleCash.catchUp(debt);
        (uint32 pricePpm, uint256 cost) = quoteCall(debt, id, date);
        Releases.endOn(debt, cursor, date, pricePpm);
        Funding.announce(debt, cursor, cost * Payouts.ONE);
        emit IOptions.CallAnnounced(id, date, pricePpm);
        Servicing.collect(debt, id, cost);
    }

    /// @dev Repays a share of every unit on `date`, and takes from the caller all that is owed through it.
    function announcePrepayment(Debt storage debt, uint256 id, uint32 date, uint256 share) external {
        IdleCash.catchUp(debt);
        (Prepayment memory prepayment, uint256 cost) = quotePrepayment(debt, id, date, share);
        Funding.announce(debt, Prepayments.supposing(debt, prepayment), cost * Payouts.ONE);
        debt.table.prepayments.push(prepayment);
        emit ITable.PrepaymentAnnounced(id, date, prepayment.pricePpm, share);
        if (prepayment.scale == 0) emit IOptions.CallAnnounced(id, date, prepayment.pricePpm);
        Servicing.collect(debt, id, cost);
    }

    /// @dev Tenders `units` of the caller's `balance` for the next put date, if its notice window is open.
    function tender(Debt storage debt, uint256 id, uint256 balance, uint256 units) external returns (uint32 date) {
        uint32 today = Calendar.today();
        Cursor memory cursor = IdleCash.catchUp(debt);
        Exercise memory put = _firstFrom(debt.puts, today + 1);
        if (debt.hasClosed(put.date, today) || put.date > today + debt.puts.noticeDays)
            revert IOptions.PutWindowClosed(id);
        checkFree(debt, id, msg.sender, balance, units);
        if (debt.isCalled() && _isVoided(debt, cursor, put)) revert IOptions.PutOverriddenByCall(id, cursor.endDate);

        Tenders.countOut(debt, msg.sender, put.date);
        Funding.tender(debt, cursor, msg.sender, put, units);
        IdleCash.watchRates(debt);
        Tenders.add(debt, msg.sender, put.date, uint128(units));
        Tenders.countIn(debt, msg.sender, put.date);
        emit IOptions.Tendered(id, msg.sender, put.date, units);
        return put.date;
    }

    /// @dev Before `units` of the sender's `balance` are forced away: what its free units do not cover goes tendered.
    function carryTenders(Debt storage debt, address from, address to, uint256 balance, uint256 units) external {
        IdleCash.catchUp(debt);
        uint256 free = balance - Tenders.total(debt, from);
        if (units > free) Tenders.carry(debt, from, to, units - free);
    }

    /// @dev Readies `units` of the holder's for burning, or reverts if they are still owed something.
    function prepareRedemption(Debt storage debt, uint256 id, address holder, uint256 units) external {
        IdleCash.catchUp(debt);
        uint256 closed = Tenders.close(debt, holder, units);
        if (!debt.settled && closed < units) revert IOptions.NotRedeemable(id, holder, closed, units);
    }

    /// @notice How many of the holder's units are tendered, and how many have been paid all that they are owed.
    function position(
        Debt storage debt,
        address holder,
        uint256 balance
    ) external view returns (uint256 tendered, uint256 redeemable) {
        Cursor memory cursor = Releases.project(debt, Calendar.today());
        Tender[] storage tenders = debt.tenders[holder];
        bool settled = cursor.date == 0;
        uint256 idle = tenders.length == 0 ? 0 : IdleCash.amount(debt);
        for (uint256 i; i < tenders.length; ++i) {
            Tender memory held = tenders[i];
            tendered += held.units;
            if ((settled || held.date <= cursor.through) && IdleCash.lackingTo(debt, held.date, holder, idle) == 0)
                redeemable += held.units;
        }
        if (settled) redeemable += balance - tendered;
    }

    /// @dev What announcing a call for `date` would take today. Reverts if it cannot be announced.
    function quoteCall(Debt storage debt, uint256 id, uint32 date) public view returns (uint32 pricePpm, uint256 cost) {
        Cursor memory cursor = _repayable(debt, id);
        Exercise memory call = _firstFrom(debt.calls, date);
        if (date == 0 || call.date != date) revert IOptions.NotACallDate(id, date);
        uint16 noticeDays = debt.calls.noticeDays;
        if (Calendar.today() + noticeDays > date) revert IOptions.CallNoticeTooShort(id, date, noticeDays);
        Releases.endOn(debt, cursor, date, call.pricePpm);
        return (call.pricePpm, Payouts.toCashUp(Funding.lackingForCall(debt, cursor)));
    }

    /// @dev The same for a prepayment.
    function quotePrepayment(
        Debt storage debt,
        uint256 id,
        uint32 date,
        uint256 share
    ) public view returns (Prepayment memory prepayment, uint256 cost) {
        prepayment = Prepayments.checked(debt, _repayable(debt, id), id, date, share);
        cost = Payouts.toCashUp(Prepayments.lacking(debt, prepayment));
    }

    function checkFree(Debt storage debt, uint256 id, address holder, uint256 balance, uint256 units) public view {
        uint256 free = balance - Tenders.total(debt, holder);
        if (units > free) revert IOptions.UnitsTendered(id, holder, free, units);
    }

    /// @dev The debt today. Reverts unless it has anything to repay early, and no repayment is announced.
    function _repayable(Debt storage debt, uint256 id) private view returns (Cursor memory cursor) {
        cursor = Releases.project(debt, Calendar.today());
        if (debt.isCalled()) revert IOptions.AlreadyCalled(id, cursor.endDate);
        uint32 prepaidOn = cursor.place.prepayment.date;
        if (prepaidOn > cursor.through) revert ITable.PrepaymentPending(id, prepaidOn);
        if (cursor.units == 0 && IdleCash.oldestUnpaid(debt, IdleCash.amount(debt)) == Releases.FOREVER)
            revert IOptions.NothingToCall(id);
    }

    /// @dev The first exercise on or after `day`; its date is zero if there is none.
    function _firstFrom(OptionTerms storage terms, uint32 day) private view returns (Exercise memory none) {
        for (uint256 i; i < terms.dates.length; ++i) {
            if (terms.dates[i].date >= day) return terms.dates[i];
        }
        return none;
    }

    /// @dev Whether the announced call rules out tendering for `put`.
    function _isVoided(Debt storage debt, Cursor memory cursor, Exercise memory put) private view returns (bool) {
        if (put.date < cursor.endDate && debt.keepsEarlierPuts()) return false;
        return put.date > cursor.endDate || _beatsCall(cursor, put);
    }

    /// @dev Whether a put pays a unit more than it gives up: the later coupons, and the call's price.
    function _beatsCall(Cursor memory cursor, Exercise memory put) private pure returns (bool) {
        uint256 price = Releases.levelOfPrice(put.pricePpm);
        uint256 forgone = Releases.levelOfPrice(cursor.endPricePpm);
        for (uint32 date = put.date; date < cursor.endDate && forgone < price;) {
            Period memory period = cursor.schedule.periodOf(date);
            forgone += cursor.schedule.interest(period, period.end);
            date = period.end;
        }
        return price > forgone;
    }
}
