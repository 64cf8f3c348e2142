// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20, SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {Address} from "@openzeppelin/contracts/utils/Address.sol";
import {ICashSender} from "../../finance/Cash.sol";

/// @title An invoice's own address for plain transfers. Its book makes it when there is first something to take out.
contract Deposit is ICashSender {
    address private immutable BOOK = msg.sender;

    error NotOwnInvoiceBook(address account);

    /// @param token Zero for the chain's own coin, which can arrive only before this contract exists.
    /// @param to Who gets it.
    /// @param amount In that token's base units.
    function send(address token, address to, uint256 amount) external {
        if (msg.sender != BOOK) revert NotOwnInvoiceBook(msg.sender);
        if (token == address(0)) Address.sendValue(payable(to), amount);
        else SafeERC20.safeTransfer(IERC20(token), to, amount);
    }
}
