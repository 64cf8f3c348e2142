// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Payouts} from "../../contracts/finance/Payouts.sol";
import {Exchanges} from "../../contracts/offering/Exchanges.sol";
import {ExchangeTerms} from "../../contracts/offering/IExchanges.sol";
import {Stage} from "../../contracts/offering/IOfferings.sol";
import {Dealing} from "./Dealing.sol";
import {Asset, HOLDERS, ONE} from "./Model.sol";

struct Party {
    /// Its old units: those that it holds, and those that it has handed in and not had back.
    uint256 held;
    uint256 handedIn;
    bool insider;
    /// The new units that the escrow has sent it.
    uint256 received;
    /// What its old and its new units earned in the escrow, times `ONE`, and all the cash that it has claimed.
    uint256 earnedOnOld;
    uint256 earnedOnNew;
    uint256 taken;
}

struct Deal {
    uint256 id;
    /// The two assets' indexes. They are the same if only cash is given.
    uint256 old;
    uint256 next;
    uint256 funder;
    address escrow;
    bytes32 fingerprint;
    ExchangeTerms terms;
    uint256 supply;
    /// `Open`, until it is closed or cancelled.
    Stage ending;
    bool reclaimed;
    /// The old units that the issuer has bought and not taken.
    uint256 bought;
    Party[HOLDERS] parties;
    /// The levels at the last check, and what an old and a new unit have earned that is nobody's yet.
    uint256 oldLevel;
    uint256 newLevel;
    uint256 oldPending;
    uint256 newPending;
    /// Whether the deadline has passed with too little handed in.
    bool missed;
}

/// @title The suite's own record of one exchange offer, and its invariants.
abstract contract SwapChecks is Dealing {
    Exchanges internal _exchanges;
    Deal internal _deal;

    /// @dev Shares out what the assets have released since the last time, and checks the whole exchange.
    function _auditDeal() internal {
        _shareRises();
        Asset storage old = _assets[_deal.old];
        _check(_exchanges.exchangeOf(_deal.id).stage == _dealStage(), "an exchange's stage follows from its terms");
        bool closed = _deal.ending == Stage.Closed;
        uint256 owed = (_deal.bought * _deal.oldPending + _deal.supply * _deal.newPending) / ONE;
        for (uint256 holder; holder < HOLDERS; ++holder) {
            address account = _holders[holder];
            _check(_heldBy(old, account) == _deal.parties[holder].held, "an exchange binds only those who accept");
            if (_givesUnits())
                _check(_heldBy(_assets[_deal.next], account) == _deal.parties[holder].received, "new units arrive");
            _check(_exchanges.claimable(_deal.id, account) == _dueTo(holder), "nobody loses cash released meanwhile");
            owed += _dueTo(holder);
        }
        if (!_isSettled(old))
            _check(_heldBy(old, _deal.escrow) == (closed ? _deal.bought : _handedIn()), "handed-in debt is retired");
        if (_dealStage() < Stage.Closed) owed += _cashFor(_deal.terms.maximum);

        uint256 held = old.currency.balanceOf(_deal.escrow) + _owedTo(old, _deal.escrow);
        if (_givesUnits()) held += _owedTo(_assets[_deal.next], _deal.escrow);
        _check(held >= owed, "an exchange's escrow is solvent");
        _check(held <= owed + 2 * HOLDERS, "an exchange's escrow holds only what it owes");
        _checkAllCash(old);
        _checkCash(old, _deal.escrow);
        _checkCash(old, old.book);
    }

    function _dealStage() internal view returns (Stage) {
        if (_deal.ending != Stage.Open || block.timestamp <= _deal.terms.deadline) return _deal.ending;
        if (_deal.missed) return Stage.Missed;
        return block.timestamp > _deal.terms.deadline + 14 days ? Stage.Lapsed : Stage.Closable;
    }

    function _dueTo(uint256 holder) internal view returns (uint256 cash) {
        Party storage party = _deal.parties[holder];
        cash = Payouts.toCashDown(party.earnedOnOld) + Payouts.toCashDown(party.earnedOnNew);
        bool closed = _deal.ending == Stage.Closed;
        if (closed) cash += _cashFor(party.handedIn);
        if (holder == _deal.funder && _dealStage() >= Stage.Closed) {
            cash += _cashFor(_deal.terms.maximum);
            for (uint256 i; closed && i < HOLDERS; ++i) cash -= _cashFor(_deal.parties[i].handedIn);
        }
        return cash - party.taken;
    }

    function _handedIn() internal view returns (uint256 units) {
        for (uint256 holder; holder < HOLDERS; ++holder) units += _deal.parties[holder].handedIn;
    }

    function _cashFor(uint256 units) internal view returns (uint256) {
        return Math.mulDiv(units, _deal.terms.cashRate, 1e18);
    }

    function _newUnitsFor(uint256 units) internal view returns (uint256) {
        return Math.mulDiv(units, _deal.terms.unitsRate, 1e18);
    }

    function _givesUnits() internal view returns (bool) {
        return _deal.next != _deal.old;
    }

    function _shareRises() private {
        uint256 oldRise = _levelOf(_assets[_deal.old]) - _deal.oldLevel;
        uint256 newRise = _givesUnits() ? _levelOf(_assets[_deal.next]) - _deal.newLevel : 0;
        _deal.oldLevel += oldRise;
        _deal.newLevel += newRise;
        bool closed = _deal.ending == Stage.Closed;
        if (closed) _deal.oldPending += oldRise;
        else if (!_deal.reclaimed) _deal.newPending += newRise;
        uint256 counted;
        for (uint256 holder; holder < HOLDERS; ++holder) {
            Party storage party = _deal.parties[holder];
            if (closed) party.earnedOnNew += (_newUnitsFor(party.handedIn) - party.received) * newRise;
            else party.earnedOnOld += party.handedIn * oldRise;
            if (!party.insider) counted += party.handedIn;
        }
        if (block.timestamp <= _deal.terms.deadline) _deal.missed = counted < _deal.terms.minimum;
    }
}
