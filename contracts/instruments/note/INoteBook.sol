// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {DefaultTerms} from "../../finance/IDefaults.sol";
import {DayCount} from "../../finance/Schedule.sol";
import {IBook} from "../IBook.sol";

/// @notice Dates are days since 1970.
struct NoteTerms {
    /// The ERC-20 that it pays in, with the book's `valueDecimals`.
    address currency;
    /// Simple interest a year, in parts per million.
    uint32 ratePpm;
    uint32 start;
    uint32 maturity;
    DayCount dayCount;
    /// The days for which a sum can be overdue before it is in default.
    uint16 graceDays;
    /// The issuer's part of a resale's price, in basis points: at most 500, and zero for none.
    uint16 resaleFeeBps;
}

/// @notice The terms that `issueWith` adds.
struct NoteCovenants {
    /// The most face that can ever be issued, in base units of the currency.
    uint256 cap;
    /// What tells this loan from others on equal terms: up to 40 characters, or empty.
    string loanReference;
    DefaultTerms onDefault;
}

/// @notice The slot of notes with these terms. Notes that `issue` made have no covenants, and a cap of zero here.
function noteSlot(NoteTerms memory terms, NoteCovenants memory covenants) pure returns (uint256) {
    if (covenants.cap == 0) return uint256(keccak256(abi.encode(terms)));
    return uint256(keccak256(abi.encode(terms, covenants.cap, covenants.loanReference, covenants.onDefault)));
}

interface INoteBook is IBook {
    event SlotOpened(uint256 indexed slot);
    /// @notice ERC-4906. Every note shows its slot's payments, and a slot's ids are not a range.
    event BatchMetadataUpdate(uint256 fromTokenId, uint256 toTokenId);

    /// @notice The currency's decimals are not this book's `valueDecimals`: see `Registry.bookOf`.
    error WrongNoteBook(address currency);
    error MergeAcrossOwners(uint256 fromTokenId, uint256 toTokenId);
    error MergeIntoItself(uint256 tokenId);
    error NotHoldersNote(uint256 slot, address holder, uint256 tokenId);
    /// @notice `total` is all the face that would have been issued, with any that has been retired. Both sums are base
    /// units of the currency.
    error CapExceeded(uint256 id, uint256 cap, uint256 total);

    /// @param slot The slot, which is the asset's id.
    /// @return The terms that its notes share.
    function termsOf(uint256 slot) external view returns (NoteTerms memory);

    /// @param slot The slot, which is the asset's id.
    /// @return covenants Empty for notes that `issue` made.
    /// @return retired What has been retired unpaid, in base units of face. It counts towards the cap.
    function covenantsOf(uint256 slot) external view returns (NoteCovenants memory covenants, uint256 retired);
}

interface INoteRenderer {
    /// @param book The book of notes.
    /// @return Its JSON metadata, as a data URI.
    function contractURI(INoteBook book) external view returns (string memory);
    /// @param book The book of notes.
    /// @param slot The slot, which is the asset's id.
    /// @return The slot's JSON metadata and certificate, as a data URI.
    function slotURI(INoteBook book, uint256 slot) external view returns (string memory);
    /// @param book The book of notes.
    /// @param tokenId The note's id.
    /// @return The note's JSON metadata and certificate, as a data URI.
    function tokenURI(INoteBook book, uint256 tokenId) external view returns (string memory);
}
