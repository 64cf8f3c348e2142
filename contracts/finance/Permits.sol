// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20Permit} from "@openzeppelin/contracts/token/ERC20/extensions/IERC20Permit.sol";
import {Multicall} from "@openzeppelin/contracts/utils/Multicall.sol";

/// @title Lets a signed approval of cash and the call that spends it share one transaction, through `multicall`.
abstract contract Permits is Multicall {
    /// @notice Submits the caller's ERC-2612 permit for this contract. A refusal is ignored: anyone who has seen the
    /// signature can submit it first, and the call that follows fails by itself if the allowance is missing.
    /// @param currency The ERC-20 that the permit is for.
    /// @param value The allowance, in base units of the currency.
    /// @param deadline The permit's last second, in Unix seconds.
    /// @param v The signature's recovery byte.
    /// @param r The signature's first word.
    /// @param s The signature's second word.
    function permitCash(address currency, uint256 value, uint256 deadline, uint8 v, bytes32 r, bytes32 s) external {
        // solhint-disable-next-line no-empty-blocks
        try IERC20Permit(currency).permit(msg.sender, address(this), value, deadline, v, r, s) {} catch {}
    }
}
