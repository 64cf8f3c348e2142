// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {LibString} from "solady/src/utils/LibString.sol";
import {Status} from "../finance/Standing.sol";
import {IShareRenderer, IShareToken, ShareTerms} from "../instruments/share/IShareToken.sol";
import {Certificate, Fact} from "./Certificate.sol";
import {Figures} from "./Figures.sol";
import {Members} from "./Json.sol";
import {Control} from "./Legend.sol";
import {Metadata} from "./Metadata.sol";
import {Context, Renderer} from "./Renderer.sol";

/// @title Metadata and certificates for a share and its deeds. Each deed has an ornament of its own.
contract ShareRenderer is Renderer, IShareRenderer {
    uint24 private constant ACCENT = 0x8a6420;

    function contractURI(IShareToken share) external view returns (string memory) {
        return _uri(share, 0);
    }

    function tokenURI(IShareToken share, uint256 deedId) external view returns (string memory) {
        return _uri(share, deedId);
    }

    /// @notice `previewWith`, for the powers that the book has.
    /// @param share The share token's address, whether or not it exists yet.
    /// @param issuerName The name to show for the issuer.
    /// @param terms What the shares are.
    /// @return The certificate, as SVG text.
    function preview(
        address share,
        string memory issuerName,
        ShareTerms memory terms
    ) external view returns (string memory) {
        return previewWith(share, issuerName, _controlOf(share), terms);
    }

    /// @notice The SVG that the shares would have if they were issued now. Nothing is checked.
    /// @param share The share token's address, whether or not it exists yet.
    /// @param issuerName The name to show for the issuer.
    /// @param control The powers to show.
    /// @param terms What the shares are.
    /// @return The certificate, as SVG text.
    function previewWith(
        address share,
        string memory issuerName,
        Control memory control,
        ShareTerms memory terms
    ) public view returns (string memory) {
        Context memory context = _draftContext(share, issuerName, control, terms.currency);
        if (terms.shares == 0) context.standing.status = Status.Unissued;
        return _draw(context, terms, 0);
    }

    /// @dev `deedId` is zero for all the shares together.
    function _uri(IShareToken share, uint256 deedId) private view returns (string memory) {
        ShareTerms memory terms = share.termsOf();
        Context memory context = _liveContext(share, 0, terms.currency);
        Members memory properties = _sharedProperties(context, terms.currency);
        properties.text("symbol", terms.symbol);
        properties.number("shares", terms.shares);
        properties.number("resaleFeeBps", terms.resaleFeeBps);
        if (deedId != 0) properties.number("deed", deedId);

        Members memory rest;
        rest.raw("properties", properties.close());
        string memory name =
            deedId == 0 ? terms.name : string.concat(terms.name, ", deed ", LibString.toString(deedId));
        string memory description =
            bytes(terms.description).length != 0
                ? terms.description
                : "Shares that earn income. Each whole one has a numbered deed.";
        return Metadata.uri(name, description, _draw(context, terms, deedId), rest);
    }

    function _draw(
        Context memory context,
        ShareTerms memory terms,
        uint256 deedId
    ) private pure returns (string memory) {
        Certificate memory certificate = _blank(context, deedId, ACCENT, "Income paid on all shares: ");
        string memory total = _grouped(terms.shares);
        certificate.subject = terms.name;
        if (deedId == 0) {
            certificate.title = "Shares";
            certificate.figure = Fact("Number of shares", total);
            certificate.serial = "all shares";
        } else {
            certificate.title = "Deed";
            certificate.figure = Fact(
                string.concat("One whole share of ", total),
                string.concat("No. ", LibString.toString(deedId))
            );
            certificate.serial = string.concat("deed ", LibString.toString(deedId));
        }

        uint256 feePpm = uint256(terms.resaleFeeBps) * 100;
        certificate.upperRow = new Fact[](3);
        certificate.upperRow[0] = Fact("Symbol", terms.symbol);
        certificate.upperRow[1] = Fact("Income paid in", context.currency.symbol);
        certificate.upperRow[2] = Fact("Resale fee", feePpm == 0 ? "None" : Figures.percent(feePpm));
        if (bytes(terms.description).length != 0) {
            certificate.lowerRow = new Fact[](1);
            certificate.lowerRow[0] = Fact("Description", terms.description);
        }
        return _engrave(context, certificate);
    }

    function _grouped(uint256 count) private pure returns (string memory) {
        if (count < 1000) return LibString.toString(count);
        return
            string.concat(_grouped(count / 1000), ",", LibString.slice(LibString.toString(1000 + (count % 1000)), 1));
    }
}
