// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Limits} from "../finance/Limits.sol";
import {IBook} from "../instruments/IBook.sol";
import {Recoveries} from "../issuer/Recoveries.sol";
import {Registry} from "../issuer/Registry.sol";
import {Lot} from "../market/IMarket.sol";
import {Lots} from "../market/Lots.sol";
import {Custody} from "../offering/Custody.sol";
import {BundleToken} from "./BundleToken.sol";

/// @title What a bundle holds, and its way in and out.
/// @dev Only what the owner has added counts, so a stranger's gifts cannot fill a bundle or hold it up.
abstract contract BundleContents is BundleToken {
    using Lots for Lot;

    struct Contents {
        Lot[] lots;
        /// Each lot's place in the list, counted from 1.
        mapping(bytes32 lotHash => uint256) places;
    }

    /// @notice The most positions that one bundle holds.
    uint256 public constant MAX_POSITIONS = 100;

    mapping(uint256 bundleId => Contents) private _contents;
    /// @dev The bundles whose accounts investor lists take for their owners. No outside code may run while one is
    /// receiving, or it could put units in that are in no list of contents.
    uint256 private transient _receiving;
    uint256 private transient _sending;

    modifier sending(uint256 bundleId) {
        _sending = bundleId;
        _;
        _sending = 0;
    }

    /// @notice Puts the owner's units in, pledged or not. It must approve this contract for them.
    /// @param bundleId The bundle, counted from 1.
    /// @param lot The owner's position. A note's value goes into a new note.
    /// @param units Base units of face, or of shares. With zero, `lot` names what the account holds already.
    function add(uint256 bundleId, Lot memory lot, uint256 units) external nonReentrant {
        address account = _changeOwn(bundleId).account;
        Registry.Kind kind = lot.kindOf();
        if (kind >= Registry.Kind.Bond) Limits.check("part", lot.part, 0, 0);
        // It reverts for an id that names no asset.
        lot.book.releaseOf(lot.id, lot.part);
        if (_isOwn(lot.book)) _receiving = bundleId;
        if (units != 0) lot.part = _takeIn(lot, kind, units, account, 0);
        else Limits.checkFace("units", lot.holding(kind, account).movable);
        _receiving = 0;

        Contents storage contents = _contents[bundleId];
        if (contents.places[_hash(lot)] != 0) return;
        if (contents.lots.length == MAX_POSITIONS) revert BundleFull(bundleId, MAX_POSITIONS);
        contents.lots.push(lot);
        contents.places[_hash(lot)] = contents.lots.length;
        emit PositionAdded(bundleId, address(lot.book), lot.id, lot.part);
    }

    /// @notice Claims a position's cash into the account, and sends its units out. One that is paid off is just struck
    /// from the list. Shares with more deeds than one transaction can move take several calls.
    /// @param bundleId The bundle, counted from 1.
    /// @param lot The position, as `contentsOf` gives it.
    /// @param to Who gets the units. Zero strikes out another Registry's book without asking it anything, since it may
    /// only pose as one.
    function remove(uint256 bundleId, Lot memory lot, address to) external nonReentrant sending(bundleId) {
        _checkUnpledged(bundleId);
        address account = _changeOwn(bundleId).account;
        if (to == address(0) && !_isOwn(lot.book)) return _strike(bundleId, lot);
        Registry.Kind kind = _claim(bundleId, lot);
        uint256 held = lot.holding(kind, account).movable;
        uint256 units = lot.fitting(kind, account, to, held);
        if (units == held) _strike(bundleId, lot);
        if (units == 0 || lot.book.releaseOf(lot.id, lot.part).settled) return;
        _authorize(Custody(account), lot, kind);
        _sendOut(lot, kind, account, to, units);
    }

    /// @notice Sends cash out of the account. Only the owner can, and not while the bundle is pledged.
    /// @param bundleId The bundle, counted from 1.
    /// @param currency Any ERC-20.
    /// @param amount In its base units.
    /// @param to Who gets it: neither zero nor this contract.
    function withdraw(uint256 bundleId, address currency, uint256 amount, address to) external nonReentrant {
        _checkUnpledged(bundleId);
        address account = _changeOwn(bundleId).account;
        if (to == address(0) || to == address(this)) revert IBook.InvalidPayee(to);
        emit CashWithdrawn(bundleId, currency, to, amount);
        Custody(account).send(currency, to, amount);
    }

    /// @notice Ends any recovery that an issuer has announced of the account. While it is pledged, anyone can.
    /// @param bundleId The bundle, counted from 1.
    /// @param issuer The Issuer contract that announced it.
    function vetoRecovery(uint256 bundleId, address issuer) external nonReentrant {
        if (_bundles[bundleId].debtBook == address(0)) _changeOwn(bundleId);
        Custody(_bundles[bundleId].account).run(issuer, abi.encodeCall(Recoveries.vetoRecovery, ()));
    }

    /// @param bundleId The bundle, counted from 1.
    /// @return lots Its positions, in no fixed order. A note's `part` is the id of the account's own note.
    function contentsOf(uint256 bundleId) external view returns (Lot[] memory lots) {
        _requireOwned(bundleId);
        return _contents[bundleId].lots;
    }

    function movingFor(address account, bool receiving) external view returns (address owner) {
        uint256 bundleId = receiving ? _receiving : _sending;
        return bundleId != 0 && _bundles[bundleId].account == account ? _ownerOf(bundleId) : address(0);
    }

    /// @notice It reverts unless each position could itself be sent to `to`.
    /// @param from The bundle's owner.
    /// @param to Its new owner.
    /// @param bundleId The bundle, counted from 1.
    function transferFrom(address from, address to, uint256 bundleId) public override nonReentrant sending(bundleId) {
        Lot[] storage lots = _contents[bundleId].lots;
        address account = _bundles[bundleId].account;
        for (uint256 i; i < lots.length; ++i) {
            Lot memory lot = lots[i];
            if (!lot.canMoveAll(lot.kindOf(), account, to))
                revert PositionCannotMove(address(lot.book), lot.id, lot.part);
        }
        super.transferFrom(from, to, bundleId);
    }

    /// @dev Claims one position's cash into the account.
    function _claim(uint256 bundleId, Lot memory lot) internal returns (Registry.Kind kind) {
        _placeOf(bundleId, lot);
        kind = lot.kindOf();
        lot.claim(kind, _bundles[bundleId].account);
    }

    function _positionCount(uint256 bundleId) internal view returns (uint256) {
        return _contents[bundleId].lots.length;
    }

    function _strike(uint256 bundleId, Lot memory lot) private {
        Contents storage contents = _contents[bundleId];
        uint256 place = _placeOf(bundleId, lot);
        Lot memory last = contents.lots[contents.lots.length - 1];
        (contents.lots[place - 1], contents.places[_hash(last)]) = (last, place);
        contents.lots.pop();
        delete contents.places[_hash(lot)];
        emit PositionRemoved(bundleId, address(lot.book), lot.id, lot.part);
    }

    function _placeOf(uint256 bundleId, Lot memory lot) private view returns (uint256 place) {
        place = _contents[bundleId].places[_hash(lot)];
        if (place == 0) revert NotInBundle(bundleId, address(lot.book), lot.id, lot.part);
    }

    function _hash(Lot memory lot) private pure returns (bytes32) {
        return keccak256(abi.encode(lot));
    }
}
