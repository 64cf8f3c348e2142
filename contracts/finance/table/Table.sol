// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @notice How the later rows of a table get their rates. All zero if every rate is agreed at issuance.
struct Floating {
    /// The first open row, counted from 1. Every row after it is open too, and the first row never is.
    uint16 fromRow;
    /// The only account that can fix a rate.
    address agent;
    /// A fixing is the index plus the margin, kept from the floor to the cap. All are parts per million a year.
    int32 marginPpm;
    uint32 floorPpm;
    uint32 capPpm;
}

/// @notice A part of every unit that is repaid early.
struct Prepayment {
    /// In days since 1970.
    uint32 date;
    /// In parts per million of the principal that is repaid.
    uint32 pricePpm;
    /// What is left of each later row once this and all earlier prepayments are made, out of 1e42.
    uint144 scale;
}

/// @dev A series' rows, and what has happened to them since issuance.
struct Table {
    /// The contract whose code is the rows: see `Rows`.
    address rows;
    uint16 rowCount;
    uint32 anchor;
    bool endOfMonth;
    Floating floating;
    /// The rates of the open rows, up to the newest one that is fixed: see `Rates`.
    uint24[] fixings;
    /// Oldest first. Only the newest can be unreleased; or two, if the newest stands for an acceleration.
    Prepayment[] prepayments;
    bytes32 termsHash;
}
