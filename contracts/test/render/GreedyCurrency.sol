// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {MuteCurrency} from "./MuteCurrency.sol";

/// @title A currency whose `symbol` uses all the gas that it is given.
contract GreedyCurrency is MuteCurrency {
    function symbol() external pure returns (string memory) {
        return new string(1 << 32);
    }
}
