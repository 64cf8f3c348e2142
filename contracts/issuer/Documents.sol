// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {EnumerableSet} from "@openzeppelin/contracts/utils/structs/EnumerableSet.sol";
import {Limits} from "../finance/Limits.sol";
import {Text} from "../text/Text.sol";
import {IIssuer} from "./IIssuer.sol";
import {Roles} from "./Roles.sol";

/// @title An issuer's documents: ERC-1643's functions, for each asset of each book.
/// @dev Asset id 0 is the book's own ERC-1643 list, which only the book changes, so that it emits the events.
abstract contract Documents is IIssuer {
    using EnumerableSet for EnumerableSet.Bytes32Set;

    struct Document {
        string uri;
        bytes32 documentHash;
        uint64 time;
        bool locked;
    }

    struct Folder {
        EnumerableSet.Bytes32Set names;
        mapping(bytes32 name => Document) documents;
    }

    uint256 private constant MAX_DOCUMENTS = 50;
    uint256 private constant URI_LIMIT = 500;

    mapping(address book => mapping(uint256 id => Folder)) private _folders;

    event AssetDocumentUpdated(
        address indexed book,
        uint256 indexed id,
        bytes32 indexed name,
        string uri,
        bytes32 documentHash
    );
    event AssetDocumentRemoved(
        address indexed book,
        uint256 indexed id,
        bytes32 indexed name,
        string uri,
        bytes32 documentHash
    );
    event AssetDocumentLocked(address indexed book, uint256 indexed id, bytes32 indexed name);

    error UnknownDocument(bytes32 name);
    error DocumentLocked(bytes32 name);
    /// @notice A book's own documents are changed through the book.
    error NotBook(address account);

    /// @inheritdoc IIssuer
    function setAssetDocument(
        address book,
        uint256 id,
        bytes32 title,
        string calldata uri,
        bytes32 documentHash
    ) external {
        Folder storage folder = _editable(book, id);
        if (title == 0) revert Text.TextMissing("name");
        if (folder.documents[title].locked) revert DocumentLocked(title);
        Text.checkOptional(uri, "uri", URI_LIMIT);
        folder.names.add(title);
        Limits.check("documents", folder.names.length(), 1, MAX_DOCUMENTS);
        folder.documents[title] = Document(uri, documentHash, uint64(block.timestamp), false);
        emit AssetDocumentUpdated(book, id, title, uri, documentHash);
    }

    function removeAssetDocument(
        address book,
        uint256 id,
        bytes32 title
    ) external returns (string memory uri, bytes32 documentHash) {
        Folder storage folder = _editable(book, id);
        if (!folder.names.remove(title)) revert UnknownDocument(title);
        if (folder.documents[title].locked) revert DocumentLocked(title);
        (uri, documentHash) = (folder.documents[title].uri, folder.documents[title].documentHash);
        delete folder.documents[title];
        emit AssetDocumentRemoved(book, id, title, uri, documentHash);
    }

    /// @inheritdoc IIssuer
    function lockAssetDocument(address book, uint256 id, bytes32 title) external {
        if (!_isCalledBy(book)) Roles.check(rolesOf(msg.sender), Roles.ISSUING);
        Document storage document = _folders[book][id].documents[title];
        if (document.time == 0) revert UnknownDocument(title);
        document.locked = true;
        emit AssetDocumentLocked(book, id, title);
    }

    /// @param book The contract that keeps the asset.
    /// @param id The asset's id; zero for the book's own documents, and so for a share's.
    /// @param title The document's name.
    /// @return Whether it can no longer be replaced or removed.
    function isAssetDocumentLocked(address book, uint256 id, bytes32 title) external view returns (bool) {
        return _folders[book][id].documents[title].locked;
    }

    /// @inheritdoc IIssuer
    function getAssetDocument(
        address book,
        uint256 id,
        bytes32 title
    ) external view returns (string memory uri, bytes32 documentHash, uint256 time) {
        Document storage document = _folders[book][id].documents[title];
        return (document.uri, document.documentHash, document.time);
    }

    function getAllAssetDocuments(address book, uint256 id) external view returns (bytes32[] memory) {
        return _folders[book][id].names.values();
    }

    function rolesOf(address account) public view virtual returns (uint8);

    function _isOwnBook(address account) internal view virtual returns (bool);

    function _editable(address book, uint256 id) private view returns (Folder storage) {
        if (!_isCalledBy(book)) {
            if (id == 0) revert NotBook(msg.sender);
            Roles.check(rolesOf(msg.sender), Roles.ISSUING);
        }
        return _folders[book][id];
    }

    function _isCalledBy(address book) private view returns (bool) {
        return msg.sender == book && _isOwnBook(book);
    }
}
