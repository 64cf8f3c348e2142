// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {LibString} from "solady/src/utils/LibString.sol";
import {DefaultTerms} from "../finance/IDefaults.sol";
import {NoteCovenants, NoteTerms} from "../instruments/note/INoteBook.sol";
import {statusWord} from "./Certificate.sol";
import {Members} from "./Json.sol";
import {Legend} from "./Legend.sol";
import {Context} from "./Renderer.sol";

/// @title The `properties` of an ERC-3525 slot.
/// @dev The slot is the Keccak-256 hash of the intrinsic values, ABI-encoded as their `abi_type` in their `order`.
library SlotProperties {
    function list(
        Context memory context,
        NoteTerms memory terms,
        NoteCovenants memory covenants,
        uint256 total
    ) internal pure returns (string memory) {
        string[] memory items = new string[](covenants.cap == 0 ? 14 : 19);
        string memory currency = LibString.escapeJSON(LibString.toHexStringChecksummed(terms.currency), true);
        items[0] = _intrinsic(1, "currency", "The ERC-20 token that the notes are paid in.", "address", currency);
        items[1] = _term(2, "ratePpm", "Simple interest a year, in parts per million.", "uint32", terms.ratePpm);
        items[2] = _term(3, "start", "When interest starts, in days since 1 January 1970.", "uint32", terms.start);
        items[3] = _term(4, "maturity", "When all is due, in days since 1 January 1970.", "uint32", terms.maturity);
        items[4] = _term(
            5,
            "dayCount",
            "0 is 30/360, 1 is 30E/360, 2 is ACT/360 and 3 is ACT/365F.",
            "uint8",
            uint8(terms.dayCount)
        );
        items[5] = _term(
            6,
            "graceDays",
            "How many days a payment can be late before default.",
            "uint16",
            terms.graceDays
        );
        items[6] = _term(
            7,
            "resaleFeeBps",
            "The issuer's fee on a resale, in basis points.",
            "uint16",
            terms.resaleFeeBps
        );
        items[7] = _text("issuer", "The issuer's self-declared name.", context.issuerName);
        items[8] = _text("currencySymbol", "What the currency calls itself.", context.currency.symbol);
        items[9] = _text("status", "Where payments stand now.", statusWord(context.standing.status));
        items[10] = _amount("totalFace", "The face of all the slot's notes, in base units.", total);
        items[11] = _amount("paid", "All the cash paid in, in base units.", context.standing.paid);
        items[12] = _amount("due", "What is payable now, in base units.", context.standing.due);
        items[13] = _text("powers", Legend.sentence(context.control), Legend.word(context.control));
        if (covenants.cap != 0) {
            string memory cap = LibString.escapeJSON(LibString.toString(covenants.cap), true);
            string memory loan = LibString.escapeJSON(covenants.loanReference, true);
            items[14] = _intrinsic(8, "cap", "The most face that can ever be issued, in base units.", "uint256", cap);
            items[15] = _intrinsic(9, "loanReference", "What tells this loan from others.", "string", loan);
            (items[16], items[17], items[18]) = _onDefault(covenants.onDefault);
        }

        string memory json = items[0];
        for (uint256 i = 1; i < items.length; ++i) json = string.concat(json, ",", items[i]);
        return string.concat("[", json, "]");
    }

    function _onDefault(
        DefaultTerms memory terms
    ) private pure returns (string memory late, string memory accelerates, string memory agent) {
        late = _term(10, "lateRatePpm", "Late interest a year, in parts per million.", "uint32", terms.lateRatePpm);
        accelerates = _term(11, "accelerates", "1 if holders can accelerate.", "uint8", terms.accelerates ? 1 : 0);
        agent = LibString.escapeJSON(LibString.toHexStringChecksummed(terms.securityAgent), true);
        agent = _intrinsic(12, "securityAgent", "Who gets a pledged bundle after acceleration.", "address", agent);
    }

    function _term(
        uint256 order,
        string memory name,
        string memory description,
        string memory abiType,
        uint256 value
    ) private pure returns (string memory) {
        return _intrinsic(order, name, description, abiType, LibString.toString(value));
    }

    function _intrinsic(
        uint256 order,
        string memory name,
        string memory description,
        string memory abiType,
        string memory json
    ) private pure returns (string memory) {
        Members memory members = _property(name, description, json, true);
        members.number("order", order);
        members.text("abi_type", abiType);
        return members.close();
    }

    function _amount(
        string memory name,
        string memory description,
        uint256 value
    ) private pure returns (string memory) {
        return _text(name, description, LibString.toString(value));
    }

    function _text(
        string memory name,
        string memory description,
        string memory value
    ) private pure returns (string memory) {
        return _property(name, description, LibString.escapeJSON(value, true), false).close();
    }

    function _property(
        string memory name,
        string memory description,
        string memory json,
        bool intrinsic
    ) private pure returns (Members memory members) {
        members.text("name", name);
        members.text("description", description);
        members.raw("value", json);
        members.raw("is_intrinsic", intrinsic ? "true" : "false");
    }
}
