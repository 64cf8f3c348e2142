// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Calendar} from "../../finance/Calendar.sol";
import {Cash} from "../../finance/Cash.sol";
import {Limits} from "../../finance/Limits.sol";
import {Payouts} from "../../finance/Payouts.sol";
import {Standing, Status, statusByDueDate} from "../../finance/Standing.sol";
import {IBook} from "../IBook.sol";
import {Accounts, Reckoning} from "./Accounts.sol";
import {Deposits} from "./Deposits.sol";
import {Invoice} from "./InvoiceStorage.sol";
import {FeeKind, Financing, IReceivables, Owing} from "./IReceivables.sol";
import {Waterfall} from "./Waterfall.sol";

/// @title Fees, recourse, credit notes and deposits. A linked library: it runs as the book, which checks the caller.
library Receivables {
    /// @dev Call on a new invoice, before any of its units exist.
    function finance(Invoice storage invoice, uint256 mainId, Financing calldata financing) external {
        bool hasFee = financing.feeKind != FeeKind.None;
        if (hasFee) {
            Limits.check("tranches", invoice.trancheCount, 2, 2);
            Limits.checkRate("feePpm", financing.feePpm, 1);
            Limits.checkDate("feeFrom", financing.feeFrom, invoice.terms.issueDate);
            uint256 length = financing.periodDays;
            if (financing.feeKind == FeeKind.PerPeriod) Limits.check("periodDays", length, 1, 366);
            else if (length != 360) Limits.check("periodDays", length, 365, 365);
        } else {
            Limits.check("feePpm", financing.feePpm | financing.periodDays | financing.feeFrom, 0, 0);
        }
        Limits.checkRate("lateRatePpm", financing.lateRatePpm, 0);
        if ((!hasFee && financing.lateRatePpm == 0) || financing.recourseDate != 0)
            Limits.checkDate("recourseDate", financing.recourseDate, invoice.terms.dueDate);
        _store(invoice, Accounts.load(invoice));
        invoice.financing = financing;
        emit IReceivables.InvoiceFinanced(mainId, financing);
    }

    /// @dev Takes the caller's cash as the debtor's.
    /// @param upTo Whether `amount` is only the most to take.
    function pay(Invoice storage invoice, uint256 mainId, uint256 amount, bool upTo) external returns (uint256) {
        if (upTo) {
            uint256 owed = _debtorOwes(invoice);
            if (owed == 0 && !invoice.cancelled) revert IBook.AlreadyPaid(mainId, invoice.terms.dueDate);
            if (owed != 0) amount = Math.min(amount, owed);
        }
        _recordPayment(invoice, mainId, msg.sender, amount);
        Cash.pull(invoice.terms.currency, amount);
        return amount;
    }

    function payAsIssuer(Invoice storage invoice, uint256 mainId, uint256 most) external returns (uint256 amount) {
        Waterfall.checkLive(invoice, mainId);
        if (most == 0) revert IBook.ZeroPayment();
        Reckoning memory state = Accounts.load(invoice);
        amount = Math.min(most, _issuerOwes(invoice, state));
        if (amount == 0) revert IReceivables.IssuerOwesNothing(mainId);
        emit IReceivables.IssuerPaid(mainId, amount, Accounts.takeFromIssuer(state, amount));
        _store(invoice, state);
        _announce(invoice, mainId, msg.sender, amount);
        Cash.pull(invoice.terms.currency, amount);
    }

    /// @param free For each tranche, whether the caller wholly holds it.
    function credit(
        Invoice storage invoice,
        uint256 mainId,
        uint256 amount,
        uint256 most,
        bytes32 noteHash,
        bool[4] calldata free
    ) external returns (uint256 cost) {
        Waterfall.checkLive(invoice, mainId);
        if (invoice.creditNotes[noteHash]) revert IReceivables.AlreadyCredited(mainId, noteHash);
        if (noteHash != 0) invoice.creditNotes[noteHash] = true;
        Reckoning memory state = Accounts.load(invoice);
        cost = _credit(state, mainId, amount, free);
        if (cost > most) revert IReceivables.CreditCostsMore(cost, most);
        _store(invoice, state);
        emit IReceivables.InvoiceCredited(mainId, amount, cost, noteHash);
        _announce(invoice, mainId, msg.sender, cost);
        if (cost != 0) Cash.pull(invoice.terms.currency, cost);
    }

    /// @dev Whatever arrives for an invoice is the debtor's cash, up to what the debtor owes.
    function sweep(Invoice storage invoice, uint256 mainId) public returns (uint256 amount) {
        amount = _sweepable(invoice, mainId);
        if (amount == 0) return 0;
        emit IReceivables.Swept(mainId, amount);
        _recordPayment(invoice, mainId, Deposits.addressOf(mainId), amount);
        Cash.collect(invoice.terms.currency, Deposits.open(mainId), amount);
    }

    /// @dev It sweeps first, whatever the token, so that nothing which the invoice is owed is there to be taken.
    /// The checks look at the currency and not at `token`, which could be a second address of it.
    function recoverDeposit(
        Invoice storage invoice,
        uint256 mainId,
        address token,
        address to
    ) external returns (uint256 amount) {
        if (to == address(0) || to == address(this)) revert IBook.InvalidPayee(to);
        sweep(invoice, mainId);
        amount = Deposits.balanceOf(mainId, token);
        // A currency that calls back could have sent more during the sweep.
        if (amount == 0 || _sweepable(invoice, mainId) != 0) revert IReceivables.NothingToRecover(mainId, token);
        // Otherwise a false credit note would turn the senior's fee into an excess.
        uint256 owed = invoice.cancelled ? 0 : Accounts.uncovered(Accounts.load(invoice));
        if (owed != 0 && Deposits.balanceOf(mainId, invoice.terms.currency) != 0)
            revert IReceivables.IssuerMustPayFirst(mainId, owed);
        emit IReceivables.DepositRecovered(mainId, token, to, amount);
        Deposits.open(mainId).send(token, to, amount);
    }

    function quoteCredit(
        Invoice storage invoice,
        uint256 mainId,
        uint256 amount,
        bool[4] calldata free
    ) external view returns (uint256 cost) {
        Waterfall.checkLive(invoice, mainId);
        Reckoning memory state = Accounts.load(invoice);
        Accounts.takeFromDebtor(state, _sweepable(invoice, mainId));
        return _credit(state, mainId, amount, free);
    }

    function depositOf(
        Invoice storage invoice,
        uint256 mainId
    ) external view returns (address deposit, uint256 arrived) {
        return (Deposits.addressOf(mainId), Deposits.balanceOf(mainId, invoice.terms.currency));
    }

    function owedTo(Invoice storage invoice, uint256 subId) public view returns (uint256) {
        if (invoice.cancelled) return 0;
        Reckoning memory state = Accounts.load(invoice);
        (uint256[4] memory owed, ) = Accounts.layers(state);
        return owed[subId - 1] + Accounts.lateTo(state, subId - 1);
    }

    /// @dev A reserve that the fee has used up can still come to earn late interest.
    function isPaidOff(Invoice storage invoice, uint256 subId) external view returns (bool) {
        if (owedTo(invoice, subId) != 0) return false;
        return
            invoice.cancelled ||
            invoice.financing.lateRatePpm == 0 ||
            Accounts.lateParts(Accounts.load(invoice))[subId - 1] == 0;
    }

    /// @dev The debtor's, until the debtor has paid. Recourse never starts sooner, so the issuer's is never worse.
    function standing(Invoice storage invoice) external view returns (Standing memory result) {
        Owing memory owing = owingOf(invoice);
        (result.paid, result.settleDate) = (invoice.paid, invoice.settleDate);
        (result.status, result.dueDate, result.due) =
            owing.debtorOwes == 0 && owing.issuerOwes != 0
                ? (owing.issuerStatus, owing.issuerDueDate, owing.issuerOwes)
                : (owing.debtorStatus, invoice.terms.dueDate, owing.debtorOwes);
        if (result.status == Status.Active) result.due = 0;
        if (result.status > Status.Defaulted) result.dueDate = 0;
    }

    function owingOf(Invoice storage invoice) public view returns (Owing memory result) {
        Reckoning memory state = Accounts.load(invoice);
        (result.credited, result.feePaid) = (state.account.credited, state.account.feePaid);
        result.fee = result.feePaid;
        for (uint256 i; i < state.trancheCount; ++i) result.released[i] = state.account.released[i];
        (result.debtorStatus, result.issuerStatus) = (Status.Cancelled, Status.Cancelled);
        if (invoice.cancelled) return result;

        (result.fee, result.advanceLeft) = (result.feePaid + state.feeLeft, state.account.left[0]);
        (result.owed, result.recoverable) = Accounts.layers(state);
        result.lateOwed = Accounts.lateOwed(state);
        for (uint256 i; i < state.trancheCount; ++i) result.owed[i] += Accounts.lateTo(state, i);
        result.recoverable += Accounts.lateTo(state, Accounts.ISSUER);
        (result.debtorOwes, result.issuerOwes) = (
            state.account.debtorOwes + result.lateOwed,
            _issuerOwes(invoice, state)
        );
        uint16 graceDays = invoice.terms.graceDays;
        result.debtorStatus =
            result.debtorOwes == 0 ? Status.Settled : statusByDueDate(invoice.terms.dueDate, graceDays);
        result.issuerStatus = Status.Settled;
        if (result.owed[0] == 0) return result;

        (uint32 date, uint32 clearedOn) = (invoice.financing.recourseDate, state.account.clearedOn);
        if (clearedOn != 0 && (date == 0 || clearedOn < date)) date = clearedOn;
        (result.issuerDueDate, result.issuerStatus) = (
            date,
            date == 0 ? Status.Active : statusByDueDate(date, graceDays)
        );
    }

    function _recordPayment(Invoice storage invoice, uint256 mainId, address payer, uint256 amount) private {
        if (!invoice.hasAccount) return Waterfall.record(invoice, mainId, payer, amount);
        Reckoning memory state = Accounts.load(invoice);
        Waterfall.checkPayment(invoice, mainId, amount, state.account.debtorOwes + Accounts.lateOwed(state));
        uint256 repaid = Accounts.takeFromDebtor(state, amount);
        _store(invoice, state);
        _announce(invoice, mainId, payer, amount);
        if (repaid == 0) return;
        address admin = IBook(address(this)).issuer().admin();
        invoice.ledger.adjust(uint160(admin), int256(repaid * Payouts.ONE));
        emit IReceivables.IssuerRepaid(mainId, admin, repaid);
    }

    function _store(Invoice storage invoice, Reckoning memory state) private {
        state.account.feeEnded = Accounts.seniorOwed(state) == 0;
        if (state.late.asOf != 0) invoice.late = state.late;
        if (state.account.debtorOwes + Accounts.lateOwed(state) == 0) {
            if (state.account.clearedOn == 0) state.account.clearedOn = Calendar.today();
            if (state.account.feeEnded) invoice.settleDate = Calendar.today();
        }
        (invoice.account, invoice.hasAccount) = (state.account, true);
    }

    function _announce(Invoice storage invoice, uint256 mainId, address payer, uint256 cash) private {
        invoice.paid += uint128(cash);
        if (cash != 0) emit IBook.Paid(mainId, payer, cash);
        emit IBook.MetadataUpdate(mainId);
    }

    function _sweepable(Invoice storage invoice, uint256 mainId) private view returns (uint256) {
        uint256 owed = _debtorOwes(invoice);
        return owed == 0 ? 0 : Math.min(owed, Deposits.balanceOf(mainId, invoice.terms.currency));
    }

    function _debtorOwes(Invoice storage invoice) private view returns (uint256) {
        if (invoice.cancelled) return 0;
        if (!invoice.hasAccount) return invoice.terms.amount - invoice.paid;
        uint256 late = invoice.financing.lateRatePpm == 0 ? 0 : Accounts.lateOwed(Accounts.load(invoice));
        return invoice.account.debtorOwes + late;
    }

    function _issuerOwes(Invoice storage invoice, Reckoning memory state) private view returns (uint256) {
        uint32 date = invoice.financing.recourseDate;
        if (date == 0 || Calendar.today() < date) return Accounts.uncovered(state);
        return Accounts.seniorOwed(state) + Accounts.lateTo(state, 0);
    }

    function _credit(
        Reckoning memory state,
        uint256 mainId,
        uint256 amount,
        bool[4] calldata free
    ) private pure returns (uint256 cost) {
        Limits.checkFace("amount", amount);
        uint256 most = state.account.debtorOwes;
        if (amount > most) revert IReceivables.CreditExceedsUnpaid(mainId, amount, most);
        return Accounts.credit(state, amount, free);
    }
}
