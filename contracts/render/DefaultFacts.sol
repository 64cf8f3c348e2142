// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {LibString} from "solady/src/utils/LibString.sol";
import {DefaultState, DefaultTerms} from "../finance/IDefaults.sol";
import {Figures} from "./Figures.sol";
import {Members} from "./Json.sol";

/// @title What a certificate and its metadata say of late interest and acceleration: nothing, of an asset with neither.
library DefaultFacts {
    /// @dev One line of sentences.
    function clause(DefaultState memory state) internal pure returns (string memory line) {
        DefaultTerms memory terms = state.terms;
        line = lateClause(terms.lateRatePpm);
        if (state.acceleratedOn != 0)
            line = joined(line, string.concat("Accelerated on ", Figures.date(state.acceleratedOn), "."));
        else if (terms.accelerates) line = joined(line, "In default, holders of 25% can accelerate.");
        if (terms.securityAgent == address(0)) return line;
        string memory agent = Figures.shorten(LibString.toHexStringChecksummed(terms.securityAgent));
        return joined(line, string.concat("Security agent: ", agent, "."));
    }

    function lateClause(uint32 ratePpm) internal pure returns (string memory) {
        return ratePpm == 0 ? "" : string.concat("Late interest: ", Figures.percent(ratePpm), " a year.");
    }

    /// @dev With a space between them, unless one is empty.
    function joined(string memory first, string memory second) internal pure returns (string memory) {
        return string.concat(first, bytes(first).length == 0 || bytes(second).length == 0 ? "" : " ", second);
    }

    function addTo(DefaultState memory state, Members memory members) internal pure {
        addLate(members, state.terms.lateRatePpm, state.lateOwed);
        if (state.terms.accelerates) {
            members.raw("accelerates", "true");
            members.date("acceleratedOn", state.acceleratedOn);
        }
        if (state.terms.securityAgent != address(0)) members.account("securityAgent", state.terms.securityAgent);
    }

    /// @param owed In base units of the currency.
    function addLate(Members memory members, uint32 ratePpm, uint256 owed) internal pure {
        if (ratePpm == 0) return;
        members.number("lateRatePpm", ratePpm);
        members.big("lateOwed", owed);
    }
}
