// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {IERC7943MultiToken} from "../../standards/IERC7943.sol";
import {Holdings} from "../holding/Holdings.sol";

/// @title ERC-7943 for invoices and bonds. A `tokenId` is the standard's two ids, packed as `main << 128 | sub`.
abstract contract MultiTokenControls is Holdings, IERC7943MultiToken {
    bytes4 internal constant ERC7943_ID = 0x41c4fbad;

    /// @notice It replaces the last freeze, and may exceed the balance.
    /// @param account The holder.
    /// @param tokenId An invoice's `mainId << 128 | subId`, or a bond's `classId << 128 | nonceId`.
    /// @param amount In base units of face; zero ends the freeze.
    /// @return Always true: a failure reverts.
    function setFrozenTokens(
        address account,
        uint256 tokenId,
        uint256 amount
    ) external hot onlyWithPowers returns (bool) {
        _freeze(account, tokenId, amount);
        return true;
    }

    function getFrozenTokens(address account, uint256 tokenId) external view hot returns (uint256) {
        return _frozenOf(account, tokenId);
    }

    function canTransfer(address from, address to, uint256 tokenId, uint256 amount) external view hot returns (bool) {
        uint256 held = _held(from, tokenId);
        return
            _mayMove(from, to) &&
            _frozenPart(from, tokenId, held, amount) == 0 &&
            _refusal(_assetOf(tokenId), from, to, amount, held, _held(to, tokenId)).length == 0;
    }

    /// @dev Released cash stays with `from`.
    function _forcedTransfer(address from, address to, uint256 tokenId, uint256 amount) internal {
        _startForcing(from, to);
        _take(from, to, tokenId, amount);
        _endForcing();
        emit ForcedTransfer(from, to, tokenId, amount);
    }

    /// @dev Moves all of a lost key's units to the caller, frozen as far as they were. Call after `_startRecovery`.
    function _recoverUnits(address holder, uint256 tokenId) internal {
        uint256 amount = _held(holder, tokenId);
        uint256 thawed = amount == 0 ? 0 : _take(holder, msg.sender, tokenId, amount);
        if (thawed != 0) _freeze(msg.sender, tokenId, Math.saturatingAdd(_frozenOf(msg.sender, tokenId), thawed));
    }

    /// @dev Moves the units and emits the standard's own event. It must call no outside code.
    function _force(address from, address to, uint256 tokenId, uint256 amount) internal virtual;

    function _held(address account, uint256 tokenId) internal view virtual returns (uint256);

    /// @dev Call from the hook, if the asset has holding terms.
    function _checkHoldingsOf(address from, address to, uint256 tokenId, uint256 amount) internal view {
        _checkHoldings(_assetOf(tokenId), from, to, amount, _held(from, tokenId), _held(to, tokenId));
    }

    /// @dev Call from the hook, if `_hasFreezes`.
    function _checkUnfrozen(address from, uint256 tokenId, uint256 amount) internal view {
        // A freeze can exceed the balance, and so outlast the thaw of a forced transfer.
        if (from == address(0) || _forcing) return;
        uint256 blocked = _frozenPart(from, tokenId, _held(from, tokenId), amount);
        if (blocked != 0) revert ERC7943InsufficientUnfrozenBalance(from, tokenId, amount, amount - blocked);
    }

    function _assetOf(uint256 tokenId) internal pure virtual returns (uint256 id);

    /// @dev Takes unfrozen units first, and unfreezes any others.
    function _take(address from, address to, uint256 tokenId, uint256 amount) private returns (uint256 thawed) {
        thawed = _frozenPart(from, tokenId, _held(from, tokenId), amount);
        if (thawed != 0) _freeze(from, tokenId, _frozenOf(from, tokenId) - thawed);
        _force(from, to, tokenId, amount);
    }

    function _freeze(address account, uint256 tokenId, uint256 amount) private {
        _setFrozen(account, tokenId, amount);
        emit Frozen(account, tokenId, amount);
    }
}
