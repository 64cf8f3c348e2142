// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

interface ITwinned {
    function transferFor(address from, address to, uint256 value) external;
    function balanceOf(address account) external view returns (uint256);
}

/// @title The second address of the `TwinCurrency` that makes it.
contract Twin {
    ITwinned private immutable CURRENCY = ITwinned(msg.sender);

    function transfer(address to, uint256 value) external returns (bool) {
        CURRENCY.transferFor(msg.sender, to, value);
        return true;
    }

    function balanceOf(address account) external view returns (uint256) {
        return CURRENCY.balanceOf(account);
    }
}
