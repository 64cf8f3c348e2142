// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {DayCount} from "../../finance/Schedule.sol";
import {IBook} from "../IBook.sol";

/// @notice A note's slot is `uint256(keccak256(abi.encode(terms)))`. Dates are days since 1970.
struct NoteTerms {
    address currency;
    /// Simple interest a year, in parts per million.
    uint32 ratePpm;
    uint32 start;
    uint32 maturity;
    DayCount dayCount;
    uint16 graceDays;
    uint16 resaleFeeBps;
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

    function termsOf(uint256 slot) external view returns (NoteTerms memory);
}

interface INoteRenderer {
    function contractURI(INoteBook book) external view returns (string memory);
    function slotURI(INoteBook book, uint256 slot) external view returns (string memory);
    function tokenURI(INoteBook book, uint256 tokenId) external view returns (string memory);
}
