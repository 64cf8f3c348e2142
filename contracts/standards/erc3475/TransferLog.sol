// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC3475} from "./IERC3475.sol";

/// @title ERC-3475's `Transfer` event, with its list copied from calldata in one piece.
/// @dev The log is the one that `emit` makes, which copies it a word at a time.
library TransferLog {
    function write(address from, address to, IERC3475.Transaction[] calldata transactions) internal {
        bytes32 topic = IERC3475.Transfer.selector;
        (uint256 fromTopic, uint256 toTopic) = (uint160(from), uint160(to));
        // solhint-disable-next-line no-inline-assembly
        assembly ("memory-safe") {
            // The list's offset, its length, and three words for each transaction.
            let data := mload(0x40)
            let size := mul(transactions.length, 0x60)
            mstore(data, 0x20)
            mstore(add(data, 0x20), transactions.length)
            calldatacopy(add(data, 0x40), transactions.offset, size)
            log4(data, add(size, 0x40), topic, caller(), fromTopic, toTopic)
        }
    }
}
