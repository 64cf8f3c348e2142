// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Debt} from "../../finance/Debt.sol";
import {Limits} from "../../finance/Limits.sol";
import {Servicing} from "../../finance/Servicing.sol";
import {Roles} from "../../issuer/Roles.sol";
import {ValueReceivers} from "../../standards/erc3525/ValueReceivers.sol";
import {CloneArgs} from "../CloneArgs.sol";
import {Allocation} from "../IBook.sol";
import {INoteBook, INoteRenderer, NoteCovenants, NoteTerms} from "./INoteBook.sol";
import {NoteOffers} from "./NoteOffers.sol";
import {Notes, NoteSlot} from "./Notes.sol";

/// @title One issuer's notes, as ERC-3525: a slot is the hash of a set of terms, and a token's value is its face.
/// @notice Every value and allowance in ERC-3525 is in base units of face. A `tokenId` is one note's id, counted from
/// 1, in ERC-721, ERC-5192 and ERC-7943 too. The `id` of a book's other functions is a slot.
contract NoteBook is NoteOffers {
    INoteRenderer private immutable RENDERER;
    address private immutable EXTENSION;

    /// @param extension A `NoteExtension` with the same renderer.
    constructor(INoteRenderer renderer, address extension) {
        (RENDERER, EXTENSION) = (renderer, extension);
    }

    /// @notice Like `issueWith`, but for notes with no cap and no reference.
    /// @param terms The terms that the notes share.
    /// @param allocations Each new note's owner and face.
    /// @return slot The hash of the terms, which is the asset's id.
    function issue(NoteTerms calldata terms, Allocation[] calldata allocations) external hot returns (uint256 slot) {
        slot = uint256(keccak256(abi.encode(terms)));
        (NoteSlot storage record, ) = _open(slot, terms);
        _issue(record.debt, slot, allocations);
    }

    /// @notice Mints one note for each allocation. Terms and covenants that the book has seen before add to their
    /// slot; if that is funded ahead, this takes from the caller what funds the new notes as far.
    /// @param terms The terms that the notes share.
    /// @param covenants The cap, which cannot be zero, the reference, and what happens if they are not paid on time.
    /// @param allocations Each new note's owner and face.
    /// @return slot What `noteSlot` gives, which is the asset's id.
    function issueWith(
        NoteTerms calldata terms,
        NoteCovenants calldata covenants,
        Allocation[] calldata allocations
    ) external hot returns (uint256 slot) {
        slot = uint256(keccak256(abi.encode(terms, covenants.cap, covenants.loanReference, covenants.onDefault)));
        (NoteSlot storage record, bool opened) = _open(slot, terms);
        if (opened) Notes.recordCovenants(record, covenants);
        _issue(record.debt, slot, allocations);
        uint256 total = valueInSlot(slot);
        if (record.debt.hasRetirements) total += record.retired;
        if (total > covenants.cap) revert CapExceeded(slot, covenants.cap, total);
    }

    /// @notice Moves all the value of `fromTokenIds` into `toTokenId` and burns them. All must have one owner.
    /// @param fromTokenIds The notes that end.
    /// @param toTokenId The note that stays, in the same slot.
    function merge(uint256[] calldata fromTokenIds, uint256 toTokenId) external hot {
        for (uint256 i; i < fromTokenIds.length; ++i) {
            uint256 tokenId = fromTokenIds[i];
            _authorizeToken(tokenId);
            if (tokenId == toTokenId) revert MergeIntoItself(tokenId);
            if (ownerOf(tokenId) != ownerOf(toTokenId)) revert MergeAcrossOwners(tokenId, toTokenId);
            uint256 value = balanceOf(tokenId);
            _moveValue(tokenId, toTokenId, value);
            _burn(tokenId, 0);
            _notify(tokenId, toTokenId, value);
        }
    }

    /// @notice Cancels value in a note that the calling agent holds itself. A note with none left is burned.
    /// @param tokenId The note's id.
    /// @param value In base units of face.
    function retire(uint256 tokenId, uint256 value) external cold {
        _checkRetirer();
        if (ownerOf(tokenId) != msg.sender) revert NotOwnUnits(ownerOf(tokenId));
        _retire(tokenId, value);
    }

    /// @notice Burns a note that has been paid all it is owed, and sends its owner the cash. The owner, those whom
    /// it has approved for the note, and the issuer's people can call it.
    /// @param tokenId The note's id.
    function redeem(uint256 tokenId) external hot {
        if (!_managesToken(tokenId) && !issuer().isAgent(msg.sender))
            revert ERC721InsufficientApproval(msg.sender, tokenId);
        (uint256 slot, address holder) = (slotOf(tokenId), ownerOf(tokenId));
        Debt storage debt = _debt(slot);
        Servicing.release(debt);
        if (!debt.settled) revert NotSettled(slot);
        _checkPayee(holder);
        _burn(tokenId, balanceOf(tokenId));
        Servicing.claimTo(debt, slot, holder, 0, holder);
    }

    /// @notice Carries out a recovery: the caller, who is the heir, gets the holder's notes and its unclaimed cash.
    /// Freezes go with them.
    /// @param slot The slot, which is the asset's id.
    /// @param holder The account whose key is lost.
    /// @param tokenIds Those of the holder's notes in the slot that this call moves.
    function recover(uint256 slot, address holder, uint256[] calldata tokenIds) external cold {
        _startRecovery(holder);
        for (uint256 i; i < tokenIds.length; ++i) {
            _checkNote(slot, holder, tokenIds[i]);
            _recoverNote(holder, tokenIds[i]);
        }
        _endForcing();
        emit Recovered(slot, holder, msg.sender, Servicing.claimTo(_debt(slot), slot, holder, 0, msg.sender));
    }

    /// @notice It goes through all of the holder's notes in this book. If there are too many, use `claimNotes`.
    /// @param slot The slot, which is the asset's id.
    /// @param holder Whose cash it is, and who gets it.
    /// @return What it sent, in base units of the currency; zero if nothing was waiting.
    function claim(uint256 slot, address holder) external hot returns (uint256) {
        return _claim(slot, holder, holder);
    }

    /// @notice Sends a holder the cash released to these notes of its own, and to any that it no longer has.
    /// @param slot The slot, which is the asset's id.
    /// @param holder Whose cash it is, and who gets it.
    /// @param tokenIds Any of its notes in the slot.
    /// @return What it sent, in base units of the currency; zero if nothing was waiting.
    function claimNotes(uint256 slot, address holder, uint256[] memory tokenIds) external hot returns (uint256) {
        return _claimNotes(slot, holder, tokenIds, holder);
    }

    /// @notice `claimTo`, for a caller with too many notes to go through.
    /// @param slot The slot, which is the asset's id.
    /// @param tokenIds Any of the caller's notes in the slot.
    /// @param to Who gets the cash: neither zero nor this book.
    /// @return What it sent, in base units of the currency; zero if nothing was waiting.
    function claimNotesTo(uint256 slot, uint256[] memory tokenIds, address to) external hot returns (uint256) {
        return _claimNotes(slot, msg.sender, tokenIds, to);
    }

    /// @param slot The slot, which is the asset's id.
    /// @param holder Any account.
    /// @return What `claim` would send today, in base units of the currency, rounded down.
    function claimable(uint256 slot, address holder) external view cold returns (uint256) {
        return _claimable(slot, holder);
    }

    function termsOf(uint256 slot) external view cold returns (NoteTerms memory) {
        return Notes.termsOf(_noteSlot(slot));
    }

    /// @inheritdoc INoteBook
    function covenantsOf(uint256 slot) external view cold returns (NoteCovenants memory covenants, uint256 retired) {
        NoteSlot storage record = _noteSlot(slot);
        return (NoteCovenants(record.cap, record.loanReference, record.debt.defaults.terms), record.retired);
    }

    /// @notice For a `multicall` that issues a note and then names it: reverts if another took its id first.
    /// @param tokenId The id that the new note was expected to get.
    function checkNewest(uint256 tokenId) external view cold {
        if (tokenId != lastTokenId()) revert NotNewest(tokenId);
    }

    function name() external view cold returns (string memory) {
        return string.concat(issuer().name(), " Notes");
    }

    function contractURI() external view cold returns (string memory) {
        return RENDERER.contractURI(this);
    }

    function slotURI(uint256 slot) external view cold returns (string memory) {
        return RENDERER.slotURI(this, slot);
    }

    function tokenURI(uint256 tokenId) external view cold returns (string memory) {
        return RENDERER.tokenURI(this, tokenId);
    }

    function symbol() external pure hot returns (string memory) {
        return "NOTE";
    }

    /// @notice The decimals of every currency in this book. They follow the issuer's address in the clone's code.
    /// @return 6 or 18.
    function valueDecimals() public view returns (uint8) {
        return uint8(bytes1(CloneArgs.wordAt(20)));
    }

    function _extension() internal view override returns (address) {
        return EXTENSION;
    }

    function _half() internal pure virtual override returns (Half) {
        return Half.Front;
    }

    /// @return record What is kept of the slot.
    /// @return opened Whether the slot is new.
    function _open(uint256 slot, NoteTerms calldata terms) private returns (NoteSlot storage record, bool opened) {
        _checkRole(Roles.ISSUING);
        uint256 number = _slotNumber(slot);
        if (number != 0) return (_noteSlots[number], false);
        record = _noteSlots[_openSlot(slot)];
        Notes.record(record, terms, valueDecimals());
        emit SlotOpened(slot);
        return (record, true);
    }

    function _issue(Debt storage debt, uint256 slot, Allocation[] calldata allocations) private {
        uint256 face;
        for (uint256 i; i < allocations.length; ++i) {
            Limits.checkFace("face", allocations[i].face);
            face += allocations[i].face;
        }
        _checkNotOffered(slot);
        Servicing.issue(debt, slot, face);

        uint256 firstId = lastTokenId() + 1;
        for (uint256 i; i < allocations.length; ++i) _mint(allocations[i].holder, slot, allocations[i].face);
        // Recipients' code runs only once every note exists.
        for (uint256 i; i < allocations.length; ++i)
            ValueReceivers.notifyExcusing(allocations[i].holder, 0, firstId + i, allocations[i].face, _excusesHook);
    }
}
