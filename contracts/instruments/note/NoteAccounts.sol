// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";
import {Debt} from "../../finance/Debt.sol";
import {Defaults} from "../../finance/Defaults.sol";
import {Dues} from "../../finance/Dues.sol";
import {Offsets} from "../../finance/Offsets.sol";
import {Servicing} from "../../finance/Servicing.sol";
import {IERC5192} from "../../standards/IERC5192.sol";
import {NoteControls} from "../controls/NoteControls.sol";
import {DebtBook} from "../DebtBook.sol";
import {INoteBook} from "./INoteBook.sol";
import {NoteSlot} from "./Notes.sol";

/// @title A note book's slots, the hook on every move, and what each note has earned.
abstract contract NoteAccounts is DebtBook, NoteControls, INoteBook {
    /// @dev A note's value leaves 88 bits for its memo.
    int256 private constant LEAST_MEMO = type(int88).min;

    mapping(uint256 slotNumber => NoteSlot) internal _noteSlots;

    function supportsInterface(bytes4 id) public view override hot returns (bool) {
        return
            id == ERC4906_ID ||
            id == ERC7943_ID ||
            id == type(IERC5192).interfaceId ||
            _isBookInterface(id) ||
            super.supportsInterface(id);
    }

    /// @dev Each note is an account in the ledger. What it has earned goes to its owner before it leaves them.
    function _beforeMove(
        uint256 slotNumber,
        address from,
        address to,
        uint256 fromTokenId,
        uint256 toTokenId,
        uint256 value
    ) internal override {
        _checkControls(from, to);
        if (_hasFreezes) _applyFreezes(from, to, fromTokenId, toTokenId);
        Debt storage debt = _noteSlots[slotNumber].debt;
        if (!debt.isQuiet()) {
            if (debt.hasHoldingTerms)
                _applyHoldingTerms(slotOf(fromTokenId == 0 ? toTokenId : fromTokenId), from, to, value);
            _releaseDue(debt);
            if (debt.settled && to != address(0) && !_recovering) revert AlreadySettled(slotOf(toTokenId));
            if (debt.hasDemands() && fromTokenId != 0)
                Defaults.beforeMove(
                    debt,
                    slotOf(fromTokenId),
                    from,
                    fromTokenId,
                    balanceOf(fromTokenId),
                    value,
                    _forcing || to == address(0)
                );
            if (debt.level != 0) {
                if (fromTokenId == toTokenId || toTokenId == 0) _creditOwner(debt, fromTokenId, from);
                if (fromTokenId != toTokenId) {
                    int256 earned = SafeCast.toInt256(value * debt.level);
                    if (fromTokenId != 0) _addToOffset(debt, fromTokenId, earned);
                    if (toTokenId != 0) _addToOffset(debt, toTokenId, -earned);
                }
            }
        }
        if (value != 0 && fromTokenId != toTokenId && fromTokenId != 0) {
            emit MetadataUpdate(fromTokenId);
            if (toTokenId != 0) emit MetadataUpdate(toTokenId);
        }
    }

    function _claim(uint256 slot, address holder, address to) internal override returns (uint256) {
        return _claimNotes(slot, holder, _tokensInSlotOf(holder, _slotNumber(slot)), to);
    }

    function _announceChange(uint256) internal override {
        emit BatchMetadataUpdate(1, lastTokenId());
    }

    function _heedHoldingTerms(uint256 slot) internal override {
        _debt(slot).hasHoldingTerms = true;
        _startHoldings(slot);
    }

    /// @dev Cancels value unpaid. The caller has checked whose it is.
    function _retire(uint256 tokenId, uint256 value) internal {
        uint256 slot = slotOf(tokenId);
        _burn(tokenId, value);
        NoteSlot storage record = _noteSlot(slot);
        record.retired += uint136(value);
        record.debt.hasRetirements = true;
        Servicing.retire(record.debt, slot, value);
        _announceChange(slot);
    }

    function _holdsAll(uint256 slot, address account) internal view override returns (bool) {
        _noteSlot(slot);
        uint256[] memory tokenIds = _tokensInSlotOf(account, _slotNumber(slot));
        uint256 held;
        for (uint256 i; i < tokenIds.length; ++i) held += balanceOf(tokenIds[i]);
        return held == valueInSlot(slot);
    }

    function _callersPosition(uint256 slot, uint256 tokenId) internal view override returns (uint256) {
        _checkNote(slot, msg.sender, tokenId);
        return balanceOf(tokenId);
    }

    function _excusesHook(address recipient) internal view override returns (bool) {
        return super._excusesHook(recipient) || _hasOptedIn(recipient);
    }

    function _resaleFeeBps(uint256 tokenId) internal view override returns (uint256) {
        return _noteSlots[_slotNumberOf(tokenId)].resaleFeeBps;
    }

    function _debt(uint256 slot) internal view override returns (Debt storage) {
        return _noteSlot(slot).debt;
    }

    function _valueBits() internal pure override returns (uint256) {
        return Offsets.UNITS_BITS;
    }

    function _claimNotes(
        uint256 slot,
        address holder,
        uint256[] memory tokenIds,
        address to
    ) internal returns (uint256) {
        _checkPayee(to);
        Debt storage debt = _debt(slot);
        _releaseDue(debt);
        for (uint256 i; i < tokenIds.length; ++i) {
            _checkNote(slot, holder, tokenIds[i]);
            _creditOwner(debt, tokenIds[i], holder);
        }
        return Servicing.claimTo(debt, slot, holder, 0, to);
    }

    function _claimable(uint256 slot, address holder) internal view returns (uint256 cash) {
        Debt storage debt = _debt(slot);
        uint256 level = Dues.levelToday(debt);
        uint256[] memory tokenIds = _tokensInSlotOf(holder, _slotNumber(slot));
        uint256 earned;
        for (uint256 i; i < tokenIds.length; ++i) earned += _earnings(debt, tokenIds[i], level);
        return debt.ledger.claimable(uint160(holder), earned);
    }

    function _checkNote(uint256 slot, address holder, uint256 tokenId) internal view {
        if (ownerOf(tokenId) != holder || _slotNumberOf(tokenId) != _slotNumber(slot))
            revert NotHoldersNote(slot, holder, tokenId);
    }

    function _noteSlot(uint256 slot) internal view returns (NoteSlot storage) {
        uint256 number = _slotNumber(slot);
        if (number == 0) revert UnknownAsset(slot);
        return _noteSlots[number];
    }

    function _creditOwner(Debt storage debt, uint256 tokenId, address owner) private {
        int256 earned = int256(_earnings(debt, tokenId, debt.level));
        if (earned == 0) return;
        _addToOffset(debt, tokenId, -earned);
        debt.ledger.adjust(uint160(owner), earned);
    }

    function _addToOffset(Debt storage debt, uint256 tokenId, int256 scaledCash) private {
        _setMemo(tokenId, Offsets.add(debt.ledger, _account(tokenId), _memoOf(tokenId), LEAST_MEMO, scaledCash));
    }

    /// @return scaledCash What a note has earned at `level`, and not yet handed to an owner. Less than a step, which
    /// is what rounding leaves, stays with the note.
    function _earnings(Debt storage debt, uint256 tokenId, uint256 level) private view returns (uint256 scaledCash) {
        int256 memo = _memoOf(tokenId);
        // A note never claims, so it has an entry in the ledger only once its memo has spilled.
        int256 offset = memo == LEAST_MEMO ? debt.ledger.offsets[_account(tokenId)] : memo * Offsets.STEP;
        scaledCash = Offsets.gross(balanceOf(tokenId), level, offset);
        if (scaledCash < uint256(Offsets.STEP)) return 0;
    }

    /// @dev A note's account in the ledger: above every address, and none for id 0.
    function _account(uint256 tokenId) private pure returns (uint256) {
        return tokenId << 160;
    }
}
