// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20Metadata} from "@openzeppelin/contracts/token/ERC20/extensions/IERC20Metadata.sol";
import {IERC20, SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {TransientSlot} from "@openzeppelin/contracts/utils/TransientSlot.sol";

/// @title A contract that holds cash, and sends it at its maker's word.
interface ICashSender {
    /// @param currency The ERC-20 to send.
    /// @param to Who gets it.
    /// @param amount In base units of the currency.
    function send(address currency, address to, uint256 amount) external;
}

/// @title The only way that cash enters or leaves a book, or passes from buyer to seller.
/// @dev A currency is assumed to be a plain ERC-20: balances change only by transfers (no rebasing), and it has one
/// address. It may return nothing, block accounts, or call back; a call back cannot move cash, because one lock
/// covers every movement in a book.
library Cash {
    using TransientSlot for *;

    /// @notice `currency` is not an ERC-20 with 6 or 18 decimals.
    error UnsupportedCurrency(address currency);
    /// @notice The currency delivered another amount than was sent, as one that takes a fee does.
    /// @param sent In its base units, like `received`.
    error CashShortfall(address currency, uint256 sent, uint256 received);
    error ReentrantCash();

    bytes32 private constant LOCK = keccak256("scrip.cash.lock");
    bytes32 private constant PULLED = keccak256("scrip.cash.pulled");

    modifier locked() {
        if (LOCK.asBoolean().tload()) revert ReentrantCash();
        LOCK.asBoolean().tstore(true);
        _;
        LOCK.asBoolean().tstore(false);
    }

    /// @dev Takes cash from the caller.
    function pull(address currency, uint256 amount) internal {
        PULLED.asUint256().tstore(pulled() + amount);
        forward(currency, address(this), amount);
    }

    /// @dev Moves the caller's cash to another account.
    function forward(address currency, address to, uint256 amount) internal locked {
        uint256 held = IERC20(currency).balanceOf(to);
        SafeERC20.safeTransferFrom(IERC20(currency), msg.sender, to, amount);
        uint256 received = IERC20(currency).balanceOf(to) - held;
        if (received != amount) revert CashShortfall(currency, amount, received);
    }

    /// @dev Takes cash from a contract of this one's own.
    function collect(address currency, ICashSender from, uint256 amount) internal locked {
        uint256 held = IERC20(currency).balanceOf(address(this));
        from.send(currency, address(this), amount);
        uint256 received = IERC20(currency).balanceOf(address(this)) - held;
        if (received != amount) revert CashShortfall(currency, amount, received);
    }

    function push(address currency, address to, uint256 amount) internal locked {
        SafeERC20.safeTransfer(IERC20(currency), to, amount);
    }

    /// @dev All that `pull` has taken in this transaction, whatever the currency.
    function pulled() internal view returns (uint256) {
        return PULLED.asUint256().tload();
    }

    /// @dev Reverts unless the currency is supported.
    function decimalsOf(address currency) internal view returns (uint8) {
        (bool success, bytes memory answer) = currency.staticcall(abi.encodeCall(IERC20Metadata.decimals, ()));
        uint256 decimals = success && answer.length == 32 ? abi.decode(answer, (uint256)) : 0;
        if (decimals != 6 && decimals != 18) revert UnsupportedCurrency(currency);
        return uint8(decimals);
    }
}
