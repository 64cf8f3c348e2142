// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title International securities identification numbers (ISO 6166).
library Isin {
    /// @dev Two capitals, nine capitals or digits, and a Luhn check digit over them, with A to Z read as 10 to 35.
    function isValid(string calldata value) internal pure returns (bool) {
        bytes calldata isin = bytes(value);
        if (isin.length != 12) return false;
        uint256 sum;
        bool doubled;
        for (uint256 place = 12; place != 0; --place) {
            bytes1 char = isin[place - 1];
            if (char >= "0" && char <= "9" && place > 2) {
                sum += _weigh(uint8(char) - 48, doubled);
                doubled = !doubled;
            } else if (char >= "A" && char <= "Z" && place < 12) {
                uint256 number = uint8(char) - 55;
                sum += _weigh(number % 10, doubled) + _weigh(number / 10, !doubled);
            } else {
                return false;
            }
        }
        return sum % 10 == 0;
    }

    function _weigh(uint256 digit, bool doubled) private pure returns (uint256) {
        if (!doubled) return digit;
        return digit < 5 ? digit * 2 : digit * 2 - 9;
    }
}
