// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title A currency that has its decimals and no `symbol`.
contract MuteCurrency {
    function decimals() external pure returns (uint8) {
        return 6;
    }
}
