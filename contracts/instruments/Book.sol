// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC2981} from "@openzeppelin/contracts/interfaces/IERC2981.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Permits} from "../finance/Permits.sol";
import {Roles} from "../issuer/Roles.sol";
import {IERC1643} from "../standards/IERC1643.sol";
import {VERSION} from "../Version.sol";
import {IBook} from "./IBook.sol";
import {IssuerOwned} from "./IssuerOwned.sol";

/// @title The base of every book: batches, claims, the resale fee, and its own documents, which the Issuer keeps.
abstract contract Book is IssuerOwned, IERC1643, Permits {
    bytes4 internal constant ERC4906_ID = 0x49064906;

    /// @notice ERC-1643. It takes the issuing role.
    /// @param title The document's name; not zero.
    /// @param link At most 500 characters; empty for a file that is handed over privately.
    /// @param documentHash A hash of the file.
    function setDocument(
        bytes32 title,
        string calldata link,
        bytes32 documentHash
    ) external cold onlyRole(Roles.ISSUING) {
        emit DocumentUpdated(title, link, documentHash);
        issuer().setAssetDocument(address(this), 0, title, link, documentHash);
    }

    /// @notice ERC-1643. It takes the issuing role.
    /// @param title The document's name; not zero.
    function removeDocument(bytes32 title) external cold onlyRole(Roles.ISSUING) {
        (string memory link, bytes32 documentHash) = issuer().removeAssetDocument(address(this), 0, title);
        emit DocumentRemoved(title, link, documentHash);
    }

    /// @inheritdoc IBook
    function claimTo(uint256 id, address to) external hot returns (uint256 cash) {
        return _claim(id, msg.sender, to);
    }

    /// @notice ERC-1643. All empty for a name that has no document.
    /// @param title The document's name.
    /// @return Its link.
    /// @return The hash of its file.
    /// @return When it was last set, in Unix seconds.
    function getDocument(bytes32 title) external view cold returns (string memory, bytes32, uint256) {
        return issuer().getAssetDocument(address(this), 0, title);
    }

    function getAllDocuments() external view cold returns (bytes32[] memory) {
        return issuer().getAllAssetDocuments(address(this), 0);
    }

    /// @notice ERC-2981: the resale fee.
    /// @param tokenId An invoice's `mainId << 128 | subId`, a note's id, or a bond's `classId << 128 | nonceId`.
    /// A share ignores it.
    /// @param salePrice In any unit.
    /// @return receiver The issuer's admin.
    /// @return fee In the unit of `salePrice`, rounded down.
    function royaltyInfo(uint256 tokenId, uint256 salePrice) external view hot returns (address receiver, uint256 fee) {
        return (issuer().admin(), Math.mulDiv(salePrice, _resaleFeeBps(tokenId), 10_000));
    }

    function version() external pure returns (uint256) {
        return VERSION;
    }

    /// @notice Makes several calls to this book as the caller. If one reverts, all do.
    /// @param data Each call, ABI-encoded.
    /// @return results What each returned, ABI-encoded.
    function multicall(bytes[] calldata data) public override hot returns (bytes[] memory results) {
        return super.multicall(data);
    }

    /// @dev Sends `to` all the cash that is released to `holder`.
    function _claim(uint256 id, address holder, address to) internal virtual returns (uint256 cash);

    function _resaleFeeBps(uint256 tokenId) internal view virtual returns (uint256);

    function _isBookInterface(bytes4 id) internal pure returns (bool) {
        return id == type(IERC2981).interfaceId || id == type(IERC1643).interfaceId;
    }
}
