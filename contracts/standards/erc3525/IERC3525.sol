// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

// The text marks the state-changing functions payable. Here they are not, so ether cannot be lost in a book; the
// selectors and the interface ids are the same.

/// @title ERC-3525, the semi-fungible token. ERC-165 id 0xd5358140.
interface IERC3525 {
    event TransferValue(uint256 indexed fromTokenId, uint256 indexed toTokenId, uint256 value);
    event ApprovalValue(uint256 indexed tokenId, address indexed operator, uint256 value);
    event SlotChanged(uint256 indexed tokenId, uint256 indexed oldSlot, uint256 indexed newSlot);

    function approve(uint256 tokenId, address operator, uint256 value) external;
    function transferFrom(uint256 fromTokenId, uint256 toTokenId, uint256 value) external;
    function transferFrom(uint256 fromTokenId, address to, uint256 value) external returns (uint256 toTokenId);
    function valueDecimals() external view returns (uint8);
    function balanceOf(uint256 tokenId) external view returns (uint256);
    function slotOf(uint256 tokenId) external view returns (uint256);
    function allowance(uint256 tokenId, address operator) external view returns (uint256);
}

/// @title ERC-165 id 0xe1600902.
interface IERC3525Metadata {
    function contractURI() external view returns (string memory);
    function slotURI(uint256 slot) external view returns (string memory);
}

/// @title ERC-165 id 0x3b741b9e.
interface IERC3525SlotEnumerable {
    function slotCount() external view returns (uint256);
    function slotByIndex(uint256 index) external view returns (uint256);
    function tokenSupplyInSlot(uint256 slot) external view returns (uint256);
    function tokenInSlotByIndex(uint256 slot, uint256 index) external view returns (uint256);
}

/// @title ERC-165 id 0xb688be58.
interface IERC3525SlotApprovable {
    event ApprovalForSlot(address indexed owner, uint256 indexed slot, address indexed operator, bool approved);

    function setApprovalForSlot(address owner, uint256 slot, address operator, bool approved) external;
    function isApprovedForSlot(address owner, uint256 slot, address operator) external view returns (bool);
}

/// @title What a contract implements to hear of value that it receives. ERC-165 id 0x009ce20b.
interface IERC3525Receiver {
    function onERC3525Received(
        address operator,
        uint256 fromTokenId,
        uint256 toTokenId,
        uint256 value,
        bytes calldata data
    ) external returns (bytes4);
}

/// @title ERC-3525 errors, named in the manner of ERC-6093.
interface IERC3525Errors {
    error ERC3525InsufficientBalance(uint256 tokenId, uint256 balance, uint256 needed);
    error ERC3525InsufficientAllowance(address spender, uint256 allowance, uint256 needed, uint256 tokenId);
    error ERC3525SlotMismatch(uint256 fromTokenId, uint256 toTokenId);
    error ERC3525InvalidReceiver(address receiver);
    error ERC3525IndexOutOfBounds(uint256 index, uint256 length);
}
