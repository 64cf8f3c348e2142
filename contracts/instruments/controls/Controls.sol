// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";
import {IERC7943Accounts} from "../../standards/IERC7943.sol";
import {IssuerOwned} from "../IssuerOwned.sol";

/// @title The pause, the allow-list and the freezes that a book's hook applies to every move of units.
/// @dev Nothing here is on the path of a claim or a tender.
abstract contract Controls is IssuerOwned, IERC7943Accounts {
    mapping(uint256 tokenId => mapping(address account => uint256)) private _frozen;

    // Book-wide flags share this slot, so that a transfer reads them all at once.
    bool public allowListed;
    bool public paused;
    bool internal _hasFreezes;
    /// @dev Set only while a forced transfer changes balances, when no outside code runs.
    bool internal _forcing;

    modifier onlyWithPowers() {
        _checkPowers();
        _;
    }

    /// @notice Only the Issuer contract can call this.
    function setAllowListed(bool enabled) external {
        if (msg.sender != address(issuer())) revert NotIssuer(msg.sender);
        allowListed = enabled;
    }

    /// @notice Stops or restarts every issue, transfer and burn in this book, but for forced transfers.
    function setPaused(bool enabled) external onlyAgent {
        paused = enabled;
        emit PausedSet(enabled);
    }

    function canSend(address account) external view returns (bool) {
        return _isListed(account);
    }

    function canReceive(address account) external view returns (bool) {
        return account != address(this) && _isListed(account);
    }

    function _setFrozen(address account, uint256 tokenId, uint256 amount) internal {
        _hasFreezes = true;
        _frozen[tokenId][account] = amount;
    }

    /// @dev Until `_endForcing`, a move heeds neither the pause nor the sender's place on the list.
    function _startForcing(address from, address to) internal onlyWithPowers {
        if (from == to) revert ForcedToSelf();
        _forcing = true;
    }

    function _endForcing() internal {
        _forcing = false;
    }

    function _checkControls(address from, address to) internal view {
        if (to == address(this)) revert BookCannotHold();
        if (paused && !_forcing) revert TransfersPaused();
        if (!allowListed) return;
        (bool fromListed, bool toListed) = issuer().areListed(from, to);
        if (!fromListed && !_forcing) revert ERC7943CannotSend(from);
        if (!toListed) revert ERC7943CannotReceive(to);
    }

    /// @dev Whether `_checkControls` or a freeze could refuse a move to `to`. Without branches, it is one read.
    function _hasControls(address to) internal view returns (bool) {
        uint256 flags = SafeCast.toUint(allowListed) | SafeCast.toUint(paused) | SafeCast.toUint(_hasFreezes);
        return (flags | SafeCast.toUint(to == address(this))) != 0;
    }

    /// @dev Whether `_checkControls` would pass.
    function _mayMove(address from, address to) internal view returns (bool) {
        return !paused && to != address(this) && _isListed(from) && _isListed(to);
    }

    /// @dev Every freeze ends when the issuer gives up the power.
    function _frozenOf(address account, uint256 tokenId) internal view returns (uint256 amount) {
        amount = _frozen[tokenId][account];
        if (amount != 0 && issuer().powersRenounced()) return 0;
    }

    /// @dev How many of `amount` units could come only from the frozen part of `balance`.
    function _frozenPart(
        address account,
        uint256 tokenId,
        uint256 balance,
        uint256 amount
    ) internal view returns (uint256) {
        uint256 frozen = _frozenOf(account, tokenId);
        return Math.min(frozen, Math.saturatingSub(amount, Math.saturatingSub(balance, frozen)));
    }

    function _checkPowers() private view {
        _checkAgent();
        if (issuer().powersRenounced()) revert PowersRenounced();
    }

    function _isListed(address account) private view returns (bool listed) {
        if (!allowListed) return true;
        (listed, ) = issuer().areListed(account, address(0));
    }
}
