// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IBook} from "../instruments/IBook.sol";

/// @title What an offering asks of a book, whatever its token standard. Only its Registry's keepers can write.
/// @dev An escrow holds one asset for one offering. No list, freeze, forced transfer or recovery applies to it.
interface IOfferable is IBook {
    /// @notice The asset cannot be issued, called or prepaid while its offering is open.
    error UnderOffer(uint256 id);

    /// @notice Moves all of an asset to an escrow, and holds the asset as it is until `endOffer`.
    /// @param id A note's slot, a bond's `classId << 128 | nonceId`, or zero for a share.
    /// @param holder The account that holds all of it.
    /// @param escrow The account that holds the asset for the offering.
    /// @return units How much that is, in base units of face, or of shares.
    /// @return termsHash A hash of the asset's terms.
    function startOffer(uint256 id, address holder, address escrow) external returns (uint256 units, bytes32 termsHash);

    /// @param id A note's slot, a bond's `classId << 128 | nonceId`, or zero for a share.
    /// @param escrow The account that holds the asset for the offering.
    /// @param unsold What to retire of the escrow's, in base units of face, or of shares; zero for none. The pause does
    /// not stop that.
    function endOffer(uint256 id, address escrow, uint256 unsold) external;

    /// @param id A note's slot, a bond's `classId << 128 | nonceId`, or zero for a share.
    /// @param escrow The account that holds the asset for the offering.
    /// @param to Who gets the units.
    /// @param units In base units of face, or of shares.
    /// @return sent How many of the `units` it sent: fewer if they would not fit in a transaction.
    function deliver(uint256 id, address escrow, address to, uint256 units) external returns (uint256 sent);

    /// @notice Sends an escrow the cash released to it, at a cost that no stranger can raise.
    /// @param id A note's slot, a bond's `classId << 128 | nonceId`, or zero for a share.
    /// @param escrow The account that holds the asset for the offering.
    function claimEscrowed(uint256 id, address escrow) external;

    /// @notice Reverts, with the reason, unless `account` could be issued `units` now.
    /// @param id A note's slot, a bond's `classId << 128 | nonceId`, or zero for a share.
    /// @param account The subscriber.
    /// @param units Its whole subscription, in base units of face, or of shares.
    function checkSubscriber(uint256 id, address account, uint256 units) external view;
}
