// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {LibString} from "solady/src/utils/LibString.sol";
import {DefaultState, IDefaults} from "../finance/IDefaults.sol";
import {Schedules} from "../finance/Schedule.sol";
import {Status} from "../finance/Standing.sol";
import {INoteBook, INoteRenderer, NoteCovenants, noteSlot, NoteTerms} from "../instruments/note/INoteBook.sol";
import {Certificate, Fact} from "./Certificate.sol";
import {DefaultFacts} from "./DefaultFacts.sol";
import {Figures} from "./Figures.sol";
import {Members} from "./Json.sol";
import {Control} from "./Legend.sol";
import {Metadata} from "./Metadata.sol";
import {Context, Renderer} from "./Renderer.sol";
import {SlotProperties} from "./SlotProperties.sol";

/// @title What the renderer reads of a note book's ledger.
interface INoteLedger {
    /// @return The book's name.
    function name() external view returns (string memory);
    /// @return The decimals of every currency in the book.
    function valueDecimals() external view returns (uint8);
    /// @param tokenId The note's id.
    /// @return Its value, in base units of face.
    function balanceOf(uint256 tokenId) external view returns (uint256);
    /// @param tokenId The note's id.
    /// @return Its slot.
    function slotOf(uint256 tokenId) external view returns (uint256);
    /// @param slot The slot, which is the asset's id.
    /// @return The value of all its notes, in base units of face.
    function valueInSlot(uint256 slot) external view returns (uint256);
}

/// @title ERC-3525 metadata for a note book, its slots and its notes. The notes of one slot share its ornament.
contract NoteRenderer is Renderer, INoteRenderer {
    uint24 private constant ACCENT = 0x28528f;

    function contractURI(INoteBook book) external view returns (string memory) {
        INoteLedger ledger = INoteLedger(address(book));
        Members memory rest;
        rest.number("valueDecimals", ledger.valueDecimals());
        return
            Metadata.uri(
                ledger.name(),
                "Notes that pay their face and simple interest at maturity. A slot is one set of terms, and a token's"
                " value is its face. The issuer's name is self-declared.",
                "",
                rest
            );
    }

    function slotURI(INoteBook book, uint256 slot) external view returns (string memory) {
        NoteTerms memory terms = book.termsOf(slot);
        (NoteCovenants memory covenants, ) = book.covenantsOf(slot);
        Context memory context = _liveContext(book, slot, terms.currency);
        context.clause = DefaultFacts.clause(IDefaults(address(book)).defaultOf(slot, 0));
        uint256 total = INoteLedger(address(book)).valueInSlot(slot);
        Members memory rest;
        rest.raw("properties", SlotProperties.list(context, terms, covenants, total));
        return
            Metadata.uri(
                string.concat(Figures.percent(terms.ratePpm), " notes due ", Figures.date(terms.maturity)),
                _describe("Notes for ", context, terms, total),
                _draw(context, terms, covenants, "All notes with these terms", "Total face", total),
                rest
            );
    }

    /// @dev The schema wants `balance` and `slot` as integers, so they are written as such, with every digit. For
    /// parsers that round above 2^53, `properties` repeats them as the strings `face` and `slot`.
    /// @inheritdoc INoteRenderer
    function tokenURI(INoteBook book, uint256 tokenId) external view returns (string memory) {
        uint256 slot = INoteLedger(address(book)).slotOf(tokenId);
        uint256 face = INoteLedger(address(book)).balanceOf(tokenId);
        NoteTerms memory terms = book.termsOf(slot);
        (NoteCovenants memory covenants, ) = book.covenantsOf(slot);
        Context memory context = _liveContext(book, slot, terms.currency);
        DefaultState memory onDefault = IDefaults(address(book)).defaultOf(slot, 0);
        context.clause = DefaultFacts.clause(onDefault);
        Members memory properties = _properties(context, terms, covenants, slot, face);
        DefaultFacts.addTo(onDefault, properties);
        Members memory rest;
        rest.number("balance", face);
        rest.number("slot", slot);
        rest.raw("properties", properties.close());
        return
            Metadata.uri(
                string.concat("Note ", LibString.toString(tokenId)),
                _describe("A note for ", context, terms, face),
                _drawToken(context, terms, covenants, tokenId, face),
                rest
            );
    }

    /// @notice `previewWith`, for the powers that the book has, and no covenants.
    /// @param book The book's address, whether or not it exists yet.
    /// @param issuerName The name to show for the issuer.
    /// @param tokenId The id that the note would get.
    /// @param terms The note's terms.
    /// @param face In base units of the currency; zero stamps it as not issued.
    /// @return The certificate, as SVG text.
    function preview(
        address book,
        string memory issuerName,
        uint256 tokenId,
        NoteTerms memory terms,
        uint256 face
    ) external view returns (string memory) {
        NoteCovenants memory none;
        return previewWith(book, issuerName, _controlOf(book), tokenId, terms, none, face);
    }

    /// @notice The SVG that the note would have if it were issued now. Nothing is checked.
    /// @dev It leaves out the cash that issuing into a slot which is funded ahead would add to the sum paid.
    /// @param book The book's address, whether or not it exists yet.
    /// @param issuerName The name to show for the issuer.
    /// @param control The powers to show.
    /// @param tokenId The id that the note would get.
    /// @param terms The note's terms.
    /// @param covenants As for `issueWith`; all empty for a note that `issue` would make.
    /// @param face In base units of the currency; zero stamps it as not issued.
    /// @return The certificate, as SVG text.
    function previewWith(
        address book,
        string memory issuerName,
        Control memory control,
        uint256 tokenId,
        NoteTerms memory terms,
        NoteCovenants memory covenants,
        uint256 face
    ) public view returns (string memory) {
        Context memory context = _draftContext(book, issuerName, control, terms.currency);
        context.standing.status = face == 0 || terms.maturity == 0 ? Status.Unissued : Status.Active;
        context.standing.paid = _paidSoFar(book, noteSlot(terms, covenants));
        DefaultState memory onDefault;
        onDefault.terms = covenants.onDefault;
        context.clause = DefaultFacts.clause(onDefault);
        return _drawToken(context, terms, covenants, tokenId, face);
    }

    function _drawToken(
        Context memory context,
        NoteTerms memory terms,
        NoteCovenants memory covenants,
        uint256 tokenId,
        uint256 face
    ) private pure returns (string memory) {
        return _draw(context, terms, covenants, string.concat("No. ", LibString.toString(tokenId)), "Face", face);
    }

    function _draw(
        Context memory context,
        NoteTerms memory terms,
        NoteCovenants memory covenants,
        string memory subject,
        string memory faceLabel,
        uint256 face
    ) private pure returns (string memory) {
        uint256 slot = noteSlot(terms, covenants);
        Certificate memory certificate = _blank(context, slot, ACCENT, "Paid on all these notes: ");
        certificate.title = "Note";
        certificate.subject =
            bytes(covenants.loanReference).length == 0
                ? subject
                : string.concat(subject, ", loan ", covenants.loanReference);
        certificate.figure = Fact(faceLabel, Figures.money(face, context.currency));
        certificate.serial = string.concat("slot ", Figures.shorten(LibString.toHexString(slot, 32)));

        certificate.upperRow = new Fact[](3);
        certificate.upperRow[0] = Fact("Simple interest", string.concat(Figures.percent(terms.ratePpm), " a year"));
        certificate.upperRow[1] = Fact("From", Figures.date(terms.start));
        certificate.upperRow[2] = Fact("Maturity", Figures.date(terms.maturity));

        string memory grace = string.concat(
            LibString.toString(terms.graceDays),
            terms.graceDays == 1 ? " day" : " days"
        );
        uint256 feePpm = uint256(terms.resaleFeeBps) * 100;
        certificate.lowerRow = new Fact[](covenants.cap == 0 ? 3 : 4);
        certificate.lowerRow[0] = Fact("Day count", Schedules.nameOf(terms.dayCount));
        certificate.lowerRow[1] = Fact("Grace", terms.graceDays == 0 ? "None" : grace);
        certificate.lowerRow[2] = Fact("Resale fee", feePpm == 0 ? "None" : Figures.percent(feePpm));
        if (covenants.cap != 0) certificate.lowerRow[3] = Fact("Cap", Figures.money(covenants.cap, context.currency));
        return _engrave(context, certificate);
    }

    function _describe(
        string memory lead,
        Context memory context,
        NoteTerms memory terms,
        uint256 face
    ) private pure returns (string memory) {
        return
            string.concat(
                lead,
                Figures.money(face, context.currency),
                ", payable on ",
                Figures.date(terms.maturity),
                " with simple interest at ",
                Figures.percent(terms.ratePpm),
                DefaultFacts.joined(" a year.", context.clause)
            );
    }

    function _properties(
        Context memory context,
        NoteTerms memory terms,
        NoteCovenants memory covenants,
        uint256 slot,
        uint256 face
    ) private pure returns (Members memory members) {
        members = _sharedProperties(context, terms.currency);
        members.big("face", face);
        members.big("slot", slot);
        members.number("ratePpm", terms.ratePpm);
        members.date("start", terms.start);
        members.date("maturity", terms.maturity);
        members.text("dayCount", Schedules.nameOf(terms.dayCount));
        members.number("graceDays", terms.graceDays);
        members.number("resaleFeeBps", terms.resaleFeeBps);
        if (covenants.cap != 0) {
            members.big("cap", covenants.cap);
            members.text("loanReference", covenants.loanReference);
        }
    }
}
