// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {MuteCurrency} from "./MuteCurrency.sol";

/// @title A currency whose `symbol` reverts with a reason that could pass for one.
contract RevertingCurrency is MuteCurrency {
    function symbol() external pure returns (string memory) {
        // solhint-disable-next-line gas-custom-errors
        revert("USD");
    }
}
