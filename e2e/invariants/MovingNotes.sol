// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {INoteBook} from "../../contracts/instruments/note/INoteBook.sol";
import {NoteBook} from "../../contracts/instruments/note/NoteBook.sol";
import {ERC3525} from "../../contracts/standards/erc3525/ERC3525.sol";
import {IERC3525Errors} from "../../contracts/standards/erc3525/IERC3525.sol";
import {IERC721Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {IERC721} from "@openzeppelin/contracts/token/ERC721/IERC721.sol";
import {Call} from "./Calls.sol";
import {Asset, Kind, Move, Note} from "./Model.sol";
import {Moving} from "./Moving.sol";

/// @title Transfers of notes and of their value, splits and merges.
abstract contract MovingNotes is Moving {
    /// @dev Beyond this many in a slot, value goes only to notes that exist.
    uint256 private constant ENOUGH_NOTES = 8;

    function _sendNote() internal {
        Asset storage asset = _pick(Kind.Note);
        if (asset.notes.length == 0 || _isIdle(asset, 0)) return;
        Note storage note = asset.notes[_roll(asset.notes.length)];
        Move memory move = Move(note.owner, _pickOther(note.owner), 0, note.value);
        address caller = _pickManager(asset, note);
        _expectNoteMove(asset, note, move.to, move.units);
        string memory way =
            _chance(50) ? "transferFrom(address,address,uint256)" : "safeTransferFrom(address,address,uint256)";
        bytes memory data = abi.encodeWithSignature(way, _holders[move.from], _holders[move.to], note.id);
        if (!_call(Call.SendNote, caller, asset.book, data)) return;
        note.owner = move.to;
        _moved(asset, move);
    }

    function _sendValue() internal {
        Asset storage asset = _pick(Kind.Note);
        if (asset.notes.length == 0 || _isIdle(asset, 0)) return;
        Note storage note = asset.notes[_roll(asset.notes.length)];
        if (note.value == 0 && _chance(90)) return;
        Move memory move = Move(note.owner, _chance(30) ? note.owner : _pickOther(note.owner), 0, _some(note.value));
        bytes4 refusal = IERC3525Errors.ERC3525InsufficientAllowance.selector;
        address caller = SPENDER;
        if (_chance(25)) _approveSpender(asset, move, note.id, refusal);
        else caller = _pickCaller(asset.book, move.from, refusal);

        if (_roll(ENOUGH_NOTES) < asset.notes.length) {
            Note storage target = asset.notes[_roll(asset.notes.length)];
            move.to = target.owner;
            _expectNoteMove(asset, note, move.to, move.units);
            bytes memory data = abi.encodeWithSignature(
                "transferFrom(uint256,uint256,uint256)",
                note.id,
                target.id,
                move.units
            );
            if (!_call(Call.SendValueToNote, caller, asset.book, data)) return;
            target.value += move.units;
        } else {
            _expectNoteMove(asset, note, move.to, move.units);
            bytes memory data = abi.encodeWithSignature(
                "transferFrom(uint256,address,uint256)",
                note.id,
                _holders[move.to],
                move.units
            );
            if (!_call(move.from == move.to ? Call.SplitNote : Call.SendValueToAccount, caller, asset.book, data))
                return;
            _addNote(asset, NoteBook(asset.book).lastTokenId(), move.to, move.units);
        }
        note.value -= move.units;
        _moved(asset, move);
    }

    function _mergeNotes() internal {
        Asset storage asset = _pick(Kind.Note);
        uint256 count = asset.notes.length;
        if (count == 0 || _isIdle(asset, 0)) return;
        uint256 index = _roll(count);
        Note storage note = asset.notes[index];
        Note storage target = asset.notes[_roll(count)];
        bool sound = _chance(97);
        for (uint256 i = 1; sound && i <= count; ++i) {
            if (i == count) return;
            target = asset.notes[(index + i) % count];
            if (target.owner == note.owner) break;
        }
        address caller = _pickManager(asset, note);
        _refuseIf(note.id == target.id, INoteBook.MergeIntoItself.selector);
        _refuseIf(note.owner != target.owner, INoteBook.MergeAcrossOwners.selector);
        _expectNoteMove(asset, note, note.owner, note.value);
        uint256[] memory ids = new uint256[](1);
        ids[0] = note.id;
        if (!_call(Call.MergeNotes, caller, asset.book, abi.encodeCall(NoteBook.merge, (ids, target.id)))) return;
        target.value += note.value;
        uint256 owner = note.owner;
        _removeNote(asset, index);
        _checkHolder(asset, owner);
    }

    /// @dev Who disposes of a whole note: as `_pickCaller`, or someone just approved for the note or its slot.
    function _pickManager(Asset storage asset, Note storage note) internal returns (address) {
        if (_chance(80)) return _pickCaller(asset.book, note.owner, IERC721Errors.ERC721InsufficientApproval.selector);
        if (_chance(70)) {
            _call(Call.ApproveToken, note.owner, asset.book, abi.encodeCall(IERC721.approve, (DELEGATE, note.id)));
        } else {
            bytes memory data = abi.encodeCall(
                ERC3525.setApprovalForSlot,
                (_holders[note.owner], asset.id, DELEGATE, true)
            );
            _call(Call.ApproveSlot, note.owner, asset.book, data);
        }
        return DELEGATE;
    }
}
