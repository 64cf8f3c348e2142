// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Ledger, Payouts} from "../finance/Payouts.sol";
import {ReleaseState} from "../finance/Standing.sol";
import {Registry} from "../issuer/Registry.sol";
import {Lot} from "../market/IMarket.sol";
import {ExchangeTerms} from "./IExchanges.sol";
import {Stage, Subscription} from "./IOfferings.sol";
import {Raise} from "./Raise.sol";

/// @dev All that is kept of one exchange.
struct Swap {
    /// The offering of the new units, if any. Its minimum and its count towards that are in old units, and what it has
    /// raised is the issuer's cash.
    Raise raise;
    ExchangeTerms terms;
    /// The escrow's position in the old asset, and that asset's kind.
    Lot held;
    Registry.Kind kind;
    address funder;
    uint104 accepted;
    /// The old units that the issuer has bought, and not taken yet. Debt is retired instead.
    uint104 bought;
    uint256 cashPromised;
    /// The old asset's level at the close. What it earns after that is the issuer's.
    uint256 finalLevel;
    mapping(address account => uint256 units) handedIn;
    /// The issuer's cash, and what the old units earn. Each book rounds the escrow's cash down, so what the new units
    /// earn stays apart, in the raise: two fractions together could come to a base unit that the escrow never gets.
    Ledger ledger;
}

using Swaps for Swap global;

/// @title An exchange's accounts.
library Swaps {
    uint256 internal constant PRICED_UNITS = 1e18;

    /// @dev Replaces an account's acceptance, while the exchange is open.
    function record(Swap storage self, address account, uint256 units, bool insider) internal {
        Raise storage raise = self.raise;
        (uint256 before, Subscription memory held) = (self.handedIn[account], raise.subscriptions[account]);
        uint256 newUnits = newUnitsFor(self, units);
        self.accepted = uint104(self.accepted - before + units);
        self.cashPromised = self.cashPromised - cashFor(self, before) + cashFor(self, units);
        raise.offering.subscribed = uint104(raise.offering.subscribed - held.units + newUnits);
        raise.offering.counted = uint104(raise.offering.counted - (held.insider ? 0 : before) + (insider ? 0 : units));
        raise.subscriptions[account] = Subscription(uint104(newUnits), insider);
        setHandedIn(self, account, units);
    }

    /// @dev It keeps what the account has earned as it is.
    function setHandedIn(Swap storage self, address account, uint256 units) internal {
        int256 fewer = int256(self.handedIn[account]) - int256(units);
        self.ledger.adjust(uint160(account), fewer * int256(oldState(self).level));
        self.handedIn[account] = units;
    }

    /// @dev Marks the account's cash as claimed, and returns it.
    function take(Swap storage self, address account) internal returns (uint256 cash) {
        cash = self.ledger.take(uint160(account), _grossOf(self, account));
        return cash + self.raise.income.take(uint160(account), self.raise.grossOf(account));
    }

    function claimable(Swap storage self, address account) internal view returns (uint256 cash) {
        cash = self.ledger.claimable(uint160(account), _grossOf(self, account));
        return cash + self.raise.income.claimable(uint160(account), self.raise.grossOf(account));
    }

    function newUnitsFor(Swap storage self, uint256 units) internal view returns (uint256) {
        return Math.mulDiv(units, self.terms.unitsRate, PRICED_UNITS);
    }

    function cashFor(Swap storage self, uint256 units) internal view returns (uint256) {
        return Math.mulDiv(units, self.terms.cashRate, PRICED_UNITS);
    }

    function hasNewUnits(Swap storage self) internal view returns (bool) {
        return address(self.raise.offering.book) != address(0);
    }

    function oldState(Swap storage self) internal view returns (ReleaseState memory) {
        Lot storage old = self.terms.old;
        return old.book.releaseOf(old.id, old.part);
    }

    /// @dev What `Payouts` takes as the account's gross. Old units earn for their holder until the close.
    function _grossOf(Swap storage self, address account) private view returns (uint256 scaledCash) {
        Raise storage raise = self.raise;
        uint256 units = self.handedIn[account];
        uint256 funded = account == self.funder ? raise.raised : 0;
        if (raise.offering.stage != Stage.Closed)
            return (units == 0 ? 0 : units * oldState(self).level) + (raise.hasFailed() ? funded * Payouts.ONE : 0);
        uint256 cash = cashFor(self, units) + Math.saturatingSub(funded, self.cashPromised);
        return units * self.finalLevel + cash * Payouts.ONE;
    }
}
