// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Limits} from "../finance/Limits.sol";
import {Ledger} from "../finance/Payouts.sol";
import {Offering, OfferingTerms, Stage, Subscription} from "./IOfferings.sol";

/// @dev All that is kept of one offering.
struct Raise {
    /// Its stage is only ever `Open`, `Closed` or `Cancelled`: time gives the others.
    Offering offering;
    /// The cash that subscribers have paid in and not withdrawn.
    uint256 raised;
    /// The asset's level (see `Payouts`) at the opening, and then at the close. Retiring shares changes it.
    uint256 level;
    /// What one unit had earned in the escrow by the close.
    uint256 earnedByClose;
    mapping(address account => Subscription) subscriptions;
    /// What accounts have earned on units in the escrow, and the arranger's fee.
    Ledger income;
}

using Raises for Raise global;

/// @title An offering's rules of time and price.
library Raises {
    uint256 internal constant COOLING_OFF_ENDS = 48 hours;
    uint256 internal constant TIME_TO_CLOSE = 14 days;

    uint256 private constant LONGEST = 366 days;
    uint256 private constant MAX_FEE_BPS = 500;
    uint256 private constant PRICED_UNITS = 1e18;

    function credit(Raise storage self, address account, uint256 scaledCash) internal {
        if (scaledCash != 0) self.income.adjust(uint160(account), int256(scaledCash));
    }

    function checkDeadline(uint64 deadline) internal view {
        Limits.check("deadline", deadline, block.timestamp + 1, block.timestamp + LONGEST);
    }

    function check(OfferingTerms calldata terms, uint256 supply) internal pure {
        Limits.checkFace("price", terms.price);
        Limits.check("maximum", terms.maximum, 1, supply);
        Limits.check("minimum", terms.minimum, 1, terms.maximum);
        Limits.check("most", terms.most, 1, terms.maximum);
        Limits.check("least", terms.least, 1, terms.most);
        Limits.checkFace("proceeds", (terms.maximum * terms.price) / PRICED_UNITS);
        bool arranged = terms.arranger != address(0);
        Limits.check("feeBps", terms.feeBps, arranged ? 1 : 0, arranged ? MAX_FEE_BPS : 0);
    }

    function stage(Raise storage self) internal view returns (Stage) {
        Offering storage offering = self.offering;
        if (offering.stage != Stage.Open || block.timestamp <= offering.terms.deadline) return offering.stage;
        if (offering.counted < offering.terms.minimum) return Stage.Missed;
        return block.timestamp <= offering.terms.deadline + TIME_TO_CLOSE ? Stage.Closable : Stage.Lapsed;
    }

    function hasFailed(Raise storage self) internal view returns (bool) {
        return stage(self) > Stage.Closed;
    }

    /// @dev What a subscription of that size has paid, in however many steps it got there. It is rounded up.
    function costOf(Raise storage self, uint256 units) internal view returns (uint256) {
        return Math.ceilDiv(units * self.offering.terms.price, PRICED_UNITS);
    }

    /// @dev All that one unit has earned since the opening, as a level.
    function earned(Raise storage self) internal view returns (uint256) {
        return self.earnedByClose + self.offering.book.releaseOf(self.offering.id, 0).level - self.level;
    }

    /// @dev What the account's units in the escrow have earned. Until the close they are not its own, so nothing
    /// that a book does can stand in the way of a refund.
    function grossOf(Raise storage self, address account) internal view returns (uint256 scaledCash) {
        uint256 units = self.subscriptions[account].units;
        return units != 0 && self.offering.stage == Stage.Closed ? units * earned(self) : 0;
    }
}
