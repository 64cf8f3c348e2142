// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title What the three forms of ERC-7943, the transfer controls, have in common.
interface IERC7943Accounts {
    error ERC7943CannotSend(address account);
    error ERC7943CannotReceive(address account);

    function canSend(address account) external view returns (bool);
    function canReceive(address account) external view returns (bool);
}

/// @title ERC-165 id 0x3edbb4c4.
interface IERC7943Fungible is IERC7943Accounts {
    event ForcedTransfer(address indexed from, address indexed to, uint256 amount);
    event Frozen(address indexed account, uint256 amount);

    error ERC7943InsufficientUnfrozenBalance(address account, uint256 amount, uint256 unfrozen);

    function forcedTransfer(address from, address to, uint256 amount) external returns (bool);
    function setFrozenTokens(address account, uint256 amount) external returns (bool);
    function getFrozenTokens(address account) external view returns (uint256);
    function canTransfer(address from, address to, uint256 amount) external view returns (bool);
}

/// @title ERC-165 id 0xbf1ef5fe.
interface IERC7943NonFungible is IERC7943Accounts {
    event ForcedTransfer(address indexed from, address indexed to, uint256 indexed tokenId);
    event Frozen(address indexed account, uint256 indexed tokenId, bool indexed frozenStatus);

    error ERC7943InsufficientUnfrozenBalance(address account, uint256 tokenId);

    function forcedTransfer(address from, address to, uint256 tokenId) external returns (bool);
    function setFrozenTokens(address account, uint256 tokenId, bool frozenStatus) external returns (bool);
    function getFrozenTokens(address account, uint256 tokenId) external view returns (bool);
    function canTransfer(address from, address to, uint256 tokenId) external view returns (bool);
}

/// @title ERC-165 id 0x41c4fbad.
interface IERC7943MultiToken is IERC7943Accounts {
    event ForcedTransfer(address indexed from, address indexed to, uint256 indexed tokenId, uint256 amount);
    event Frozen(address indexed account, uint256 indexed tokenId, uint256 amount);

    error ERC7943InsufficientUnfrozenBalance(address account, uint256 tokenId, uint256 amount, uint256 unfrozen);

    function forcedTransfer(address from, address to, uint256 tokenId, uint256 amount) external returns (bool);
    function setFrozenTokens(address account, uint256 tokenId, uint256 amount) external returns (bool);
    function getFrozenTokens(address account, uint256 tokenId) external view returns (uint256);
    function canTransfer(address from, address to, uint256 tokenId, uint256 amount) external view returns (bool);
}
