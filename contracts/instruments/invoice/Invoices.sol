// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {LibString} from "solady/src/utils/LibString.sol";
import {Cash} from "../../finance/Cash.sol";
import {Limits} from "../../finance/Limits.sol";
import {Text} from "../../text/Text.sol";
import {Allocation} from "../IBook.sol";
import {IInvoiceBook, InvoiceTerms} from "./IInvoiceBook.sol";
import {Invoice, InvoiceFile} from "./InvoiceStorage.sol";

/// @title Checks and keeps invoices' terms. A linked library: it runs as the book, which checks the caller.
library Invoices {
    uint256 private constant NUMBER_LIMIT = 40;

    function record(
        InvoiceFile storage file,
        InvoiceTerms calldata terms,
        Allocation[][] calldata tranches
    ) external returns (uint256 mainId) {
        _checkTerms(terms);
        Limits.check("tranches", tranches.length, 1, 4);
        uint256 earlier = find(file, terms.number);
        if (earlier != 0 && !file.invoices[earlier].cancelled && file.invoices[earlier].settleDate == 0) {
            revert IInvoiceBook.DuplicateInvoiceNumber(earlier);
        }

        mainId = ++file.count;
        file.byNumber[_numberKey(terms.number)] = mainId;
        Invoice storage invoice = file.invoices[mainId];
        invoice.terms = terms;
        invoice.decimals = Cash.decimalsOf(terms.currency);
        invoice.trancheCount = uint8(tranches.length);
        uint256 sum;
        for (uint256 i; i < tranches.length; ++i) {
            uint256 face = _faceOf(tranches[i]);
            invoice.faces[i] = uint128(face);
            sum += face;
        }
        if (sum != terms.amount) revert IInvoiceBook.TranchesDoNotAddUp(terms.amount, sum);
        emit IInvoiceBook.InvoiceIssued(mainId);
    }

    function find(InvoiceFile storage file, string calldata number) public view returns (uint256 mainId) {
        return file.byNumber[_numberKey(number)];
    }

    function _checkTerms(InvoiceTerms calldata terms) private pure {
        Limits.checkFace("amount", terms.amount);
        Limits.checkDate("issueDate", terms.issueDate, Limits.FIRST_DAY);
        Limits.checkDate("dueDate", terms.dueDate, terms.issueDate);
        Limits.checkGraceAndFee(terms.graceDays, terms.resaleFeeBps);
        Text.check(terms.number, "number", NUMBER_LIMIT);
        Text.check(terms.seller, "seller", Text.NAME_LIMIT);
        if (terms.debtorHash == 0) Text.check(terms.debtorName, "debtorName", Text.NAME_LIMIT);
        else if (bytes(terms.debtorName).length != 0) revert IInvoiceBook.DebtorNamedAndHashed();
    }

    function _faceOf(Allocation[] calldata tranche) private pure returns (uint256 face) {
        for (uint256 i; i < tranche.length; ++i) {
            Limits.checkFace("face", tranche[i].face);
            face += tranche[i].face;
        }
        Limits.checkFace("face", face);
    }

    function _numberKey(string calldata number) private pure returns (bytes32) {
        return keccak256(bytes(LibString.upper(number)));
    }
}
