// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {VERSION} from "../Version.sol";
import {IBook} from "./IBook.sol";

/// @title Claims from many books in one transaction. It has no powers: anyone can claim for anyone, and the cash
/// goes straight to the holder.
contract Claimer {
    struct Claim {
        /// A book or a share, and an asset's id in it; or `Offerings` or `Exchanges`, and an id there.
        IBook book;
        uint256 id;
    }

    /// @param holder Whose cash it is, and who gets it.
    /// @param claims What to claim. If one reverts, they all do.
    function claimAll(address holder, Claim[] calldata claims) external {
        for (uint256 i; i < claims.length; ++i) claims[i].book.claim(claims[i].id, holder);
    }

    /// @return The version of Scrip's contracts that it was built from, counted from 1.
    function version() external pure returns (uint256) {
        return VERSION;
    }
}
