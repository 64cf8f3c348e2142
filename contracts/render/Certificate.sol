// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Status} from "../finance/Standing.sol";

struct Fact {
    string label;
    string value;
}

/// @notice All that a certificate shows. Every string is plain text, of any length; an empty one is left out.
struct Certificate {
    /// With `id`, this seeds the ornament.
    address book;
    uint256 id;
    /// 0xRRGGBB.
    uint24 accent;
    Status status;
    string title;
    string issuer;
    /// What tells this asset from the issuer's others.
    string subject;
    /// The main figure.
    Fact figure;
    /// One line under the main figure.
    string remark;
    /// Two rows, of up to four facts each.
    Fact[] upperRow;
    Fact[] lowerRow;
    /// What follows the book's address on the serial line.
    string serial;
}

function statusWord(Status status) pure returns (string memory) {
    return ["Active", "Due", "Overdue", "In default", "Called", "Settled", "Cancelled", "Not issued"][uint256(status)];
}
