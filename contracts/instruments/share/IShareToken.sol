// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IBook} from "../IBook.sol";

struct ShareTerms {
    /// What its income is paid in.
    address currency;
    /// Whole shares: from 1 to 1,000,000. No more are ever made, and only an offering retires those that it does not
    /// sell.
    uint24 shares;
    /// The issuer's part of a resale's price, in basis points: at most 500, and zero for none.
    uint16 resaleFeeBps;
    string name;
    string symbol;
    /// What the shares are of. It may be empty.
    string description;
}

/// @title A book of one asset, whose `id` is always 0.
interface IShareToken is IBook {
    /// @notice Only the Registry can call this, and it does so in the transaction that makes the clone.
    /// @param terms What the shares are.
    /// @param mirror The ERC-721 contract of their deeds.
    /// @param treasury Who gets every share.
    function initialize(ShareTerms calldata terms, address mirror, address treasury) external;

    /// @return Its terms. `shares` leaves out any that an offering has retired.
    function termsOf() external view returns (ShareTerms memory);
}

interface IShareRenderer {
    /// @param share The share token.
    /// @return The JSON metadata and certificate of all the shares together, as a data URI.
    function contractURI(IShareToken share) external view returns (string memory);
    /// @param share The share token.
    /// @param deedId The deed's id, counted from 1.
    /// @return The deed's JSON metadata and certificate, as a data URI.
    function tokenURI(IShareToken share, uint256 deedId) external view returns (string memory);
}
