// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Limits} from "../finance/Limits.sol";
import {Text} from "../text/Text.sol";
import {Roles} from "./Roles.sol";

/// @title What an issuer says of itself and of its assets. It is no term, and can be replaced.
/// @dev No contract reads it, so it is kept in events alone. The latest one stands.
abstract contract Descriptions {
    uint256 private constant MAX_PARAGRAPHS = 6;
    uint256 private constant PARAGRAPH_LIMIT = 800;
    uint256 private constant LINE_LIMIT = 200;

    event ProfileSet(string[] paragraphs, string website, string contact);
    event AssetDescribed(address indexed book, uint256 indexed id, string[] paragraphs);

    /// @notice Replaces the issuer's public profile. It takes the issuing role. Any part can be empty.
    /// @param paragraphs At most 6, of at most 800 characters each.
    /// @param website Its address, in at most 200 characters. Nothing here confirms it.
    /// @param contact How to reach the issuer, in at most 200 characters.
    function setProfile(string[] calldata paragraphs, string calldata website, string calldata contact) external {
        _checkDescription(paragraphs);
        Text.checkOptional(website, "website", LINE_LIMIT);
        Text.checkOptional(contact, "contact", LINE_LIMIT);
        emit ProfileSet(paragraphs, website, contact);
    }

    /// @notice Replaces an asset's description. It takes the issuing role.
    /// @dev Any book can be named, so a reader believes it only of this issuer's books and its predecessor's.
    /// @param book The contract that keeps the asset.
    /// @param id The asset's id; zero for a share.
    /// @param paragraphs At most 6, of at most 800 characters each. None removes the description.
    function describeAsset(address book, uint256 id, string[] calldata paragraphs) external {
        _checkDescription(paragraphs);
        emit AssetDescribed(book, id, paragraphs);
    }

    /// @param account Any account.
    /// @return The sum of its bits in `Roles`; zero if it has no role.
    function rolesOf(address account) public view virtual returns (uint8);

    function _checkDescription(string[] calldata paragraphs) private view {
        Roles.check(rolesOf(msg.sender), Roles.ISSUING);
        Limits.check("paragraphs", paragraphs.length, 0, MAX_PARAGRAPHS);
        for (uint256 i; i < paragraphs.length; ++i) Text.check(paragraphs[i], "description", PARAGRAPH_LIMIT);
    }
}
