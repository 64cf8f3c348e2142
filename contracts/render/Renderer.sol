// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Standing, Status} from "../finance/Standing.sol";
import {IBook} from "../instruments/IBook.sol";
import {Powers} from "../instruments/Powers.sol";
import {VERSION} from "../Version.sol";
import {Certificate, statusWord} from "./Certificate.sol";
import {Engraver} from "./Engraver.sol";
import {Currency, Figures} from "./Figures.sol";
import {Members} from "./Json.sol";
import {Control, Legend} from "./Legend.sol";

/// @dev What a certificate shows besides an asset's own terms.
struct Context {
    address book;
    string issuerName;
    Currency currency;
    Standing standing;
    Control control;
    /// What happens if the asset is not paid on time; empty if nothing does.
    string clause;
}

/// @title The base of every renderer. A renderer has no state, and reads only its book's public views.
abstract contract Renderer {
    uint24 private constant AMBER = 0x94590a;
    uint24 private constant RED = 0xb3261e;
    uint24 private constant GREY = 0x5f594f;

    /// @return The version of Scrip's contracts that it was built from, counted from 1.
    function version() external pure returns (uint256) {
        return VERSION;
    }

    function _liveContext(IBook book, uint256 id, address currency) internal view returns (Context memory) {
        Currency memory known = Figures.currencyOf(currency);
        return Context(address(book), book.issuer().name(), known, book.standingOf(id), _controlOf(address(book)), "");
    }

    /// @dev `Legacy` powers for a book that does not exist yet.
    function _controlOf(address book) internal view returns (Control memory control) {
        (bool found, bytes memory answer) = book.staticcall(abi.encodeCall(IBook.powers, ()));
        if (found && answer.length != 0)
            return Control(abi.decode(answer, (Powers)), IBook(book).issuer().powersRenounced());
    }

    /// @dev The caller sets the status.
    function _draftContext(
        address book,
        string memory issuerName,
        Control memory control,
        address currency
    ) internal view returns (Context memory context) {
        context.control = control;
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
        certificate.issuer = context.issuerName;
        certificate.stamp = statusWord(context.standing.status);
        certificate.stampInk = _inkOf(context.standing.status, accent);
        uint256 paid = context.standing.paid;
        if (paid != 0) certificate.remark = string.concat(paidLead, Figures.cents(paid, context.currency));
    }

    function _engrave(Context memory context, Certificate memory certificate) internal pure returns (string memory) {
        return Engraver.drawWithClause(certificate, Legend.sentence(context.control), context.clause);
    }

    /// @dev The properties that every asset has: its issuer and its powers, its currency and where its payments stand.
    function _sharedProperties(
        Context memory context,
        address currency
    ) internal pure returns (Members memory members) {
        members.text("issuer", context.issuerName);
        members.text("powers", Legend.word(context.control));
        members.text("powersMeaning", Legend.sentence(context.control));
        members.account("currency", currency);
        members.text("currencySymbol", context.currency.symbol);
        members.number("currencyDecimals", context.currency.decimals);
        members.text("status", statusWord(context.standing.status));
        members.big("paid", context.standing.paid);
        members.big("due", context.standing.due);
        members.date("nextDueDate", context.standing.dueDate);
    }

    function _inkOf(Status status, uint24 accent) private pure returns (uint24) {
        if (status == Status.Active || status == Status.Called) return accent;
        if (status == Status.Due) return AMBER;
        return status == Status.Overdue || status == Status.Defaulted ? RED : GREY;
    }
}
