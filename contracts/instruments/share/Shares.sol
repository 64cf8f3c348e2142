// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Cash} from "../../finance/Cash.sol";
import {Limits} from "../../finance/Limits.sol";
import {Text} from "../../text/Text.sol";
import {ShareTerms} from "./IShareToken.sol";

struct ShareFile {
    ShareTerms terms;
}

/// @title Checks and keeps a share's terms. A linked library: it runs as the token, which checks the caller.
library Shares {
    uint256 private constant MAX_SHARES = 1_000_000;
    uint256 private constant SYMBOL_LIMIT = 11;
    uint256 private constant DESCRIPTION_LIMIT = 200;

    function record(ShareFile storage file, ShareTerms calldata terms) external returns (uint8 currencyDecimals) {
        Limits.check("shares", terms.shares, 1, MAX_SHARES);
        Limits.checkGraceAndFee(0, terms.resaleFeeBps);
        Text.check(terms.name, "name", Text.NAME_LIMIT);
        Text.check(terms.symbol, "symbol", SYMBOL_LIMIT);
        Text.checkOptional(terms.description, "description", DESCRIPTION_LIMIT);
        if (terms.currency == address(this)) revert Cash.UnsupportedCurrency(terms.currency);
        file.terms = terms;
        return Cash.decimalsOf(terms.currency);
    }
}
