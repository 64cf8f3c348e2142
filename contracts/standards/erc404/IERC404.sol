// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @notice Deeds with consecutive ids.
struct DeedRange {
    uint256 first;
    uint256 count;
}

/// @title ERC-7631, on the ERC-20's side. ERC-165 id 0x4ef41efc.
interface IERC7631Base {
    function mirrorERC721() external view returns (address);
}

/// @title ERC-7631's exemption from NFTs. ERC-165 id 0x0d24d056.
interface IERC7631BaseNFTSkippable {
    event SkipNFTSet(address indexed owner, bool status);

    function setSkipNFT(bool status) external;
    function getSkipNFT(address owner) external view returns (bool);
}

/// @title ERC-7631, on the ERC-721's side. ERC-165 id 0x97e5311c.
interface IERC7631Mirror {
    function baseERC20() external view returns (address);
}

/// @title What a mirror asks of its base, which keeps the record of who owns each deed.
interface IDeedBase {
    /// @notice Only the mirror can call this. It moves one deed and one whole unit.
    /// @param from The deed's owner.
    /// @param to Who gets it.
    /// @param id The deed's id, counted from 1.
    function moveDeed(address from, address to, uint256 id) external;

    /// @notice Only the mirror can call this. The mark lasts until the deed next moves, by any route.
    /// @param id The deed's id, counted from 1.
    function markDeed(uint256 id) external;

    /// @param id The deed's id, counted from 1.
    /// @return Whether the mirror has marked it since it last moved.
    function isMarked(uint256 id) external view returns (bool);
    function ownerOf(uint256 id) external view returns (address);
    /// @param owner Any account.
    /// @return How many deeds it has.
    function erc721BalanceOf(address owner) external view returns (uint256);

    /// @notice Every deed that was ever made, banked ones included. Their ids run from 1 to this.
    function erc721TotalSupply() external view returns (uint256);

    /// @notice How many deeds are in the bank.
    function getERC721QueueLength() external view returns (uint256);

    function name() external view returns (string memory);
    function symbol() external view returns (string memory);
    function tokenURI(uint256 id) external view returns (string memory);
}

/// @title What a base asks of its mirror. Only the base can call these.
interface IDeedMirror {
    function logTransfers(address from, address to, DeedRange[] calldata ranges) external;
    function logMetadataChange() external;
    function safeTransferFor(address caller, address from, address to, uint256 id, bytes calldata data) external;
}

interface IERC404Errors {
    /// @notice This would move `deeds` deeds, and one call moves at most `limit`. Do it in parts.
    error TooManyDeeds(uint256 deeds, uint256 limit);
    /// @notice Only the other contract of the pair can call this.
    error NotPair(address caller);
    /// @notice The account has a deed for each whole unit, but for `missing`.
    error NoDeedsToDraw(uint256 missing, uint256 wanted);
    error ERC2612ExpiredSignature(uint256 deadline);
    error ERC2612InvalidSigner(address signer, address owner);
}
