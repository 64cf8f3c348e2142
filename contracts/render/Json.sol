// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {DateTimeLib} from "solady/src/utils/DateTimeLib.sol";
import {LibString} from "solady/src/utils/LibString.sol";

/// @dev The members of a JSON object, without its braces.
struct Members {
    string json;
}

using Json for Members global;

/// @title Builds JSON objects. Keys are written as they are, unescaped.
library Json {
    function text(Members memory self, string memory key, string memory value) internal pure {
        raw(self, key, LibString.escapeJSON(value, true));
    }

    function number(Members memory self, string memory key, uint256 value) internal pure {
        raw(self, key, LibString.toString(value));
    }

    /// @dev A decimal string, for an integer that may pass 2^53, which many parsers would round.
    function big(Members memory self, string memory key, uint256 value) internal pure {
        text(self, key, LibString.toString(value));
    }

    function account(Members memory self, string memory key, address value) internal pure {
        text(self, key, LibString.toHexStringChecksummed(value));
    }

    /// @dev Null for zero, which stands for no date.
    function date(Members memory self, string memory key, uint32 day) internal pure {
        if (day == 0) raw(self, key, "null");
        else text(self, key, isoDate(day));
    }

    function raw(Members memory self, string memory key, string memory json) internal pure {
        self.json = string.concat(self.json, bytes(self.json).length == 0 ? '"' : ',"', key, '":', json);
    }

    function close(Members memory self) internal pure returns (string memory) {
        return string.concat("{", self.json, "}");
    }

    /// @dev As in "2027-03-15".
    function isoDate(uint32 day) internal pure returns (string memory) {
        (uint256 year, uint256 month, uint256 dayOfMonth) = DateTimeLib.epochDayToDate(day);
        bytes memory digits = bytes(LibString.toString(year * 1e6 + month * 1e3 + dayOfMonth));
        (digits[4], digits[7]) = ("-", "-");
        return string(digits);
    }
}
