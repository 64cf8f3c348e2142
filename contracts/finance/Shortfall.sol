// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Calendar} from "./Calendar.sol";
import {LateInterest} from "./LateInterest.sol";
import {Payouts} from "./Payouts.sol";

/// @dev A positive number of any smallness, to 192 bits: `mantissa / 2 ** halvings`.
struct Factor {
    uint192 mantissa;
    uint64 halvings;
}

/// @dev What was unpaid of one account's sum when it last changed, and the shortfall's factor at that moment.
struct Stake {
    uint256 scaledCash;
    Factor factor;
}

/// @dev The late interest on a shortfall. Cash is times `Payouts.ONE`.
struct Lateness {
    uint32 ratePpm;
    /// The due date, and then the day up to which the two sums below are counted.
    uint32 asOf;
    uint256 accrued;
    uint256 unpaid;
    /// The shortfall as it was when it first earned any. Nobody can join after that, so each account's part is fixed.
    uint256 totalThen;
    Factor factorThen;
}

/// @dev Sums that rank equally and are not paid in yet. Accounts can join at any time, each with its own sum.
struct Shortfall {
    /// All that is unpaid but late interest, times `Payouts.ONE`: zero, or more than `Payouts.SLACK`.
    uint256 total;
    /// Each payment multiplies it by the fraction of the total that it leaves unpaid.
    Factor factor;
    mapping(address account => Stake) stakes;
    Lateness late;
    /// The tendered units of the accounts that lack any. It is kept only for a debt that can be accelerated.
    uint256 units;
}

using Shortfalls for Shortfall global;

/// @title Shares payments among the accounts of a shortfall, in proportion to what each still lacks.
/// @dev An account that joins later gets nothing of earlier payments. No cost depends on the number of accounts.
library Shortfalls {
    uint256 private constant TOP_BIT = 191;

    /// @dev Adds to what `account` lacks. `scaledCash` is more than `Payouts.SLACK`.
    function add(Shortfall storage self, address account, uint256 scaledCash) internal {
        if (self.factor.mantissa == 0) self.factor.mantissa = uint192(1 << TOP_BIT);
        self.total += scaledCash;
        self.stakes[account] = Stake(_stakeAt(self, account, self.factor) + scaledCash, self.factor);
    }

    /// @dev Hands `part` in `whole` of what `from` lacks, and of its late interest, to another account.
    function move(Shortfall storage self, address from, address to, uint256 part, uint256 whole) internal {
        (, Factor memory factor) = _basis(self);
        uint256 own = _stakeAt(self, from, factor);
        uint256 moved = Math.mulDiv(own, part, whole);
        if (moved == 0) return;
        self.stakes[from] = Stake(own - moved, factor);
        self.stakes[to] = Stake(_stakeAt(self, to, factor) + moved, factor);
    }

    /// @dev Brings the late interest up to today. Call before any payment.
    function accrue(Shortfall storage self) internal {
        uint256 fresh = _fresh(self);
        if (fresh == 0) return;
        Lateness storage late = self.late;
        if (late.totalThen == 0) (late.totalThen, late.factorThen) = (self.total, self.factor);
        (late.accrued, late.unpaid, late.asOf) = (late.accrued + fresh, late.unpaid + fresh, Calendar.today());
    }

    /// @dev Ends an account that lacks nothing.
    /// @return scaledCash The late interest that it has had.
    function close(Shortfall storage self, address account) internal returns (uint256 scaledCash) {
        scaledCash = lateEarnedBy(self, account);
        if (scaledCash != 0) delete self.stakes[account];
    }

    /// @param scaledCash At most the total.
    /// @return cleared Whether nothing is unpaid any more.
    function pay(Shortfall storage self, uint256 scaledCash) internal returns (bool cleared) {
        uint256 left = self.total - scaledCash;
        if (left <= Payouts.SLACK) {
            clear(self);
            return true;
        }
        // Rounded up, so that the accounts are never credited with more than was paid.
        uint256 mantissa = Math.mulDiv(self.factor.mantissa, left, self.total, Math.Rounding.Ceil);
        uint256 shift = TOP_BIT - Math.log2(mantissa);
        self.factor = Factor(uint192(mantissa << shift), self.factor.halvings + uint64(shift));
        self.total = left;
    }

    /// @dev Counts every sum as paid: nothing is left of a stake that is halved 256 times.
    function clear(Shortfall storage self) internal {
        accrue(self);
        (self.total, self.late.unpaid, self.units) = (0, 0, 0);
        self.factor.halvings += 256;
    }

    /// @return scaledCash All that is unpaid today, late interest included.
    function owed(Shortfall storage self) internal view returns (uint256 scaledCash) {
        return self.total + lateOwed(self);
    }

    function lateOwed(Shortfall storage self) internal view returns (uint256 scaledCash) {
        return self.late.ratePpm == 0 ? 0 : self.late.unpaid + _fresh(self);
    }

    /// @return scaledCash The account's part of `owed`.
    function owedTo(Shortfall storage self, address account) internal view returns (uint256 scaledCash) {
        return self.total == 0 ? 0 : _stakeAt(self, account, self.factor) + _partOf(self, account, lateOwed(self));
    }

    /// @return scaledCash All the late interest that the account has earned, paid or not.
    function lateEarnedBy(Shortfall storage self, address account) internal view returns (uint256 scaledCash) {
        return self.late.ratePpm == 0 ? 0 : _partOf(self, account, self.late.accrued + _fresh(self));
    }

    function _fresh(Shortfall storage self) private view returns (uint256 scaledCash) {
        Lateness storage late = self.late;
        return late.ratePpm == 0 ? 0 : LateInterest.on(self.total, late.ratePpm, late.asOf, Calendar.today());
    }

    function _partOf(Shortfall storage self, address account, uint256 scaledCash) private view returns (uint256) {
        if (scaledCash == 0) return 0;
        (uint256 total, Factor memory factor) = _basis(self);
        return Math.mulDiv(scaledCash, _stakeAt(self, account, factor), total);
    }

    /// @dev The state by which late interest is shared. No stake is newer.
    function _basis(Shortfall storage self) private view returns (uint256 total, Factor memory factor) {
        Lateness storage late = self.late;
        return late.totalThen == 0 ? (self.total, self.factor) : (late.totalThen, late.factorThen);
    }

    /// @return scaledCash What the account lacked, late interest aside, when the shortfall had that factor.
    function _stakeAt(
        Shortfall storage self,
        address account,
        Factor memory factor
    ) private view returns (uint256 scaledCash) {
        Stake memory stake = self.stakes[account];
        if (stake.scaledCash == 0) return 0;
        uint256 halvings = factor.halvings - stake.factor.halvings;
        return Math.mulDiv(stake.scaledCash, factor.mantissa, stake.factor.mantissa) >> halvings;
    }
}
