// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Base64} from "solady/src/utils/Base64.sol";
import {DynamicBufferLib} from "solady/src/utils/DynamicBufferLib.sol";
import {LibString} from "solady/src/utils/LibString.sol";
import {Exercise, OptionTerms} from "../finance/Debt.sol";
import {Json, Members} from "./Json.sol";

/// @title The parts of JSON metadata that instruments share. A linked library, of pure functions.
library Metadata {
    using DynamicBufferLib for DynamicBufferLib.DynamicBuffer;

    /// @param svg Empty for no image.
    /// @param rest The members that follow the name, the description and the image. At least one.
    function uri(
        string memory name,
        string memory description,
        string memory svg,
        Members memory rest
    ) external pure returns (string memory) {
        Members memory head;
        head.text("name", name);
        head.text("description", description);
        if (bytes(svg).length != 0)
            head.raw("image", string.concat('"data:image/svg+xml;base64,', Base64.encode(bytes(svg)), '"'));
        bytes memory json = bytes(string.concat("{", head.json, ",", rest.json, "}"));
        return string.concat("data:application/json;base64,", Base64.encode(json));
    }

    /// @notice A call or put schedule as JSON: null if there is no such right.
    function option(OptionTerms memory terms) external pure returns (string memory) {
        if (terms.dates.length == 0) return "null";
        DynamicBufferLib.DynamicBuffer memory dates;
        for (uint256 i; i < terms.dates.length; ++i) {
            Exercise memory exercise = terms.dates[i];
            string memory price = LibString.toString(exercise.pricePpm);
            dates.p(
                bytes(i == 0 ? "[" : ","),
                '{"date":"',
                bytes(Json.isoDate(exercise.date)),
                '","pricePpm":',
                bytes(price),
                "}"
            );
        }
        Members memory members;
        members.number("noticeDays", terms.noticeDays);
        members.raw("dates", dates.p("]").s());
        return members.close();
    }
}
