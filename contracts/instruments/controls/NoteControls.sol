// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC721Utils} from "@openzeppelin/contracts/token/ERC721/utils/ERC721Utils.sol";
import {ERC3525} from "../../standards/erc3525/ERC3525.sol";
import {IERC5192} from "../../standards/IERC5192.sol";
import {IERC7943NonFungible} from "../../standards/IERC7943.sol";
import {Holdings} from "../holding/Holdings.sol";

/// @title ERC-7943 and ERC-5192 for notes. A frozen note cannot move, give up value or be burned; it can receive.
abstract contract NoteControls is Holdings, ERC3525, IERC7943NonFungible, IERC5192 {
    bytes4 internal constant ERC7943_ID = 0xbf1ef5fe;

    /// @dev All of an owner's value in a slot, kept only for slots with holding terms. Adding up its notes would let a
    /// stranger stop its transfers by sending it many.
    mapping(uint256 slot => mapping(address owner => uint256)) private _holdings;

    /// @notice A freeze binds the note only while `account` owns it.
    /// @param account The holder.
    /// @param tokenId The note's id.
    /// @param frozen False ends the freeze.
    /// @return Always true: a failure reverts.
    function setFrozenTokens(
        address account,
        uint256 tokenId,
        bool frozen
    ) external cold onlyWithPowers returns (bool) {
        _freeze(account, tokenId, frozen);
        return true;
    }

    /// @notice It unfreezes the note. Released cash stays with `from`.
    /// @param from The note's owner.
    /// @param to Who gets it.
    /// @param tokenId The note's id.
    /// @return Always true: a failure reverts.
    function forcedTransfer(address from, address to, uint256 tokenId) external cold returns (bool) {
        _startForcing(from, to);
        _take(from, to, tokenId);
        _endForcing();
        emit ForcedTransfer(from, to, tokenId);
        ERC721Utils.checkOnERC721Received(msg.sender, from, to, tokenId, "");
        return true;
    }

    function canTransfer(address from, address to, uint256 tokenId) external view cold returns (bool) {
        if (!_mayMove(from, to) || getFrozenTokens(from, tokenId)) return false;
        if (!_exists(tokenId)) return true;
        uint256 slot = slotOf(tokenId);
        return _refusal(slot, from, to, balanceOf(tokenId), _holdings[slot][from], _holdings[slot][to]).length == 0;
    }

    function locked(uint256 tokenId) external view hot returns (bool) {
        return getFrozenTokens(ownerOf(tokenId), tokenId);
    }

    function getFrozenTokens(address account, uint256 tokenId) public view returns (bool) {
        return _frozenOf(account, tokenId) != 0;
    }

    /// @dev Moves a lost key's note to the caller, frozen if it was. Call after `_startRecovery`.
    function _recoverNote(address holder, uint256 tokenId) internal {
        if (_take(holder, msg.sender, tokenId)) _freeze(msg.sender, tokenId, true);
    }

    /// @dev Call once, while the caller holds all of the slot.
    function _startHoldings(uint256 slot) internal {
        _holdings[slot][msg.sender] = valueInSlot(slot);
    }

    /// @dev Call from the hook, if the slot has holding terms.
    function _applyHoldingTerms(uint256 slot, address from, address to, uint256 value) internal {
        mapping(address owner => uint256) storage holdings = _holdings[slot];
        _checkHoldings(slot, from, to, value, holdings[from], holdings[to]);
        if (from != address(0)) holdings[from] -= value;
        if (to != address(0)) holdings[to] += value;
    }

    /// @dev Call from the hook, if `_hasFreezes`.
    function _applyFreezes(address from, address to, uint256 fromTokenId, uint256 toTokenId) internal {
        if (from != address(0) && getFrozenTokens(from, fromTokenId))
            revert ERC7943InsufficientUnfrozenBalance(from, fromTokenId);
        if (fromTokenId == toTokenId && getFrozenTokens(to, toTokenId)) emit Locked(toTokenId);
    }

    function _take(address from, address to, uint256 tokenId) private returns (bool thawed) {
        if (from != ownerOf(tokenId)) revert ERC721IncorrectOwner(from, tokenId, ownerOf(tokenId));
        thawed = getFrozenTokens(from, tokenId);
        if (thawed) _freeze(from, tokenId, false);
        _moveToken(tokenId, to);
    }

    function _freeze(address account, uint256 tokenId, bool frozen) private {
        bool held = ownerOf(tokenId) == account;
        _setFrozen(account, tokenId, frozen ? 1 : 0);
        emit Frozen(account, tokenId, frozen);
        if (held && frozen) emit Locked(tokenId);
        if (held && !frozen) emit Unlocked(tokenId);
    }
}
