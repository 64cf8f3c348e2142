// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Bytes} from "@openzeppelin/contracts/utils/Bytes.sol";
import {LowLevelCall} from "@openzeppelin/contracts/utils/LowLevelCall.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {ReleaseState} from "../finance/Standing.sol";
import {IHoldingTerms} from "../instruments/holding/IHoldingTerms.sol";
import {IERC404Errors} from "../standards/erc404/IERC404.sol";
import {IOfferings, Offering, Subscription} from "./IOfferings.sol";
import {Raise, Raises} from "./Raise.sol";

/// @title A new asset's way through an escrow: in whole, and out to subscribers or back to its issuer.
/// @dev Offerings and exchanges differ only in what subscribers give for it.
library NewUnits {
    uint256 private constant ONE_SHARE = 1e18;

    /// @dev Moves all of the asset from the caller to the escrow. The raise has both, and its deadline, by now.
    /// @return assetHash A hash of the asset, its terms and how far it is paid.
    function takeIn(Raise storage raise) internal returns (bytes32 assetHash) {
        Offering storage offering = raise.offering;
        ReleaseState memory state = _stateIfPaid(offering);
        if (state.endDate != 0 && uint256(state.endDate) * 1 days <= offering.terms.deadline + Raises.TIME_TO_CLOSE)
            revert IOfferings.EndsTooSoon(state.endDate);
        (uint256 supply, bytes32 termsHash) = offering.book.startOffer(offering.id, msg.sender, offering.escrow);
        (raise.level, offering.supply) = (state.level, uint104(supply));
        return keccak256(abi.encode(offering.book, offering.id, termsHash, state));
    }

    /// @dev At the close. What the unsold units have earned is the payee's.
    function retireUnsold(Raise storage raise, address payee) internal {
        Offering storage offering = raise.offering;
        uint256 unsold = offering.supply - offering.subscribed;
        raise.earnedByClose = _stateIfPaid(offering).level - raise.level;
        raise.credit(payee, unsold * raise.earnedByClose);
        offering.book.endOffer(offering.id, offering.escrow, unsold);
        raise.level = offering.book.releaseOf(offering.id, 0).level;
    }

    /// @dev After a failure, gives the caller all of the units and what they have earned.
    function giveBack(Raise storage raise) internal {
        Offering storage offering = raise.offering;
        raise.credit(msg.sender, offering.supply * raise.earned());
        offering.book.endOffer(offering.id, offering.escrow, 0);
        // Units that have been paid off can no longer move.
        if (offering.book.releaseOf(offering.id, 0).settled) return;
        uint256 sent = offering.book.deliver(offering.id, offering.escrow, msg.sender, offering.supply);
        if (sent != offering.supply) revert IERC404Errors.TooManyDeeds(offering.supply / ONE_SHARE, sent / ONE_SHARE);
    }

    /// @dev After the close. What the units have earned stays in the account's name.
    function deliver(Raise storage raise, address account) internal returns (uint256 units) {
        Subscription storage subscription = raise.subscriptions[account];
        if (subscription.units == 0) return 0;
        // Read first: the recipient's own code runs in the delivery, and can release more.
        uint256 earned = raise.earned();
        units = _deliverWhatFits(raise.offering, account, subscription.units);
        subscription.units -= uint104(units);
        raise.credit(account, units * earned);
    }

    /// @dev Anyone can give a subscriber units, which must not keep it from those that still fit.
    function _deliverWhatFits(Offering storage offering, address account, uint256 units) private returns (uint256) {
        try offering.book.deliver(offering.id, offering.escrow, account, units) returns (uint256 sent) {
            return sent;
        } catch (bytes memory reason) {
            if (bytes4(reason) != IHoldingTerms.OnlyPartFits.selector) LowLevelCall.bubbleRevert(reason);
            // The recipient's hook can raise that error too, with any figure.
            uint256 room = Math.min(units, abi.decode(Bytes.slice(reason, 4), (uint256)));
            return offering.book.deliver(offering.id, offering.escrow, account, room);
        }
    }

    function _stateIfPaid(Offering storage offering) private view returns (ReleaseState memory state) {
        state = offering.book.releaseOf(offering.id, 0);
        if (state.lastUnpaidDate != 0) revert IOfferings.OfferInArrears(offering.id);
    }
}
