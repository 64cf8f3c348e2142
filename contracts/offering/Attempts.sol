// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {LowLevelCall} from "@openzeppelin/contracts/utils/LowLevelCall.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {IOfferings} from "./IOfferings.sol";

/// @title Lets a batch of deliveries pass over an account that is refused.
library Attempts {
    /// @dev Each call in a chain keeps back a 64th of its gas. So a step that ran out deep inside an identity registry
    /// can leave more than an eighth of a small allowance, but not this much.
    uint256 private constant GAS_AFTER_REFUSAL = 250_000;

    /// @dev Calls this contract. Were running out of gas passed over like a refusal, a wallet's estimate would settle
    /// on delivering nothing.
    function make(bytes memory call, address account) internal {
        uint256 gasBefore = gasleft();
        bool success = LowLevelCall.callNoReturn(address(this), call);
        if (!success && gasleft() < Math.max(gasBefore / 8, GAS_AFTER_REFUSAL))
            revert IOfferings.SettlementStarved(account);
    }
}
