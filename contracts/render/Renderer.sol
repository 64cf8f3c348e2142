// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Standing} from "../finance/Standing.sol";
import {IBook} from "../instruments/IBook.sol";
import {Certificate} from "./Certificate.sol";
import {Currency, Figures} from "./Figures.sol";

/// @dev What a certificate shows besides an asset's own terms.
struct Context {
    address book;
    string issuerName;
    Currency currency;
    Standing standing;
}

/// @title The base of every renderer. A renderer has no state, and reads only its book's public views.
abstract contract Renderer {
    function version() external pure returns (uint256) {
        return 1;
    }

    function _liveContext(IBook book, uint256 id, address currency) internal view returns (Context memory) {
        return Context(address(book), book.issuer().name(), Figures.currencyOf(currency), book.standingOf(id));
    }

    /// @dev The caller sets the status.
    function _draftContext(
        address book,
        string memory issuerName,
        address currency
    ) internal view returns (Context memory context) {
        (context.book, context.issuerName, context.currency) = (book, issuerName, Figures.currencyOf(currency));
    }

    /// @dev What has been paid on an asset that more units may join; zero if it or its book does not exist yet.
    function _paidSoFar(address book, uint256 id) internal view returns (uint256) {
        (bool found, bytes memory answer) = book.staticcall(abi.encodeCall(IBook.standingOf, (id)));
        return found && answer.length != 0 ? abi.decode(answer, (Standing)).paid : 0;
    }

    /// @dev A certificate with the parts that do not depend on the instrument.
    function _blank(
        Context memory context,
        uint256 id,
        uint24 accent,
        string memory paidLead
    ) internal pure returns (Certificate memory certificate) {
        (certificate.book, certificate.id, certificate.accent) = (context.book, id, accent);
        (certificate.issuer, certificate.status) = (context.issuerName, context.standing.status);
        uint256 paid = context.standing.paid;
        if (paid != 0) certificate.remark = string.concat(paidLead, Figures.money(paid, context.currency));
    }
}
