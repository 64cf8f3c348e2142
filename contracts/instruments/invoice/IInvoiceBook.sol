// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IBook} from "../IBook.sol";
import {Financing, IReceivables, Owing} from "./IReceivables.sol";

/// @notice Dates are days since 1970. Exactly one of `debtorName` and `debtorHash` is set.
struct InvoiceTerms {
    /// The ERC-20 that it is paid in, with 6 or 18 decimals.
    address currency;
    uint32 issueDate;
    uint32 dueDate;
    /// The days for which a sum can be overdue before it is in default.
    uint16 graceDays;
    /// The issuer's part of a resale's price, in basis points: at most 500, and zero for none.
    uint16 resaleFeeBps;
    /// What the debtor owes at issuance, in base units of the currency.
    uint256 amount;
    /// The debtor's wallet; zero if it has none.
    address debtor;
    /// `keccak256(abi.encode(bytes32 salt, string name))`, to keep the debtor's name off the chain.
    bytes32 debtorHash;
    string number;
    string seller;
    string debtorName;
}

interface IInvoiceBook is IBook, IReceivables {
    event InvoiceIssued(uint256 indexed mainId);
    event InvoiceAcknowledged(uint256 indexed mainId, address indexed debtor);
    event InvoiceCancelled(uint256 indexed mainId);

    error UnknownTranche(uint256 mainId, uint256 subId);
    /// @notice The tranches' faces come to `sum`, not to the invoice's `amount`. Both are base units of the currency.
    error TranchesDoNotAddUp(uint256 amount, uint256 sum);
    /// @notice A live invoice in this book has the same number, letter case aside.
    error DuplicateInvoiceNumber(uint256 mainId);
    error DebtorNamedAndHashed();
    error NotDebtor(uint256 mainId, address account);
    error AlreadyAcknowledged(uint256 mainId);
    error AlreadyCancelled(uint256 mainId);
    /// @notice An invoice can be cancelled only by an account that holds every unit of it.
    error HeldByOthers(uint256 mainId, uint256 subId);
    error NothingToRedeem(uint256 mainId, uint256 subId, address holder);
    /// @notice The caller is not the holder, its operator or one of the issuer's people.
    error NotHolder(address account, address holder);

    /// @return Invoices are numbered from 1 to this.
    function invoiceCount() external view returns (uint256);

    /// @param mainId The invoice, counted from 1.
    /// @return Whether the debtor's wallet has confirmed that it owes the invoice.
    function isAcknowledged(uint256 mainId) external view returns (bool);

    /// @param mainId The invoice, counted from 1.
    /// @return Its terms as they were issued.
    function termsOf(uint256 mainId) external view returns (InvoiceTerms memory);

    /// @notice Each tranche's face at issuance, most senior first: `subId` 1 is at index 0.
    /// @param mainId The invoice, counted from 1.
    /// @return faces In base units of the currency.
    function tranchesOf(uint256 mainId) external view returns (uint256[] memory faces);

    /// @param mainId The invoice, counted from 1.
    /// @return All zero for an invoice with no fee, recourse or late interest.
    function financingOf(uint256 mainId) external view returns (Financing memory);

    /// @param mainId The invoice, counted from 1.
    /// @return Who owes what today, on a plain invoice too.
    function owingOf(uint256 mainId) external view returns (Owing memory);

    /// @param mainId The invoice, counted from 1.
    /// @param subId The tranche: 1 is the most senior.
    /// @return perUnit What one base unit of the tranche's face gets if everything is paid today, in base units of the
    /// currency times 1e42.
    /// @return termsHash A hash of the financing and the credits; zero for a plain invoice.
    function unpaidOf(uint256 mainId, uint256 subId) external view returns (uint256 perUnit, bytes32 termsHash);
}

interface IInvoiceRenderer {
    /// @param book The book that keeps the invoice.
    /// @param mainId The invoice, counted from 1.
    /// @return Its JSON metadata and certificate, as a data URI.
    function uri(IInvoiceBook book, uint256 mainId) external view returns (string memory);
}
