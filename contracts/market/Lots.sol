// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {IERC721} from "@openzeppelin/contracts/token/ERC721/IERC721.sol";
import {Address} from "@openzeppelin/contracts/utils/Address.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {IDefaults} from "../finance/IDefaults.sol";
import {BondBook} from "../instruments/bond/BondBook.sol";
import {IHoldingTerms} from "../instruments/holding/IHoldingTerms.sol";
import {IBook} from "../instruments/IBook.sol";
import {InvoiceBook} from "../instruments/invoice/InvoiceBook.sol";
import {NoteBook} from "../instruments/note/NoteBook.sol";
import {ShareToken} from "../instruments/share/ShareToken.sol";
import {Registry} from "../issuer/Registry.sol";
import {ERC3475} from "../standards/erc3475/ERC3475.sol";
import {IERC3475} from "../standards/erc3475/IERC3475.sol";
import {IMarket, Lot} from "./IMarket.sol";

/// @dev A seller's units: those that it could move at all, those of them that are not frozen, and those that the
/// Market may move.
struct Holding {
    uint256 movable;
    uint256 unfrozen;
    uint256 approved;
}

/// @title The one place where the Market, exchanges and bundles speak each token standard.
library Lots {
    uint256 private constant ALL = type(uint256).max;

    /// @dev Uses the seller's approval of the Market.
    function deliver(Lot memory lot, Registry.Kind kind, address seller, address buyer, uint256 units) internal {
        address book = address(lot.book);
        if (kind == Registry.Kind.Invoice) {
            InvoiceBook(book).safeTransferFrom(seller, buyer, lot.id, lot.part, units, "");
        } else if (kind == Registry.Kind.Note) {
            // This names no sender. It is the seller's note only because `holding` has just said so.
            NoteBook(book).transferFrom(lot.part, buyer, units);
        } else if (kind == Registry.Kind.Bond) {
            IERC3475.Transaction[] memory lots = _bonds(lot, units);
            if (BondBook(book).isApprovedFor(seller, address(this))) BondBook(book).transferFrom(seller, buyer, lots);
            else BondBook(book).transferAllowanceFrom(seller, buyer, lots);
        } else {
            ShareToken(book).transferFrom(seller, buyer, units);
        }
    }

    /// @dev Like `deliver`, to an account that keeps one position and runs no code of others'.
    /// @param into For notes: the account's note that takes the value, or zero for a new one.
    /// @return part The `Lot.part` under which the account holds the units.
    function deposit(
        Lot memory lot,
        Registry.Kind kind,
        address from,
        address account,
        uint256 into,
        uint256 units
    ) internal returns (uint256 part) {
        if (kind != Registry.Kind.Note) {
            deliver(lot, kind, from, account, units);
            return lot.part;
        }
        NoteBook book = NoteBook(address(lot.book));
        if (into == 0 || !_owns(book, into, account)) return book.transferFrom(lot.part, account, units);
        book.transferFrom(lot.part, into, units);
        return into;
    }

    /// @dev Sends a holder the lot's cash, at a cost that no stranger can raise by sending it notes.
    function claim(Lot memory lot, Registry.Kind kind, address holder) internal {
        if (kind != Registry.Kind.Note) {
            lot.book.claim(lot.id, holder);
            return;
        }
        NoteBook book = NoteBook(address(lot.book));
        uint256[] memory tokenIds = new uint256[](_owns(book, lot.part, holder) ? 1 : 0);
        if (tokenIds.length != 0) tokenIds[0] = lot.part;
        book.claimNotes(lot.id, holder, tokenIds);
    }

    /// @dev The Registry that the book itself names.
    function registryOf(Lot memory lot) internal view returns (Registry) {
        return Registry(lot.book.issuer().REGISTRY());
    }

    function kindOf(Lot memory lot) internal view returns (Registry.Kind) {
        return kindIn(lot, registryOf(lot));
    }

    function kindIn(Lot memory lot, Registry registry) internal view returns (Registry.Kind kind) {
        kind = registry.kindOf(address(lot.book));
        if (kind < Registry.Kind.Invoice || kind > Registry.Kind.Share) revert IMarket.NotListable(address(lot.book));
    }

    /// @dev Whether either Registry made the currency.
    function isAsset(address currency, Registry own, Registry other) internal view returns (bool) {
        return own.kindOf(currency) != Registry.Kind.None || other.kindOf(currency) != Registry.Kind.None;
    }

    /// @dev How many of `units` one transaction can move: each whole share may have a deed, or need one.
    function fitting(
        Lot memory lot,
        Registry.Kind kind,
        address from,
        address to,
        uint256 units
    ) internal view returns (uint256) {
        ShareToken share = ShareToken(address(lot.book));
        if (kind != Registry.Kind.Share || (share.getSkipNFT(from) && share.getSkipNFT(to))) return units;
        return Math.min(units, share.DEED_LIMIT() * 1e18);
    }

    /// @dev Whether the book's controls and the asset's holding terms would let all that `from` has of it go to `to`.
    function canMoveAll(Lot memory lot, Registry.Kind kind, address from, address to) internal view returns (bool) {
        uint256 units = holding(lot, kind, from).movable;
        address book = address(lot.book);
        if (units == 0) return true;
        if (kind == Registry.Kind.Share) return ShareToken(book).canTransfer(from, to, units);
        if (kind == Registry.Kind.Note) return NoteBook(book).canTransfer(from, to, lot.part);
        return BondBook(book).canTransfer(from, to, tokenId(lot, kind), units);
    }

    function holding(Lot memory lot, Registry.Kind kind, address seller) internal view returns (Holding memory) {
        if (kind == Registry.Kind.Invoice) return _invoice(InvoiceBook(address(lot.book)), lot, seller);
        if (kind == Registry.Kind.Note) return _note(NoteBook(address(lot.book)), lot, seller);
        if (kind == Registry.Kind.Bond) return _bond(BondBook(address(lot.book)), lot.id, seller);
        ShareToken share = ShareToken(address(lot.book));
        uint256 held = share.balanceOf(seller);
        return
            Holding(
                held,
                Math.saturatingSub(held, share.getFrozenTokens(seller)),
                share.allowance(seller, address(this))
            );
    }

    /// @dev Takes the units whose repayment the seller has demanded out of its holding, as if none of them were tendered.
    function leaveOutDemanded(Lot memory lot, Registry.Kind kind, address seller, Holding memory held) internal view {
        if ((kind != Registry.Kind.Note && kind != Registry.Kind.Bond) || lot.book.version() == 1) return;
        uint256 position = kind == Registry.Kind.Note ? lot.part : uint160(seller);
        uint256 demanded = IDefaults(address(lot.book)).defaultOf(lot.id, position).ownDemand;
        held.movable = Math.saturatingSub(held.movable, demanded);
        held.unfrozen = Math.min(held.unfrozen, held.movable);
    }

    /// @dev A hash of the asset's terms, as its book gives them.
    function termsHash(Lot memory lot, Registry.Kind kind) internal view returns (bytes32) {
        return
            keccak256(
                abi.encode(
                    _ownTerms(lot, kind),
                    _laterTerms(lot, abi.encodeCall(IHoldingTerms.holdingTermsOf, (lot.id)))
                )
            );
    }

    /// @dev Its id in ERC-7943 and ERC-2981.
    function tokenId(Lot memory lot, Registry.Kind kind) internal pure returns (uint256) {
        if (kind == Registry.Kind.Invoice) return (lot.id << 128) | lot.part;
        return kind == Registry.Kind.Note ? lot.part : lot.id;
    }

    /// @dev The call by which a holder lets `operator` move all that it has in a book.
    function approval(Registry.Kind kind, address operator) internal pure returns (bytes memory) {
        if (kind == Registry.Kind.Share) return abi.encodeCall(IERC20.approve, (operator, ALL));
        if (kind == Registry.Kind.Bond) return abi.encodeCall(ERC3475.setApprovalFor, (operator, true));
        return abi.encodeCall(IERC721.setApprovalForAll, (operator, true));
    }

    /// @dev The call by which a holder retires units. It is empty for none, and for invoices and shares.
    function retirement(
        Lot memory lot,
        Registry.Kind kind,
        address holder,
        uint256 units
    ) internal pure returns (bytes memory) {
        if (units != 0 && kind == Registry.Kind.Note) return abi.encodeCall(NoteBook.retire, (lot.part, units));
        if (units == 0 || kind != Registry.Kind.Bond) return "";
        return abi.encodeCall(BondBook.burn, (holder, _bonds(lot, units)));
    }

    /// @dev A note's slot is a hash of its terms already.
    function _ownTerms(Lot memory lot, Registry.Kind kind) private view returns (bytes32) {
        if (kind == Registry.Kind.Note) return bytes32(lot.id);
        if (kind == Registry.Kind.Share)
            return
                keccak256(
                    abi.encode(
                        _answerHash(lot, abi.encodeCall(ShareToken.termsOf, ())),
                        _laterTerms(lot, abi.encodeCall(IBook.powers, ()))
                    )
                );
        (bytes memory first, bytes memory second) = kind == Registry.Kind.Invoice
            ? (abi.encodeCall(InvoiceBook.termsOf, (lot.id)), abi.encodeCall(InvoiceBook.tranchesOf, (lot.id)))
            : (
                abi.encodeCall(BondBook.classOf, (lot.id >> 128)),
                abi.encodeCall(BondBook.seriesOf, (lot.id >> 128, uint128(lot.id)))
            );
        bytes32 covenants =
            kind == Registry.Kind.Bond ? _laterTerms(lot, abi.encodeCall(BondBook.covenantsOf, (lot.id))) : bytes32(0);
        return keccak256(abi.encode(_answerHash(lot, first), _answerHash(lot, second), covenants));
    }

    function _answerHash(Lot memory lot, bytes memory read) private view returns (bytes32) {
        return keccak256(Address.functionStaticCall(address(lot.book), read));
    }

    /// @dev Terms that no book of version 1 has. Other books' powers need none of this: their addresses depend on them.
    function _laterTerms(Lot memory lot, bytes memory read) private view returns (bytes32) {
        return lot.book.version() > 1 ? _answerHash(lot, read) : bytes32(0);
    }

    function _invoice(InvoiceBook book, Lot memory lot, address seller) private view returns (Holding memory result) {
        result.movable = book.subBalanceOf(seller, lot.id, lot.part);
        result.unfrozen = Math.saturatingSub(
            result.movable,
            book.getFrozenTokens(seller, tokenId(lot, Registry.Kind.Invoice))
        );
        result.approved =
            book.isApprovedForAll(seller, address(this))
                ? ALL
                : book.allowance(seller, address(this), lot.id, lot.part);
    }

    function _note(NoteBook book, Lot memory lot, address seller) private view returns (Holding memory result) {
        if (!_owns(book, lot.part, seller) || book.slotOf(lot.part) != lot.id) return result;
        result.movable = book.balanceOf(lot.part);
        result.unfrozen = book.locked(lot.part) ? 0 : result.movable;
        bool whole =
            book.isApprovedForAll(seller, address(this)) ||
                book.isApprovedForSlot(seller, lot.id, address(this)) ||
                book.getApproved(lot.part) == address(this);
        result.approved = whole ? ALL : book.allowance(lot.part, address(this));
    }

    /// @dev A note that has been merged away has no owner, and says so by reverting.
    function _owns(NoteBook book, uint256 note, address account) private view returns (bool) {
        try book.ownerOf(note) returns (address owner) {
            return owner == account;
        } catch {
            return false;
        }
    }

    function _bond(BondBook book, uint256 id, address seller) private view returns (Holding memory result) {
        (uint256 classId, uint256 nonceId) = (id >> 128, uint128(id));
        uint256 held = book.balanceOf(seller, classId, nonceId);
        (uint256 tendered, ) = book.positionOf(id, seller);
        result.movable = held - tendered;
        result.unfrozen = Math.min(result.movable, Math.saturatingSub(held, book.getFrozenTokens(seller, id)));
        result.approved =
            book.isApprovedFor(seller, address(this)) ? ALL : book.allowance(seller, address(this), classId, nonceId);
    }

    function _bonds(Lot memory lot, uint256 units) private pure returns (IERC3475.Transaction[] memory lots) {
        lots = new IERC3475.Transaction[](1);
        lots[0] = IERC3475.Transaction(lot.id >> 128, uint128(lot.id), units);
    }
}
