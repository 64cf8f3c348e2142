// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {IBook} from "../instruments/IBook.sol";
import {Calendar} from "./Calendar.sol";
import {Cash} from "./Cash.sol";
import {Claims} from "./Claims.sol";
import {Debt, IDebt} from "./Debt.sol";
import {Defaults} from "./Defaults.sol";
import {Dues} from "./Dues.sol";
import {Funding} from "./Funding.sol";
import {DefaultTerms, IDefaults} from "./IDefaults.sol";
import {IdleCash} from "./IdleCash.sol";
import {Limits} from "./Limits.sol";
import {Offsets} from "./Offsets.sol";
import {Payouts} from "./Payouts.sol";
import {Cursor, Releases} from "./Releases.sol";
import {PPM, Schedule} from "./Schedule.sol";
import {Tenders} from "./Tenders.sol";

/// @title Cash into and out of a note or a bond. A linked library: it runs as the book, which checks the caller.
library Servicing {
    function release(Debt storage debt) external {
        Releases.release(debt);
    }

    /// @dev Counts new units in, and takes from the caller what funds them as far as the old ones are funded.
    function issue(Debt storage debt, uint256 id, uint256 units) external {
        uint256 reserve = _prepareIssue(debt, id);
        Limits.check("face", units, 1, Payouts.MAX_FACE - debt.units);

        uint256 topUp = reserve == 0 ? 0 : Dues.topUp(debt, units);
        if (debt.units == 0) debt.retired = false;
        debt.units += uint104(units);
        if (topUp == 0) return;
        uint32 putDate = Tenders.pendingDate(debt);
        if (putDate != 0) revert IDebt.TendersPending(id, putDate);
        deposit(debt, id, topUp);
    }

    /// @dev Counts out units that are given up unpaid. What they had in the reserve goes to the others.
    function retire(Debt storage debt, uint256 id, uint256 units) external {
        if (IdleCash.catchUp(debt).date == 0) revert IBook.AlreadySettled(id);
        // A put that is unpaid now will be the last thing paid, even if the cash that is freed here pays it.
        if (units == debt.units && !debt.hasUnpaidPuts()) debt.retired = true;
        Funding.retire(debt, units);
        IdleCash.catchUp(debt);
        if (debt.hasDemands()) Defaults.review(debt, id, units);
    }

    function pay(Debt storage debt, uint256 id, uint256 amount) external {
        Cursor memory cursor = IdleCash.catchUp(debt);
        if (!debt.hasUnpaidPuts()) {
            if (cursor.date == 0) revert IBook.AlreadySettled(id);
            if (cursor.units == 0) revert IDebt.NoUnitsOutstanding(id);
        }
        if (amount == 0) revert IBook.ZeroPayment();
        uint256 most = Dues.payableOf(debt, cursor, amount);
        if (amount > most) revert IBook.Overpayment(id, amount, most);
        deposit(debt, id, amount);
    }

    /// @dev Pays what is unpaid for the dates up to and including `through`, but no more than `most`.
    function payUpTo(Debt storage debt, uint256 id, uint256 most, uint32 through) external returns (uint256 amount) {
        Cursor memory cursor = IdleCash.catchUp(debt);
        if (most == 0) revert IBook.ZeroPayment();
        if (cursor.units == 0 && !debt.hasUnpaidPuts() && (debt.retired || debt.paid == 0))
            revert IDebt.NoUnitsOutstanding(id);
        amount =
            through == Releases.FOREVER
                ? Dues.payableOf(debt, cursor, most)
                : Math.min(most, Dues.unpaidFrom(debt, cursor, through));
        if (amount == 0) revert IBook.AlreadyPaid(id, through);
        deposit(debt, id, amount);
    }

    function withdrawSurplus(Debt storage debt, uint256 id, address to, uint256 amount) external {
        IdleCash.catchUp(debt);
        uint256 surplus = Dues.surplus(debt);
        if (amount == 0) revert IBook.ZeroPayment();
        if (amount > surplus) revert IDebt.ExceedsSurplus(id, amount, surplus);
        debt.reserve = Math.saturatingSub(debt.reserve, amount * Payouts.ONE);
        debt.paid -= amount;
        emit IDebt.SurplusWithdrawn(id, to, amount);
        Cash.push(debt.currency, to, amount);
    }

    /// @dev Pays a holder all that has been released to it.
    /// @param holding Its units, with any memo above them: see `Offsets`.
    function claim(Debt storage debt, uint256 id, address holder, uint256 holding) external returns (uint256 cash) {
        return claimTo(debt, id, holder, holding, holder);
    }

    function claimable(Debt storage debt, address holder, uint256 holding) external view returns (uint256) {
        uint256 level = Releases.project(debt, Calendar.today()).level;
        uint256 gross = Tenders.gross(debt, holder, Offsets.unitsIn(holding), level);
        return debt.ledger.claimableWith(uint160(holder), gross, Offsets.inHolding(holding));
    }

    /// @dev Like `claim`, but the cash goes to `to`.
    function claimTo(
        Debt storage debt,
        uint256 id,
        address holder,
        uint256 holding,
        address to
    ) public returns (uint256 cash) {
        uint256 level = IdleCash.catchUp(debt).level;
        uint256 gross = Tenders.gross(debt, holder, Offsets.unitsIn(holding), level);
        cash = debt.ledger.takeWith(uint160(holder), gross, Offsets.inHolding(holding));
        Claims.send(debt.currency, id, holder, to, cash);
    }

    function open(
        Debt storage debt,
        Schedule memory schedule,
        address currency,
        uint8 decimals,
        uint16 graceDays
    ) internal {
        debt.schedule = schedule;
        debt.releasedThrough = schedule.start;
        (debt.currency, debt.decimals) = (currency, decimals);
        debt.graceDays = graceDays;
        debt.endDate = schedule.maturity;
        debt.endPricePpm = uint24(PPM);
    }

    function setDefaultTerms(Debt storage debt, DefaultTerms calldata terms) internal {
        Limits.checkRate("lateRatePpm", terms.lateRatePpm, 0);
        (debt.defaults.terms, debt.hasLateRate) = (terms, terms.lateRatePpm != 0);
    }

    /// @dev Adds the caller's cash to a debt that is released up to today.
    function deposit(Debt storage debt, uint256 id, uint256 amount) internal {
        Funding.add(debt, amount * Payouts.ONE);
        collect(debt, id, amount);
    }

    /// @dev Releases what new funding has made releasable, and then takes the cash for it from the caller.
    function collect(Debt storage debt, uint256 id, uint256 amount) internal {
        debt.paid += amount;
        IdleCash.catchUp(debt);
        if (debt.hasDemands()) Defaults.review(debt, id, 0);
        if (amount == 0) return;
        emit IBook.Paid(id, msg.sender, amount);
        Cash.pull(debt.currency, amount);
    }

    /// @dev Releases the debt up to today, and reverts unless it can issue more.
    /// @return reserve The cash that is waiting, times `Payouts.ONE`.
    function _prepareIssue(Debt storage debt, uint256 id) private returns (uint256 reserve) {
        uint32 today = Calendar.today();
        if (debt.isCalled()) revert IDebt.IssuanceClosed(id);
        if (debt.secured) revert IDefaults.AlreadySecured(id);
        // Before its next date, a quiet debt has nothing waiting and nothing due.
        if (debt.isQuiet() && !debt.hasTable && today < debt.schedule.periodOf(debt.releasedThrough).end) return 0;
        Cursor memory cursor = IdleCash.catchUp(debt);
        // With no units left, a prepayment's cash is surplus, and nothing says how far new units must be funded.
        bool unfunded = cursor.units == 0 && cursor.place.prepayment.date > cursor.through;
        if (today >= cursor.endDate || unfunded) revert IDebt.IssuanceClosed(id);
        if (cursor.date <= today || Funding.lackingForPuts(debt, today) != 0)
            revert IDebt.InArrears(id, Dues.unpaidThrough(debt, today));
        return cursor.reserve;
    }
}
