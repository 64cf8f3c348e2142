// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {CloneArgs} from "../instruments/CloneArgs.sol";
import {Custody} from "./Custody.sol";

/// @title Holds one offering's or one exchange's cash and units, apart from every other's.
/// @dev A clone whose code ends with its keeper's address.
contract Escrow is Custody {
    function _keeper() internal view override returns (address) {
        return address(bytes20(CloneArgs.wordAt(0)));
    }
}
