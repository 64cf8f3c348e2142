// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {DynamicBufferLib} from "solady/src/utils/DynamicBufferLib.sol";
import {LibString} from "solady/src/utils/LibString.sol";

/// @title Puts numbers into markup, in far less code than a concatenation of its pieces takes.
library Template {
    using DynamicBufferLib for DynamicBufferLib.DynamicBuffer;

    /// @dev Replaces `$a` with the first value, `$b` with the second, and so on to `$h`.
    function fill(string memory template, uint256[8] memory values) internal pure returns (string memory) {
        string[] memory pieces = LibString.split(template, "$");
        DynamicBufferLib.DynamicBuffer memory out;
        out.p(bytes(pieces[0]));
        for (uint256 i = 1; i < pieces.length; ++i) {
            uint256 value = values[uint8(bytes(pieces[i])[0]) - uint8(bytes1("a"))];
            out.p(bytes(LibString.toString(value))).p(bytes(LibString.slice(pieces[i], 1)));
        }
        return out.s();
    }
}
