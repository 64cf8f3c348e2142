// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title ERC-1643, documents attached to a token contract.
interface IERC1643 {
    event DocumentUpdated(bytes32 indexed name, string uri, bytes32 documentHash);
    event DocumentRemoved(bytes32 indexed name, string uri, bytes32 documentHash);

    function setDocument(bytes32 name, string calldata uri, bytes32 documentHash) external;
    function removeDocument(bytes32 name) external;
    function getDocument(bytes32 name) external view returns (string memory uri, bytes32 documentHash, uint256 time);
    function getAllDocuments() external view returns (bytes32[] memory names);
}
