// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Payment} from "../../contracts/finance/Dues.sol";
import {DebtBook} from "../../contracts/instruments/DebtBook.sol";
import {IBook} from "../../contracts/instruments/IBook.sol";
import {ShareToken} from "../../contracts/instruments/share/ShareToken.sol";
import {Issuer} from "../../contracts/issuer/Issuer.sol";
import {Stage} from "../../contracts/offering/IOfferings.sol";
import {Offerings} from "../../contracts/offering/Offerings.sol";
import {Call} from "./Calls.sol";
import {Controlling} from "./Controlling.sol";
import {Round, Stake} from "./Escrows.sol";
import {VM} from "./ICheats.sol";
import {Issuing} from "./Issuing.sol";
import {Asset, Firm, HOLDERS, Kind} from "./Model.sol";
import {Raising} from "./Raising.sol";

/// @title The second part of a run: offerings, three at a time, among payments, controls and changes of people.
/// @dev It has a clock of its own, since the first part's would let nearly every offering lapse.
abstract contract Rounds is Controlling, Issuing, Raising {
    uint256 private constant AT_A_TIME = 3;

    function _startRounds() internal {
        _offerings = Offerings(_registry.OFFERINGS());
        _trust(address(_offerings));
        while (_rounds.length < AT_A_TIME) _newRound();
    }

    function _playRound() internal {
        Round storage round = _rounds[_rounds.length - 1 - _roll(AT_A_TIME)];
        // Only time can have released anything since its last audit.
        if (round.auditedAt != block.timestamp) _auditRound(round);
        uint256 roll = _roll(100);
        if (roll < 4) _newRound();
        else if (roll < 14) _advance(round);
        else if (roll < 26) _service(_assets[round.asset]);
        else if (roll < 32)
            _control(_assets[round.asset]);
            // Mostly what suits its stage.
        else _act(round, _chance(90) ? _stageOf(round) : Stage(_roll(4)));
        _auditRound(round);
    }

    /// @dev Refunds and income are claimed with every control against them. Only then are the units collected.
    function _endRounds() internal {
        VM.warp(block.timestamp + 100 days);
        for (uint256 i; i < 2; ++i) {
            _setAllowList(_firms[i], _firms[i].admin, true);
            for (uint256 holder; holder < HOLDERS; ++holder) _listInvestor(_firms[i], _firms[i].admin, holder, 0);
        }
        for (uint256 i; i < _rounds.length; ++i) _payOut(_rounds[i]);
        for (uint256 i; i < 2; ++i) _setAllowList(_firms[i], _firms[i].admin, false);
        for (uint256 i; i < _rounds.length; ++i) _deliverAll(_rounds[i]);
    }

    /// @dev Whoever gets the new asset is an agent for as long as it takes to offer it.
    function _newRound() private {
        uint256 index = _assets.length;
        _issueInto(2 + _roll(6));
        if (_assets.length == index) return;
        Firm storage firm = _firms[_assets[index].firm];
        uint256 seller = _pickHolder(_assets[index], 0);
        bool appointed = !_isAgent(firm, seller) && _chance(95);
        if (appointed) _appoint(firm, seller, true);
        if (_open(index, seller)) _auditRound(_rounds[_rounds.length - 1]);
        if (appointed) _appoint(firm, seller, false);
    }

    function _act(Round storage round, Stage stage) private {
        (uint256 roll, uint256 holder) = (_roll(100), _roll(HOLDERS));
        uint256 staff = _pickStaff(_firms[_assets[round.asset].firm]);
        if (stage == Stage.Open) {
            if (roll < 70) _subscribe(round, holder);
            else if (roll < 98) _withdraw(round, holder);
            else _cancelRound(round, staff);
        } else if (stage == Stage.Closable) {
            if (roll < 95) _closeRound(round);
            else _cancelRound(round, staff);
        } else if (roll < 10) _settle(round);
        else if (roll < 60) _claimEscrowed(round, holder);
        else if (stage == Stage.Closed) _collect(round, holder);
        else if (!round.reclaimed || roll < 65) _reclaim(round, staff);
    }

    /// @dev By days, or to either side of the end of withdrawals, of the deadline, or of the time to close.
    function _advance(Round storage round) private {
        uint256 edge = round.terms.deadline + [0, 2 days, 2 days, 2 days, 16 days][_roll(5)] + _roll(2) - 2 days;
        VM.warp(edge > block.timestamp && _chance(40) ? edge : block.timestamp + _roll(6 days));
    }

    /// @dev Income, or some or all of a debt's next payment.
    function _service(Asset storage asset) internal {
        uint256 amount = _sum(asset.currency.decimals());
        if (asset.kind != Kind.Share) {
            Payment[] memory payments = DebtBook(asset.book).paymentsOf(asset.id);
            amount = 0;
            for (uint256 i; i < payments.length && amount == 0; ++i) amount = payments[i].unpaid;
            if (amount == 0) return;
            if (_chance(30)) amount = 1 + _roll(amount);
        }
        uint256 payer = _roll(HOLDERS);
        _call(Call.PayOffered, payer, asset.book, abi.encodeCall(IBook.pay, (asset.id, amount)));
        _recordPayment(asset, payer, amount);
    }

    function _control(Asset storage asset) private {
        uint256 roll = _roll(100);
        if (_paused[asset.book] || roll < 10) _setPaused(asset, _pickStaff(_firms[asset.firm]), !_paused[asset.book]);
        else if (roll < 85) _changeAllowList();
        else _changePeople();
    }

    function _appoint(Firm storage firm, uint256 holder, bool enabled) internal {
        bytes memory data = abi.encodeCall(Issuer.setAgent, (_holders[holder], enabled));
        _call(Call.SetAgent, firm.admin, address(firm.issuer), data);
        firm.agents[holder] = enabled;
    }

    function _payOut(Round storage round) private {
        Asset storage asset = _assets[round.asset];
        if (!_paused[asset.book]) _setPaused(asset, _firms[asset.firm].admin, true);
        _auditRound(round);
        _settle(round);
        _auditRound(round);
    }

    function _deliverAll(Round storage round) private {
        Asset storage asset = _assets[round.asset];
        if (_paused[asset.book]) _setPaused(asset, _firms[asset.firm].admin, false);
        for (uint256 holder; asset.kind == Kind.Share && holder < HOLDERS; ++holder) {
            Stake storage stake = round.stakes[holder];
            if (round.ending != Stage.Closed || stake.received == stake.ordered) continue;
            // So that one delivery takes any number.
            _call(Call.OptOut, holder, asset.book, abi.encodeCall(ShareToken(asset.book).setSkipNFT, (true)));
            asset.positions[holder].exempt = true;
        }
        _settle(round);
        _auditRound(round);
        // Settled units cannot move, and the escrow has passed on all that they were owed.
        bool repaid = _releaseOf(asset).settled;
        for (uint256 holder; holder < HOLDERS; ++holder) {
            Stake storage stake = round.stakes[holder];
            bool whole =
                round.ending == Stage.Closed
                    ? (repaid || stake.received == stake.ordered) && stake.paid == _costOf(round, stake.ordered)
                    : stake.paid == 0;
            _check(whole && _incomeOf(stake) == 0, "a subscriber ends with units or a refund worth what it paid");
        }
    }
}
