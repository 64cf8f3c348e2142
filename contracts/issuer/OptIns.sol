// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title The contract accounts that take invoices and notes without having their receiver hooks.
/// @dev The Registry keeps the one list, so that an account opts in once for every issuer's books.
abstract contract OptIns {
    /// @notice Whether the account has opted in.
    mapping(address account => bool) public acceptsUnits;

    event AcceptsUnitsSet(address indexed account, bool accepts);

    /// @notice Lets anyone send the caller invoices and notes though its hooks fail, or takes that back. A hook that
    /// the caller declares by ERC-165 can still refuse.
    /// @param accepts True opts in.
    function setAcceptsUnits(bool accepts) external {
        acceptsUnits[msg.sender] = accepts;
        emit AcceptsUnitsSet(msg.sender, accepts);
    }
}
