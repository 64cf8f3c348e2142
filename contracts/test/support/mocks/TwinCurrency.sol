// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {MockCurrency} from "./MockCurrency.sol";
import {Twin} from "./Twin.sol";

/// @title A currency whose balances can also be read and moved at a second address, `TWIN`.
contract TwinCurrency is MockCurrency {
    address public immutable TWIN = address(new Twin());

    error NotTwin(address account);

    function transferFor(address from, address to, uint256 value) external {
        if (msg.sender != TWIN) revert NotTwin(msg.sender);
        _transfer(from, to, value);
    }
}
