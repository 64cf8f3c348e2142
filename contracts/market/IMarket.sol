// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Status} from "../finance/Standing.sol";
import {IBook} from "../instruments/IBook.sol";
import {Registry} from "../issuer/Registry.sol";

/// @notice One position that can be held.
struct Lot {
    IBook book;
    /// The asset's id.
    uint256 id;
    /// An invoice's tranche or a note's token id; zero for bonds and shares.
    uint256 part;
}

/// @notice What a seller can change.
struct Offer {
    /// Still for sale, in base units of face, or of shares.
    uint256 units;
    /// Notes and bonds: clean, in parts per million of outstanding face.
    /// Invoices: in parts per million of what is owed today.
    /// Shares: base units of the currency for one whole share.
    uint256 price;
    /// The fewest units that one purchase takes, unless it takes all that is left.
    uint256 minLot;
    /// The last day on which it can be bought, in days since 1970.
    uint32 expiry;
    /// The only account that can buy it; zero for anyone.
    address buyer;
}

struct Listing {
    address seller;
    Registry.Kind kind;
    /// The day on which it was made or last changed, in days since 1970.
    uint32 listedOn;
    /// As in `ReleaseState`: the asset's end date when it was made, and its level on `listedOn`.
    uint32 endDate;
    uint256 level;
    Lot lot;
    Offer offer;
}

enum Availability {
    Open,
    /// Sold out, or cancelled.
    Closed,
    Expired,
    /// The last principal is being repaid, or a call or a prepayment has been announced.
    Ended,
    /// A sum that fell due after it was made is unpaid.
    Suspended,
    /// The seller no longer has a lot's worth that it could move.
    UnitsGone,
    /// The book is paused, the seller is frozen, or it or the sole buyer is off the investor list or reported lost.
    Restricted,
    /// The seller's approval of the Market does not cover a lot.
    NotApproved
}

/// @notice What a purchase costs today, in base units of the currency. The buyer pays `total`, and `fee` is taken from
/// the seller's part of it.
struct Quote {
    /// The units at the listing's price, rounded up.
    uint256 principal;
    /// Their accrued interest; zero for invoices and shares.
    uint256 accrued;
    /// The resale fee on `principal`; zero if the seller is one of the issuer's people.
    uint256 fee;
    /// `principal` plus `accrued`.
    uint256 total;
    Terms terms;
}

/// @notice What a buyer has reviewed. Take it from `quote`.
struct Terms {
    /// The highest price to accept, in the unit of `Offer.price`.
    uint256 price;
    /// The most to pay, in base units of the currency. It allows for one more day's accrual.
    uint256 maxTotal;
    /// The cash released for one unit so far, in base units of the currency times 1e42. If it has risen, the units are
    /// a smaller claim than was reviewed.
    uint256 level;
}

/// @notice All that a buyer has reviewed, and for how long that holds.
struct Review {
    /// What is for sale. After a reorganisation, the listing's id can name another lot.
    Lot lot;
    /// What `fingerprintOf` gave, since the lot's own id can then name another asset too.
    bytes32 fingerprint;
    /// The asset's status. The purchase fails if a payment has become later than this says.
    Status status;
    /// The last second at which the purchase can be mined, in Unix seconds.
    uint256 deadline;
    Terms terms;
}

/// @title What the Market emits and reverts with.
/// @dev Units are base units of face, or of shares. Totals and fees are base units of the asset's currency, and prices
/// are as in `Offer`.
interface IMarket {
    event Listed(uint256 indexed listingId, address indexed seller, Lot lot, Offer offer);
    event ListingChanged(uint256 indexed listingId, Offer offer);
    event ListingCancelled(uint256 indexed listingId);
    /// @param primary Whether the seller acts for the issuer. Such a sale has no resale fee.
    event Bought(
        uint256 indexed listingId,
        address indexed buyer,
        uint256 units,
        uint256 total,
        uint256 fee,
        bool primary
    );

    /// @notice The Registry did not make a book at this address.
    error NotListable(address book);
    /// @notice The asset pays in another of Scrip's tokens, which sellers approve the Market to move.
    error CurrencyIsListable(address currency);
    error UnknownListing(uint256 listingId);
    error NotSeller(uint256 listingId, address account);
    error NotSoleBuyer(uint256 listingId, address buyer);
    error OwnListing();
    error ListingUnavailable(uint256 listingId, Availability availability);
    /// @notice The seller can move only `available` of the units.
    error CannotSell(uint256 units, uint256 available);
    error LotOutOfRange(uint256 listingId, uint256 units, uint256 least, uint256 most);
    error Repriced(uint256 listingId, uint256 reviewed, uint256 price);
    error CostsMore(uint256 listingId, uint256 total, uint256 maxTotal);
    /// @notice Cash has been released to the seller since the review.
    error ClaimShrank(uint256 listingId);
    /// @param deadline In Unix seconds.
    error ReviewExpired(uint256 listingId, uint256 deadline);
    /// @notice The listing is not of the lot that was reviewed, or that has other terms, or has been called.
    error NotAsReviewed(uint256 listingId);
    error StandingWorsened(uint256 listingId, Status reviewed, Status status);
}
