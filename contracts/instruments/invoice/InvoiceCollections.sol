// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Roles} from "../../issuer/Roles.sol";
import {Book} from "../Book.sol";
import {MultiTokenControls} from "../controls/MultiTokenControls.sol";
import {Powers} from "../Powers.sol";
import {IInvoiceBook} from "./IInvoiceBook.sol";
import {Invoice} from "./InvoiceStorage.sol";
import {Financing, Owing, Receipt} from "./IReceivables.sol";
import {Receivables} from "./Receivables.sol";

/// @title The part of an invoice book that credits, and collects from deposits, banks and the issuer.
/// @dev Sums are base units of the invoice's currency.
abstract contract InvoiceCollections is Book, MultiTokenControls, IInvoiceBook {
    /// @notice Lowers what the debtor owes, from the most junior tranche up. A tranche that the caller wholly holds
    /// bears its part, and any other is paid it now. It sweeps first. A book of `Legacy` powers has no such term.
    /// @param mainId The invoice, counted from 1.
    /// @param amount By how much, in base units of the currency.
    /// @param most The most to take from the caller, in base units of the currency.
    /// @param noteHash Names the credit note, so that it counts once; zero for none.
    /// @return cost What it took, in base units of the currency; zero if the caller bears it all.
    function credit(
        uint256 mainId,
        uint256 amount,
        uint256 most,
        bytes32 noteHash
    ) external cold onlyRole(Roles.ISSUING) returns (uint256 cost) {
        Invoice storage invoice = _creditable(mainId);
        // Otherwise a credit could turn the debtor's cash into an excess for the issuer to take.
        Receivables.sweep(invoice, mainId);
        return Receivables.credit(invoice, mainId, amount, most, noteHash, _whollyHeld(mainId, msg.sender));
    }

    /// @notice Pays the senior tranche what the issuer owes it. Anyone can, but it is the issuer's admin that gets
    /// back from the debtor's later cash what is paid under recourse.
    /// @param mainId The invoice, counted from 1.
    /// @param most The most to take from the caller, in base units of the currency.
    /// @return amount What it took, in base units of the currency.
    function payAsIssuer(uint256 mainId, uint256 most) external cold returns (uint256 amount) {
        return Receivables.payAsIssuer(_invoice(mainId), mainId, most);
    }

    /// @notice Pays invoices from the caller, for one line of the issuer's bank statement. The issuer can use it once.
    /// @param lineHash Names the line, and says nothing else of it.
    /// @param receipts What each invoice gets of it; at least one.
    function payFromBank(bytes32 lineHash, Receipt[] calldata receipts) external cold onlyRole(Roles.TREASURY) {
        if (receipts.length == 0) revert ZeroPayment();
        issuer().useBankLine(lineHash);
        for (uint256 i; i < receipts.length; ++i) {
            (uint256 mainId, uint256 amount) = (receipts[i].mainId, receipts[i].amount);
            emit BankLinePaid(mainId, lineHash, amount);
            Receivables.pay(_invoice(mainId), mainId, amount, false);
        }
    }

    /// @notice Pays the invoice from what has arrived at its deposit address. Anyone can call this.
    /// @param mainId The invoice, counted from 1.
    /// @return amount What it paid, in base units of the currency: zero if nothing has arrived, or nothing is owed.
    function sweep(uint256 mainId) external cold returns (uint256 amount) {
        return Receivables.sweep(_invoice(mainId), mainId);
    }

    /// @notice Sweeps, and then sends on all of a token that is still at the deposit address, to be refunded.
    /// @param mainId The invoice, counted from 1.
    /// @param token Zero for the chain's own coin.
    /// @param to Who gets it: neither zero nor this book.
    /// @return amount In that token's base units.
    function recoverDeposit(
        uint256 mainId,
        address token,
        address to
    ) external cold onlyRole(Roles.TREASURY) returns (uint256 amount) {
        return Receivables.recoverDeposit(_invoice(mainId), mainId, token, to);
    }

    /// @param mainId The invoice, counted from 1.
    /// @param amount The credit, in base units of the currency.
    /// @param caller The account that would call `credit`.
    /// @return cost What `credit` would take from it today, in base units of the currency.
    function quoteCredit(uint256 mainId, uint256 amount, address caller) external view cold returns (uint256 cost) {
        return Receivables.quoteCredit(_creditable(mainId), mainId, amount, _whollyHeld(mainId, caller));
    }

    /// @param mainId The invoice, counted from 1.
    /// @return deposit Where a plain transfer of the currency pays the invoice, once it is swept.
    /// @return arrived What is waiting there, in base units of the currency.
    function depositOf(uint256 mainId) external view cold returns (address deposit, uint256 arrived) {
        return Receivables.depositOf(_invoice(mainId), mainId);
    }

    /// @inheritdoc IInvoiceBook
    function financingOf(uint256 mainId) external view cold returns (Financing memory) {
        return _invoice(mainId).financing;
    }

    /// @inheritdoc IInvoiceBook
    function owingOf(uint256 mainId) external view cold returns (Owing memory) {
        return Receivables.owingOf(_invoice(mainId));
    }

    /// @dev Reverts for an id that names no invoice.
    function _invoice(uint256 mainId) internal view virtual returns (Invoice storage);

    function _whollyHeld(uint256 mainId, address account) private view returns (bool[4] memory held) {
        Invoice storage invoice = _invoice(mainId);
        for (uint256 i; i < invoice.trancheCount; ++i)
            held[i] = _held(account, (mainId << 128) | (i + 1)) == invoice.faces[i];
    }

    function _creditable(uint256 mainId) private view returns (Invoice storage) {
        if (powers == Powers.Legacy) revert PowerNotInTerms(powers);
        return _invoice(mainId);
    }
}
