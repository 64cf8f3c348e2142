// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {BondBook} from "../../contracts/instruments/bond/BondBook.sol";
import {IBook} from "../../contracts/instruments/IBook.sol";
import {NoteBook} from "../../contracts/instruments/note/NoteBook.sol";
import {ShareToken} from "../../contracts/instruments/share/ShareToken.sol";
import {Offering, OfferingTerms, Stage, Subscription} from "../../contracts/offering/IOfferings.sol";
import {Offerings} from "../../contracts/offering/Offerings.sol";
import {Checks} from "./Checks.sol";
import {Asset, HOLDERS, Kind, ONE, SLACK} from "./Model.sol";

struct Stake {
    /// The units that it has subscribed for, and the cash that it has paid and not had back.
    uint256 ordered;
    uint256 paid;
    bool insider;
    /// The units that the escrow has sent it.
    uint256 received;
    /// Its fee and what its units earned in the escrow, times `ONE`, and the cash that it has claimed of that.
    uint256 earned;
    uint256 taken;
}

/// @dev One offering. From its opening, the asset's `positions` are no longer kept.
struct Round {
    uint256 id;
    uint256 asset;
    address escrow;
    bytes32 fingerprint;
    OfferingTerms terms;
    uint256 arranger;
    uint256 supply;
    /// `Open`, until it is closed or cancelled.
    Stage ending;
    bool reclaimed;
    Stake[HOLDERS] stakes;
    /// The asset's level at the last check, and what a unit has earned that is nobody's yet.
    uint256 level;
    uint256 pending;
    bool hasEarned;
    uint256 auditedAt;
}

/// @title The suite's own record of offerings, and their invariants.
abstract contract Escrows is Checks {
    Offerings internal _offerings;
    Round[] internal _rounds;

    /// @dev Shares out what the asset has released since the last time, and checks the whole offering.
    function _auditRound(Round storage round) internal {
        Asset storage asset = _assets[round.asset];
        uint256 level = IBook(asset.book).releaseOf(asset.id, 0).level;
        uint256 rise = level - round.level;
        (round.level, round.auditedAt) = (level, block.timestamp);
        round.hasEarned = round.hasEarned || rise != 0;
        if (round.ending == Stage.Closed) _shareOut(round, rise);
        else if (!round.reclaimed) round.pending += rise;

        _checkTotals(round);
        uint256 owed;
        for (uint256 holder; holder < HOLDERS; ++holder) owed += _checkStake(round, holder);
        _checkEscrow(round, owed);
        _checkAllCash(asset);
        _checkCash(asset, asset.book);
    }

    function _shareOut(Round storage round, uint256 perUnit) internal {
        for (uint256 holder; holder < HOLDERS; ++holder) {
            Stake storage stake = round.stakes[holder];
            stake.earned += (stake.ordered - stake.received) * perUnit;
        }
    }

    function _stageOf(Round storage round) internal view returns (Stage) {
        if (round.ending != Stage.Open || block.timestamp <= round.terms.deadline) return round.ending;
        (, uint256 counted) = _ordered(round);
        if (counted < round.terms.minimum) return Stage.Missed;
        return block.timestamp > round.terms.deadline + 14 days ? Stage.Lapsed : Stage.Closable;
    }

    function _ordered(Round storage round) internal view returns (uint256 all, uint256 counted) {
        for (uint256 holder; holder < HOLDERS; ++holder) {
            all += round.stakes[holder].ordered;
            if (!round.stakes[holder].insider) counted += round.stakes[holder].ordered;
        }
    }

    function _costOf(Round storage round, uint256 units) internal view returns (uint256) {
        return Math.ceilDiv(units * round.terms.price, 1e18);
    }

    function _incomeOf(Stake storage stake) internal view returns (uint256) {
        return (stake.earned + SLACK) / ONE - stake.taken;
    }

    function _refundOf(Round storage round, uint256 holder) internal view returns (uint256) {
        return _stageOf(round) > Stage.Closed ? round.stakes[holder].paid : 0;
    }

    function _unitsOf(Asset storage asset, address account) internal view returns (uint256 units) {
        if (asset.kind == Kind.Share) return ShareToken(asset.book).balanceOf(account);
        if (asset.kind == Kind.Bond) return BondBook(asset.book).balanceOf(account, asset.id >> 128, uint128(asset.id));
        NoteBook book = NoteBook(asset.book);
        for (uint256 i = book.tokenSupplyInSlot(asset.id); i != 0; --i) {
            uint256 tokenId = book.tokenInSlotByIndex(asset.id, i - 1);
            if (book.ownerOf(tokenId) == account) units += book.balanceOf(tokenId);
        }
    }

    function _checkTotals(Round storage round) private view {
        Asset storage asset = _assets[round.asset];
        Offering memory offering = _offerings.offeringOf(round.id);
        (uint256 all, uint256 counted) = _ordered(round);
        _check(offering.stage == _stageOf(round), "an offering's stage follows from its terms and the time");
        _check(offering.subscribed == all && offering.counted == counted, "the issuer's people do not count");
        _check(all <= round.terms.maximum && all <= round.supply, "nothing is oversold");

        uint256 outstanding = round.ending == Stage.Closed ? all : round.supply;
        _check(_supplyInBook(asset, 0) == outstanding, "a close leaves outstanding only what was sold");
        for (uint256 holder; holder < HOLDERS; ++holder) outstanding -= round.stakes[holder].received;
        _check(_unitsOf(asset, round.escrow) == outstanding, "an escrow holds every unit that it has not delivered");
    }

    /// @return owed The cash that the escrow holds for the holder.
    function _checkStake(Round storage round, uint256 holder) private view returns (uint256 owed) {
        Stake storage stake = round.stakes[holder];
        address account = _holders[holder];
        _check(_unitsOf(_assets[round.asset], account) == stake.received, "units move only as they should");
        owed = _incomeOf(stake);
        _check(
            _offerings.claimable(round.id, account) == owed + _refundOf(round, holder),
            "an account can claim its refund and what its units earned in the escrow"
        );
        (Subscription memory subscription, uint256 paid) = _offerings.subscriptionOf(round.id, account);
        if (round.ending == Stage.Closed) {
            _check(subscription.units == stake.ordered - stake.received, "what is not delivered is still owed");
            return owed;
        }
        _check(paid == stake.paid, "a subscription is worth what was paid for it");
        return owed + paid;
    }

    function _checkEscrow(Round storage round, uint256 owed) private view {
        Asset storage asset = _assets[round.asset];
        _checkCash(asset, round.escrow);
        _checkCash(asset, address(_offerings));
        uint256 held = asset.currency.balanceOf(round.escrow) + IBook(asset.book).claimable(asset.id, round.escrow);
        owed += (round.supply * round.pending) / ONE;
        _check(held >= owed, "an escrow is solvent");
        // Income is rounded down for each holder.
        _check(held - owed <= (round.hasEarned ? HOLDERS : 0), "an escrow's balance is exactly what it owes");
    }
}
