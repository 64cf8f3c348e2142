// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Clones} from "@openzeppelin/contracts/proxy/Clones.sol";
import {LibString} from "solady/src/utils/LibString.sol";
import {Cash} from "../finance/Cash.sol";
import {IBook} from "../instruments/IBook.sol";
import {Powers} from "../instruments/Powers.sol";
import {IShareToken, ShareTerms} from "../instruments/share/IShareToken.sol";
import {Offerings} from "../offering/Offerings.sol";
import {VERSION} from "../Version.sol";
import {Issuer} from "./Issuer.sol";
import {OptIns} from "./OptIns.sol";
import {Roles} from "./Roles.sol";

/// @title Where issuers and their books are made and found. One per chain, with no owner and no fee.
contract Registry is OptIns {
    enum Kind {
        None,
        Issuer,
        Invoice,
        Note,
        Bond,
        Share,
        Deed
    }

    address private immutable ISSUER = address(new Issuer());
    /// @notice Its `Offerings` contract.
    address public immutable OFFERINGS = address(new Offerings());
    /// @notice Its `Exchanges` contract.
    address public immutable EXCHANGES;
    /// @notice Its `Bundles` contract.
    address public immutable BUNDLES;
    address private immutable INVOICE_BOOK;
    address private immutable NOTE_BOOK;
    address private immutable BOND_BOOK;
    address private immutable SHARE_TOKEN;
    address private immutable DEED_MIRROR;

    /// @notice What the Registry made at an address: `None` for anybody else's contract.
    mapping(address account => Kind) public kindOf;
    /// @notice The issuer that an earlier Registry's issuer was carried over to; zero if it has not been.
    mapping(address predecessor => address issuer) public successorOf;

    event IssuerRegistered(address indexed issuer, address indexed admin, string name);
    /// @notice It follows the new issuer's `IssuerRegistered`.
    event IssuerCarriedOver(address indexed issuer, address indexed predecessor);
    event BookOpened(address indexed issuer, address indexed book, Kind kind);
    event ShareCreated(address indexed issuer, address indexed share, address mirror);

    /// @notice The caller has registered this name before.
    error AlreadyRegistered(address issuer);
    error UnknownIssuer(address account);
    error AlreadyCarriedOver(address issuer);
    /// @notice Only another Registry's issuer can be carried over.
    error NotAnEarlierIssuer(address account);
    error NotABookKind(Kind kind);
    error BookAlreadyOpen(address book);
    /// @notice The issuer has shares with this symbol.
    error ShareExists(address share);

    /// @dev Each argument is an implementation, of which it makes clones.
    constructor(
        address invoiceBook,
        address noteBook,
        address bondBook,
        address shareToken,
        address deedMirror,
        address exchanges,
        address bundles
    ) {
        EXCHANGES = Clones.cloneWithImmutableArgs(exchanges, abi.encodePacked(this));
        BUNDLES = Clones.cloneWithImmutableArgs(bundles, abi.encodePacked(this));
        INVOICE_BOOK = invoiceBook;
        NOTE_BOOK = noteBook;
        BOND_BOOK = bondBook;
        SHARE_TOKEN = shareToken;
        DEED_MIRROR = deedMirror;
    }

    /// @notice Makes an issuer with the caller as its admin. Names are not unique: the address tells issuers apart.
    /// @param name From 1 to 80 characters.
    /// @return issuer The new Issuer contract.
    function register(string calldata name) external returns (address issuer) {
        return _register(keccak256(abi.encode(msg.sender, name)), name);
    }

    /// @notice Continues an issuer of an earlier Registry here, once. Only its admin can. The new issuer has the same
    /// name and admin, keeps an investor list if the old one does, and has no power that the old one gave up. Its
    /// agents and investors are for the admin to add, which `Issuer.multicall` does in one transaction.
    /// @dev Any contract can pose as an issuer, so a reader believes the link only if it knows the predecessor.
    /// @param predecessor The Issuer contract to continue. It goes on serving the assets that it has.
    /// @return issuer The new Issuer contract, at the address that `predictSuccessor` gives.
    function carryOver(address predecessor) external returns (address issuer) {
        if (predecessor.code.length == 0 || kindOf[predecessor] != Kind.None) revert NotAnEarlierIssuer(predecessor);
        if (successorOf[predecessor] != address(0)) revert AlreadyCarriedOver(successorOf[predecessor]);
        if (Issuer(predecessor).admin() != msg.sender) revert Issuer.NotAdmin(msg.sender);
        issuer = _register(_successorSalt(predecessor), Issuer(predecessor).name());
        successorOf[predecessor] = issuer;
        emit IssuerCarriedOver(issuer, predecessor);
        Issuer(issuer).succeed(predecessor);
    }

    /// @notice `openBookWith`, for `Legacy` powers.
    /// @param issuer One of this Registry's Issuer contracts.
    /// @param kind `Invoice`, `Note` or `Bond`.
    /// @param currency For notes, its decimals choose the book. Other kinds ignore it.
    /// @return book The new book.
    function openBook(address issuer, Kind kind, address currency) external returns (address book) {
        return openBookWith(issuer, kind, currency, Powers.Legacy);
    }

    /// @notice `createShareWith`, for `Legacy` powers.
    /// @param issuer One of this Registry's Issuer contracts.
    /// @param terms What the shares are.
    /// @return share The new share token.
    function createShare(address issuer, ShareTerms calldata terms) external returns (address share) {
        return createShareWith(issuer, terms, Powers.Legacy);
    }

    /// @notice `bookWith`, for `Legacy` powers.
    /// @param issuer One of this Registry's Issuer contracts.
    /// @param kind `Invoice`, `Note` or `Bond`.
    /// @param currency For notes, its decimals choose the book. Other kinds ignore it.
    /// @return book The book's address, whether or not it exists yet.
    /// @return open Whether it exists.
    function bookOf(address issuer, Kind kind, address currency) external view returns (address book, bool open) {
        return bookWith(issuer, kind, currency, Powers.Legacy);
    }

    /// @notice Where `carryOver` puts, or has put, the successor of an earlier Registry's issuer.
    /// @param predecessor The Issuer contract to continue.
    /// @return issuer The successor's address, whether or not it exists yet.
    function predictSuccessor(address predecessor) external view returns (address issuer) {
        return Clones.predictDeterministicAddress(ISSUER, _successorSalt(predecessor));
    }

    /// @param account Any account.
    /// @return Whether it is one of the Registry's books of notes or bonds, or one of its shares.
    function isOfferable(address account) external view returns (bool) {
        return kindOf[account] >= Kind.Note && kindOf[account] <= Kind.Share;
    }

    /// @param account Any account.
    /// @return Whether it is the Registry's `Offerings`, `Exchanges` or `Bundles`, which keep units for others.
    function isKeeper(address account) external view returns (bool) {
        return account == OFFERINGS || account == EXCHANGES || account == BUNDLES;
    }

    /// @return The version of Scrip's contracts that it was built from, counted from 1.
    function version() external pure returns (uint256) {
        return VERSION;
    }

    /// @notice Makes the book that `bookWith` names. It takes the issuing role.
    /// @param issuer One of this Registry's Issuer contracts.
    /// @param kind `Invoice`, `Note` or `Bond`.
    /// @param currency For notes, its decimals choose the book. Other kinds ignore it.
    /// @param powers A term of every asset that the book will hold.
    /// @return book The new book.
    function openBookWith(address issuer, Kind kind, address currency, Powers powers) public returns (address book) {
        _checkIssuing(issuer);
        bool open;
        (book, open) = bookWith(issuer, kind, currency, powers);
        if (open) revert BookAlreadyOpen(book);
        kindOf[book] = kind;
        emit BookOpened(issuer, book, kind);
        (address implementation, bytes memory args) = _recipe(issuer, kind, currency);
        Clones.cloneDeterministicWithImmutableArgs(implementation, args, _bookSalt(powers));
        _handOver(issuer, IBook(book), powers);
    }

    /// @notice Makes the pair that `shareOf` names. It takes the issuing role, and the caller gets every share.
    /// @param issuer One of this Registry's Issuer contracts.
    /// @param terms What the shares are.
    /// @param powers A term of the shares.
    /// @return share The new share token, whose `mirrorERC721` is the other of the pair.
    function createShareWith(address issuer, ShareTerms calldata terms, Powers powers) public returns (address share) {
        _checkIssuing(issuer);
        bool exists;
        (share, exists) = shareOf(issuer, terms.symbol);
        if (exists) revert ShareExists(share);
        Clones.cloneDeterministicWithImmutableArgs(SHARE_TOKEN, _shareArgs(issuer), _shareSalt(terms.symbol));
        address mirror = Clones.cloneDeterministicWithImmutableArgs(DEED_MIRROR, abi.encodePacked(share), 0);
        (kindOf[share], kindOf[mirror]) = (Kind.Share, Kind.Deed);
        emit ShareCreated(issuer, share, mirror);
        _handOver(issuer, IBook(share), powers);
        IShareToken(share).initialize(terms, mirror, msg.sender);
    }

    /// @notice Where the issuer keeps, or will keep, its assets of one kind in `currency` that have these powers.
    /// @dev One book serves every currency, except that ERC-3525 has one `valueDecimals` per contract: notes in
    /// 6-decimal currencies and notes in 18-decimal currencies have a book each. Powers go by book because ERC-7943's
    /// `canSend` and `canReceive` name no asset.
    /// @param issuer One of this Registry's Issuer contracts.
    /// @param kind `Invoice`, `Note` or `Bond`.
    /// @param currency For notes, its decimals choose the book. Other kinds ignore it.
    /// @param powers A term of every asset in the book.
    /// @return book The book's address, whether or not it exists yet.
    /// @return open Whether it exists.
    function bookWith(
        address issuer,
        Kind kind,
        address currency,
        Powers powers
    ) public view returns (address book, bool open) {
        (address implementation, bytes memory args) = _recipe(issuer, kind, currency);
        book = Clones.predictDeterministicAddressWithImmutableArgs(implementation, args, _bookSalt(powers));
        open = kindOf[book] != Kind.None;
    }

    /// @notice Where the issuer's shares with this symbol are, or will be. Letter case does not count.
    /// @param issuer One of this Registry's Issuer contracts.
    /// @param symbol As in the shares' terms.
    /// @return share The share token's address, whether or not it exists yet.
    /// @return exists Whether it exists.
    function shareOf(address issuer, string calldata symbol) public view returns (address share, bool exists) {
        share = Clones.predictDeterministicAddressWithImmutableArgs(
            SHARE_TOKEN,
            _shareArgs(issuer),
            _shareSalt(symbol)
        );
        exists = kindOf[share] != Kind.None;
    }

    function _register(bytes32 salt, string memory name) private returns (address issuer) {
        issuer = Clones.predictDeterministicAddress(ISSUER, salt);
        if (kindOf[issuer] != Kind.None) revert AlreadyRegistered(issuer);
        kindOf[issuer] = Kind.Issuer;
        emit IssuerRegistered(issuer, msg.sender, name);
        Issuer(Clones.cloneDeterministic(ISSUER, salt)).initialize(msg.sender, name);
    }

    /// @dev The powers come first, since they decide whether the book takes on the investor list.
    function _handOver(address issuer, IBook book, Powers powers) private {
        if (powers != Powers.Legacy) book.setPowers(powers);
        Issuer(issuer).addBook(book);
    }

    function _checkIssuing(address issuer) private view {
        if (kindOf[issuer] != Kind.Issuer) revert UnknownIssuer(issuer);
        Roles.check(Issuer(issuer).rolesOf(msg.sender), Roles.ISSUING);
    }

    function _shareArgs(address issuer) private view returns (bytes memory) {
        return abi.encodePacked(issuer, address(this));
    }

    /// @dev No admin and name hash to this: their encoding is longer.
    function _successorSalt(address predecessor) private pure returns (bytes32) {
        return keccak256(abi.encode(predecessor));
    }

    function _bookSalt(Powers powers) private pure returns (bytes32) {
        return bytes32(uint256(powers));
    }

    function _shareSalt(string calldata symbol) private pure returns (bytes32) {
        return keccak256(bytes(LibString.upper(symbol)));
    }

    /// @dev A book's issuer is part of its code, so a book has no initialiser to call twice.
    function _recipe(address issuer, Kind kind, address currency) private view returns (address, bytes memory) {
        if (kind == Kind.Invoice) return (INVOICE_BOOK, abi.encodePacked(issuer));
        if (kind == Kind.Note) return (NOTE_BOOK, abi.encodePacked(issuer, Cash.decimalsOf(currency)));
        if (kind == Kind.Bond) return (BOND_BOOK, abi.encodePacked(issuer));
        revert NotABookKind(kind);
    }
}
