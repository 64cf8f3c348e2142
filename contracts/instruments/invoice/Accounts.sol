// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Calendar} from "../../finance/Calendar.sol";
import {LateInterest} from "../../finance/LateInterest.sol";
import {PPM} from "../../finance/Schedule.sol";
import {Account, Invoice, LateAccount} from "./InvoiceStorage.sol";
import {FeeKind, Financing} from "./IReceivables.sol";

/// @dev An invoice's account as of today, in memory, so that views can look ahead by the same steps.
struct Reckoning {
    Account account;
    uint256 trancheCount;
    uint256 feeLeft;
    LateAccount late;
}

/// @title The arithmetic of an invoice with a fee, recourse, late interest or a credit note.
/// @dev Sums are base units of its currency. What the debtor owes lies in layers: the senior's fee and advance, then what the issuer has paid under
/// recourse, then the other tranches in order, each with what is left for it. Cash fills them from the top, and a
/// credit takes from the bottom. Late interest lies above them all, and is owed to whoever was owed the late sum.
library Accounts {
    /// @dev The issuer's place in a `LateAccount`.
    uint256 internal constant ISSUER = 4;

    /// @dev For a plain invoice, it is the account that its payments so far come to.
    function load(Invoice storage invoice) internal view returns (Reckoning memory state) {
        state.trancheCount = invoice.trancheCount;
        if (invoice.hasAccount) {
            state.account = invoice.account;
            state.feeLeft = _accrue(invoice, state.account) - state.account.feePaid;
            if (invoice.financing.lateRatePpm != 0) _accrueLate(invoice, state);
            return state;
        }
        Account memory account = state.account;
        account.debtorOwes = uint128(invoice.terms.amount);
        account.left = invoice.faces;
        takeFromDebtor(state, invoice.paid);
    }

    /// @param cash At most what the debtor owes.
    /// @return repaid The issuer's part of it.
    function takeFromDebtor(Reckoning memory state, uint256 cash) internal pure returns (uint256 repaid) {
        Account memory account = state.account;
        bool hasLate = state.late.asOf != 0;
        for (uint256 i; hasLate && i < state.trancheCount; ++i) cash -= _releaseLate(state, i, cash);
        (uint256[4] memory owed, uint256 recoverable) = layers(state);
        uint256 senior = _release(state, 0, Math.min(cash, Math.min(owed[0], account.debtorOwes)));
        // The issuer gets nothing back before the senior is paid, not even late interest.
        if (hasLate) cash -= (repaid = _releaseLate(state, ISSUER, cash - senior));
        account.debtorOwes -= uint128(cash);
        cash -= senior;
        recoverable = Math.min(cash, recoverable);
        account.recoverable -= uint128(recoverable);
        (cash, repaid) = (cash - recoverable, repaid + recoverable);
        for (uint256 i = 1; cash != 0; ++i) cash -= _release(state, i, Math.min(cash, owed[i]));
    }

    /// @param cash At most what the senior is owed. It goes first to what the debtor's cash will never cover.
    /// @return recoverable The rest.
    function takeFromIssuer(Reckoning memory state, uint256 cash) internal pure returns (uint256 recoverable) {
        recoverable = Math.saturatingSub(cash, uncovered(state));
        uint256 late = _releaseLate(state, 0, recoverable);
        state.late.unpaid[ISSUER] += late * LateInterest.EXACT;
        state.account.recoverable += uint128(recoverable - late);
        _release(state, 0, cash - late);
    }

    /// @dev A credit that reaches the senior's fee takes nothing from it: the issuer owes that fee from then on.
    /// @param amount At most what the debtor owes.
    /// @param free For each tranche, whether it bears its part. Any other is paid it.
    /// @return cost What those are paid.
    function credit(Reckoning memory state, uint256 amount, bool[4] memory free) internal pure returns (uint256 cost) {
        Account memory account = state.account;
        (uint256[4] memory parts, uint256 recoverable) = layers(state);
        uint256 advanceCovered = Math.min(account.left[0], account.debtorOwes);
        account.debtorOwes -= uint128(amount);
        account.credited += uint128(amount);

        (uint256[4] memory owedAfter, uint256 stillRecoverable) = layers(state);
        account.recoverable -= uint128(recoverable - stillRecoverable);
        for (uint256 i = 1; i < state.trancheCount; ++i) parts[i] -= owedAfter[i];
        parts[0] = advanceCovered - Math.min(account.left[0], account.debtorOwes);
        for (uint256 i; i < state.trancheCount; ++i) {
            if (free[i]) account.left[i] -= uint128(parts[i]);
            else cost += _release(state, i, parts[i]);
        }
    }

    /// @return owed What each tranche gets if everything is paid today. Only the senior's can exceed the debtor's cash.
    /// @return recoverable What the issuer gets.
    function layers(Reckoning memory state) internal pure returns (uint256[4] memory owed, uint256 recoverable) {
        Account memory account = state.account;
        owed[0] = seniorOwed(state);
        uint256 rest = Math.saturatingSub(account.debtorOwes, owed[0]);
        recoverable = Math.min(rest, account.recoverable);
        rest -= recoverable;
        for (uint256 i = 1; i < state.trancheCount; ++i) rest -= (owed[i] = Math.min(rest, account.left[i]));
    }

    /// @dev The unpaid late interest of one tranche, or of the issuer, rounded up.
    function lateTo(Reckoning memory state, uint256 index) internal pure returns (uint256) {
        return Math.ceilDiv(state.late.unpaid[index], LateInterest.EXACT);
    }

    function lateOwed(Reckoning memory state) internal pure returns (uint256 sum) {
        if (state.late.asOf == 0) return 0;
        for (uint256 i; i <= ISSUER; ++i) sum += lateTo(state, i);
    }

    /// @return parts What earns late interest for each tranche, and for the issuer. A fee earns none.
    function lateParts(Reckoning memory state) internal pure returns (uint256[5] memory parts) {
        Account memory account = state.account;
        uint256 rest = account.debtorOwes;
        rest -= (parts[0] = Math.min(rest, account.left[0]));
        rest -= (parts[ISSUER] = Math.min(rest, account.recoverable));
        for (uint256 i = 1; i < state.trancheCount; ++i) rest -= (parts[i] = Math.min(rest, account.left[i]));
    }

    function seniorOwed(Reckoning memory state) internal pure returns (uint256) {
        return state.account.left[0] + state.feeLeft;
    }

    /// @dev What the senior is owed beyond all that the debtor owes.
    function uncovered(Reckoning memory state) internal pure returns (uint256) {
        return Math.saturatingSub(seniorOwed(state), state.account.debtorOwes);
    }

    /// @dev The senior's cash clears its fee before its advance.
    function _release(Reckoning memory state, uint256 index, uint256 cash) private pure returns (uint256) {
        Account memory account = state.account;
        uint256 fee = index == 0 ? Math.min(cash, state.feeLeft) : 0;
        state.feeLeft -= fee;
        account.feePaid += uint128(fee);
        account.left[index] -= uint128(cash - fee);
        account.released[index] += uint128(cash);
        return cash;
    }

    /// @param most The cash that there is for it.
    function _releaseLate(Reckoning memory state, uint256 index, uint256 most) private pure returns (uint256 cash) {
        cash = Math.min(most, lateTo(state, index));
        state.late.unpaid[index] = Math.saturatingSub(state.late.unpaid[index], cash * LateInterest.EXACT);
        if (index != ISSUER) state.account.released[index] += uint128(cash);
    }

    /// @dev Brings late interest up to today.
    function _accrueLate(Invoice storage invoice, Reckoning memory state) private view {
        state.late = invoice.late;
        (uint256 from, uint32 today) = (Math.max(invoice.terms.dueDate, state.late.asOf), Calendar.today());
        uint256[5] memory parts = lateParts(state);
        for (uint256 i; i <= ISSUER; ++i)
            state.late.unpaid[i] += LateInterest.on(
                parts[i] * LateInterest.EXACT,
                invoice.financing.lateRatePpm,
                from,
                today
            );
        state.late.asOf = today;
    }

    /// @dev Brings a yearly fee up to today.
    /// @return fee All of it so far, rounded up.
    function _accrue(Invoice storage invoice, Account memory account) private view returns (uint256 fee) {
        Financing memory financing = invoice.financing;
        uint32 today = Calendar.today();
        if (financing.feeKind == FeeKind.None || account.feeEnded || today < financing.feeFrom) return account.feePaid;

        uint256 amount = invoice.terms.amount;
        if (financing.feeKind == FeeKind.PerPeriod) {
            uint256 periods = Math.max(1, Math.ceilDiv(today - financing.feeFrom, financing.periodDays));
            fee = Math.ceilDiv(amount * financing.feePpm * periods, PPM);
        } else {
            account.advanceDays += uint256(account.left[0]) * (today - Math.max(account.accruedTo, financing.feeFrom));
            account.accruedTo = today;
            fee = Math.ceilDiv(account.advanceDays * financing.feePpm, uint256(PPM) * financing.periodDays);
        }
        return Math.min(fee, amount - invoice.faces[0]);
    }
}
