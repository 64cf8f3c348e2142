// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Limits} from "../finance/Limits.sol";
import {CloneArgs} from "../instruments/CloneArgs.sol";
import {IBook} from "../instruments/IBook.sol";
import {IIssuer} from "../issuer/IIssuer.sol";
import {Registry} from "../issuer/Registry.sol";
import {Roles} from "../issuer/Roles.sol";
import {Lot} from "../market/IMarket.sol";
import {Lots} from "../market/Lots.sol";
import {IDeliverer} from "../standards/Receivers.sol";
import {VERSION} from "../Version.sol";
import {Custody} from "./Custody.sol";

/// @title The base of a contract that moves units of any kind and version into and out of `Custody`.
/// @dev A clone whose code ends with its Registry's address. It uses an account's approval only at that account's call.
/// Any contract can pose as a book of an earlier Registry, so a reader believes in only those that it knows.
abstract contract Keeper is IDeliverer {
    /// @notice The recipient, while its units are on their way. A book forgives it for lacking a receiver hook.
    address public transient deliveringTo;

    /// @return The version of Scrip's contracts that it was built from, counted from 1.
    function version() external pure returns (uint256) {
        return VERSION;
    }

    /// @return The Registry that made it.
    // solhint-disable-next-line func-name-mixedcase
    function REGISTRY() public view returns (Registry) {
        return Registry(address(bytes20(CloneArgs.wordAt(0))));
    }

    /// @dev Has the account let this contract move its units in the lot's book.
    function _authorize(Custody account, Lot memory lot, Registry.Kind kind) internal {
        account.run(address(lot.book), Lots.approval(kind, address(this)));
    }

    /// @dev Moves units from the caller.
    /// @param into For notes: the account's note that takes the value, or zero for a new one.
    /// @return part The `Lot.part` under which the account holds them.
    function _takeIn(
        Lot memory lot,
        Registry.Kind kind,
        uint256 units,
        address account,
        uint256 into
    ) internal returns (uint256 part) {
        Limits.check("units", units, 1, Lots.holding(lot, kind, msg.sender).movable);
        return Lots.deposit(lot, kind, msg.sender, account, into, units);
    }

    function _sendOut(Lot memory lot, Registry.Kind kind, address account, address to, uint256 units) internal {
        // A note's transfer names no sender.
        Limits.check("units", units, 1, Lots.holding(lot, kind, account).movable);
        deliveringTo = to;
        Lots.deliver(lot, kind, account, to, units);
        deliveringTo = address(0);
    }

    /// @dev Version 1 has no roles.
    function _checkIssuing(IBook book) internal view {
        IIssuer issuer = book.issuer();
        if (book.version() > 1) Roles.check(issuer.rolesOf(msg.sender), Roles.ISSUING);
        else if (!issuer.isAgent(msg.sender)) revert IIssuer.NotAgent(msg.sender);
    }

    function _isOwn(IBook book) internal view returns (bool) {
        return REGISTRY().kindOf(address(book)) != Registry.Kind.None;
    }
}
