// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {DefaultState, IDefaults} from "../../contracts/finance/IDefaults.sol";
import {Status} from "../../contracts/finance/Standing.sol";
import {BondBook} from "../../contracts/instruments/bond/BondBook.sol";
import {IBook} from "../../contracts/instruments/IBook.sol";
import {Calls} from "./Calls.sol";
import {Asset, HOLDERS, Kind, Note, Position, Remedies} from "./Model.sol";

/// @title The invariants of late interest and acceleration.
abstract contract DefaultChecks is Calls {
    /// @dev Call once the asset's standing is read.
    function _auditLateInterest(Asset storage asset) internal {
        Remedies storage last = asset.remedies;
        if (last.terms.lateRatePpm == 0) return;
        uint256 late = IDefaults(asset.book).defaultOf(asset.id, 0).lateOwed;
        uint256 due = asset.standing.due;
        bool overdue = asset.standing.dueDate != 0 && asset.standing.dueDate < _today();
        _check(late <= due + 1 && (overdue || late == 0), "late interest is part of what is overdue");
        bytes32 inputs = keccak256(
            abi.encode(asset.paid, _supply(asset, 0), asset.releases[0], asset.standing.reserve)
        );
        if (inputs == last.inputs && !_hasTenders(asset)) {
            uint256 rate = uint256(last.terms.lateRatePpm) * (_today() - last.auditedOn);
            uint256 expected = last.due + (Math.saturatingSub(last.due, last.lateOwed) * rate) / 365e6;
            // Each figure is rounded, and so is the sum that earns.
            uint256 room = 2 + Math.ceilDiv(2 * rate, 365e6);
            _check(due + room >= expected && due <= expected + room, "arrears earn simple interest by the day");
        }
        (last.inputs, last.auditedOn, last.due, last.lateOwed) = (inputs, _today(), due, late);
    }

    /// @dev A demand stays as it was made, short of units that are taken from it, until all demands end together.
    function _auditDemands(Asset storage asset) internal {
        Remedies storage remedies = asset.remedies;
        if (!remedies.terms.accelerates) return;
        DefaultState memory state = IDefaults(asset.book).defaultOf(asset.id, 0);
        (uint256 demanded, uint256 owed) = _auditPositions(asset, state.demanded != 0);
        bool inDefault = IBook(asset.book).standingOf(asset.id).status == Status.Defaulted;
        if (state.acceleratedOn != 0) {
            if (!remedies.accelerated) _accelerated(asset, state.acceleratedOn, demanded);
            _check(state.demanded == 0, "acceleration ends every demand");
        } else {
            _check(
                state.needed == (inDefault ? Math.ceilDiv(owed, 4) : 0),
                "it takes a quarter of the units that are owed"
            );
            _check(state.demanded == 0 || state.demanded < state.needed, "a quarter accelerates");
            bool ended = state.demanded == 0 && (!inDefault || owed != remedies.unitsOwed || _hasTenders(asset));
            _check(state.demanded == demanded || ended, "no unit counts twice, and demands stand until a cure");
        }
        (remedies.demanded, remedies.unitsOwed) = (state.demanded, owed);
    }

    function _accelerated(Asset storage asset, uint32 day, uint256 demanded) private {
        _check(4 * demanded >= asset.remedies.unitsOwed, "less than a quarter never accelerates");
        uint32 endDate = IBook(asset.book).releaseOf(asset.id, 1).endDate;
        _check(day == _today() && endDate <= day + 1, "acceleration makes everything due");
        (asset.remedies.accelerated, asset.called) = (true, endDate != asset.maturity);
    }

    /// @param standing Whether the book has any demand. If not, the model forgets its own.
    /// @return demanded By the model's record.
    function _auditPositions(Asset storage asset, bool standing) private returns (uint256 demanded, uint256 owed) {
        for (uint256 i; i < asset.notes.length; ++i) {
            Note storage note = asset.notes[i];
            uint256 demand = Math.min(note.demand, note.value);
            (demanded, owed, note.demand) = (demanded + demand, owed + note.value, standing ? demand : 0);
            if (note.demand != 0) _checkDemand(asset, note.id, demand);
        }
        for (uint256 holder; asset.kind == Kind.Bond && holder < HOLDERS; ++holder) {
            Position storage position = asset.positions[holder];
            (, uint256 paid) = BondBook(asset.book).positionOf(asset.id, _holders[holder]);
            position.owed = position.units[0] - paid;
            // Acceleration can release all that some units are owed.
            uint256 demand = Math.min(position.demand, standing ? position.owed : position.units[0]);
            (demanded, owed, position.demand) = (demanded + demand, owed + position.owed, standing ? demand : 0);
            if (position.demand != 0) _checkDemand(asset, uint160(_holders[holder]), demand);
        }
    }

    function _checkDemand(Asset storage asset, uint256 position, uint256 units) private view {
        _check(IDefaults(asset.book).defaultOf(asset.id, position).ownDemand == units, "a demand stays with its units");
    }
}
