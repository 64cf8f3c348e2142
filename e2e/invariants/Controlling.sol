// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {BondBook} from "../../contracts/instruments/bond/BondBook.sol";
import {Controls} from "../../contracts/instruments/controls/Controls.sol";
import {MultiTokenControls} from "../../contracts/instruments/controls/MultiTokenControls.sol";
import {NoteControls} from "../../contracts/instruments/controls/NoteControls.sol";
import {ShareControls} from "../../contracts/instruments/controls/ShareControls.sol";
import {IBook} from "../../contracts/instruments/IBook.sol";
import {Investors} from "../../contracts/issuer/Investors.sol";
import {Issuer} from "../../contracts/issuer/Issuer.sol";
import {Call} from "./Calls.sol";
import {Asset, Firm, HOLDERS, Kind, Move, Note, Position, SHARE} from "./Model.sol";
import {Moving} from "./Moving.sol";

/// @title The issuer's controls and people. Each control is lifted more often than set, so that most moves work.
abstract contract Controlling is Moving {
    function _changeAllowList() internal {
        Firm storage firm = _firms[_roll(2)];
        if (_chance(20)) return _setAllowList(firm, _pickAdmin(firm), _chance(50));
        uint256 roll = _roll(100);
        uint256 until =
            roll < 4
                ? 0
                : roll < 10
                    ? block.timestamp + _roll(20 days)
                    : type(uint256).max;
        _listInvestor(firm, _pickStaff(firm), _roll(HOLDERS), until);
    }

    function _setAllowList(Firm storage firm, uint256 caller, bool enabled) internal {
        if (_call(Call.SetAllowList, caller, address(firm.issuer), abi.encodeCall(Issuer.setAllowListed, (enabled))))
            firm.allowListed = enabled;
    }

    function _listInvestor(Firm storage firm, uint256 caller, uint256 holder, uint256 until) internal {
        address[] memory accounts = new address[](1);
        accounts[0] = _holders[holder];
        _expectAgent(firm, caller);
        if (
            _call(
                Call.ListInvestors,
                caller,
                address(firm.issuer),
                abi.encodeCall(Investors.listInvestors, (accounts, until))
            )
        ) firm.listedUntil[holder] = until;
    }

    function _changePause() internal {
        Asset storage asset = _pickAny();
        if (!_paused[asset.book] && _chance(95)) return;
        _setPaused(asset, _pickStaff(_firms[asset.firm]), !_paused[asset.book]);
    }

    function _setPaused(Asset storage asset, uint256 caller, bool paused) internal {
        _expectAgent(_firms[asset.firm], caller);
        if (_call(Call.Pause, caller, asset.book, abi.encodeCall(Controls.setPaused, (paused))))
            _paused[asset.book] = paused;
    }

    function _freeze() internal {
        Asset storage asset = _pickAny();
        if (asset.kind == Kind.Note) return _freezeNote(asset);
        uint256 part = _roll(asset.parts);
        uint256 holder = _roll(HOLDERS);
        uint256 amount = _chance(60) ? 0 : _some(asset.positions[holder].units[part] * (_chance(10) ? 2 : 1));
        bytes memory data =
            asset.kind == Kind.Share
                ? abi.encodeCall(ShareControls.setFrozenTokens, (_holders[holder], amount))
                : abi.encodeCall(MultiTokenControls.setFrozenTokens, (_holders[holder], _tokenId(asset, part), amount));
        if (_call(Call.Freeze, _pickEnforcer(asset), asset.book, data)) asset.positions[holder].frozen[part] = amount;
    }

    function _force() internal {
        Asset storage asset = _pickAny();
        Move memory move = _pickMove(asset);
        if (_isIdle(asset, move.part)) return;
        if (asset.kind == Kind.Note) return _forceNote(asset, move);
        Position storage sender = asset.positions[move.from];
        move.units = _some(sender.units[move.part]);
        if (asset.kind == Kind.Share && move.units > 100 * SHARE && _chance(90)) move.units = _some(100 * SHARE);
        uint256 caller = _expectForce(asset, move);
        _expectUnits(asset, move);
        (address from, address to) = (_holders[move.from], _holders[move.to]);
        bytes memory data =
            asset.kind == Kind.Share
                ? abi.encodeCall(ShareControls.forcedTransfer, (from, to, move.units))
                : abi.encodeCall(BondBook.forcedTransfer, (from, to, _tokenId(asset, move.part), move.units));
        if (_call(Call(uint256(Call.ForceTranche) + uint256(asset.kind)), caller, asset.book, data))
            _forced(asset, move);
    }

    function _changePeople() internal {
        Firm storage firm = _firms[_roll(2)];
        (uint256 holder, address issuer) = (_roll(HOLDERS), address(firm.issuer));
        if (_chance(70)) {
            bool enabled = _chance(40);
            bytes memory data = abi.encodeCall(Issuer.setAgent, (_holders[holder], enabled));
            if (_call(Call.SetAgent, _pickAdmin(firm), issuer, data)) firm.agents[holder] = enabled;
        } else if (
            _call(Call.ProposeAdmin, _pickAdmin(firm), issuer, abi.encodeCall(Issuer.proposeAdmin, (_holders[holder])))
        ) {
            uint256 caller = _chance(90) ? holder : _pickOther(holder);
            _refuseIf(caller != holder, Issuer.NotPendingAdmin.selector);
            if (_call(Call.AcceptAdmin, caller, issuer, abi.encodeCall(Issuer.acceptAdmin, ()))) firm.admin = holder;
        }
    }

    function _renounce(Firm storage firm) internal {
        _call(Call.RenouncePowers, firm.admin, address(firm.issuer), abi.encodeCall(Issuer.renouncePowers, ()));
        firm.renounced = true;
    }

    function _freezeNote(Asset storage asset) private {
        if (asset.notes.length == 0) return;
        Note storage note = asset.notes[_roll(asset.notes.length)];
        (uint256 holder, bool frozen) = (_chance(80) ? note.owner : _roll(HOLDERS), _chance(30));
        bytes memory data = abi.encodeCall(NoteControls.setFrozenTokens, (_holders[holder], note.id, frozen));
        if (_call(Call.Freeze, _pickEnforcer(asset), asset.book, data)) note.frozenFor[holder] = frozen;
    }

    function _forceNote(Asset storage asset, Move memory move) private {
        if (asset.notes.length == 0) return;
        Note storage note = asset.notes[_roll(asset.notes.length)];
        (move.from, move.to, move.units) = (note.owner, _pickOther(note.owner), note.value);
        uint256 caller = _expectForce(asset, move);
        _expectLiveSlot(asset);
        bytes memory data = abi.encodeCall(
            NoteControls.forcedTransfer,
            (_holders[move.from], _holders[move.to], note.id)
        );
        if (!_call(Call.ForceNote, caller, asset.book, data)) return;
        (note.frozenFor[move.from], note.owner, note.demand) = (false, move.to, 0);
        _moved(asset, move);
    }

    /// @dev Unfrozen and untendered units go first.
    function _forced(Asset storage asset, Move memory move) private {
        Position storage sender = asset.positions[move.from];
        uint256 unfrozen = _unfrozen(asset, move.from, move.part);
        if (move.units > unfrozen) sender.frozen[move.part] -= move.units - unfrozen;
        uint256 free = sender.units[move.part] - sender.tendered;
        if (move.units > free) {
            sender.tendered -= move.units - free;
            asset.positions[move.to].tendered += move.units - free;
            _checkTendered(asset, move.from);
            _checkTendered(asset, move.to);
        }
        _moved(asset, move);
    }

    function _expectForce(Asset storage asset, Move memory move) private returns (uint256 caller) {
        _refuseIf(move.from == move.to, IBook.ForcedToSelf.selector);
        _expectRecipient(asset, move.to);
        return _pickEnforcer(asset);
    }

    function _pickEnforcer(Asset storage asset) private returns (uint256 caller) {
        Firm storage firm = _firms[asset.firm];
        caller = _pickStaff(firm);
        _expectAgent(firm, caller);
        _refuseIf(firm.renounced, IBook.PowersRenounced.selector);
    }

    function _pickAdmin(Firm storage firm) private returns (uint256 caller) {
        caller = _chance(93) ? firm.admin : _roll(HOLDERS);
        _refuseIf(caller != firm.admin, Issuer.NotAdmin.selector);
    }
}
