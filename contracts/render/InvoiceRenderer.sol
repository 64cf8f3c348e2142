// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {LibString} from "solady/src/utils/LibString.sol";
import {Status, statusByDueDate} from "../finance/Standing.sol";
import {IInvoiceBook, IInvoiceRenderer, InvoiceTerms} from "../instruments/invoice/IInvoiceBook.sol";
import {FeeKind, Financing} from "../instruments/invoice/IReceivables.sol";
import {Certificate, Fact} from "./Certificate.sol";
import {DefaultFacts} from "./DefaultFacts.sol";
import {Figures} from "./Figures.sol";
import {Finance, InvoiceFinance} from "./InvoiceFinance.sol";
import {Members} from "./Json.sol";
import {Control} from "./Legend.sol";
import {Metadata} from "./Metadata.sol";
import {Context, Renderer} from "./Renderer.sol";

/// @title An invoice's metadata and certificate.
contract InvoiceRenderer is Renderer, IInvoiceRenderer {
    using InvoiceFinance for Finance;

    uint24 private constant ACCENT = 0x1f6f5c;

    function uri(IInvoiceBook book, uint256 mainId) external view returns (string memory) {
        InvoiceTerms memory terms = book.termsOf(mainId);
        uint256[] memory faces = book.tranchesOf(mainId);
        Context memory context = _liveContext(book, mainId, terms.currency);
        Members memory rest;
        bool acknowledged = book.isAcknowledged(mainId);
        Finance memory finance = Finance(book.financingOf(mainId), book.owingOf(mainId));
        rest.raw("properties", _properties(context, terms, faces, acknowledged, finance));
        return
            Metadata.uri(
                string.concat("Invoice ", terms.number),
                string.concat(
                    "An invoice for ",
                    Figures.money(terms.amount, context.currency),
                    ", due on ",
                    Figures.date(terms.dueDate),
                    ". Holders get what the debtor pays, senior tranche first.",
                    finance.sentences(context.currency)
                ),
                _draw(context, mainId, terms, faces, acknowledged, finance),
                rest
            );
    }

    /// @notice `previewWith`, for the powers that the book has.
    /// @param book The book's address, whether or not it exists yet.
    /// @param issuerName The name to show for the issuer.
    /// @param mainId The id that the invoice would get.
    /// @param terms The invoice.
    /// @param faces Each tranche's, most senior first, in base units of the currency.
    /// @return The certificate, as SVG text.
    function preview(
        address book,
        string memory issuerName,
        uint256 mainId,
        InvoiceTerms memory terms,
        uint256[] memory faces
    ) external view returns (string memory) {
        return previewWith(book, issuerName, _controlOf(book), mainId, terms, faces);
    }

    /// @notice `previewFinanced`, with neither a fee nor recourse.
    /// @param book The book's address, whether or not it exists yet.
    /// @param issuerName The name to show for the issuer.
    /// @param control The powers to show.
    /// @param mainId The id that the invoice would get.
    /// @param terms The invoice.
    /// @param faces Each tranche's, most senior first, in base units of the currency.
    /// @return The certificate, as SVG text.
    function previewWith(
        address book,
        string memory issuerName,
        Control memory control,
        uint256 mainId,
        InvoiceTerms memory terms,
        uint256[] memory faces
    ) public view returns (string memory) {
        Financing memory none;
        return previewFinanced(book, issuerName, control, mainId, terms, faces, none);
    }

    /// @notice The SVG that the invoice would have if it were issued now. Nothing is checked.
    /// @param book The book's address, whether or not it exists yet.
    /// @param issuerName The name to show for the issuer.
    /// @param control The powers to show.
    /// @param mainId The id that the invoice would get.
    /// @param terms The invoice.
    /// @param faces Each tranche's, most senior first, in base units of the currency.
    /// @param financing Its fee, recourse and late interest; all zero for none.
    /// @return The certificate, as SVG text.
    function previewFinanced(
        address book,
        string memory issuerName,
        Control memory control,
        uint256 mainId,
        InvoiceTerms memory terms,
        uint256[] memory faces,
        Financing memory financing
    ) public view returns (string memory) {
        Finance memory finance;
        (finance.financing, finance.owing.debtorOwes) = (financing, terms.amount);
        Context memory context = _draftContext(book, issuerName, control, terms.currency);
        bool incomplete = terms.amount == 0 || terms.dueDate == 0;
        context.standing.status = incomplete ? Status.Unissued : statusByDueDate(terms.dueDate, terms.graceDays);
        return _draw(context, mainId, terms, faces, false, finance);
    }

    function _draw(
        Context memory context,
        uint256 mainId,
        InvoiceTerms memory terms,
        uint256[] memory faces,
        bool acknowledged,
        Finance memory finance
    ) private pure returns (string memory) {
        Certificate memory certificate = _blank(context, mainId, ACCENT, "Paid ");
        context.clause = DefaultFacts.lateClause(finance.financing.lateRatePpm);
        certificate.title = "Invoice";
        certificate.subject = string.concat("No. ", terms.number);
        certificate.figure = Fact("Amount", Figures.money(terms.amount, context.currency));
        certificate.serial = string.concat("invoice ", LibString.toString(mainId));
        if (finance.any() && context.standing.status != Status.Cancelled)
            certificate.remark = finance.remark(terms.amount, context.currency);

        uint32 recourseDate = finance.financing.recourseDate;
        certificate.upperRow = new Fact[](recourseDate == 0 ? 3 : 4);
        certificate.upperRow[0] = Fact("Seller", terms.seller);
        certificate.upperRow[1] = Fact(
            acknowledged ? "Debtor, acknowledged" : "Debtor",
            terms.debtorHash == 0 ? terms.debtorName : "Name withheld"
        );
        certificate.upperRow[2] = Fact("Due date", Figures.date(terms.dueDate));
        if (recourseDate != 0) certificate.upperRow[3] = Fact("Recourse from", Figures.date(recourseDate));

        // The lower row keeps to the columns of the upper, if it fits them.
        bool hasFee = finance.financing.feeKind != FeeKind.None && faces.length == 2;
        Fact[] memory row = new Fact[](hasFee || faces.length > 3 ? 4 : certificate.upperRow.length);
        certificate.lowerRow = row;
        if (hasFee) {
            row[0] = Fact("Advance, senior", Figures.money(faces[0], context.currency));
            row[1] = Fact("Reserve, before fee", Figures.money(faces[1], context.currency));
            row[2] = Fact("Fee", finance.rate());
            row[3] = Fact("Fee runs from", Figures.date(finance.financing.feeFrom));
        } else {
            for (uint256 i; i < faces.length && i < 4; ++i)
                row[i] = Fact(_trancheLabel(i + 1, faces.length), Figures.money(faces[i], context.currency));
        }
        return _engrave(context, certificate);
    }

    function _trancheLabel(uint256 subId, uint256 count) private pure returns (string memory) {
        if (count == 1) return "Single tranche";
        string memory rank =
            subId == 1
                ? ", senior"
                : subId == count
                    ? ", junior"
                    : "";
        return string.concat("Tranche ", LibString.toString(subId), rank);
    }

    function _properties(
        Context memory context,
        InvoiceTerms memory terms,
        uint256[] memory faces,
        bool acknowledged,
        Finance memory finance
    ) private pure returns (string memory) {
        Members memory members = _sharedProperties(context, terms.currency);
        members.text("number", terms.number);
        members.text("seller", terms.seller);
        if (terms.debtorHash == 0) members.text("debtorName", terms.debtorName);
        else members.text("debtorHash", LibString.toHexString(uint256(terms.debtorHash), 32));
        if (terms.debtor != address(0)) members.account("debtor", terms.debtor);
        members.raw("acknowledged", acknowledged ? "true" : "false");
        members.big("amount", terms.amount);
        members.date("issueDate", terms.issueDate);
        members.date("dueDate", terms.dueDate);
        members.number("graceDays", terms.graceDays);
        members.number("resaleFeeBps", terms.resaleFeeBps);

        string memory list;
        for (uint256 i; i < faces.length; ++i)
            list = string.concat(list, i == 0 ? '"' : ',"', LibString.toString(faces[i]), '"');
        members.raw("tranches", string.concat("[", list, "]"));
        if (finance.any()) finance.addTo(members);
        return members.close();
    }
}
