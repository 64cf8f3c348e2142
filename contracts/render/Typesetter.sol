// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {FixedPointMathLib} from "solady/src/utils/FixedPointMathLib.sol";
import {LibString} from "solady/src/utils/LibString.sol";
import {Break, Glyphs, Run} from "./Glyphs.sol";

struct Box {
    uint256 x;
    uint256 y;
    uint256 width;
    uint256 height;
    /// The font size of text that fits on one line. At most `height`.
    uint256 size;
}

/// @title Sets any text inside a box, as large as it fits: wrapped and shrunk, never cut.
/// @dev Each line is its own element, so right-to-left text cannot reorder anything else. Its `textLength` holds it
/// to the measured width in whatever font the viewer has, and it is anchored at its middle, which is the same
/// place in both directions.
library Typesetter {
    uint256 private constant SMALLEST = 6;
    /// @dev Above this size, shrinking is better than breaking a word.
    uint256 private constant WORDS_BREAK_AT = 16;
    /// @dev No amount that a book accepts has to shrink this far, so only a name is ever cut between two digits.
    uint256 private constant ALL_BREAKS_AT = 8;

    function set(string memory text, Box memory box) internal pure returns (string memory svg) {
        Run memory run = Glyphs.measure(text);
        (uint256 size, uint256[] memory ends, uint256 lines) = _fit(run, box);
        // The lines are centred in the box's height, and a baseline is four fifths of the way down its line.
        uint256 y = box.y + (box.height - lines * size) / 2 + (size * 4) / 5;
        uint256 start;
        for (uint256 i; i < lines; ++i) {
            uint256 width = ((run.edges[ends[i]] - run.edges[start]) * size) / 100;
            uint256 half = FixedPointMathLib.clamp((width + 1) / 2, 1, box.width / 2);
            string memory line = LibString.slice(run.text, run.offsets[start], run.offsets[ends[i]]);
            svg = string.concat(svg, _element(line, box.x + half, y + i * size, size, 2 * half));
            start = ends[i];
        }
    }

    function _element(
        string memory line,
        uint256 x,
        uint256 y,
        uint256 size,
        uint256 width
    ) private pure returns (string memory) {
        return
            string.concat(
                '<text x="',
                LibString.toString(x),
                '" y="',
                LibString.toString(y),
                '" font-size="',
                LibString.toString(size),
                '" textLength="',
                LibString.toString(width),
                '" lengthAdjust="spacingAndGlyphs">',
                LibString.escapeHTML(line),
                "</text>"
            );
    }

    /// @return size The largest font size at which the text fits.
    /// @return ends The character before which each line ends.
    /// @return lines How many of `ends` are in use.
    function _fit(
        Run memory run,
        Box memory box
    ) private pure returns (uint256 size, uint256[] memory ends, uint256 lines) {
        ends = new uint256[](box.height / SMALLEST);
        for (size = box.size; ; --size) {
            uint256 room = (box.width * 100) / size;
            uint256 most = box.height / size;
            if (size > SMALLEST && run.edges[run.count] > room * most) continue;

            uint256 end;
            for (lines = 0; lines < most && end < run.count; ++lines) {
                uint256 next = _lineEnd(run, end, room, size);
                if (next == end) break;
                end = next;
                ends[lines] = end;
            }
            if (end == run.count) break;
            if (size == SMALLEST) {
                // Only text far longer than a book accepts gets here. Its last line is squeezed.
                ends[lines - 1] = run.count;
                break;
            }
        }
    }

    /// @dev The end of the longest line from `start` that fits in `room`; `start` itself if none does.
    function _lineEnd(Run memory run, uint256 start, uint256 room, uint256 size) private pure returns (uint256) {
        uint256 limit = run.edges[start] + room;
        if (run.edges[run.count] <= limit) return run.count;
        uint256 last = start;
        uint256 inWord = start;
        unchecked {
            for (uint256 beyond = run.count; beyond - last > 1;) {
                uint256 middle = (last + beyond) / 2;
                if (run.edges[middle] <= limit) last = middle;
                else beyond = middle;
            }
            for (uint256 i = last; i > start; --i) {
                Break kind = run.breaks[i];
                if (kind == Break.Free) return i;
                if (kind == Break.Reluctant && inWord == start && size <= WORDS_BREAK_AT) inWord = i;
                // Keeping a word whole is not worth half a line.
                if (inWord != start && 2 * i < start + last) break;
            }
        }
        return inWord == start && size <= ALL_BREAKS_AT ? last : inWord;
    }
}
