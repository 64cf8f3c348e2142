// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Calendar} from "../../finance/Calendar.sol";
import {Limits} from "../../finance/Limits.sol";
import {Payouts} from "../../finance/Payouts.sol";
import {IIssuer} from "../../issuer/IIssuer.sol";
import {HoldingTerms, IHoldingTerms} from "./IHoldingTerms.sol";

/// @dev What sets a move apart from a holder's own transfer.
enum Cause {
    Transfer,
    /// It is no resale.
    Forced,
    /// Its size was checked when it was subscribed for.
    Delivery
}

/// @dev Units going to another account. `from` is zero if they are new. The holdings are those before the move.
struct Move {
    Cause cause;
    address from;
    address to;
    uint256 units;
    uint256 fromHolding;
    uint256 toHolding;
}

/// @title Keeps and applies `HoldingTerms`. A linked library: it runs as the book, which checks the caller.
library HoldingRules {
    function record(HoldingTerms storage self, uint256 id, HoldingTerms calldata terms) external {
        if (self.least | self.multiple | self.most | self.resaleFrom != 0) revert IHoldingTerms.HoldingTermsFixed(id);
        uint256 most = terms.most == 0 ? Payouts.MAX_FACE : terms.most;
        Limits.checkFace("most", most);
        Limits.check("least", terms.least, 0, most);
        Limits.check("multiple", terms.multiple, 0, most);
        Limits.checkDate("resaleFrom", terms.resaleFrom, 0);
        (self.least, self.multiple) = (terms.least, terms.multiple);
        (self.most, self.resaleFrom) = (terms.most, terms.resaleFrom);
        emit IHoldingTerms.HoldingTermsSet(id, terms);
    }

    /// @return reason The error that names the term which the move breaks, encoded; empty if it breaks none.
    function refusal(
        HoldingTerms storage self,
        IIssuer issuer,
        Move calldata move
    ) external view returns (bytes memory reason) {
        HoldingTerms memory terms = self;
        bool resale = move.cause == Cause.Transfer && move.from != address(0);
        if (resale && Calendar.today() < terms.resaleFrom && !issuer.isAgent(move.from))
            return abi.encodeWithSelector(IHoldingTerms.ResaleLocked.selector, terms.resaleFrom);
        // `canTransfer` can be asked about any amount, and must not revert.
        uint256 reached = Math.saturatingAdd(move.toHolding, move.units);
        if (terms.most != 0 && reached > terms.most && !issuer.isAgent(move.to)) {
            if (move.cause == Cause.Delivery && move.toHolding < terms.most)
                return abi.encodeWithSelector(IHoldingTerms.OnlyPartFits.selector, terms.most - move.toHolding);
            return abi.encodeWithSelector(IHoldingTerms.AboveMostHolding.selector, move.to, reached, terms.most);
        }

        if (move.cause == Cause.Delivery || move.units == move.fromHolding) return "";
        if (terms.multiple != 0 && move.units % terms.multiple != 0)
            return abi.encodeWithSelector(IHoldingTerms.NotAMultiple.selector, move.units, terms.multiple);
        if (reached < terms.least) return _belowLeast(move.to, reached, terms.least);
        if (move.fromHolding > move.units && move.fromHolding - move.units < terms.least)
            return _belowLeast(move.from, move.fromHolding - move.units, terms.least);
    }

    function _belowLeast(address account, uint256 holding, uint256 least) private pure returns (bytes memory) {
        return abi.encodeWithSelector(IHoldingTerms.BelowLeastHolding.selector, account, holding, least);
    }
}
