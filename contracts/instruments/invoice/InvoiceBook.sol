// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Standing} from "../../finance/Standing.sol";
import {ERC6960} from "../../standards/erc6960/ERC6960.sol";
import {Book} from "../Book.sol";
import {Allocation} from "../IBook.sol";
import {IInvoiceBook, IInvoiceRenderer, InvoiceTerms} from "./IInvoiceBook.sol";
import {Invoice, InvoiceFile, Invoices} from "./Invoices.sol";

/// @title One issuer's invoices, as ERC-6960: `mainId` is the invoice and `subId` the tranche, 1 most senior.
contract InvoiceBook is Book, ERC6960, IInvoiceBook {
    IInvoiceRenderer private immutable RENDERER;

    InvoiceFile private _file;

    constructor(IInvoiceRenderer renderer) {
        RENDERER = renderer;
    }

    /// @param tranches For each tranche, most senior first, who receives it. Together they make up the amount.
    function issue(
        InvoiceTerms calldata terms,
        Allocation[][] calldata tranches
    ) external onlyAgent returns (uint256 mainId) {
        mainId = Invoices.record(_file, terms, tranches);
        for (uint256 i; i < tranches.length; ++i) {
            Allocation[] calldata holders = tranches[i];
            for (uint256 j; j < holders.length; ++j) _mint(holders[j].holder, mainId, i + 1, holders[j].face);
        }
        // Recipients' code runs only once the whole invoice exists.
        for (uint256 i; i < tranches.length; ++i) {
            Allocation[] calldata holders = tranches[i];
            for (uint256 j; j < holders.length; ++j)
                _checkReceived(address(0), holders[j].holder, mainId, i + 1, holders[j].face, "");
        }
    }

    /// @inheritdoc IInvoiceBook
    function invoiceCount() external view returns (uint256) {
        return _file.count;
    }

    /// @notice The newest invoice with this number, letter case aside; zero if there is none.
    function invoiceByNumber(string calldata number) external view returns (uint256 mainId) {
        return Invoices.find(_file, number);
    }

    function termsOf(uint256 mainId) external view returns (InvoiceTerms memory) {
        return _invoice(mainId).terms;
    }

    /// @inheritdoc IInvoiceBook
    function tranchesOf(uint256 mainId) external view returns (uint256[] memory faces) {
        Invoice storage invoice = _invoice(mainId);
        faces = new uint256[](invoice.trancheCount);
        for (uint256 i; i < faces.length; ++i) faces[i] = invoice.faces[i];
    }

    function standingOf(uint256 mainId) external view returns (Standing memory) {
        return Invoices.standing(_invoice(mainId));
    }

    /// @notice The invoice's JSON metadata and certificate, as a data URI.
    function uri(uint256 mainId) external view returns (string memory) {
        return RENDERER.uri(this, mainId);
    }

    function supportsInterface(bytes4 id) public view override returns (bool) {
        return id == ERC4906_ID || super.supportsInterface(id);
    }

    function _beforeMove(address from, address to, uint256 mainId, uint256 subId, uint256) internal view override {
        if (subId == 0 || subId > _invoice(mainId).trancheCount) revert UnknownTranche(mainId, subId);
        _checkControls(from, to);
    }

    function _subIdCount(uint256 mainId) internal view override returns (uint256) {
        return _file.invoices[mainId].trancheCount;
    }

    function _invoice(uint256 mainId) private view returns (Invoice storage invoice) {
        invoice = _file.invoices[mainId];
        if (invoice.trancheCount == 0) revert UnknownAsset(mainId);
    }
}
