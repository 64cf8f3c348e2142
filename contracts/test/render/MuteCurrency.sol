// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/* solhint-disable one-contract-per-file */

/// @title A currency that has its decimals and no `symbol`.
contract MuteCurrency {
    function decimals() external pure returns (uint8) {
        return 6;
    }
}

/// @title A currency whose `symbol` reverts with a reason that could pass for one.
contract RevertingCurrency is MuteCurrency {
    function symbol() external pure returns (string memory) {
        // solhint-disable-next-line gas-custom-errors
        revert("USD");
    }
}

/// @title A currency whose `symbol` uses all the gas that it is given.
contract GreedyCurrency is MuteCurrency {
    function symbol() external pure returns (string memory) {
        return new string(1 << 32);
    }
}
