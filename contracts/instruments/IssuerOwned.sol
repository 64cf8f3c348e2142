// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Extended} from "../Extended.sol";
import {IIssuer} from "../issuer/IIssuer.sol";
import {IRegistry} from "../issuer/IRegistry.sol";
import {OptIns} from "../issuer/OptIns.sol";
import {Roles} from "../issuer/Roles.sol";
import {CloneArgs} from "./CloneArgs.sol";
import {IBook} from "./IBook.sol";

/// @title A clone whose code goes on with its issuer's address.
abstract contract IssuerOwned is Extended, IBook {
    modifier onlyRole(uint8 role) {
        _checkRole(role);
        _;
    }

    modifier onlyKeeper() {
        _checkKeeper();
        _;
    }

    function issuer() public view returns (IIssuer) {
        return IIssuer(address(bytes20(CloneArgs.wordAt(0))));
    }

    function _hasOptedIn(address account) internal view returns (bool) {
        return OptIns(issuer().REGISTRY()).acceptsUnits(account);
    }

    function _checkRole(uint8 role) internal view {
        Roles.check(issuer().rolesOf(msg.sender), role);
    }

    function _checkKeeper() private view {
        if (!IRegistry(issuer().REGISTRY()).isKeeper(msg.sender)) revert NotKeeper(msg.sender);
    }
}
