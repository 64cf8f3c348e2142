// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC2981} from "@openzeppelin/contracts/interfaces/IERC2981.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {ReentrancyGuardTransient} from "@openzeppelin/contracts/utils/ReentrancyGuardTransient.sol";
import {Calendar} from "../finance/Calendar.sol";
import {Cash} from "../finance/Cash.sol";
import {Limits} from "../finance/Limits.sol";
import {Payouts} from "../finance/Payouts.sol";
import {Permits} from "../finance/Permits.sol";
import {PPM} from "../finance/Schedule.sol";
import {ReleaseState, Status} from "../finance/Standing.sol";
import {Principal} from "../finance/table/ITable.sol";
import {IBondBook} from "../instruments/bond/IBondBook.sol";
import {Controls} from "../instruments/controls/Controls.sol";
import {DebtBook} from "../instruments/DebtBook.sol";
import {IBook} from "../instruments/IBook.sol";
import {IInvoiceBook} from "../instruments/invoice/IInvoiceBook.sol";
import {Registry} from "../issuer/Registry.sol";
import {ERC404Ledger} from "../standards/erc404/ERC404Ledger.sol";
import {IDeliverer} from "../standards/Receivers.sol";
import {VERSION} from "../Version.sol";
import {Availability, IMarket, Listing, Lot, Offer, Quote, Review, Terms} from "./IMarket.sol";
import {Holding, Lots} from "./Lots.sol";

/// @title Listings, and the swap of units for cash. One per chain, with no owner and no fee of its own.
/// @dev It never holds units or cash: both go straight from one party to the other.
contract Market is IMarket, IDeliverer, Permits, ReentrancyGuardTransient {
    using Lots for Lot;

    /// @dev A `Listing`, and what only the Market needs to know of it.
    struct Record {
        address seller;
        Registry.Kind kind;
        uint32 listedOn;
        uint32 endDate;
        bool hasTable;
        /// Whether it is an invoice whose book knows of fees and credits.
        bool mayBeFinanced;
        /// How many prepayments had been announced when it was made.
        uint16 prepayments;
        uint256 level;
        Lot lot;
        Offer offer;
        bytes32 tableHash;
    }

    /// @dev What a purchase needs to know of the listed asset and its seller, so that it asks for each only once.
    struct Reading {
        ReleaseState state;
        address currency;
        /// What `unpaidOf` gives, if the listing `mayBeFinanced`.
        uint256 unpaidPerUnit;
        bytes32 financing;
        /// Whether the seller is one of the issuer's people.
        bool primary;
    }

    uint256 private constant ONE_SHARE = 1e18;

    /// @notice The Registry whose assets `list` takes.
    Registry public immutable REGISTRY;

    /// @notice Listings are numbered from 1 to this.
    uint256 public listingCount;
    mapping(uint256 listingId => Record) private _listings;

    /// @notice The buyer, while its units are on their way. A book forgives a buyer for lacking a receiver hook.
    address public transient deliveringTo;

    constructor(Registry registry) {
        REGISTRY = registry;
    }

    /// @notice The caller keeps the units, and their income, until they are bought. It must approve the Market.
    /// @param lot The position to sell from.
    /// @param offer How much of it, at what price, until when and to whom.
    /// @return listingId The new listing's id.
    function list(Lot calldata lot, Offer calldata offer) external nonReentrant returns (uint256 listingId) {
        return _list(REGISTRY, lot, offer);
    }

    /// @notice Like `list`, for an asset of an earlier Registry. Only `buyAsReviewed` can buy it.
    /// @dev The book names its own Registry, and any contract can pose as a book. So a reader shows such a listing only
    /// if it knows the book. A poser gains nothing from others' approvals: a listing moves only its own seller's units.
    /// @param lot The position to sell from.
    /// @param offer How much of it, at what price, until when and to whom.
    /// @return listingId The new listing's id.
    function listEarlier(Lot calldata lot, Offer calldata offer) external nonReentrant returns (uint256 listingId) {
        return _list(Lots.registryOf(lot), lot, offer);
    }

    /// @notice A change counts as making the listing anew, so it lifts a suspension.
    /// @param listingId The listing, counted from 1.
    /// @param offer It replaces the old one whole: its `units` are what is for sale from now on.
    function change(uint256 listingId, Offer calldata offer) external nonReentrant {
        Record storage listing = _ownListing(listingId);
        ReleaseState memory state = _stateOf(listing);
        if (_hasEnded(listing, state)) revert ListingUnavailable(listingId, Availability.Ended);
        _setOffer(listing, offer, state);
        emit ListingChanged(listingId, offer);
    }

    /// @notice Closes one of the caller's listings, for good.
    /// @param listingId The listing, counted from 1.
    function cancel(uint256 listingId) external nonReentrant {
        _ownListing(listingId).offer.units = 0;
        emit ListingCancelled(listingId);
    }

    /// @notice Like `buyAsReviewed`, but it holds only the price, the total and the level to the review.
    /// @param listingId The listing, counted from 1.
    /// @param units In base units of face, or of shares.
    /// @param reviewed The `terms` that `quote` gave.
    function buy(uint256 listingId, uint256 units, Terms calldata reviewed) external nonReentrant {
        Record storage listing = _listing(listingId);
        address book = address(listing.lot.book);
        if (REGISTRY.kindOf(book) == Registry.Kind.None) revert NotListable(book);
        _buy(listingId, _read(listing), units, reviewed);
    }

    /// @notice Swaps the caller's cash for `units`, unless that is another deal than it reviewed, or a worse one.
    /// @param listingId The listing, counted from 1.
    /// @param units In base units of face, or of shares.
    /// @param review What the buyer saw, and until when that holds.
    function buyAsReviewed(uint256 listingId, uint256 units, Review calldata review) external nonReentrant {
        if (block.timestamp > review.deadline) revert ReviewExpired(listingId, review.deadline);
        Record storage listing = _listing(listingId);
        Lot memory lot = listing.lot;
        Reading memory reading = _read(listing);
        if (
            keccak256(abi.encode(lot)) != keccak256(abi.encode(review.lot)) ||
            _fingerprint(listing, reading.currency, reading.financing) != review.fingerprint
        ) revert NotAsReviewed(listingId);
        // With nothing unpaid, no status is worse than another, and reading one can take a walk over every date.
        if (reading.state.lastUnpaidDate != 0) {
            Status status = lot.book.standingOf(lot.id).status;
            if (status > review.status || review.status > Status.Defaulted)
                revert StandingWorsened(listingId, review.status, status);
        }
        _buy(listingId, reading, units, review.terms);
    }

    /// @param listingId The listing, counted from 1.
    /// @return The listing as it stands. One that is sold out or cancelled has no units.
    function listingOf(uint256 listingId) external view returns (Listing memory) {
        Record storage it = _listing(listingId);
        return Listing(it.seller, it.kind, it.listedOn, it.endDate, it.level, it.lot, it.offer);
    }

    /// @param listingId The listing, counted from 1.
    /// @return availability Whether it can be bought now, or why not.
    /// @return units How many can, in base units of face, or of shares; zero unless it is `Open`.
    function availabilityOf(uint256 listingId) external view returns (Availability availability, uint256 units) {
        Record storage listing = _listing(listingId);
        return _availability(listing, _stateOf(listing));
    }

    /// @notice Reverts, with the reason, unless that many can be bought now.
    /// @param listingId The listing, counted from 1.
    /// @param units In base units of face, or of shares.
    /// @return result What they cost today, and the terms to buy them on.
    function quote(uint256 listingId, uint256 units) external view returns (Quote memory result) {
        (result, ) = _quote(listingId, _read(_listing(listingId)), units);
    }

    /// @notice A hash of the listed asset's currency and terms, and of the date on which its principal is repaid.
    /// @param listingId The listing, counted from 1.
    /// @return What a `Review` must repeat.
    function fingerprintOf(uint256 listingId) external view returns (bytes32) {
        Record storage listing = _listing(listingId);
        (, bytes32 financing) = _unpaidOf(listing);
        (address currency, ) = listing.lot.book.currencyOf(listing.lot.id);
        return _fingerprint(listing, currency, financing);
    }

    /// @return The version of Scrip's contracts that it was built from, counted from 1.
    function version() external pure returns (uint256) {
        return VERSION;
    }

    function _list(Registry registry, Lot calldata lot, Offer calldata offer) private returns (uint256 listingId) {
        Registry.Kind kind = Lots.kindIn(lot, registry);
        if (kind >= Registry.Kind.Bond) Limits.check("part", lot.part, 0, 0);
        (address currency, ) = lot.book.currencyOf(lot.id);
        if (Lots.isAsset(currency, REGISTRY, registry)) revert CurrencyIsListable(currency);
        ReleaseState memory state = lot.book.releaseOf(lot.id, lot.part);
        if (state.settled) revert IBook.AlreadySettled(lot.id);

        listingId = ++listingCount;
        Record storage listing = _listings[listingId];
        (listing.seller, listing.kind, listing.lot, listing.endDate) = (msg.sender, kind, lot, state.endDate);
        if (kind == Registry.Kind.Bond && lot.book.version() > 1) {
            Principal memory principal = _principalOf(listing);
            if (principal.tableHash != 0)
                (listing.hasTable, listing.prepayments, listing.tableHash) = (
                    true,
                    principal.prepayments,
                    principal.tableHash
                );
        }
        listing.mayBeFinanced = kind == Registry.Kind.Invoice && lot.book.version() > 1;
        _setOffer(listing, offer, state);
        emit Listed(listingId, msg.sender, lot, offer);
    }

    function _buy(uint256 listingId, Reading memory reading, uint256 units, Terms calldata reviewed) private {
        Record storage listing = _listings[listingId];
        (address seller, address soleBuyer, Lot memory lot) = (listing.seller, listing.offer.buyer, listing.lot);
        if (msg.sender == seller) revert OwnListing();
        if (soleBuyer != address(0) && msg.sender != soleBuyer) revert NotSoleBuyer(listingId, soleBuyer);
        (Quote memory cost, address feeReceiver) = _quote(listingId, reading, units);
        if (cost.terms.level != reviewed.level) revert ClaimShrank(listingId);
        if (cost.terms.price > reviewed.price) revert Repriced(listingId, reviewed.price, cost.terms.price);
        if (cost.total > reviewed.maxTotal) revert CostsMore(listingId, cost.total, reviewed.maxTotal);

        listing.offer.units -= units;
        emit Bought(listingId, msg.sender, units, cost.total, cost.fee, reading.primary);

        // Units first: a currency that calls the seller back must not let it release cash to itself before they go.
        deliveringTo = msg.sender;
        lot.deliver(listing.kind, seller, msg.sender, units);
        deliveringTo = address(0);
        Cash.forward(reading.currency, seller, cost.total - cost.fee);
        if (cost.fee != 0 && feeReceiver != msg.sender) Cash.forward(reading.currency, feeReceiver, cost.fee);
    }

    function _quote(
        uint256 listingId,
        Reading memory reading,
        uint256 units
    ) private view returns (Quote memory result, address feeReceiver) {
        Record storage listing = _listings[listingId];
        ReleaseState memory state = reading.state;
        (Availability availability, uint256 available) = _availability(listing, state);
        if (availability != Availability.Open) revert ListingUnavailable(listingId, availability);
        uint256 least = Math.min(listing.offer.minLot, listing.offer.units);
        if (units < least || units > available) revert LotOutOfRange(listingId, units, least, available);

        (Lot memory lot, Registry.Kind kind, uint256 price) = (listing.lot, listing.kind, listing.offer.price);
        uint256 accruedTomorrow;
        if (kind == Registry.Kind.Share) {
            result.principal = Math.ceilDiv(units * price, ONE_SHARE);
        } else if (kind == Registry.Kind.Invoice) {
            uint256 perUnit = listing.mayBeFinanced ? reading.unpaidPerUnit : Payouts.ONE - state.level;
            // A reserve that the fee has used up may yet earn late interest, and must not go for nothing.
            if (perUnit == 0) revert ListingUnavailable(listingId, Availability.Ended);
            result.principal = Payouts.toCashUp(Math.mulDiv(units * perUnit, price, PPM));
        } else {
            result.principal =
                listing.hasTable
                    ? Payouts.toCashUp(Math.mulDiv(units * _principalOf(listing).perUnit, price, PPM))
                    : Math.ceilDiv(units * price, PPM);
            result.accrued = DebtBook(address(lot.book)).accruedOn(lot.id, units, Calendar.today());
            accruedTomorrow = DebtBook(address(lot.book)).accruedOn(lot.id, units, Calendar.today() + 1);
        }
        if (!reading.primary)
            (feeReceiver, result.fee) = IERC2981(address(lot.book)).royaltyInfo(lot.tokenId(kind), result.principal);
        result.total = result.principal + result.accrued;
        result.terms = Terms(price, result.principal + Math.max(result.accrued, accruedTomorrow), state.level);
    }

    function _setOffer(Record storage listing, Offer calldata offer, ReleaseState memory state) private {
        Limits.checkFace("units", offer.units);
        Limits.check("minLot", offer.minLot, 1, offer.units);
        if (listing.kind == Registry.Kind.Share) {
            Limits.checkFace("price", offer.price);
            // A larger lot might have more deeds than one transaction can move.
            Limits.check("minLot", offer.minLot, 1, ERC404Ledger(address(listing.lot.book)).DEED_LIMIT() * ONE_SHARE);
        } else {
            Limits.check("pricePpm", offer.price, 1, 10 * PPM);
        }
        Limits.checkDate("expiry", offer.expiry, Calendar.today());
        if (offer.buyer == msg.sender) revert OwnListing();
        uint256 unfrozen = listing.lot.holding(listing.kind, msg.sender).unfrozen;
        if (offer.units > unfrozen) revert CannotSell(offer.units, unfrozen);
        (listing.offer, listing.listedOn, listing.level) = (offer, Calendar.today(), state.level);
    }

    function _availability(
        Record storage listing,
        ReleaseState memory state
    ) private view returns (Availability, uint256) {
        Offer storage offer = listing.offer;
        if (offer.units == 0) return (Availability.Closed, 0);
        if (_hasEnded(listing, state)) return (Availability.Ended, 0);
        if (Calendar.today() > offer.expiry) return (Availability.Expired, 0);
        if (state.lastUnpaidDate > listing.listedOn) return (Availability.Suspended, 0);

        Holding memory holding = listing.lot.holding(listing.kind, listing.seller);
        // Only a debt in arrears can have demands.
        if (state.lastUnpaidDate != 0) listing.lot.leaveOutDemanded(listing.kind, listing.seller, holding);
        Controls book = Controls(address(listing.lot.book));
        uint256 least = Math.min(offer.minLot, offer.units);
        if (holding.movable < least) return (Availability.UnitsGone, 0);
        // A seller that cannot receive is off the list, or has lost the key that the cash would go to.
        if (holding.unfrozen < least || book.paused() || !book.canReceive(listing.seller))
            return (Availability.Restricted, 0);
        if (offer.buyer != address(0) && !book.canReceive(offer.buyer)) return (Availability.Restricted, 0);
        if (holding.approved < least) return (Availability.NotApproved, 0);
        return (Availability.Open, Math.min(offer.units, Math.min(holding.unfrozen, holding.approved)));
    }

    /// @dev A price in percent of face means nothing once a call or a prepayment is announced, or any of the last
    /// principal is repaid. It outlasts a scheduled instalment, since it applies to what is outstanding.
    function _hasEnded(Record storage listing, ReleaseState memory state) private view returns (bool) {
        bool repaying = state.endDate != 0 && Calendar.today() >= state.endDate && state.level != listing.level;
        if (state.settled || repaying || state.endDate != listing.endDate) return true;
        // Not `principalOf`, which walks over every date that nobody has released yet.
        return
            listing.hasTable &&
            IBondBook(address(listing.lot.book)).prepaymentsOf(listing.lot.id).length != listing.prepayments;
    }

    function _principalOf(Record storage listing) private view returns (Principal memory) {
        return IBondBook(address(listing.lot.book)).principalOf(listing.lot.id);
    }

    function _fingerprint(Record storage listing, address currency, bytes32 financing) private view returns (bytes32) {
        bytes32 terms = listing.lot.termsHash(listing.kind);
        if (listing.hasTable) terms = keccak256(abi.encode(terms, listing.tableHash, listing.prepayments));
        if (listing.mayBeFinanced) terms = keccak256(abi.encode(terms, financing));
        return keccak256(abi.encode(currency, listing.endDate, terms));
    }

    function _read(Record storage listing) private view returns (Reading memory reading) {
        IBook book = listing.lot.book;
        reading.state = _stateOf(listing);
        (reading.currency, ) = book.currencyOf(listing.lot.id);
        (reading.unpaidPerUnit, reading.financing) = _unpaidOf(listing);
        reading.primary = book.issuer().isAgent(listing.seller);
    }

    function _unpaidOf(Record storage listing) private view returns (uint256 perUnit, bytes32 financing) {
        if (!listing.mayBeFinanced) return (0, 0);
        return IInvoiceBook(address(listing.lot.book)).unpaidOf(listing.lot.id, listing.lot.part);
    }

    function _stateOf(Record storage listing) private view returns (ReleaseState memory) {
        return listing.lot.book.releaseOf(listing.lot.id, listing.lot.part);
    }

    function _ownListing(uint256 listingId) private view returns (Record storage listing) {
        listing = _listing(listingId);
        if (msg.sender != listing.seller) revert NotSeller(listingId, msg.sender);
        if (listing.offer.units == 0) revert ListingUnavailable(listingId, Availability.Closed);
    }

    function _listing(uint256 listingId) private view returns (Record storage listing) {
        listing = _listings[listingId];
        if (listing.seller == address(0)) revert UnknownListing(listingId);
    }
}
