// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title ERC-6960, the dual-layer token. ERC-165 id 0xea1c731a.
interface IDLT {
    event Transfer(
        address indexed sender,
        address indexed recipient,
        uint256 indexed mainId,
        uint256 subId,
        uint256 amount
    );
    event TransferBatch(
        address indexed sender,
        address indexed recipient,
        uint256[] mainIds,
        uint256[] subIds,
        uint256[] amounts
    );
    event Approval(address indexed owner, address indexed operator, uint256 mainId, uint256 subId, uint256 amount);
    event ApprovalForAll(address indexed owner, address indexed operator, bool approved);
    event URI(string oldValue, string newValue, uint256 indexed mainId);

    function setApprovalForAll(address operator, bool approved) external;
    function safeTransferFrom(
        address sender,
        address recipient,
        uint256 mainId,
        uint256 subId,
        uint256 amount,
        bytes calldata data
    ) external returns (bool);
    function approve(address operator, uint256 mainId, uint256 subId, uint256 amount) external returns (bool);
    function subBalanceOf(address account, uint256 mainId, uint256 subId) external view returns (uint256);
    function balanceOfBatch(
        address[] calldata accounts,
        uint256[] calldata mainIds,
        uint256[] calldata subIds
    ) external view returns (uint256[] memory);
    function allowance(address owner, address operator, uint256 mainId, uint256 subId) external view returns (uint256);
    function isApprovedForAll(address owner, address operator) external view returns (bool);
}

/// @title What a contract answers to accept ERC-6960 units: each function returns its own selector.
interface IDLTReceiver {
    function onDLTReceived(
        address operator,
        address from,
        uint256 mainId,
        uint256 subId,
        uint256 amount,
        bytes calldata data
    ) external returns (bytes4);
    function onDLTBatchReceived(
        address operator,
        address from,
        uint256[] calldata mainIds,
        uint256[] calldata subIds,
        uint256[] calldata amounts,
        bytes calldata data
    ) external returns (bytes4);
}

/// @title ERC-6960 errors, named in the manner of ERC-6093.
interface IDLTErrors {
    error DLTInsufficientBalance(address sender, uint256 balance, uint256 needed, uint256 mainId, uint256 subId);
    error DLTInsufficientAllowance(address spender, uint256 allowance, uint256 needed, uint256 mainId, uint256 subId);
    error DLTInvalidSender(address sender);
    error DLTInvalidReceiver(address receiver);
    error DLTInvalidOperator(address operator);
    /// @notice The arrays of a batch are empty, or differ in length.
    error DLTInvalidArrayLength();
}
