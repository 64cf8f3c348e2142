// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IOfferable} from "./IOfferable.sol";

/// @notice An offering's terms. Sizes are in the asset's units: base units of face, or of shares.
struct OfferingTerms {
    /// Base units of the currency for 1e18 units: for one whole share, or 1e18 for debt at par.
    uint256 price;
    /// It fails unless this much is subscribed by others than the issuer's people, and takes no more than the maximum.
    uint104 minimum;
    uint104 maximum;
    /// For one subscriber. The least does not apply to whoever takes all that is left.
    uint104 least;
    uint104 most;
    /// The last second for subscribing, in Unix seconds.
    uint64 deadline;
    /// The arranger's part of the proceeds, in basis points: at most 500. With no fee, the arranger is zero.
    uint16 feeBps;
    address arranger;
    /// The hash of the offer document; zero if there is none.
    bytes32 documentHash;
}

enum Stage {
    Open,
    /// The deadline has passed with the minimum met, and anyone can close it.
    Closable,
    Closed,
    // In these three, everyone is refunded.
    Missed,
    Lapsed,
    Cancelled
}

/// @notice An offering as it stands now. Units are base units of face, or of shares.
struct Offering {
    IOfferable book;
    /// The asset's id.
    uint256 id;
    address currency;
    address escrow;
    OfferingTerms terms;
    Stage stage;
    /// The units that are subscribed, or were at the deadline or the cancellation, and those of them that count
    /// towards the minimum.
    uint104 subscribed;
    uint104 counted;
    /// All of the asset's units when it opened.
    uint104 supply;
    /// Whether the issuer has taken the units back, after a failure.
    bool reclaimed;
    /// A hash of the asset, its terms and the offering's.
    bytes32 fingerprint;
}

/// @notice One account's part in an offering.
struct Subscription {
    /// What it has paid for, and has neither received nor been refunded for, in base units of face, or of shares.
    uint104 units;
    /// Whether it was one of the issuer's people at any time that it subscribed.
    bool insider;
}

/// @title What offerings emit and revert with. Cash is in base units of the asset's currency.
/// @dev Units, and what is sold or left, are base units of face, or of shares.
interface IOfferings {
    event OfferingOpened(
        uint256 indexed offeringId,
        address indexed book,
        uint256 indexed id,
        address escrow,
        OfferingTerms terms
    );
    /// @param insider Whether the account's whole subscription is now left out of the minimum.
    event Subscribed(uint256 indexed offeringId, address indexed account, uint256 units, uint256 cash, bool insider);
    event Withdrawn(uint256 indexed offeringId, address indexed account, uint256 units, uint256 cash);
    /// @param proceeds What `payee`, the issuer's admin, was sent. The fee waits for the arranger's claim.
    event OfferingClosed(
        uint256 indexed offeringId,
        address indexed payee,
        uint256 sold,
        uint256 proceeds,
        uint256 fee
    );
    event OfferingCancelled(uint256 indexed offeringId);
    event UnitsReclaimed(uint256 indexed offeringId, address indexed to);
    event Collected(uint256 indexed offeringId, address indexed account, uint256 units);
    /// @param refund What it had paid for its subscription.
    /// @param income Any fee of its own, and what the asset has paid on its units in the escrow.
    event EscrowPaid(uint256 indexed offeringId, address indexed account, address to, uint256 refund, uint256 income);

    error UnknownOffering(uint256 offeringId);
    error NotOfferable(address book);
    /// @notice The asset is repaid before the offering's last day for closing.
    /// @param endDate In days since 1970.
    error EndsTooSoon(uint32 endDate);
    /// @notice The asset has an unpaid sum. An offering of it can neither open nor close.
    error OfferInArrears(uint256 id);
    error WrongStage(uint256 offeringId, Stage stage);
    /// @notice A reorganisation has given the id to another offering.
    error OfferingNotAsReviewed(uint256 offeringId);
    error Oversubscribed(uint256 offeringId, uint256 left);
    /// @notice The account's subscription would come to `units`.
    error SubscriptionOutOfRange(uint256 offeringId, uint256 units, uint256 least, uint256 most);
    /// @param lastSecond In Unix seconds.
    error TooLateToWithdraw(uint256 offeringId, uint256 lastSecond);
    error AlreadyReclaimed(uint256 offeringId);
    /// @notice The gas ran out on this account's turn. Give the batch more, or leave the account out.
    error SettlementStarved(address account);
}
