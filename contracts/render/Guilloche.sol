// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {LibString} from "solady/src/utils/LibString.sol";

/// @title A certificate's border and rosette, whose curves follow from a seed.
/// @dev Each curve is written once and repeated by `<use>`, and the border is one small tile, so that the markup is
/// short and quick to paint. Everything is stroked in `currentColor`.
library Guilloche {
    string private constant BORDER =
        '<g stroke="none" fill="url(#tile)">'
        '<rect id="top" x="-398" width="796" height="36" transform="translate(450 16)"/>'
        '<rect id="side" x="-248" width="496" height="36" transform="translate(52 300) rotate(90)"/>'
        '<use href="#top" transform="rotate(180 450 300)"/><use href="#side" transform="rotate(180 450 300)"/></g>'
        '<use href="#corner" x="34" y="34"/><use href="#corner" x="866" y="34"/>'
        '<use href="#corner" x="34" y="566"/><use href="#corner" x="866" y="566"/>'
        '<path d="M15 15H885V585H15Z" stroke-width="2"/><path d="M52 52H848V548H52Z" stroke-width="1.2"/>'
        '<path d="M57 57H843V543H57Z"/>';

    function draw(bytes32 seed) internal pure returns (string memory) {
        return
            string.concat(
                '<g fill="none" stroke="currentColor" stroke-width=".6"><defs>',
                _tile(seed),
                _corner(seed),
                "</defs>",
                BORDER,
                _rosette(seed),
                "</g>"
            );
    }

    /// @dev A tall wave and a low one, each repeated at even steps along its own period.
    function _tile(bytes32 seed) private pure returns (string memory tile) {
        uint256 half = 6 * _pick(seed, 0, 3, 7);
        uint256 bend = _pick(seed, 1, 3, half - 3);
        uint256 low = _pick(seed, 2, 4, 12);
        tile = _fill(
            '<path id="wave" d="M-$a 2c$c 0 $d 32 $b 32s$d-32 $b-32s$d 32 $b 32s$d-32 $b-32'
            'M-$a $ec$d 0 $c $f $b $fs$c-$f $b-$fs$c $f $b $fs$c-$f $b-$f"/>'
            '<pattern id="tile" width="$a" height="36" patternUnits="userSpaceOnUse">',
            [2 * half, half, bend, half - bend, 18 - low, 2 * low]
        );
        uint256 step = half / _pick(seed, 3, 2, 3);
        for (uint256 x; x < 2 * half; x += step)
            tile = string.concat(tile, '<use href="#wave" x="', LibString.toString(x), '"/>');
        return string.concat(tile, "</pattern>");
    }

    function _corner(bytes32 seed) private pure returns (string memory) {
        return
            string.concat(
                '<ellipse id="loop" rx="15" ry="',
                LibString.toString(_pick(seed, 4, 4, 9)),
                '"/><g id="corner"><path d="M-18-18H18V18H-18Z" stroke-width="1"/>',
                _spin("loop", 6, 30),
                "</g>"
            );
    }

    /// @dev Three petals, one to a ring, are fanned out into a lobe, and the lobe is spun round the centre.
    function _rosette(bytes32 seed) private pure returns (string memory) {
        uint256 lobes = [5, 6, 8, 9, 10, 12][_pick(seed, 5, 0, 5)];
        uint256 fan = 72 / lobes;
        uint256 outer = _pick(seed, 6, 46, 66);
        uint256 inner = _pick(seed, 7, 20, 32);
        return
            string.concat(
                '<defs><path id="petals" d="',
                _petal(seed, 8, outer - 8, 96),
                _petal(seed, 11, inner, outer),
                _petal(seed, 14, 7, inner),
                '"/><g id="lobe">',
                // At 5 degrees the lobes would merge into an even ring, much the same for every seed.
                _spin("petals", fan, _pick(seed, 17, 2, 4)),
                '</g></defs><g transform="translate(718 174)" stroke-width=".5">',
                _spin("lobe", lobes, 360 / lobes),
                "</g>"
            );
    }

    /// @dev A closed curve from radius `base` to radius `tip`, anywhere from round to pointed.
    function _petal(bytes32 seed, uint256 index, uint256 base, uint256 tip) private pure returns (string memory) {
        uint256 belly = _pick(seed, index, tip / 8, tip / 2);
        uint256 shoulder = _pick(seed, index + 1, tip / 10, tip / 3);
        uint256 shoulderRadius = _pick(seed, index + 2, (base + tip) / 2, tip);
        return _fill("M0 $aC$c $a $d $e 0 $bC-$d $e-$c $a 0 $a", [base, tip, belly, shoulder, shoulderRadius, 0]);
    }

    function _spin(string memory id, uint256 count, uint256 degrees) private pure returns (string memory uses) {
        for (uint256 i; i < count; ++i)
            uses = string.concat(
                uses,
                '<use href="#',
                id,
                '" transform="rotate(',
                LibString.toString(i * degrees),
                ')"/>'
            );
    }

    /// @dev Replaces `$a` with the first value, `$b` with the second, and so on.
    function _fill(string memory template, uint256[6] memory values) private pure returns (string memory text) {
        string[] memory pieces = LibString.split(template, "$");
        text = pieces[0];
        for (uint256 i = 1; i < pieces.length; ++i) {
            uint256 value = values[uint8(bytes(pieces[i])[0]) - uint8(bytes1("a"))];
            text = string.concat(text, LibString.toString(value), LibString.slice(pieces[i], 1));
        }
    }

    function _pick(bytes32 seed, uint256 index, uint256 least, uint256 most) private pure returns (uint256) {
        return least + (uint8(seed[index]) % (most - least + 1));
    }
}
