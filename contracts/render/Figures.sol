// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {DateTimeLib} from "solady/src/utils/DateTimeLib.sol";
import {LibString} from "solady/src/utils/LibString.sol";
import {MetadataReaderLib} from "solady/src/utils/MetadataReaderLib.sol";

/// @notice How to write amounts of a token.
struct Currency {
    uint8 decimals;
    string symbol;
}

/// @title Writes amounts, rates and dates for people. A linked library, which reverts for no value.
library Figures {
    uint256 private constant SYMBOL_LIMIT = 11;
    /// @dev What a currency gets for each answer, so that it cannot use up the reader's gas.
    uint256 private constant STIPEND = 100_000;

    /// @notice Reads a token that nobody has vetted. A symbol that is not short and plain gives way to the token's
    /// address, since taking characters out could turn it into another token's.
    function currencyOf(address token) external view returns (Currency memory currency) {
        if (token == address(0)) return currency;
        uint256 decimals = MetadataReaderLib.readUint(token, abi.encodeWithSignature("decimals()"), STIPEND);
        if (decimals != 6 && decimals != 18) return Currency(0, "base units");
        string memory symbol = MetadataReaderLib.readSymbol(token, 3 * SYMBOL_LIMIT + 1, STIPEND);
        if (!_isPlain(bytes(symbol))) symbol = shorten(LibString.toHexStringChecksummed(token));
        return Currency(uint8(decimals), symbol);
    }

    /// @notice As in "1,250.50 USD": two decimals, or as many more as the amount has.
    function money(uint256 amount, Currency memory currency) public pure returns (string memory) {
        string memory figure = _decimal(amount, currency.decimals, 2);
        return bytes(currency.symbol).length == 0 ? figure : string.concat(figure, " ", currency.symbol);
    }

    /// @notice Like `money`, to the nearest cent. A sum under a cent stays as it is, so that it never reads as zero.
    function cents(uint256 amount, Currency memory currency) external pure returns (string memory) {
        uint256 cent = currency.decimals < 2 ? 1 : 10 ** (currency.decimals - 2);
        if (amount < cent) return money(amount, currency);
        uint256 count = amount / cent + (2 * (amount % cent) >= cent ? 1 : 0);
        return money(count, Currency(currency.decimals < 2 ? currency.decimals : 2, currency.symbol));
    }

    /// @notice As in "5.125%".
    function percent(uint256 ppm) external pure returns (string memory) {
        return string.concat(_decimal(ppm, 4, 0), "%");
    }

    /// @notice As in "15 Mar 2027". Zero, which stands for no date, gives a dash.
    function date(uint32 day) external pure returns (string memory) {
        if (day == 0) return unicode"—";
        (uint256 year, uint256 month, uint256 dayOfMonth) = DateTimeLib.epochDayToDate(day);
        string memory name = LibString.slice("JanFebMarAprMayJunJulAugSepOctNovDec", 3 * month - 3, 3 * month);
        return string.concat(LibString.toString(dayOfMonth), " ", name, " ", LibString.toString(year));
    }

    /// @notice The two ends of a long hexadecimal string.
    function shorten(string memory digits) public pure returns (string memory) {
        return
            string.concat(LibString.slice(digits, 0, 6), unicode"…", LibString.slice(digits, bytes(digits).length - 4));
    }

    function _decimal(uint256 value, uint256 decimals, uint256 leastPlaces) private pure returns (string memory text) {
        uint256 unit = 10 ** decimals;
        uint256 whole = value / unit;
        for (; whole >= 1000; whole /= 1000) text = string.concat(",", _padded(whole % 1000, 3), text);
        text = string.concat(LibString.toString(whole), text);

        uint256 fraction = value % unit;
        for (; decimals > leastPlaces && fraction % 10 == 0; --decimals) fraction /= 10;
        if (decimals != 0) text = string.concat(text, ".", _padded(fraction, decimals));
    }

    function _padded(uint256 value, uint256 places) private pure returns (string memory) {
        return LibString.slice(LibString.toString(10 ** places + value), 1);
    }

    /// @dev ASCII letters, with any digits, dots, hyphens, plus signs and currency signs.
    function _isPlain(bytes memory symbol) private pure returns (bool hasLetter) {
        uint256 count;
        for (uint256 i; i < symbol.length; ++count) {
            bytes1 char = symbol[i];
            bool isLetter = char | 0x20 >= "a" && char | 0x20 <= "z";
            bool isFigure = (char >= "0" && char <= "9") || char == "." || char == "-" || char == "+";
            uint256 size = isLetter || isFigure ? 1 : _signSize(bytes3(bytes(LibString.slice(string(symbol), i))));
            if (size == 0 || count == SYMBOL_LIMIT) return false;
            hasLetter = hasLetter || isLetter;
            i += size;
        }
    }

    /// @dev How many bytes of UTF-8 the currency sign at the start of `text` has; zero if there is none. They are the
    /// dollar, U+00A2 to U+00A5, and U+20A0 to U+20BF.
    function _signSize(bytes3 text) private pure returns (uint256) {
        if (text[0] == "$") return 1;
        if (bytes2(text) >= 0xc2a2 && bytes2(text) <= 0xc2a5) return 2;
        return text >= 0xe282a0 && text <= 0xe282bf ? 3 : 0;
    }
}
