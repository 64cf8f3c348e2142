// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {ERC404} from "../../standards/erc404/ERC404.sol";
import {IERC7943Fungible} from "../../standards/IERC7943.sol";
import {Holdings} from "../holding/Holdings.sol";

/// @title ERC-7943 for shares. A freeze is of an amount, so it holds back as many deeds, but no particular ones.
abstract contract ShareControls is ERC404, Holdings, IERC7943Fungible {
    bytes4 internal constant ERC7943_ID = 0x3edbb4c4;

    /// @notice It replaces the last freeze, and may exceed the balance.
    /// @param account The holder.
    /// @param amount In base units of shares: 1e18 is one share. Zero ends the freeze.
    /// @return Always true: a failure reverts.
    function setFrozenTokens(address account, uint256 amount) external cold onlyWithPowers returns (bool) {
        _freeze(account, amount);
        return true;
    }

    /// @notice It takes unfrozen shares first, and unfreezes any others. Released income stays with `from`.
    /// @param from The holder.
    /// @param to Who gets the shares.
    /// @param amount In base units of shares: 1e18 is one share.
    /// @return Always true: a failure reverts.
    function forcedTransfer(address from, address to, uint256 amount) external cold returns (bool) {
        _startForcing(from, to);
        _take(from, to, amount);
        _endForcing();
        emit ForcedTransfer(from, to, amount);
        return true;
    }

    function getFrozenTokens(address account) external view returns (uint256) {
        return _frozenOf(account, 0);
    }

    function canTransfer(address from, address to, uint256 amount) external view cold returns (bool) {
        return
            _mayMove(from, to) &&
            _frozenPart(from, 0, balanceOf(from), amount) == 0 &&
            _refusal(0, from, to, amount, balanceOf(from), balanceOf(to)).length == 0;
    }

    /// @dev Moves shares of a lost key to the caller, frozen as far as they were. Call after `_startRecovery`.
    function _recoverUnits(address holder, uint256 amount) internal {
        uint256 thawed = amount == 0 ? 0 : _take(holder, msg.sender, amount);
        if (thawed != 0) _freeze(msg.sender, Math.saturatingAdd(_frozenOf(msg.sender, 0), thawed));
    }

    /// @dev Call from the hook, if `_hasFreezes`.
    function _checkUnfrozen(address from, uint256 amount) internal view {
        // A freeze can exceed the balance, and so outlast the thaw of a forced transfer.
        if (_forcing) return;
        uint256 blocked = _frozenPart(from, 0, balanceOf(from), amount);
        if (blocked != 0) revert ERC7943InsufficientUnfrozenBalance(from, amount, amount - blocked);
    }

    function _take(address from, address to, uint256 amount) private returns (uint256 thawed) {
        thawed = _frozenPart(from, 0, balanceOf(from), amount);
        if (thawed != 0) _freeze(from, _frozenOf(from, 0) - thawed);
        _transfer(from, to, amount);
    }

    function _freeze(address account, uint256 amount) private {
        _setFrozen(account, 0, amount);
        emit Frozen(account, amount);
    }
}
