// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Limits} from "../../contracts/finance/Limits.sol";
import {IBook} from "../../contracts/instruments/IBook.sol";
import {ShareToken} from "../../contracts/instruments/share/ShareToken.sol";
import {Lot} from "../../contracts/market/IMarket.sol";
import {Exchanges} from "../../contracts/offering/Exchanges.sol";
import {ExchangeTerms, IExchanges} from "../../contracts/offering/IExchanges.sol";
import {IOfferable} from "../../contracts/offering/IOfferable.sol";
import {IOfferings, Stage} from "../../contracts/offering/IOfferings.sol";
import {Call} from "./Calls.sol";
import {VM} from "./ICheats.sol";
import {Asset, HOLDERS, Kind, NOBODY} from "./Model.sol";
import {Party, SwapChecks} from "./SwapChecks.sol";

/// @title One exchange offer from its opening to its end: each call on it, and the reasons to refuse it.
abstract contract Swapping is SwapChecks {
    uint256 private constant STEPS = 40;

    function _playExchange() internal {
        _exchanges = Exchanges(_registry.EXCHANGES());
        _trust(address(_exchanges));
        delete _deal;
        _deal.next = _deal.old = _fresh(_roll(8));
        _spread(_assets[_deal.old]);
        if (!_openDeal()) return;
        for (uint256 i; i < STEPS; ++i) {
            _auditDeal();
            uint256 roll = _roll(100);
            if (roll < 20) _paySome(_assets[_chance(60) ? _deal.old : _deal.next]);
            else if (i == STEPS / 2) VM.warp(Math.max(block.timestamp, _deal.terms.deadline + 1));
            else if (roll < 35) VM.warp(block.timestamp + _roll(i < STEPS / 2 ? 10 days : 30 days));
            else _actOnDeal(_chance(90) ? _dealStage() : Stage(_roll(4)), _roll(HOLDERS));
        }
        _auditDeal();
        VM.warp(block.timestamp + 100 days);
        for (uint256 holder; holder < HOLDERS; ++holder) {
            _auditDeal();
            _collectDeal(holder);
            _claimDeal(holder);
        }
        _auditDeal();
    }

    /// @dev Gives the old asset several holders.
    function _spread(Asset storage old) private {
        uint256 first = _pickHolder(old, 0);
        for (uint256 holder; holder < HOLDERS; ++holder) {
            _letMove(old, holder, address(_exchanges));
            if (old.kind == Kind.Note || old.kind == Kind.Bond) _tapTo(old, holder);
            if (old.kind != Kind.Share) continue;
            ShareToken share = ShareToken(old.book);
            _call(Call.OptOut, holder, old.book, abi.encodeCall(share.setSkipNFT, (true)));
            uint256 units = _roll(share.balanceOf(_holders[first]) / 2);
            _call(Call.SendShares, first, old.book, abi.encodeCall(share.transfer, (_holders[holder], units)));
        }
        for (uint256 holder; holder < HOLDERS; ++holder) _deal.parties[holder].held = _heldBy(old, _holders[holder]);
    }

    function _openDeal() private returns (bool accepted) {
        Asset storage old = _assets[_deal.old];
        ExchangeTerms storage terms = _deal.terms;
        (terms.old, ) = _lotOf(old, STRANGER);
        terms.maximum = uint104(_some(_supplyInBook(old, 0)));
        if (_chance(40)) terms.minimum = uint104(_roll(terms.maximum));
        terms.deadline = uint64(block.timestamp + 1 + _roll(40 days));
        if (_chance(70)) terms.cashRate = (_sum(old.currency.decimals()) * 1e18) / terms.maximum;
        _deal.funder = _firms[old.firm].admin;
        if (terms.cashRate == 0 || _chance(50)) _drawNewAsset(old);

        bool appointed = !_isAgent(_firms[old.firm], _deal.funder);
        if (appointed) _appoint(_firms[old.firm], _deal.funder, true);
        _refuseIf(terms.cashRate != 0 && _cashFor(terms.maximum) == 0, Limits.TermOutOfRange.selector);
        if (_givesUnits()) {
            uint256 end = uint256(_releaseOf(_assets[_deal.next]).endDate) * 1 days;
            _refuseIf(end <= terms.deadline + 14 days, IOfferings.EndsTooSoon.selector);
            _refuseIf(terms.unitsRate == 0, IExchanges.NothingInReturn.selector);
            _refuseIf(_newUnitsFor(terms.maximum) == 0, Limits.TermOutOfRange.selector);
        }
        accepted = _call(Call.OpenExchange, _deal.funder, address(_exchanges), abi.encodeCall(Exchanges.open, (terms)));
        if (appointed) _appoint(_firms[old.firm], _deal.funder, false);
        if (!accepted) return false;
        _deal.id = _exchanges.exchangeCount();
        _deal.escrow = _exchanges.exchangeOf(_deal.id).escrow;
        _deal.fingerprint = _exchanges.exchangeOf(_deal.id).fingerprint;
        _recordCash(old, _holders[_deal.funder], _deal.escrow, _cashFor(terms.maximum));
    }

    /// @dev A debt of the same issuer, in the same currency. Whoever holds it opens the exchange.
    function _drawNewAsset(Asset storage old) private {
        do _deal.next = _fresh(2 + _roll(4)); while (
            _assets[_deal.next].currency != old.currency || _assets[_deal.next].firm != old.firm
        );
        Asset storage next = _assets[_deal.next];
        (_deal.funder, _deal.supply) = (_pickHolder(next, 0), _supply(next, 0));
        (_deal.terms.newBook, _deal.terms.newId) = (IOfferable(next.book), next.id);
        _deal.terms.unitsRate = ((1 + _roll(_deal.supply)) * 1e18) / _deal.terms.maximum;
    }

    function _actOnDeal(Stage stage, uint256 holder) private {
        uint256 roll = _roll(100);
        if (stage == Stage.Open && roll < 70) _accept(holder);
        else if (stage == Stage.Open && roll < 97) _takeBack(holder);
        else if (stage == Stage.Closable && roll < 80) _closeDeal();
        else if (stage <= Stage.Closable) _cancelDeal(_pickStaff(_firms[_assets[_deal.old].firm]));
        else if (roll < 45) _claimDeal(holder);
        else if (roll < 80) _collectDeal(holder);
        else if (roll < 90) _takeBack(holder);
        else _reclaimDeal(_firms[_assets[_deal.old].firm].admin);
    }

    function _accept(uint256 holder) private {
        Asset storage old = _assets[_deal.old];
        Party storage party = _deal.parties[holder];
        (Lot memory lot, uint256 held) = _lotOf(old, _holders[holder]);
        uint256 left = _deal.terms.maximum - _handedIn();
        uint256 units = _some(Math.min(held, left));
        _refuseIf(_dealStage() != Stage.Open, IOfferings.WrongStage.selector);
        _refuseIf(units > left, IOfferings.Oversubscribed.selector);
        _refuseIf(units > held, Limits.TermOutOfRange.selector);
        _refuseIf(_isSettled(old), IBook.AlreadySettled.selector);
        _expectReturn(party.handedIn + units);
        bytes memory data = abi.encodeCall(Exchanges.accept, (_deal.id, lot.part, units, _deal.fingerprint));
        if (!_call(Call.AcceptExchange, holder, address(_exchanges), data)) return;
        (party.held, party.handedIn) = (party.held - units, party.handedIn + units);
        party.insider = party.insider || _isAgent(_firms[old.firm], holder);
    }

    function _takeBack(uint256 holder) private {
        uint256 handedIn = _deal.parties[holder].handedIn;
        uint256 units = _some(handedIn);
        _refuseIf(units > handedIn, Limits.TermOutOfRange.selector);
        if (_dealStage() <= Stage.Closed) {
            _refuseIf(_dealStage() != Stage.Open, IOfferings.WrongStage.selector);
            _refuseIf(block.timestamp + 48 hours > _deal.terms.deadline, IOfferings.TooLateToWithdraw.selector);
            if (units < handedIn) _expectReturn(handedIn - units);
        }
        bytes memory data = abi.encodeCall(Exchanges.withdraw, (_deal.id, units));
        if (_call(Call.WithdrawAcceptance, holder, address(_exchanges), data)) _recordReturn(holder, units);
    }

    function _closeDeal() private {
        Asset storage old = _assets[_deal.old];
        uint256 sold;
        for (uint256 holder; holder < HOLDERS; ++holder) sold += _newUnitsFor(_deal.parties[holder].handedIn);
        bool unwanted = _givesUnits() && sold == 0;
        _refuseIf(_dealStage() != Stage.Closable, IOfferings.WrongStage.selector);
        _refuseIf(!unwanted && _isSettled(old), IBook.AlreadySettled.selector);
        _refuseIf(sold != 0 && _releaseOf(_assets[_deal.next]).lastUnpaidDate != 0, IOfferings.OfferInArrears.selector);
        uint256[HOLDERS] memory funding = _funding(old);
        if (!_call(Call.CloseExchange, STRANGER, address(_exchanges), abi.encodeCall(Exchanges.close, (_deal.id))))
            return;
        _checkFunding(old, funding, NOBODY);
        _deal.ending = unwanted ? Stage.Cancelled : Stage.Closed;
        if (unwanted) return;

        if (old.kind == Kind.Invoice || old.kind == Kind.Share) _deal.bought = _handedIn();
        _deal.reclaimed = _deal.bought == 0;
        _deal.parties[_firms[old.firm].admin].earnedOnNew += (_deal.supply - sold) * _deal.newPending;
        for (uint256 holder; holder < HOLDERS; ++holder)
            _deal.parties[holder].earnedOnNew += _newUnitsFor(_deal.parties[holder].handedIn) * _deal.newPending;
        _deal.newPending = 0;
        if (_givesUnits()) _check(_supplyInBook(_assets[_deal.next], 0) == sold, "only what was taken is left");
    }

    function _cancelDeal(uint256 caller) private {
        _expectAgent(_firms[_assets[_deal.old].firm], caller);
        _refuseIf(_dealStage() > Stage.Closable, IOfferings.WrongStage.selector);
        if (_call(Call.CancelExchange, caller, address(_exchanges), abi.encodeCall(Exchanges.cancel, (_deal.id))))
            _deal.ending = Stage.Cancelled;
    }

    function _reclaimDeal(uint256 admin) private {
        bool failed = _dealStage() > Stage.Closed && _givesUnits();
        _refuseIf(_deal.reclaimed, IOfferings.AlreadyReclaimed.selector);
        _refuseIf(!failed && _dealStage() != Stage.Closed, IOfferings.WrongStage.selector);
        if (!_call(Call.ReclaimExchange, admin, address(_exchanges), abi.encodeCall(Exchanges.reclaim, (_deal.id))))
            return;
        Party storage party = _deal.parties[admin];
        party.earnedOnOld += _deal.bought * _deal.oldPending;
        party.earnedOnNew += _deal.supply * _deal.newPending;
        if (failed && !_isSettled(_assets[_deal.next])) party.received = _deal.supply;
        if (!_isSettled(_assets[_deal.old])) party.held += _deal.bought;
        (_deal.reclaimed, _deal.bought, _deal.newPending) = (true, 0, 0);
    }

    function _collectDeal(uint256 holder) private {
        Party storage party = _deal.parties[holder];
        bool closed = _dealStage() == Stage.Closed;
        uint256 newUnits = _newUnitsFor(party.handedIn);
        _refuseIf(_dealStage() < Stage.Closed, IOfferings.WrongStage.selector);
        if (closed && newUnits > party.received)
            _refuseIf(_isSettled(_assets[_deal.next]), IBook.AlreadySettled.selector);
        bytes memory data = abi.encodeCall(Exchanges.collect, (_deal.id, _holders[holder]));
        if (!_call(Call.CollectExchange, STRANGER, address(_exchanges), data)) return;
        if (closed) party.received = newUnits;
        else _recordReturn(holder, party.handedIn);
    }

    /// @dev Nothing is ever a reason to refuse it.
    function _claimDeal(uint256 holder) private {
        Asset storage old = _assets[_deal.old];
        uint256 cash = _dueTo(holder);
        if (old.currency.balanceOf(_deal.escrow) < cash) {
            _recordClaimBy(old, _deal.escrow);
            if (_givesUnits()) _recordClaimBy(_assets[_deal.next], _deal.escrow);
        }
        bytes memory data = abi.encodeCall(Exchanges.claim, (_deal.id, _holders[holder]));
        _call(Call.ClaimExchange, STRANGER, address(_exchanges), data);
        _recordCash(old, _deal.escrow, _holders[holder], cash);
        _deal.parties[holder].taken += cash;
    }

    function _recordReturn(uint256 holder, uint256 units) private {
        _deal.parties[holder].handedIn -= units;
        if (!_isSettled(_assets[_deal.old])) _deal.parties[holder].held += units;
    }

    function _expectReturn(uint256 units) private {
        _refuseIf(_newUnitsFor(units) + _cashFor(units) == 0, IExchanges.NothingInReturn.selector);
    }
}
