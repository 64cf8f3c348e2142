// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {DateTimeLib} from "solady/src/utils/DateTimeLib.sol";

/// @title Dates. Everywhere in Scrip a date is a UTC calendar day, counted from 1 January 1970.
library Calendar {
    /// @dev 31 December 2199.
    uint32 internal constant LAST_DAY = 84_005;

    function today() internal view returns (uint32) {
        return uint32(block.timestamp / 1 days);
    }

    /// @return month Counted from January of year 0.
    /// @return dayOfMonth Counted from 1.
    function split(uint256 date) internal pure returns (uint256 month, uint256 dayOfMonth) {
        (uint256 year, uint256 monthOfYear, uint256 day) = DateTimeLib.epochDayToDate(date);
        return (year * 12 + monthOfYear - 1, day);
    }

    /// @dev The inverse of `split`. A day past the month's end gives the month's end.
    function join(uint256 month, uint256 dayOfMonth) internal pure returns (uint32) {
        uint256 last = lengthOf(month);
        return uint32(DateTimeLib.dateToEpochDay(month / 12, (month % 12) + 1, dayOfMonth < last ? dayOfMonth : last));
    }

    function lengthOf(uint256 month) internal pure returns (uint256) {
        return DateTimeLib.daysInMonth(month / 12, (month % 12) + 1);
    }
}
