// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title A holder that is a contract. It takes whatever it is sent: each standard's hook accepts by its selector.
contract Vault {
    fallback(bytes calldata) external returns (bytes memory) {
        return abi.encode(msg.sig);
    }
}
