// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Clones} from "@openzeppelin/contracts/proxy/Clones.sol";
import {Cash} from "../finance/Cash.sol";
import {IBook} from "../instruments/IBook.sol";
import {IIssuer} from "./IIssuer.sol";
import {Issuer} from "./Issuer.sol";

/// @title Where issuers and their books are made and found. One per chain, with no owner and no fee.
contract Registry {
    enum Kind {
        None,
        Issuer,
        Invoice,
        Note,
        Bond
    }

    address private immutable ISSUER = address(new Issuer());
    address private immutable INVOICE_BOOK;
    address private immutable NOTE_BOOK;
    address private immutable BOND_BOOK;

    /// @notice What the Registry made at an address: `None` for anybody else's contract.
    mapping(address account => Kind) public kindOf;

    event IssuerRegistered(address indexed issuer, address indexed admin, string name);
    event BookOpened(address indexed issuer, address indexed book, Kind kind);

    /// @notice The caller has registered this name before.
    error AlreadyRegistered(address issuer);
    error UnknownIssuer(address account);
    error NotABookKind(Kind kind);
    error BookAlreadyOpen(address book);

    constructor(address invoiceBook, address noteBook, address bondBook) {
        INVOICE_BOOK = invoiceBook;
        NOTE_BOOK = noteBook;
        BOND_BOOK = bondBook;
    }

    /// @notice Makes an issuer with the caller as its admin. Names are not unique: the address tells issuers apart.
    function register(string calldata name) external returns (address issuer) {
        bytes32 salt = keccak256(abi.encode(msg.sender, name));
        issuer = Clones.predictDeterministicAddress(ISSUER, salt);
        if (kindOf[issuer] != Kind.None) revert AlreadyRegistered(issuer);
        kindOf[issuer] = Kind.Issuer;
        emit IssuerRegistered(issuer, msg.sender, name);
        Issuer(Clones.cloneDeterministic(ISSUER, salt)).initialize(msg.sender, name);
    }

    /// @notice Makes the book that `bookOf` names. Only the issuer's people can.
    function openBook(address issuer, Kind kind, address currency) external returns (address book) {
        if (kindOf[issuer] != Kind.Issuer) revert UnknownIssuer(issuer);
        if (!Issuer(issuer).isAgent(msg.sender)) revert IIssuer.NotAgent(msg.sender);
        (address implementation, bytes memory args) = _recipe(issuer, kind, currency);
        book = Clones.predictDeterministicAddressWithImmutableArgs(implementation, args, 0);
        if (kindOf[book] != Kind.None) revert BookAlreadyOpen(book);
        kindOf[book] = kind;
        emit BookOpened(issuer, book, kind);
        Issuer(issuer).addBook(IBook(Clones.cloneDeterministicWithImmutableArgs(implementation, args, 0)));
    }

    /// @notice Where the issuer keeps, or will keep, its assets of one kind in `currency`.
    /// @dev One book serves every currency, except that ERC-3525 has one `valueDecimals` per contract: notes in
    /// 6-decimal currencies and notes in 18-decimal currencies have a book each.
    function bookOf(address issuer, Kind kind, address currency) external view returns (address book, bool open) {
        (address implementation, bytes memory args) = _recipe(issuer, kind, currency);
        book = Clones.predictDeterministicAddressWithImmutableArgs(implementation, args, 0);
        open = kindOf[book] != Kind.None;
    }

    function version() external pure returns (uint256) {
        return 1;
    }

    /// @dev A book's issuer is part of its code, so a book has no initialiser to call twice.
    function _recipe(address issuer, Kind kind, address currency) private view returns (address, bytes memory) {
        if (kind == Kind.Invoice) return (INVOICE_BOOK, abi.encodePacked(issuer));
        if (kind == Kind.Note) return (NOTE_BOOK, abi.encodePacked(issuer, Cash.decimalsOf(currency)));
        if (kind == Kind.Bond) return (BOND_BOOK, abi.encodePacked(issuer));
        revert NotABookKind(kind);
    }
}
