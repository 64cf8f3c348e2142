// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {PPM} from "../../contracts/finance/Schedule.sol";
import {ReleaseState} from "../../contracts/finance/Standing.sol";
import {BondBook} from "../../contracts/instruments/bond/BondBook.sol";
import {DebtBook} from "../../contracts/instruments/DebtBook.sol";
import {IBook} from "../../contracts/instruments/IBook.sol";
import {NoteBook} from "../../contracts/instruments/note/NoteBook.sol";
import {Availability, IMarket, Lot, Offer, Quote, Terms} from "../../contracts/market/IMarket.sol";
import {Market} from "../../contracts/market/Market.sol";
import {IERC404Errors} from "../../contracts/standards/erc404/IERC404.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Call} from "./Calls.sol";
import {Asset, Firm, HOLDERS, Kind, Move, Note, ONE, Position, Sale, SHARE} from "./Model.sol";
import {Moving} from "./Moving.sol";

/// @title Listings and purchases. Other steps come between a buyer's review and its purchase.
abstract contract Trading is Moving {
    /// @dev How many of an asset's listings stay in play.
    uint256 private constant SALES = 2;

    function _list() internal {
        Asset storage asset = _pickAny();
        Sale memory sale;
        sale.part = _roll(asset.parts);
        if (_isIdle(asset, sale.part)) return;
        sale.seller = _pickHolder(asset, sale.part);
        Lot memory lot = Lot(IBook(asset.book), asset.id, asset.kind == Kind.Invoice ? sale.part + 1 : 0);
        if (asset.kind == Kind.Note) {
            if (asset.notes.length == 0) return;
            Note storage note = asset.notes[_roll(asset.notes.length)];
            (sale.seller, sale.part, lot.part) = (note.owner, note.id, note.id);
        }
        uint256 sellable = _sellable(asset, sale.seller, sale.part);
        if (sellable == 0 && _chance(80)) return;
        sale.offer = _pickOffer(asset, sale.seller, sellable);
        if (asset.kind != Kind.Share && _chance(15)) _setOperator(asset, sale.seller, address(_market), _chance(60));
        else if (_chance(95)) _approve(asset, sale.seller, address(_market), sale.part, sale.offer.units);

        _refuseIf(asset.releases[_partOf(asset, sale.part)].settled, IBook.AlreadySettled.selector);
        _refuseIf(sale.offer.units > sellable, IMarket.CannotSell.selector);
        if (!_call(Call.List, sale.seller, address(_market), abi.encodeCall(Market.list, (lot, sale.offer)))) return;
        (sale.listingId, sale.listedOn, sale.called) = (_market.listingCount(), _today(), asset.called);
        sale.prepayments = asset.prepayments;
        asset.sales.push(sale);
    }

    function _changeListing() internal {
        Asset storage asset = _pickAny();
        if (asset.sales.length == 0) return;
        Sale storage sale = _pickSale(asset);
        (Availability availability, ) = _market.availabilityOf(sale.listingId);
        bool over = availability == Availability.Ended || sale.offer.units == 0;
        uint256 sellable = _sellable(asset, sale.seller, sale.part);
        if ((over || sellable == 0) && _chance(90)) return;
        uint256 caller = _chance(96) ? sale.seller : _pickOther(sale.seller);
        _refuseIf(caller != sale.seller, IMarket.NotSeller.selector);
        if (_chance(25)) {
            _refuseIf(sale.offer.units == 0, IMarket.ListingUnavailable.selector);
            if (_call(Call.CancelListing, caller, address(_market), abi.encodeCall(Market.cancel, (sale.listingId))))
                sale.offer.units = 0;
            return;
        }
        Offer memory offer = _pickOffer(asset, sale.seller, sellable);
        _refuseIf(over, IMarket.ListingUnavailable.selector);
        _refuseIf(offer.units > sellable, IMarket.CannotSell.selector);
        if (_call(Call.ChangeListing, caller, address(_market), abi.encodeCall(Market.change, (sale.listingId, offer))))
            (sale.offer, sale.listedOn) = (offer, _today());
    }

    function _buy() internal {
        Asset storage asset = _pickAny();
        if (asset.sales.length == 0) return;
        Sale storage sale = _pickSale(asset);
        uint256 available = _checkedAvailability(asset, sale);
        if (available == 0 && _chance(90)) return;
        if (available != 0 && (sale.reviewedUnits == 0 || _chance(60))) _review(sale, available);
        if (sale.reviewedUnits == 0) return;

        Move memory move = Move(sale.seller, _pickOther(sale.seller), _partOf(asset, sale.part), sale.reviewedUnits);
        while (sale.offer.buyer != address(0) && _holders[move.to] != sale.offer.buyer && _chance(98))
            move.to = (move.to + 1) % HOLDERS;
        Quote memory cost = _cost(asset, sale, move);
        if (_chance(12)) _tighten(sale.reviewed, cost.total);
        _expectPurchase(asset, sale, move, available);
        _refuseIf(cost.total > sale.reviewed.maxTotal, IMarket.CostsMore.selector);
        bytes memory data = abi.encodeCall(Market.buy, (sale.listingId, move.units, sale.reviewed));
        if (_call(Call(uint256(Call.BuyTranche) + uint256(asset.kind)), move.to, address(_market), data))
            _bought(asset, sale, move, cost);
    }

    function _review(Sale storage sale, uint256 available) private {
        uint256 least = Math.min(sale.offer.minLot, sale.offer.units);
        sale.reviewedUnits = _chance(10) ? available : least + _roll((available - least) / 3 + 1);
        sale.reviewed = _market.quote(sale.listingId, sale.reviewedUnits).terms;
    }

    /// @dev One bound alone, by the least amount. A real change mostly breaks two, and so would hide the loss of one.
    function _tighten(Terms storage reviewed, uint256 total) private {
        uint256 bound = _roll(3);
        if (bound == 0) reviewed.price = Math.saturatingSub(reviewed.price, 1);
        else if (bound == 1) reviewed.maxTotal = Math.saturatingSub(total, 1);
        else reviewed.level = Math.saturatingSub(reviewed.level, 1);
    }

    function _expectPurchase(Asset storage asset, Sale storage sale, Move memory move, uint256 available) private {
        Offer storage offer = sale.offer;
        _refuseIf(move.to == move.from, IMarket.OwnListing.selector);
        _refuseIf(offer.buyer != address(0) && offer.buyer != _holders[move.to], IMarket.NotSoleBuyer.selector);
        _refuseIf(available == 0, IMarket.ListingUnavailable.selector);
        _refuseIf(
            move.units > available || move.units < Math.min(offer.minLot, offer.units),
            IMarket.LotOutOfRange.selector
        );
        _refuseIf(asset.releases[move.part].level != sale.reviewed.level, IMarket.ClaimShrank.selector);
        _refuseIf(offer.price > sale.reviewed.price, IMarket.Repriced.selector);
        _expectControls(asset, move.from, move.to);
        uint256 index = _indexOf(asset, sale.part);
        if (index < asset.notes.length)
            _expectUndemanded(asset.notes[index].demand, asset.notes[index].value, move.units);
        else _expectUndemanded(asset.positions[move.from].demand, asset.positions[move.from].owed, move.units);
        _mayRefuseIf(asset.kind == Kind.Share && move.units > 1000 * SHARE, IERC404Errors.TooManyDeeds.selector);
    }

    function _bought(Asset storage asset, Sale storage sale, Move memory move, Quote memory cost) private {
        sale.offer.units -= move.units;
        if (asset.kind == Kind.Note) {
            asset.notes[_indexOf(asset, sale.part)].value -= move.units;
            _addNote(asset, NoteBook(asset.book).lastTokenId(), move.to, move.units);
        }
        _moved(asset, move);
        _recordCash(asset, _holders[move.to], _holders[move.from], cost.total - cost.fee);
        _recordCash(asset, _holders[move.to], _holders[_firms[asset.firm].admin], cost.fee);
        _checkAllCash(asset);
    }

    function _pickOffer(Asset storage asset, uint256 seller, uint256 sellable) private returns (Offer memory offer) {
        bool shares = asset.kind == Kind.Share;
        offer.units = _some(shares && sellable > 100 * SHARE && _chance(90) ? 100 * SHARE : sellable);
        offer.minLot = _chance(60) ? 1 : 1 + _roll(shares ? Math.min(offer.units, 5 * SHARE) : offer.units);
        offer.price =
            shares
                ? _sum(6)
                : _chance(80)
                    ? 900_000 + _roll(200_000)
                    : 1 + _roll(10 * PPM);
        offer.expiry = _today() + uint32(_roll(_chance(20) ? 10 : 300));
        if (_chance(15)) offer.buyer = _holders[(seller + 1 + _roll(HOLDERS - 1)) % HOLDERS];
    }

    function _pickSale(Asset storage asset) private returns (Sale storage) {
        return asset.sales[asset.sales.length - 1 - _roll(Math.min(asset.sales.length, SALES))];
    }

    /// @dev How many units the Market would sell now.
    function _checkedAvailability(Asset storage asset, Sale storage sale) private view returns (uint256 units) {
        (, units) = _market.availabilityOf(sale.listingId);
        if (units == 0) return 0;
        ReleaseState storage release = asset.releases[_partOf(asset, sale.part)];
        bool fair = release.lastUnpaidDate <= sale.listedOn && asset.called == sale.called;
        fair = fair && asset.prepayments == sale.prepayments;
        _check(fair, "nobody buys arrears, a call or a prepayment at a price set before them");
        bool live = _today() <= sale.offer.expiry && !release.settled;
        bool allowed = !_paused[asset.book] && _isListed(_firms[asset.firm], sale.seller);
        bool held = units <= sale.offer.units && units <= _sellable(asset, sale.seller, sale.part);
        _check(live && allowed && held, "a listing is open only for what its seller offers and can send");
    }

    /// @dev The price by the rules of the Market's manual.
    function _cost(Asset storage asset, Sale storage sale, Move memory move) private view returns (Quote memory cost) {
        uint256 price = sale.offer.price;
        if (asset.kind == Kind.Share) {
            cost.principal = Math.ceilDiv(move.units * price, SHARE);
        } else if (asset.kind == Kind.Invoice) {
            uint256 owed =
                asset.hasAccount
                    ? (asset.owing.owed[move.part] * ONE) / asset.issued[move.part]
                    : ONE - asset.releases[move.part].level;
            cost.principal = _priced(move.units * owed, price);
        } else {
            uint256 outstanding = asset.rows.length == 0 ? ONE : BondBook(asset.book).principalOf(asset.id).perUnit;
            cost.principal = _priced(move.units * outstanding, price);
            cost.accrued = DebtBook(asset.book).accruedOn(asset.id, move.units, _today());
        }
        Firm storage firm = _firms[asset.firm];
        if (!_isAgent(firm, sale.seller)) cost.fee = (cost.principal * asset.feeBps) / 10_000;
        cost.total = cost.principal + cost.accrued;
    }

    /// @dev What the seller holds, untendered and unfrozen.
    function _sellable(Asset storage asset, uint256 seller, uint256 part) private view returns (uint256) {
        if (asset.kind != Kind.Note) {
            Position storage position = asset.positions[seller];
            return Math.min(_unfrozen(asset, seller, part), position.units[part] - position.tendered);
        }
        uint256 index = _indexOf(asset, part);
        if (index == asset.notes.length) return 0;
        Note storage note = asset.notes[index];
        return note.owner != seller || _isFrozen(asset, note) ? 0 : note.value;
    }

    /// @dev The number of notes, if it is gone.
    function _indexOf(Asset storage asset, uint256 noteId) private view returns (uint256 index) {
        while (index < asset.notes.length && asset.notes[index].id != noteId) ++index;
    }

    function _partOf(Asset storage asset, uint256 salePart) private view returns (uint256) {
        return asset.kind == Kind.Note ? 0 : salePart;
    }

    /// @dev Rounded up, with a ten-billionth of a base unit forgiven.
    function _priced(uint256 scaledCash, uint256 pricePpm) private pure returns (uint256) {
        return Math.ceilDiv(Math.saturatingSub(Math.mulDiv(scaledCash, pricePpm, PPM), ONE / 1e10), ONE);
    }
}
