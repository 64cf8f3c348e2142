// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title Reads the arguments that the Registry put at the end of this clone's code.
/// @dev Every allow-listed transfer does so, and `Clones.fetchCloneArgs` would measure the code and allocate an array.
library CloneArgs {
    /// @dev The length of ERC-1167's proxy, which comes first.
    uint256 private constant PROXY_SIZE = 45;

    /// @dev The 32 bytes from `offset` on, with zeros past the last argument.
    function wordAt(uint256 offset) internal view returns (bytes32 word) {
        // solhint-disable-next-line no-inline-assembly
        assembly ("memory-safe") {
            extcodecopy(address(), 0, add(PROXY_SIZE, offset), 32)
            word := mload(0)
        }
    }
}
