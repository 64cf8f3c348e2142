// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title What a book asks of its issuer.
interface IIssuer {
    /// @notice `account` is neither the issuer's admin nor one of its agents.
    error NotAgent(address account);
    /// @notice The agent lacks the role with this bit: see `Roles`.
    error MissingRole(address account, uint8 role);

    /// @notice Adds or replaces a document. It takes the issuing role, and only a book can change its own documents.
    /// @param book The contract that keeps the asset.
    /// @param id The asset's id; zero for the book's own documents, and so for a share's.
    /// @param title The document's name; not zero.
    /// @param uri At most 500 characters; empty for a file that is handed over privately.
    /// @param documentHash A hash of the file.
    function setAssetDocument(
        address book,
        uint256 id,
        bytes32 title,
        string calldata uri,
        bytes32 documentHash
    ) external;
    /// @notice Removes a document that is not locked. It takes the same caller as `setAssetDocument`.
    /// @param book The contract that keeps the asset.
    /// @param id The asset's id; zero for the book's own documents, and so for a share's.
    /// @param title The document's name.
    /// @return The link that it had.
    /// @return The hash that it had.
    function removeAssetDocument(address book, uint256 id, bytes32 title) external returns (string memory, bytes32);
    /// @notice Keeps a document as it is, for good: it can no longer be replaced or removed.
    /// @param book The contract that keeps the asset.
    /// @param id The asset's id; zero for the book's own documents, and so for a share's.
    /// @param title The document's name.
    function lockAssetDocument(address book, uint256 id, bytes32 title) external;
    /// @notice All empty for a name that has no document.
    /// @param book The contract that keeps the asset.
    /// @param id The asset's id; zero for the book's own documents, and so for a share's.
    /// @param title The document's name.
    /// @return Its link.
    /// @return The hash of its file.
    /// @return When it was last set, in Unix seconds.
    function getAssetDocument(
        address book,
        uint256 id,
        bytes32 title
    ) external view returns (string memory, bytes32, uint256);
    /// @param book The contract that keeps the asset.
    /// @param id The asset's id; zero for the book's own documents, and so for a share's.
    /// @return The names of its documents.
    function getAllAssetDocuments(address book, uint256 id) external view returns (bytes32[] memory);

    /// @notice Marks a line of its bank statement as used, or reverts if it is. Only its own books can call this.
    /// @param lineHash Names the line, and says nothing else of it.
    function useBankLine(bytes32 lineHash) external;

    /// @return The Registry that made it.
    // solhint-disable-next-line func-name-mixedcase
    function REGISTRY() external view returns (address);

    /// @return The account that has every role, and gives others theirs.
    function admin() external view returns (address);

    /// @return Whether it has given up freezing, forcing and recovery, for good.
    function powersRenounced() external view returns (bool);

    /// @return The issuer's name. It is self-declared: nobody has checked it.
    function name() external view returns (string memory);

    /// @param account Any account.
    /// @return Whether it acts for the issuer, in any role. The admin always does.
    function isAgent(address account) external view returns (bool);

    /// @param account Any account.
    /// @return roles The sum of its bits in `Roles`; zero if it has no role. The admin has them all.
    function rolesOf(address account) external view returns (uint8 roles);

    /// @notice The recovery of a holder's account that stands in one book.
    /// @param book One of this issuer's books or shares.
    /// @param holder Any account.
    /// @return heir Who would get its units and cash; zero if none stands.
    /// @return opensAt From when, in Unix seconds; zero if none stands.
    function recoveryOf(address book, address holder) external view returns (address heir, uint256 opensAt);

    /// @notice Reverts, with the reason, unless `caller` can carry out the holder's recovery in `book` now.
    /// @param book One of this issuer's books or shares.
    /// @param holder The account whose key is lost.
    /// @param caller The account that claims to be the heir.
    function checkRecovery(address book, address holder, address caller) external view;

    /// @notice Whether each side of a move is on the investor list now. The zero address counts as listed.
    /// @param from The sender.
    /// @param to The recipient.
    /// @return fromListed Whether `from` is.
    /// @return toListed Whether `to` is.
    function areListed(address from, address to) external view returns (bool fromListed, bool toListed);
}
