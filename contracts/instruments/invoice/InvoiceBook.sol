// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Calendar} from "../../finance/Calendar.sol";
import {Claims} from "../../finance/Claims.sol";
import {Offsets} from "../../finance/Offsets.sol";
import {Payouts} from "../../finance/Payouts.sol";
import {ReleaseState, Standing} from "../../finance/Standing.sol";
import {Roles} from "../../issuer/Roles.sol";
import {ERC6960} from "../../standards/erc6960/ERC6960.sol";
import {Receivers} from "../../standards/Receivers.sol";
import {Allocation} from "../IBook.sol";
import {Powers} from "../Powers.sol";
import {IInvoiceBook, IInvoiceRenderer, InvoiceTerms} from "./IInvoiceBook.sol";
import {InvoiceCollections} from "./InvoiceCollections.sol";
import {Invoices} from "./Invoices.sol";
import {Invoice, InvoiceFile} from "./InvoiceStorage.sol";
import {Financing} from "./IReceivables.sol";
import {Receivables} from "./Receivables.sol";
import {Waterfall} from "./Waterfall.sol";

/// @title One issuer's invoices, as ERC-6960: `mainId` is the invoice and `subId` the tranche, 1 most senior.
/// @notice Every amount, balance, supply and allowance in ERC-6960 and ERC-7943 is in base units of face. ERC-7943's
/// `tokenId` is `mainId << 128 | subId`.
contract InvoiceBook is InvoiceCollections, ERC6960 {
    IInvoiceRenderer private immutable RENDERER;
    address private immutable EXTENSION;

    InvoiceFile private _file;

    /// @param extension An `InvoiceExtension` with the same renderer.
    constructor(IInvoiceRenderer renderer, address extension) {
        (RENDERER, EXTENSION) = (renderer, extension);
    }

    /// @notice Issues an invoice, and attaches the hash of the file that it was read from as its document "Invoice".
    /// That is locked, unless the book has `Legacy` powers.
    /// @param terms The invoice.
    /// @param tranches For each tranche, most senior first, who receives it. Together they make up the amount.
    /// @param fileHash A hash of that file.
    /// @return mainId The new invoice's id.
    function issueFromFile(
        InvoiceTerms calldata terms,
        Allocation[][] calldata tranches,
        bytes32 fileHash
    ) external hot returns (uint256 mainId) {
        mainId = issue(terms, tranches);
        _attach(mainId, fileHash);
    }

    /// @notice Like `issueFromFile`, for an invoice with a fee, recourse or late interest.
    /// @param terms The invoice.
    /// @param financing Its fee, recourse and late interest: at least one of them.
    /// @param tranches For each tranche, most senior first, who receives it. Together they make up the amount.
    /// @param fileHash A hash of the file that it was read from; zero for none.
    /// @return mainId The new invoice's id.
    function issueWith(
        InvoiceTerms calldata terms,
        Financing calldata financing,
        Allocation[][] calldata tranches,
        bytes32 fileHash
    ) external hot onlyRole(Roles.ISSUING) returns (uint256 mainId) {
        mainId = Invoices.record(_file, terms, tranches);
        Receivables.finance(_file.invoices[mainId], mainId, financing);
        _allocate(mainId, tranches);
        if (fileHash != 0) _attach(mainId, fileHash);
    }

    /// @notice The debtor named in the terms confirms, for good, that it owes the invoice.
    /// @param mainId The invoice, counted from 1.
    function acknowledge(uint256 mainId) external cold {
        Invoice storage invoice = _invoice(mainId);
        if (msg.sender != invoice.terms.debtor) revert NotDebtor(mainId, msg.sender);
        if (invoice.acknowledged) revert AlreadyAcknowledged(mainId);
        Waterfall.checkLive(invoice, mainId);
        invoice.acknowledged = true;
        emit InvoiceAcknowledged(mainId, msg.sender);
        emit MetadataUpdate(mainId);
    }

    /// @param mainId The invoice, counted from 1.
    /// @param amount In base units of the currency; not zero.
    function pay(uint256 mainId, uint256 amount) external hot {
        Invoice storage invoice = _invoice(mainId);
        if (invoice.hasAccount) Receivables.pay(invoice, mainId, amount, false);
        else Waterfall.pay(invoice, mainId, amount);
    }

    /// @notice Pays what is left of the invoice, so that another's payment makes it smaller rather than fail.
    /// @param mainId The invoice, counted from 1.
    /// @param most The most to take from the caller, in base units of the currency.
    /// @return amount What it took, in base units of the currency.
    function payUpTo(uint256 mainId, uint256 most) external hot returns (uint256 amount) {
        Invoice storage invoice = _invoice(mainId);
        return
            invoice.hasAccount
                ? Receivables.pay(invoice, mainId, most, true)
                : Waterfall.payUpTo(invoice, mainId, most);
    }

    /// @param mainId The invoice, counted from 1.
    /// @param holder Whose cash it is, and who gets it.
    /// @return cash What it sent, in base units of the currency; zero if nothing was waiting.
    function claim(uint256 mainId, address holder) external hot returns (uint256 cash) {
        return _claim(mainId, holder, holder);
    }

    /// @notice Carries out a recovery: the caller, who is the heir, gets the holder's units and its unclaimed cash.
    /// Freezes go with them.
    /// @param mainId The invoice, counted from 1.
    /// @param holder The account whose key is lost.
    function recover(uint256 mainId, address holder) external cold {
        _startRecovery(holder);
        uint256 trancheCount = _invoice(mainId).trancheCount;
        for (uint256 subId = 1; subId <= trancheCount; ++subId) _recoverUnits(holder, (mainId << 128) | subId);
        _endForcing();
        emit Recovered(mainId, holder, msg.sender, _claim(mainId, holder, msg.sender));
    }

    /// @notice Burns an invoice of which the calling agent holds every unit. Cash already paid can still be claimed.
    /// @param mainId The invoice, counted from 1.
    function cancel(uint256 mainId) external cold onlyRole(Roles.ISSUING) {
        Invoice storage invoice = _invoice(mainId);
        Waterfall.checkLive(invoice, mainId);
        invoice.cancelled = true;
        emit InvoiceCancelled(mainId);
        emit MetadataUpdate(mainId);
        for (uint256 subId = 1; subId <= invoice.trancheCount; ++subId) {
            uint256 supply = subTotalSupply(mainId, subId);
            if (subBalanceOf(msg.sender, mainId, subId) != supply) revert HeldByOthers(mainId, subId);
            if (supply != 0) _burn(msg.sender, mainId, subId, supply);
        }
    }

    /// @notice Burns the holder's units of a tranche that is paid in full, and sends it its unclaimed cash. The
    /// holder, its operators and the issuer's people can call it.
    /// @param holder Whose units they are.
    /// @param mainId The invoice, counted from 1.
    /// @param subId The tranche: 1 is the most senior.
    function redeem(address holder, uint256 mainId, uint256 subId) external hot {
        if (msg.sender != holder && !isApprovedForAll[holder][msg.sender] && !issuer().isAgent(msg.sender)) {
            revert NotHolder(msg.sender, holder);
        }
        uint256 units = subBalanceOf(holder, mainId, subId);
        if (units == 0) revert NothingToRedeem(mainId, subId, holder);
        Invoice storage invoice = _invoice(mainId);
        if (!_isPaidOff(invoice, subId, Waterfall.levelOf(invoice, subId))) revert NotSettled(mainId);
        _burn(holder, mainId, subId, units);
        _claim(mainId, holder, holder);
    }

    /// @notice Like `safeTransferFrom`, but it calls no hook: the caller must know that the recipient can use them.
    /// @param sender The holder.
    /// @param recipient Who gets the units.
    /// @param mainId The invoice, counted from 1.
    /// @param subId The tranche: 1 is the most senior.
    /// @param amount In base units of face.
    /// @return Always true: a failure reverts.
    function transferFrom(
        address sender,
        address recipient,
        uint256 mainId,
        uint256 subId,
        uint256 amount
    ) external hot returns (bool) {
        _transferAsCaller(sender, recipient, mainId, subId, amount);
        return true;
    }

    function forcedTransfer(address from, address to, uint256 tokenId, uint256 amount) external hot returns (bool) {
        _forcedTransfer(from, to, tokenId, amount);
        _checkReceived(from, to, tokenId >> 128, uint128(tokenId), amount, "");
        return true;
    }

    /// @param mainId The invoice, counted from 1.
    /// @param holder Any account.
    /// @return What `claim` would send today, for all tranches together, in base units of the currency, rounded down.
    function claimable(uint256 mainId, address holder) external view hot returns (uint256) {
        Invoice storage invoice = _invoice(mainId);
        return invoice.ledger.claimable(uint160(holder), _gross(invoice, mainId, holder));
    }

    /// @param mainId The invoice, counted from 1.
    /// @return The ERC-20 that the invoice is paid in.
    /// @return The decimals that it had at issuance: 6 or 18.
    function currencyOf(uint256 mainId) external view hot returns (address, uint8) {
        Invoice storage invoice = _invoice(mainId);
        return (invoice.terms.currency, invoice.decimals);
    }

    function isAcknowledged(uint256 mainId) external view returns (bool) {
        return _invoice(mainId).acknowledged;
    }

    /// @inheritdoc IInvoiceBook
    function invoiceCount() external view returns (uint256) {
        return _file.count;
    }

    /// @notice For a `multicall` that issues an invoice and then names it: reverts if another took its id first.
    /// @param mainId The id that the new invoice was expected to get.
    function checkNewest(uint256 mainId) external view {
        if (mainId != _file.count) revert NotNewest(mainId);
    }

    /// @param number An invoice's number, as in its terms. Letter case does not count.
    /// @return mainId The newest invoice with this number; zero if there is none.
    function invoiceByNumber(string calldata number) external view returns (uint256 mainId) {
        return Invoices.find(_file, number);
    }

    function termsOf(uint256 mainId) external view hot returns (InvoiceTerms memory) {
        return _invoice(mainId).terms;
    }

    /// @inheritdoc IInvoiceBook
    function tranchesOf(uint256 mainId) external view hot returns (uint256[] memory faces) {
        Invoice storage invoice = _invoice(mainId);
        faces = new uint256[](invoice.trancheCount);
        for (uint256 i; i < faces.length; ++i) faces[i] = invoice.faces[i];
    }

    /// @param mainId The invoice, counted from 1.
    /// @param subId The tranche: 1 is the most senior.
    /// @return state How far one unit of the tranche has been paid.
    function releaseOf(uint256 mainId, uint256 subId) external view hot returns (ReleaseState memory state) {
        Invoice storage invoice = _invoiceWith(mainId, subId);
        state.level = Waterfall.levelOf(invoice, subId);
        state.settled = invoice.cancelled || _isPaidOff(invoice, subId, state.level);
        if (state.settled) return state;
        uint32 today = Calendar.today();
        if (today >= invoice.terms.dueDate) state.lastUnpaidDate = invoice.terms.dueDate;
        if (!invoice.hasAccount || subId != 1) return state;
        // What the issuer owes falls due under recourse, or once the debtor has paid.
        uint32 recourseDate = invoice.financing.recourseDate;
        if (recourseDate != 0 && today >= recourseDate) state.lastUnpaidDate = recourseDate;
        if (invoice.account.clearedOn > state.lastUnpaidDate) state.lastUnpaidDate = invoice.account.clearedOn;
    }

    /// @inheritdoc IInvoiceBook
    function unpaidOf(uint256 mainId, uint256 subId) external view hot returns (uint256 perUnit, bytes32 termsHash) {
        Invoice storage invoice = _invoiceWith(mainId, subId);
        if (!invoice.hasAccount) return (invoice.cancelled ? 0 : Payouts.ONE - Waterfall.levelOf(invoice, subId), 0);
        perUnit = Payouts.levelOf(Receivables.owedTo(invoice, subId), invoice.faces[subId - 1]);
        termsHash = keccak256(abi.encode(invoice.financing, invoice.account.credited));
    }

    /// @param mainId The invoice, counted from 1.
    /// @return Where its payments stand today.
    function standingOf(uint256 mainId) external view hot returns (Standing memory) {
        Invoice storage invoice = _invoice(mainId);
        return invoice.hasAccount ? Receivables.standing(invoice) : Waterfall.standing(invoice);
    }

    /// @param mainId The invoice, counted from 1.
    /// @return The invoice's JSON metadata and certificate, as a data URI.
    function uri(uint256 mainId) external view hot returns (string memory) {
        return RENDERER.uri(this, mainId);
    }

    /// @notice Issues an invoice with no fee, recourse or late interest. It takes the issuing role.
    /// @param terms The invoice.
    /// @param tranches For each tranche, most senior first, who receives it. Together they make up the amount.
    /// @return mainId The new invoice's id.
    function issue(
        InvoiceTerms calldata terms,
        Allocation[][] calldata tranches
    ) public hot onlyRole(Roles.ISSUING) returns (uint256 mainId) {
        mainId = Invoices.record(_file, terms, tranches);
        _allocate(mainId, tranches);
    }

    function supportsInterface(bytes4 id) public view override returns (bool) {
        return id == ERC4906_ID || id == ERC7943_ID || _isBookInterface(id) || super.supportsInterface(id);
    }

    function _beforeMove(address from, address to, uint256 mainId, uint256 subId, uint256 amount) internal override {
        Invoice storage invoice = _invoiceWith(mainId, subId);
        _checkControls(from, to);
        if (_hasFreezes) _checkUnfrozen(from, (mainId << 128) | subId, amount);
        if (invoice.hasHoldingTerms) _checkHoldingsOf(from, to, (mainId << 128) | subId, amount);
        if (invoice.paid == 0 && !invoice.hasAccount) return;
        uint256 level = Waterfall.levelOf(invoice, subId);
        // A reserve can be issued though its first fee has used it up.
        if (to != address(0) && _isPaidOff(invoice, subId, level) && from != address(0) && !_recovering)
            revert AlreadySettled(mainId);
        Offsets.move(invoice.ledger, _balanceWords(mainId, subId), from, to, amount, level);
    }

    function _claim(uint256 mainId, address holder, address to) internal override returns (uint256 cash) {
        _checkPayee(to);
        Invoice storage invoice = _invoice(mainId);
        cash = invoice.ledger.take(uint160(holder), _gross(invoice, mainId, holder));
        Claims.send(invoice.terms.currency, mainId, holder, to, cash);
    }

    function _force(address from, address to, uint256 tokenId, uint256 amount) internal override {
        _transfer(from, to, tokenId >> 128, uint128(tokenId), amount);
    }

    function _heedHoldingTerms(uint256 mainId) internal override {
        _invoice(mainId).hasHoldingTerms = true;
    }

    function _holdsAll(uint256 mainId, address account) internal view override returns (bool) {
        for (uint256 subId = _invoice(mainId).trancheCount; subId != 0; --subId) {
            if (subBalanceOf(account, mainId, subId) != subTotalSupply(mainId, subId)) return false;
        }
        return true;
    }

    function _excusesHook(address recipient) internal view override returns (bool) {
        return super._excusesHook(recipient) || _hasOptedIn(recipient) || Receivers.wasRequested(recipient);
    }

    function _held(address account, uint256 tokenId) internal view override returns (uint256) {
        return subBalanceOf(account, tokenId >> 128, uint128(tokenId));
    }

    function _invoice(uint256 mainId) internal view override returns (Invoice storage invoice) {
        invoice = _file.invoices[mainId];
        if (invoice.trancheCount == 0) revert UnknownAsset(mainId);
    }

    function _extension() internal view override returns (address) {
        return EXTENSION;
    }

    function _resaleFeeBps(uint256 tokenId) internal view override returns (uint256) {
        return _invoice(tokenId >> 128).terms.resaleFeeBps;
    }

    function _subIdCount(uint256 mainId) internal view override returns (uint256) {
        return _file.invoices[mainId].trancheCount;
    }

    function _assetOf(uint256 tokenId) internal pure override returns (uint256) {
        return tokenId >> 128;
    }

    function _balanceMask() internal pure override returns (uint256) {
        return Offsets.UNITS_MASK;
    }

    function _half() internal pure virtual override returns (Half) {
        return Half.Front;
    }

    function _allocate(uint256 mainId, Allocation[][] calldata tranches) private {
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

    function _attach(uint256 mainId, bytes32 fileHash) private {
        issuer().setAssetDocument(address(this), mainId, "Invoice", "", fileHash);
        if (powers != Powers.Legacy) issuer().lockAssetDocument(address(this), mainId, "Invoice");
    }

    /// @dev Whether a tranche at this level is owed nothing more. That never changes back.
    function _isPaidOff(Invoice storage invoice, uint256 subId, uint256 level) private view returns (bool) {
        return invoice.hasAccount ? Receivables.isPaidOff(invoice, subId) : level == Payouts.ONE;
    }

    /// @dev The holder's units of each tranche, times that tranche's level, with each one's memo.
    function _gross(Invoice storage invoice, uint256 mainId, address holder) private view returns (uint256 sum) {
        for (uint256 subId = invoice.trancheCount; subId != 0; --subId) {
            uint256 holding = _balanceWords(mainId, subId)[holder];
            sum += Offsets.gross(
                Offsets.unitsIn(holding),
                Waterfall.levelOf(invoice, subId),
                Offsets.inHolding(holding)
            );
        }
    }

    function _invoiceWith(uint256 mainId, uint256 subId) private view returns (Invoice storage invoice) {
        invoice = _invoice(mainId);
        if (subId == 0 || subId > invoice.trancheCount) revert UnknownTranche(mainId, subId);
    }
}
