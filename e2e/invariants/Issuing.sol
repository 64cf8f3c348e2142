// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Calendar} from "../../contracts/finance/Calendar.sol";
import {IDebt} from "../../contracts/finance/Debt.sol";
import {Payouts} from "../../contracts/finance/Payouts.sol";
import {DayCount} from "../../contracts/finance/Schedule.sol";
import {Status} from "../../contracts/finance/Standing.sol";
import {BondBook} from "../../contracts/instruments/bond/BondBook.sol";
import {IBondBook, NewClass, NewSeries, SeriesTerms} from "../../contracts/instruments/bond/IBondBook.sol";
import {DebtBook} from "../../contracts/instruments/DebtBook.sol";
import {Allocation} from "../../contracts/instruments/IBook.sol";
import {InvoiceTerms} from "../../contracts/instruments/invoice/IInvoiceBook.sol";
import {InvoiceBook} from "../../contracts/instruments/invoice/InvoiceBook.sol";
import {FeeKind, Financing} from "../../contracts/instruments/invoice/IReceivables.sol";
import {NoteCovenants, noteSlot, NoteTerms} from "../../contracts/instruments/note/INoteBook.sol";
import {NoteBook} from "../../contracts/instruments/note/NoteBook.sol";
import {Powers} from "../../contracts/instruments/Powers.sol";
import {ShareTerms} from "../../contracts/instruments/share/IShareToken.sol";
import {Registry} from "../../contracts/issuer/Registry.sol";
import {TestCurrency} from "../../contracts/sandbox/TestCurrency.sol";
import {LibString} from "solady/src/utils/LibString.sol";
import {Call} from "./Calls.sol";
import {VM} from "./ICheats.sol";
import {Asset, Firm, HOLDERS, Kind, Move, NOBODY, SHARE, VAULT} from "./Model.sol";
import {Tabling} from "./Tabling.sol";

/// @title New assets, and more units of old ones.
abstract contract Issuing is Tabling {
    /// @dev Whom new debts that can be accelerated name.
    address internal _securityAgent;

    /// @dev Replaces an asset that is over, and now and then one that is not.
    function _replaceAsset() internal {
        uint256 place = _roll(_inPlay.length);
        Asset storage old = _assets[_inPlay[place]];
        uint256 last = old.parts - 1;
        if (_supply(old, last) == 0 || _chance(old.releases[last].settled ? 50 : 4)) _issueInto(place);
    }

    function _issueInto(uint256 place) internal {
        Asset storage asset = _assets.push();
        (asset.kind, asset.firm, asset.parts) = (Kind(place / 2), _roll(2), 1);
        asset.currency = _currencies[_roll(2)];
        asset.feeBps = _chance(30) ? 0 : _roll(501);
        uint256 caller = _pickStaff(_firms[asset.firm]);
        if ((asset.kind == Kind.Note || asset.kind == Kind.Bond) && _chance(60)) {
            asset.remedies.terms.lateRatePpm = _chance(20) ? 0 : _rate();
            asset.remedies.terms.accelerates = _chance(80);
            if (asset.remedies.terms.accelerates) asset.remedies.terms.securityAgent = _securityAgent;
        }
        bool issued;
        if (asset.kind == Kind.Invoice) issued = _issueInvoice(asset, caller);
        else if (asset.kind == Kind.Note) issued = _issueSlot(asset, caller);
        else if (asset.kind == Kind.Bond) issued = _issueSeries(asset, caller);
        else issued = _createShare(asset, caller);
        if (!issued) return _assets.pop();
        _inPlay[place] = _assets.length - 1;
        _audit(asset);
    }

    function _tap() internal {
        _tapTo(_pickDebt(), _roll(HOLDERS));
    }

    function _tapTo(Asset storage asset, uint256 holder) internal {
        bool prepaying = asset.prepaidOn > _today();
        bool closed = asset.called || _today() >= asset.maturity || (prepaying && _supply(asset, 0) == 0);
        bool late = asset.releases[0].lastUnpaidDate != 0;
        if ((closed || late) && _chance(80)) return;
        uint256 caller = _pickStaff(_firms[asset.firm]);
        Move memory move = Move(NOBODY, holder, 0, _some(asset.issued[0] < 1e29 ? asset.issued[0] : 1e29));
        uint256 topUp = DebtBook(asset.book).topUpFor(asset.id, move.units);
        _refuseIf(closed, IDebt.IssuanceClosed.selector);
        // The only units left may be tendered ones whose date has passed.
        _mayRefuseIf(prepaying && _hasTenders(asset), IDebt.IssuanceClosed.selector);
        _refuseIf(late, IDebt.InArrears.selector);
        _mayRefuseIf(topUp != 0 && _hasTenders(asset), IDebt.TendersPending.selector);
        uint256[HOLDERS] memory funding = _funding(asset);
        bool accepted =
            asset.kind == Kind.Note
                ? _issueNote(Call.TapNotes, asset, caller, move)
                : _issueBonds(Call.TapBonds, asset, caller, move);
        if (!accepted) return;
        _checkFunding(asset, funding, NOBODY);
        _recordPayment(asset, caller, topUp);
        _moved(asset, move);
        asset.covered = false;
        // With no old units outstanding, a reserve is only surplus.
        bool wasCovered = asset.standing.dueDate == 0 && asset.standing.status == Status.Active;
        // A debt can be covered with under a base unit waiting, besides its tenders' own prices. There is nothing to match.
        bool wasBare = topUp == 0 && (asset.standing.reserve == 0 || _hasTenders(asset));
        _audit(asset);
        _check(!wasCovered || wasBare || asset.standing.dueDate == 0, "new units never dilute old ones");
    }

    function _issueInvoice(Asset storage asset, uint256 caller) private returns (bool) {
        asset.isLegacy = _chance(25);
        _openBook(asset, Registry.Kind.Invoice);
        asset.id = InvoiceBook(asset.book).invoiceCount() + 1;
        (asset.parts, asset.debtor) = (_chance(40) ? 2 : 1 + _roll(4), _roll(HOLDERS));
        InvoiceTerms memory terms;
        Allocation[][] memory tranches = new Allocation[][](asset.parts);
        bool kept = _chance(30);
        for (uint256 part; part < asset.parts; ++part) {
            tranches[part] = new Allocation[](1 + _roll(2));
            for (uint256 i; i < tranches[part].length; ++i) {
                Move memory move = Move(NOBODY, kept ? caller : _roll(HOLDERS), part, _face(asset));
                tranches[part][i] = Allocation(_holders[move.to], move.units);
                terms.amount += move.units;
                _expectControls(asset, NOBODY, move.to);
                _record(asset, move);
            }
        }
        (terms.currency, terms.debtor) = (address(asset.currency), _holders[asset.debtor]);
        terms.issueDate = _today() - uint32(_roll(30));
        terms.dueDate = terms.issueDate + uint32(_roll(180));
        (terms.graceDays, terms.resaleFeeBps) = (uint16(_roll(30)), uint16(asset.feeBps));
        (terms.number, terms.seller, terms.debtorName) = (LibString.toString(asset.id), "Seller", "Debtor");
        _expectAgent(_firms[asset.firm], caller);
        if (_chance(40))
            return _call(Call.IssueInvoice, caller, asset.book, abi.encodeCall(InvoiceBook.issue, (terms, tranches)));
        _finance(asset, terms);
        bytes memory data = abi.encodeCall(InvoiceBook.issueWith, (terms, asset.financing, tranches, 0));
        return _call(Call.IssueFinanced, caller, asset.book, data);
    }

    /// @dev Only an invoice of two tranches can have a fee.
    function _finance(Asset storage asset, InvoiceTerms memory terms) private {
        asset.hasAccount = true;
        Financing storage financing = asset.financing;
        if (asset.parts != 2 || _chance(60)) financing.recourseDate = terms.dueDate + uint32(_roll(30));
        if (asset.parts != 2) return;
        (financing.feeKind, financing.feeFrom) = (FeeKind(1 + _roll(2)), terms.issueDate + uint32(_roll(40)));
        bool yearly = financing.feeKind == FeeKind.Yearly;
        financing.feePpm = uint32(1 + _roll(yearly ? 300_000 : 30_000));
        financing.periodDays = uint16(yearly ? 360 + 5 * _roll(2) : 1 + _roll(60));
    }

    function _issueSlot(Asset storage asset, uint256 caller) private returns (bool accepted) {
        _openBook(asset, Registry.Kind.Note);
        NoteTerms storage terms = asset.noteTerms;
        (terms.currency, terms.ratePpm) = (address(asset.currency), _chance(10) ? 0 : _rate());
        terms.start = _today() + 10 - uint32(_roll(60));
        terms.maturity = asset.maturity = _today() + 11 + uint32(_roll(300));
        // The grace days keep each slot apart from the others.
        (terms.dayCount, terms.graceDays) = (DayCount(_roll(4)), uint16(_assets.length));
        terms.resaleFeeBps = uint16(asset.feeBps);
        asset.id = noteSlot(terms, _noteCovenantsOf(asset));
        Move memory move = Move(NOBODY, _roll(HOLDERS), 0, _face(asset));
        accepted = _issueNote(Call.IssueNotes, asset, caller, move);
        if (accepted) _record(asset, move);
    }

    function _issueNote(Call name, Asset storage asset, uint256 caller, Move memory move) private returns (bool ok) {
        Allocation[] memory allocations = new Allocation[](1);
        allocations[0] = Allocation(_holders[move.to], move.units);
        _expectAgent(_firms[asset.firm], caller);
        _expectControls(asset, NOBODY, move.to);
        bytes memory data =
            _hasRemedies(asset)
                ? abi.encodeCall(NoteBook.issueWith, (asset.noteTerms, _noteCovenantsOf(asset), allocations))
                : abi.encodeCall(NoteBook.issue, (asset.noteTerms, allocations));
        ok = _call(name, caller, asset.book, data);
        if (ok) _addNote(asset, NoteBook(asset.book).lastTokenId(), move.to, move.units);
    }

    function _issueSeries(Asset storage asset, uint256 caller) private returns (bool accepted) {
        _openBook(asset, Registry.Kind.Bond);
        Firm storage firm = _firms[asset.firm];
        if (firm.classId == 0 || _chance(60)) _createClass(asset, firm);
        asset.currency = TestCurrency(firm.class.currency);
        Move memory move = Move(NOBODY, _roll(HOLDERS), 0, _face(asset));
        asset.cap = move.units * (1 + _roll(20));

        NewSeries[] memory series = new NewSeries[](1);
        (series[0].classId, series[0].nonceId) = (firm.classId, ++firm.nonceId);
        series[0].terms = _seriesTerms(asset, firm);
        asset.id = (firm.classId << 128) | firm.nonceId;
        if (_chance(55)) _createTableSeries(asset, series[0]);
        else if (_hasRemedies(asset))
            _call(
                Call.CreateSeries,
                firm.admin,
                asset.book,
                abi.encodeCall(BondBook.createSeriesWith, (series[0], _covenantsOf(asset)))
            );
        else _call(Call.CreateSeries, firm.admin, asset.book, abi.encodeCall(BondBook.createSeries, (series)));
        accepted = _issueBonds(Call.IssueBonds, asset, caller, move);
        if (accepted) _record(asset, move);
    }

    function _issueBonds(Call name, Asset storage asset, uint256 caller, Move memory move) private returns (bool) {
        _expectAgent(_firms[asset.firm], caller);
        _expectControls(asset, NOBODY, move.to);
        _refuseIf(asset.issued[0] + move.units > asset.cap, IBondBook.CapExceeded.selector);
        bytes memory data = abi.encodeCall(BondBook.issue, (_holders[move.to], _lots(asset, move.units)));
        return _call(name, caller, asset.book, data);
    }

    function _createClass(Asset storage asset, Firm storage firm) private {
        NewClass[] memory classes = new NewClass[](1);
        NewClass memory class = classes[0];
        class.classId = ++firm.classId;
        class.terms.frequency = [0, 1, 2, 4, 4, 12, 12, 12][_roll(8)];
        class.terms.couponPpm = class.terms.frequency == 0 ? 0 : _rate();
        (class.terms.currency, class.terms.durationMonths) = (address(asset.currency), 120);
        (class.terms.denomination, class.terms.name) = (1, "Programme");
        (class.terms.callable, class.terms.puttable) = (_chance(75), _chance(85));
        (firm.class, firm.nonceId) = (class.terms, 0);
        _call(Call.CreateClass, firm.admin, asset.book, abi.encodeCall(BondBook.createClasses, (classes)));
    }

    /// @dev Up to nine payment dates, the first of them within three months.
    function _seriesTerms(Asset storage asset, Firm storage firm) private returns (SeriesTerms memory terms) {
        uint256 months = firm.class.frequency == 0 ? 12 : 12 / firm.class.frequency;
        uint256 periods = 1 + _roll(months < 6 ? 8 : 12 / months);
        (uint256 first, ) = Calendar.split(_today());
        first += 1 + _roll(3);
        uint256 day = _chance(25) ? 31 : 1 + _roll(27);
        for (uint256 i; i < periods; ++i) {
            uint32 date = Calendar.join(first + i * months, day);
            asset.payDates.push(date);
            if (firm.class.callable && (i + 1 == periods || _chance(60))) _addExercise(asset.calls, date);
            if (firm.class.puttable && (i + 1 == periods || _chance(60))) _addExercise(asset.puts, date);
        }
        terms.maturity = asset.maturity = Calendar.join(first + periods * months, day);
        asset.payDates.push(terms.maturity);
        terms.issueDate = _today() - uint32(_roll(60));
        terms.dayCount = DayCount(_roll(firm.class.frequency == 0 ? 4 : 5));
        (terms.cap, terms.graceDays, terms.resaleFeeBps) = (asset.cap, uint16(_roll(30)), uint16(asset.feeBps));
        if (firm.class.callable) asset.calls.noticeDays = uint16(1 + _roll(30));
        if (firm.class.puttable) asset.puts.noticeDays = uint16(10 + _roll(200));
        (terms.calls, terms.puts) = (asset.calls, asset.puts);
    }

    function _createShare(Asset storage asset, uint256 caller) private returns (bool) {
        Firm storage firm = _firms[asset.firm];
        ShareTerms memory terms;
        (terms.currency, terms.resaleFeeBps) = (address(asset.currency), uint16(asset.feeBps));
        terms.shares = uint24(1 + _roll([10, 100, 100, 300, 3000, 1_000_000][_roll(6)]));
        (terms.name, terms.symbol) = ("Shares", LibString.toString(_assets.length));
        (asset.book, ) = _registry.shareOf(address(firm.issuer), terms.symbol);
        _expectAgent(firm, caller);
        _expectRecipient(asset, caller);
        bytes memory data = abi.encodeCall(Registry.createShare, (address(firm.issuer), terms));
        if (!_call(Call.CreateShare, caller, address(_registry), data)) return false;
        _record(asset, Move(NOBODY, caller, 0, terms.shares * SHARE));
        asset.positions[caller].exempt = asset.positions[VAULT].exempt = true;
        _trust(asset.book);
        return true;
    }

    function _openBook(Asset storage asset, Registry.Kind kind) private {
        Firm storage firm = _firms[asset.firm];
        (address issuer, address currency) = (address(firm.issuer), address(asset.currency));
        // Only an invoice of other powers than `Legacy` can be credited.
        bool legacy = kind != Registry.Kind.Invoice || asset.isLegacy;
        bool open;
        (asset.book, open) =
            legacy
                ? _registry.bookOf(issuer, kind, currency)
                : _registry.bookWith(issuer, kind, currency, Powers.Enforceable);
        if (open) return;
        bytes memory data =
            legacy
                ? abi.encodeCall(Registry.openBook, (issuer, kind, currency))
                : abi.encodeCall(Registry.openBookWith, (issuer, kind, currency, Powers.Enforceable));
        _call(Call.OpenBook, firm.admin, address(_registry), data);
        _trust(asset.book);
    }

    /// @dev Lets a contract take any of the holders' cash, so that only the checks stand in the way of its doing so.
    function _trust(address spender) internal {
        for (uint256 i; i < 2 * HOLDERS; ++i) {
            VM.prank(_holders[i / 2]);
            _currencies[i % 2].approve(spender, type(uint256).max);
        }
    }

    function _face(Asset storage asset) private returns (uint256) {
        return _sum(asset.currency.decimals());
    }

    function _noteCovenantsOf(Asset storage asset) private view returns (NoteCovenants memory) {
        return NoteCovenants(_hasRemedies(asset) ? Payouts.MAX_FACE : 0, "", asset.remedies.terms);
    }
}
