// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @dev Where a line may end: how willingly it breaks before a character.
enum Break {
    Never,
    /// Inside a word.
    Reluctant,
    Free
}

/// @dev Text as a run of code points. `offsets` and `edges` have one more entry, for the end of the text.
struct Run {
    /// Well-formed UTF-8 that XML can carry.
    string text;
    uint256 count;
    /// Where each character starts in `text`.
    uint256[] offsets;
    /// The width of all that comes before each character, in hundredths of an em.
    uint256[] edges;
    Break[] breaks;
}

/// @title Measures text, with no font to ask.
/// @dev ASCII has the widths of Times, and any other character a typical width for its script.
library Glyphs {
    /// @dev From the space to the tilde.
    bytes private constant ASCII_WIDTHS =
        hex"1921293232534e12212132381921191c323232323232323232321c1c3838382c"
        hex"5c484343483d3848482127483d594848384843383d48485e48483d211c212f32"
        hex"212c322c322c2132321c1c321c4e3232323221271c32324832322c30143036";
    uint256 private constant JOINER = 0x200d;

    /// @dev A control character, or a byte that is not UTF-8, becomes a question mark.
    function measure(string memory value) internal pure returns (Run memory run) {
        bytes memory text = bytes.concat(bytes(value));
        bytes memory asciiWidths = ASCII_WIDTHS;
        uint256 size = text.length + 1;
        run = Run(string(text), 0, new uint256[](size), new uint256[](size), new Break[](size));
        uint256 previous;
        unchecked {
            for (uint256 i; i < text.length;) {
                uint256 point = uint8(text[i]);
                uint256 end = i + 1;
                if (point > 0x7e) (point, end) = _decode(text, i);
                if (point < 0x20) (point, text[i]) = (0x3f, "?");

                uint256 width = point < 0x7f ? uint8(asciiWidths[point - 0x20]) : _widthOf(point);
                // Joined emoji are drawn as one.
                if (previous == JOINER && point > JOINER) width = 0;
                uint256 index = run.count++;
                if (width != 0) run.breaks[index] = _breakBetween(previous, point);
                run.offsets[index + 1] = end;
                run.edges[index + 1] = run.edges[index] + width;
                (previous, i) = (point, end);
            }
        }
    }

    /// @dev The code point is zero if no character that XML allows starts at `start`.
    function _decode(bytes memory text, uint256 start) private pure returns (uint256 point, uint256 end) {
        unchecked {
            uint256 lead = uint8(text[start]);
            (uint256 size, uint256 least) = lead < 0xe0
                ? (2, 0xa0)
                : lead < 0xf0
                    ? (3, 0x800)
                    : (4, 0x10000);
            end = start + size;
            if (lead < 0xc0 || lead > 0xf4 || end > text.length) return (0, start + 1);
            point = lead & (0x7f >> size);
            for (uint256 i = start + 1; i < end; ++i) {
                if (text[i] & 0xc0 != 0x80) return (0, start + 1);
                point = (point << 6) | uint8(text[i] & 0x3f);
            }
            bool isSurrogate = point >> 11 == 0x1b;
            if (point < least || point > 0x10ffff || isSurrogate || point | 1 == 0xffff) return (0, start + 1);
        }
    }

    function _breakBetween(uint256 previous, uint256 point) private pure returns (Break) {
        if (point == 0x20) return previous == 0x20 ? Break.Reluctant : Break.Never;
        if (previous == 0x20) return Break.Free;
        // A figure or a flag is never cut in two.
        if (_within(point, 0x2c, 0x39) && _within(previous, 0x2c, 0x39)) return Break.Never;
        if (_within(point, 0x1f1e6, 0x1f1ff)) return Break.Never;
        return _within(point, 0x3040, 0x9fff) ? Break.Free : Break.Reluctant;
    }

    function _widthOf(uint256 point) private pure returns (uint256) {
        if (point < 0x300) return _latinWidth(point);
        if (point < 0x370) return 0; // Accents that combine.
        if (point < 0x590) return _within(point, 0x386, 0x3ab) || _within(point, 0x400, 0x42f) ? 70 : 51;
        if (point < 0x900) return _within(point, 0x591, 0x5c7) || _within(point, 0x64b, 0x65f) ? 0 : 46;
        if (point < 0x2000) return 52;
        if (point < 0x2100)
            return
                _within(point, 0x200b, 0x200f)
                    ? 0
                    : point == 0x2014 || point == 0x2026
                        ? 100
                        : 44;
        // Variation selectors, skin tones and tags change the character before them.
        if (point >> 4 == 0xfe0 || _within(point, 0x1f3fb, 0x1f3ff) || point >= 0xe0000) return 0;
        if (_within(point, 0xfb00, 0xfeff) || _within(point, 0xff61, 0xffdc) || _within(point, 0x1f1e6, 0x1f1ff))
            return 56;
        return point >> 12 == 0x1f ? 115 : 100;
    }

    function _latinWidth(uint256 point) private pure returns (uint256) {
        if (point == 0xa0 || point == 0xb7 || _within(point, 0xec, 0xef)) return 28;
        return _within(point, 0xc0, 0xde) ? 70 : 48;
    }

    function _within(uint256 point, uint256 first, uint256 last) private pure returns (bool) {
        return point >= first && point <= last;
    }
}
