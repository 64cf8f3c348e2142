// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title The check on every piece of text that a user stores.
/// @dev What passes is one line of well-formed UTF-8 that XML and JSON can both carry, and that cannot reorder
/// the text round it. Renderers still escape it.
library Text {
    /// @notice `field` is empty.
    error TextMissing(string field);
    /// @notice `field` has more than `limit` characters (Unicode code points).
    error TextTooLong(string field, uint256 limit);
    /// @notice `field` starts or ends with a space.
    error TextNotTrimmed(string field);
    error TextNotUtf8(string field);
    /// @notice `field` holds a line break, a control character, a zero-width space, a direction override or a
    /// non-character.
    error TextHasControl(string field, uint256 codePoint);

    uint256 internal constant NAME_LIMIT = 80;

    function check(string calldata value, string memory field, uint256 limit) internal pure {
        if (bytes(value).length == 0) revert TextMissing(field);
        checkOptional(value, field, limit);
    }

    function checkOptional(string calldata value, string memory field, uint256 limit) internal pure {
        bytes calldata text = bytes(value);
        if (text.length == 0) return;
        if (text[0] == " " || text[text.length - 1] == " ") revert TextNotTrimmed(field);
        uint256 count;
        for (uint256 i; i < text.length;) {
            if (++count > limit) revert TextTooLong(field, limit);
            uint256 point = uint8(text[i]);
            if (point < 0x80) ++i;
            else (point, i) = _decode(text, i, field);
            if (_isControl(point)) revert TextHasControl(field, point);
        }
    }

    /// @dev Reads the multi-byte character at `start`.
    function _decode(
        bytes calldata text,
        uint256 start,
        string memory field
    ) private pure returns (uint256 point, uint256 end) {
        uint256 lead = uint8(text[start]);
        (uint256 size, uint256 least) = lead < 0xe0
            ? (2, 0x80)
            : lead < 0xf0
                ? (3, 0x800)
                : (4, 0x10000);
        end = start + size;
        if (lead < 0xc0 || lead > 0xf4 || end > text.length) revert TextNotUtf8(field);
        point = lead & (0x7f >> size);
        for (uint256 i = start + 1; i < end; ++i) {
            if (text[i] & 0xc0 != 0x80) revert TextNotUtf8(field);
            point = (point << 6) | uint8(text[i] & 0x3f);
        }
        if (point < least || point > 0x10ffff || (point >= 0xd800 && point <= 0xdfff)) revert TextNotUtf8(field);
    }

    function _isControl(uint256 point) private pure returns (bool) {
        if (point < 0xa0) return point < 0x20 || point > 0x7e;
        return
            (point >= 0x2028 && point <= 0x202e) ||
            (point >= 0x2066 && point <= 0x2069) ||
            point == 0x200b ||
            (point >= 0x2060 && point <= 0x2064) ||
            point == 0xfeff ||
            point == 0xfffe ||
            point == 0xffff;
    }
}
