// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {PPM} from "./Schedule.sol";

/// @title The one rule for interest on a sum that is paid late: simple, by actual days, in a year of 365.
library LateInterest {
    /// @dev A sum in these steps earns a whole number of them, whatever the rate and the days.
    uint256 internal constant EXACT = 365 * uint256(PPM);

    /// @param sum In any unit. The result is in the same one, rounded down.
    /// @param from The day on which it fell due, or up to which its interest is already counted.
    /// @param to There is none unless this is later.
    function on(uint256 sum, uint256 ratePpm, uint256 from, uint256 to) internal pure returns (uint256) {
        return to > from ? Math.mulDiv(sum, ratePpm * (to - from), EXACT) : 0;
    }
}
