// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {LibString} from "solady/src/utils/LibString.sol";
import {Certificate, Fact} from "./Certificate.sol";
import {Guilloche} from "./Guilloche.sol";
import {Box, Typesetter} from "./Typesetter.sol";

/// @title Draws any instrument's certificate as SVG. A linked library, of pure functions.
library Engraver {
    uint256 private constant LEFT = 84;
    uint256 private constant WIDTH = 732;
    /// @dev The part of the width that is clear of the rosette and the stamp.
    uint256 private constant COLUMN = 516;
    uint256 private constant GUTTER = 20;

    string private constant SHEET =
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 900 600" width="900" height="600" fill="#1c1a17"'
        " font-family=\"'Times New Roman','Liberation Serif',Times,serif\" text-anchor=\"middle\""
        ' text-rendering="geometricPrecision" xml:space="preserve" color="#';
    string private constant PAPER =
        '"><style>text{white-space:pre;unicode-bidi:plaintext}.accent{fill:currentColor}.faint{fill:#5f594f}'
        ".stamp{font-weight:700;text-transform:uppercase}</style>"
        '<rect width="900" height="600" fill="#faf7f0"/>'
        '<path d="M84 182H600M84 362H816" stroke="currentColor" stroke-width=".6"/>';

    function draw(Certificate memory certificate) external pure returns (string memory) {
        return drawWith(certificate, "");
    }

    /// @param legend One line of plain text, above the serial line.
    function drawWith(Certificate memory certificate, string memory legend) public pure returns (string memory) {
        return drawWithClause(certificate, legend, "");
    }

    /// @param clause Another line, above the legend. The rows close up to make room for it.
    function drawWithClause(
        Certificate memory certificate,
        string memory legend,
        string memory clause
    ) public pure returns (string memory) {
        bool roomy = bytes(clause).length == 0;
        return
            string.concat(
                SHEET,
                LibString.toHexStringNoPrefix(certificate.accent, 3),
                PAPER,
                Guilloche.draw(keccak256(abi.encode(certificate.book, certificate.id))),
                _head(certificate),
                _stamp(certificate.stamp, certificate.stampInk),
                _row(certificate.upperRow, roomy ? 370 : 365),
                _row(certificate.lowerRow, roomy ? 442 : 428),
                _set("accent", clause, Box(LEFT, 491, WIDTH, 16, 16)),
                _set("", legend, Box(LEFT, 508, WIDTH, 16, 16)),
                _serial(certificate),
                "</svg>"
            );
    }

    function _head(Certificate memory certificate) private pure returns (string memory) {
        return
            string.concat(
                _set("accent", certificate.title, Box(LEFT, 74, COLUMN, 54, 54)),
                _set("", certificate.issuer, Box(LEFT, 132, COLUMN, 46, 32)),
                _set("", certificate.subject, Box(LEFT, 188, COLUMN, 44, 28)),
                _set("faint", certificate.figure.label, Box(LEFT, 242, COLUMN, 21, 21)),
                _set("", certificate.figure.value, Box(LEFT, 265, COLUMN, 60, 60)),
                _set("accent", certificate.remark, Box(LEFT, 328, COLUMN, 26, 24))
            );
    }

    function _row(Fact[] memory facts, uint256 y) private pure returns (string memory svg) {
        for (uint256 i; i < facts.length; ++i) {
            uint256 pitch = (WIDTH + GUTTER) / facts.length;
            uint256 x = LEFT + i * pitch;
            svg = string.concat(
                svg,
                _set("faint", facts[i].label, Box(x, y, pitch - GUTTER, 21, 21)),
                _set("", facts[i].value, Box(x, y + 21, pitch - GUTTER, 44, 30))
            );
        }
    }

    function _serial(Certificate memory certificate) private pure returns (string memory) {
        string memory book = LibString.toHexStringChecksummed(certificate.book);
        return _set("faint", string.concat(book, unicode" · ", certificate.serial), Box(LEFT, 526, WIDTH, 13, 13));
    }

    function _stamp(string memory word, uint24 ink) private pure returns (string memory) {
        return
            string.concat(
                '<g transform="translate(718 316) rotate(-5)" color="#',
                LibString.toHexStringNoPrefix(ink, 3),
                '"><g fill="none" stroke="currentColor"><rect x="-98" y="-26" width="196" height="52" rx="5"'
                ' stroke-width="3"/><rect x="-93" y="-21" width="186" height="42" rx="2"/></g>'
                '<text class="stamp accent" y="9" font-size="26">',
                LibString.escapeHTML(word),
                "</text></g>"
            );
    }

    function _set(string memory class, string memory text, Box memory box) private pure returns (string memory) {
        if (bytes(text).length == 0) return "";
        return string.concat('<g class="', class, '">', Typesetter.set(text, box), "</g>");
    }
}
