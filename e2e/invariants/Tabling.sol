// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Exercise, OptionTerms} from "../../contracts/finance/Debt.sol";
import {IOptions} from "../../contracts/finance/Options.sol";
import {ITable, Row, TableTerms} from "../../contracts/finance/table/ITable.sol";
import {Floating} from "../../contracts/finance/table/Table.sol";
import {BondBook} from "../../contracts/instruments/bond/BondBook.sol";
import {BondCovenants, NewSeries} from "../../contracts/instruments/bond/IBondBook.sol";
import {Call} from "./Calls.sol";
import {Asset, Firm, HOLDERS, Kind, ONE} from "./Model.sol";
import {Paying} from "./Paying.sol";

/// @title Series with a table: their rows, fixings and prepayments.
abstract contract Tabling is Paying {
    function _createTableSeries(Asset storage asset, NewSeries memory series) internal {
        uint32 ratePpm = _rate();
        _addRows(asset, series.terms.issueDate, ratePpm);
        if (_chance(70)) {
            uint32 capPpm = uint32(Math.min(ratePpm + _roll(100_000), 1_000_000));
            int32 marginPpm = int32(uint32(_roll(40_000))) - 10_000;
            asset.floating = Floating(2, _holders[_roll(HOLDERS)], marginPpm, uint32(_roll(ratePpm)), capPpm);
        }
        if (_chance(85)) {
            asset.prepaymentTerms.noticeDays = uint16(1 + _roll(30));
            _addExercise(asset.prepaymentTerms, series.terms.issueDate);
        }
        asset.scale = ONE;

        TableTerms memory table = TableTerms(asset.maturity, true, asset.floating, asset.prepaymentTerms, asset.rows);
        bytes memory data = abi.encodeCall(BondBook.createTableSeries, (series, _covenantsOf(asset), table));
        _call(Call.CreateTableSeries, _firms[asset.firm].admin, asset.book, data);
    }

    function _fixRate() internal {
        Asset storage asset = _pick(Kind.Bond);
        if (asset.floating.fromRow == 0 && _chance(95)) return;
        address caller = asset.floating.fromRow != 0 && _chance(95) ? asset.floating.agent : STRANGER;
        uint256 row = _nextToStart(asset) + (_chance(90) ? 1 : _roll(3)) - 1;
        _fix(asset, caller, row, int32(uint32(_roll(250_000))) - 50_000);
    }

    function _fix(Asset storage asset, address caller, uint256 row, int32 indexPpm) internal {
        bool open = row == _nextToStart(asset) && row >= 2 && row <= asset.rows.length;
        _refuseIf(caller != asset.floating.agent, ITable.NotRateAgent.selector);
        _refuseIf(!open || asset.rows[row - 2].end >= asset.releases[0].endDate, ITable.RowNotOpen.selector);
        _refuseIf(row == asset.fixedRow, ITable.AlreadyFixed.selector);
        if (!_call(Call.FixRate, caller, asset.book, abi.encodeCall(BondBook.fixRate, (asset.id, row, indexPpm))))
            return;
        asset.fixedRow = row;
        uint32 ratePpm = BondBook(asset.book).ratesOf(asset.id)[row - 1].ratePpm;
        _check(ratePpm >= asset.floating.floorPpm && ratePpm <= asset.floating.capPpm, "a rate keeps to its bounds");
        _audit(asset);
    }

    function _announcePrepayment() internal {
        Asset storage asset = _pick(Kind.Bond);
        uint32 earliest = _today() + asset.prepaymentTerms.noticeDays;
        uint32 date = _chance(95) ? earliest + uint32(_roll(40)) : _today();
        // So that it meets rows and puts on their own dates.
        if (_chance(30)) date = asset.payDates[_roll(asset.payDates.length)];
        uint256 share = _chance(10) ? ONE : 1 + _roll(_chance(90) ? ONE / 2 : 3);
        bool priced = asset.prepaymentTerms.dates.length != 0 && date < asset.maturity;
        bool sound = priced && date >= earliest && _canRepayEarly(asset);
        if (_mayOweAPrepayment(asset) || (!sound && _chance(85))) return;
        uint256 cost;
        if (sound) (, cost) = BondBook(asset.book).quotePrepayment(asset.id, date, share);

        uint256 caller = _expectEarlyRepayment(asset);
        _refuseIf(!priced, ITable.NotAPrepaymentDate.selector);
        _mayRefuseIf(date <= _today(), ITable.NotAPrepaymentDate.selector);
        _refuseIf(date < earliest, ITable.PrepaymentNoticeTooShort.selector);
        bytes memory data = abi.encodeCall(BondBook.announcePrepayment, (asset.id, date, share));
        if (!_call(Call.AnnouncePrepayment, caller, asset.book, data)) return;
        _recordPayment(asset, caller, cost);
        _prepaid(asset, date, share);
    }

    /// @dev Picks who announces a call or a prepayment, and says what refuses either.
    function _expectEarlyRepayment(Asset storage asset) internal returns (uint256 caller) {
        Firm storage firm = _firms[asset.firm];
        caller = _pickStaff(firm);
        _expectAgent(firm, caller);
        _refuseIf(asset.called, IOptions.AlreadyCalled.selector);
        _refuseIf(asset.prepaidOn > _today(), ITable.PrepaymentPending.selector);
        _refuseIf(_owesNothing(asset), IOptions.NothingToCall.selector);
    }

    function _addExercise(OptionTerms storage option, uint32 date) internal {
        option.dates.push(Exercise(date, uint32(_chance(80) ? 950_000 + _roll(100_001) : 1 + _roll(2_000_000))));
    }

    function _rate() internal returns (uint32) {
        return uint32(1 + _roll(_chance(90) ? 150_000 : 1_000_000));
    }

    function _covenantsOf(Asset storage asset) internal view returns (BondCovenants memory) {
        return BondCovenants(asset.puts.dates.length == 0 ? 0 : 1, asset.remedies.terms);
    }

    function _canRepayEarly(Asset storage asset) internal view returns (bool) {
        return !asset.called && asset.prepaidOn <= _today() && !_owesNothing(asset);
    }

    /// @dev The standing does not say whether the oldest unpaid sum is a put, which would hold up no prepayment.
    function _mayOweAPrepayment(Asset storage asset) internal view returns (bool) {
        uint32 dueDate = asset.standing.dueDate;
        return dueDate != 0 && dueDate <= asset.prepaidOn && asset.prepaidOn <= _today();
    }

    /// @dev Counted from 1, and past the last row once that has started.
    function _nextToStart(Asset storage asset) internal view returns (uint256 row) {
        row = 2;
        while (row - 2 < asset.rows.length && asset.rows[row - 2].end <= _today()) ++row;
    }

    /// @dev One for each payment date. It ends up to five days before or after that.
    function _addRows(Asset storage asset, uint32 start, uint32 ratePpm) private {
        uint256 left = ONE;
        for (uint256 i; i < asset.payDates.length; ++i) {
            uint32 payDate = asset.payDates[i];
            uint32 end = uint32(Math.max(_chance(50) ? payDate : payDate + 5 - _roll(11), start + 1));
            uint256 principal = _chance(25) ? 0 : _roll(left / 2);
            if (payDate == asset.maturity) principal = left;
            asset.rows.push(Row(end, payDate, ratePpm, uint24(end - start), 365, principal));
            (start, left) = (end, left - principal);
        }
    }

    function _prepaid(Asset storage asset, uint32 date, uint256 share) private {
        ++asset.prepayments;
        (asset.prepaidOn, asset.scaleBefore) = (date, asset.scale);
        asset.scale = Math.mulDiv(asset.scale, ONE - share, ONE);
        // A price above par can use up cash that was waiting for later dates.
        asset.called = asset.covered = asset.scale == 0;
        _audit(asset);
        uint32 dueDate = asset.standing.dueDate;
        _check(dueDate == 0 || dueDate > date, "a prepayment pays for every date through its own");
    }
}
