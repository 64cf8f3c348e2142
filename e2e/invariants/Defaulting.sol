// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IDefaults} from "../../contracts/finance/IDefaults.sol";
import {Limits} from "../../contracts/finance/Limits.sol";
import {Status} from "../../contracts/finance/Standing.sol";
import {Call} from "./Calls.sol";
import {Checks} from "./Checks.sol";
import {Asset, Kind, Note, Position, Remedies} from "./Model.sol";

/// @title Demands for repayment. No control is ever a reason to refuse one.
abstract contract Defaulting is Checks {
    /// @dev Few assets are in default at any time, so it tries each, a few times over.
    function _demand() internal {
        for (uint256 place = 2; place < 6; ++place) {
            for (uint256 tries = _roll(4); tries != 0; --tries) _demandOn(_assets[_inPlay[place]]);
        }
    }

    function _demandOn(Asset storage asset) private {
        bool open = asset.remedies.terms.accelerates && !asset.remedies.accelerated;
        if ((!open || asset.standing.status != Status.Defaulted) && _chance(99)) return;
        _refuseIf(!open && (asset.kind == Kind.Bond || asset.notes.length != 0), IDefaults.CannotAccelerate.selector);
        if (asset.kind == Kind.Bond) {
            uint256 holder = _pickHolder(asset, 0);
            Position storage position = asset.positions[holder];
            position.demand = _setDemand(asset, holder, 0, position.owed, position.demand);
        } else if (asset.notes.length != 0) {
            Note storage note = asset.notes[_roll(asset.notes.length)];
            note.demand = _setDemand(asset, note.owner, note.id, note.value, note.demand);
        }
        _audit(asset);
    }

    /// @dev It is often just what makes a quarter, or one unit less.
    /// @return The position's demand after the call.
    function _setDemand(
        Asset storage asset,
        uint256 holder,
        uint256 part,
        uint256 held,
        uint256 old
    ) private returns (uint256) {
        Remedies storage remedies = asset.remedies;
        uint256 wanted = (remedies.unitsOwed + 3) / 4 + old - remedies.demanded;
        uint256 units = old != 0 && _chance(35) ? 0 : _some(held < wanted ? held : (wanted * 9) / 10);
        if (wanted != 0 && wanted <= held && _chance(12)) units = wanted - _roll(2);
        _refuseIf(units != 0 && asset.standing.status != Status.Defaulted, IDefaults.NotInDefault.selector);
        _refuseIf(units > held, Limits.TermOutOfRange.selector);
        Call name = units < wanted ? Call.Demand : Call.Accelerate;
        bytes memory data = abi.encodeCall(IDefaults.setDemand, (asset.id, part, units));
        return _call(units == 0 ? Call.WithdrawDemand : name, holder, asset.book, data) ? units : old;
    }
}
