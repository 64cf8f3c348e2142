// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Cash} from "../../finance/Cash.sol";
import {Debt, Exercise, OptionTerms} from "../../finance/Debt.sol";
import {Limits} from "../../finance/Limits.sol";
import {DayCount, PPM, Schedule} from "../../finance/Schedule.sol";
import {Servicing} from "../../finance/Servicing.sol";
import {ITable, TableTerms} from "../../finance/table/ITable.sol";
import {Rows} from "../../finance/table/Rows.sol";
import {TableRecords} from "../../finance/table/TableRecords.sol";
import {Isin} from "../../text/Isin.sol";
import {Text} from "../../text/Text.sol";
import {Catalog, Class, Series} from "./BondStorage.sol";
import {BuiltInFields} from "./BuiltInFields.sol";
import {CustomFields} from "./CustomFields.sol";
import {
    BondCovenants,
    ClassTerms,
    IBondBook,
    NewClass,
    NewSeries,
    Origin,
    seriesId,
    SeriesTerms
} from "./IBondBook.sol";

/// @title Checks and records classes and series. A linked library: it runs as the book, which checks the caller.
library BondCatalog {
    uint256 private constant MAX_OPTION_DATES = 120;
    /// @dev With more, the longest table could not be created in one transaction beside all its calls and puts.
    uint256 private constant MAX_PREPAYMENT_PRICES = 40;

    function createClasses(Catalog storage catalog, NewClass[] calldata classes) external {
        for (uint256 i; i < classes.length; ++i) _createClass(catalog, classes[i], false);
    }

    function createTableClass(Catalog storage catalog, NewClass calldata input) external {
        _createClass(catalog, input, true);
    }

    function createSeries(Catalog storage catalog, NewSeries[] calldata series) external {
        for (uint256 i; i < series.length; ++i)
            _finishSeries(catalog, series[i], _openSeries(catalog, series[i], false));
    }

    function createSeriesWith(
        Catalog storage catalog,
        NewSeries calldata input,
        BondCovenants calldata covenants
    ) external {
        Series storage series = _openSeries(catalog, input, false);
        _finishSeries(catalog, input, series);
        _recordCovenants(series.debt, input.terms.puts, covenants);
    }

    function createTableSeries(
        Catalog storage catalog,
        NewSeries calldata input,
        BondCovenants calldata covenants,
        TableTerms calldata table
    ) external {
        Series storage series = _openSeries(catalog, input, true);
        Debt storage debt = series.debt;
        TableRecords.record(debt, table);
        Limits.check("prepayment", table.prepayment.dates.length, 0, MAX_PREPAYMENT_PRICES);
        _recordOption(
            debt,
            debt.prepaymentTerms,
            table.prepayment,
            "prepayment",
            table.prepayment.dates.length != 0,
            _isInTerm
        );
        _finishSeries(catalog, input, series);
        _recordCovenants(debt, input.terms.puts, covenants);
        emit ITable.TableCreated(seriesId(input.classId, input.nonceId), table.floating.agent, table.rows.length);
    }

    function _recordCovenants(Debt storage debt, OptionTerms calldata puts, BondCovenants calldata covenants) private {
        // Only the next put takes tenders, so each window must still be open on the date of the put before it.
        uint256 most = puts.noticeDays;
        for (uint256 i = 1; i < puts.dates.length; ++i)
            most = Math.min(most, puts.dates[i].date - puts.dates[i - 1].date);
        Limits.check("putClosingDays", covenants.putClosingDays, most == 0 ? 0 : 1, most);
        debt.putClosingDays = covenants.putClosingDays;
        Servicing.setDefaultTerms(debt, covenants.onDefault);
    }

    function _createClass(Catalog storage catalog, NewClass calldata input, bool forTables) private {
        uint256 classId = ++catalog.classCount;
        if (input.classId != classId) revert IBondBook.NotNextId(input.classId, classId);
        _checkClass(input.terms, forTables);

        Class storage class = catalog.classes[classId];
        class.terms = input.terms;
        class.decimals = Cash.decimalsOf(input.terms.currency);
        class.origin = Origin(msg.sender, uint64(block.timestamp));
        if (input.fields.length != 0)
            CustomFields.record(catalog.classFields, class.fields, input.fields, BuiltInFields.ofClass());
        emit IBondBook.ClassCreated(classId, msg.sender);
    }

    function _openSeries(
        Catalog storage catalog,
        NewSeries calldata input,
        bool hasTable
    ) private returns (Series storage series) {
        Class storage class = catalog.findClass(input.classId);
        uint256 nonceId = ++class.seriesCount;
        if (input.nonceId != nonceId) revert IBondBook.NotNextId(input.nonceId, nonceId);
        SeriesTerms calldata terms = input.terms;
        Schedule memory schedule = _checkedSchedule(class.terms, terms, hasTable);

        series = catalog.series[seriesId(input.classId, nonceId)];
        Servicing.open(series.debt, schedule, class.terms.currency, class.decimals, terms.graceDays);
    }

    /// @dev The series has its payment dates by now.
    function _finishSeries(Catalog storage catalog, NewSeries calldata input, Series storage series) private {
        (Class storage class, Debt storage debt) = (catalog.classes[input.classId], series.debt);
        SeriesTerms calldata terms = input.terms;
        _recordOption(debt, debt.calls, terms.calls, "calls", class.terms.callable, _isPaymentDate);
        _recordOption(debt, debt.puts, terms.puts, "puts", class.terms.puttable, _isPaymentDate);
        (series.cap, series.resaleFeeBps) = (uint128(terms.cap), terms.resaleFeeBps);
        series.origin = Origin(msg.sender, uint64(block.timestamp));
        if (input.fields.length != 0)
            CustomFields.record(class.seriesFields, series.fields, input.fields, BuiltInFields.ofSeries());
        emit IBondBook.SeriesCreated(input.classId, input.nonceId, msg.sender);
    }

    function _recordOption(
        Debt storage debt,
        OptionTerms storage target,
        OptionTerms calldata option,
        string memory field,
        bool granted,
        function(Debt storage, uint32) view returns (bool) allows
    ) private {
        if (granted == (option.dates.length == 0) || (!granted && option.noticeDays != 0))
            revert IBondBook.OptionNotAsClass(field);
        if (!granted) return;
        Limits.check(field, option.dates.length, 1, MAX_OPTION_DATES);
        Limits.check("noticeDays", option.noticeDays, 1, 365);

        target.noticeDays = option.noticeDays;
        uint32 previous;
        for (uint256 i; i < option.dates.length; ++i) {
            Exercise calldata exercise = option.dates[i];
            uint32 date = exercise.date;
            if (date <= previous || !allows(debt, date)) revert IBondBook.InvalidOptionDate(field, date);
            Limits.check("pricePpm", exercise.pricePpm, 1, 2 * PPM);
            target.dates.push(exercise);
            previous = date;
        }
    }

    function _isInTerm(Debt storage debt, uint32 date) private view returns (bool) {
        return date >= debt.schedule.start && date < debt.schedule.maturity;
    }

    function _isPaymentDate(Debt storage debt, uint32 date) private view returns (bool) {
        if (!_isInTerm(debt, date) || date == debt.schedule.start) return false;
        return date == (debt.hasTable ? Rows.lastPayDateBy(debt.table, date) : debt.schedule.periodOf(date).gridStart);
    }

    function _checkClass(ClassTerms calldata terms, bool forTables) private pure {
        uint8 frequency = terms.frequency;
        if (frequency != 0 && (12 % frequency != 0 || (!forTables && (frequency == 3 || frequency == 6))))
            revert IBondBook.UnsupportedFrequency(frequency);
        if (frequency == 0) Limits.check("couponPpm", terms.couponPpm, 0, 0);
        else Limits.checkRate("couponPpm", terms.couponPpm, forTables ? 0 : 1);
        Limits.check("durationMonths", terms.durationMonths, 1, Limits.MAX_MONTHS);
        Limits.checkFace("denomination", terms.denomination);
        Text.check(terms.name, "name", Text.NAME_LIMIT);
        if (bytes(terms.isin).length != 0 && !Isin.isValid(terms.isin)) revert IBondBook.InvalidIsin(terms.isin);
    }

    function _checkedSchedule(
        ClassTerms storage class,
        SeriesTerms calldata terms,
        bool hasTable
    ) private view returns (Schedule memory) {
        Limits.checkDate("issueDate", terms.issueDate, Limits.FIRST_DAY);
        Limits.checkMaturity(terms.issueDate, terms.maturity, class.durationMonths);
        if (!hasTable || terms.dayCount != DayCount.ActualActualIsda)
            Limits.checkDayCount(terms.dayCount, class.frequency != 0);
        Limits.checkFace("cap", terms.cap);
        Limits.checkGraceAndFee(terms.graceDays, terms.resaleFeeBps);
        // A zero-coupon bond keeps a yearly grid, with nothing due on it, for its calls and puts.
        uint8 months = class.frequency == 0 ? 12 : 12 / class.frequency;
        return Schedule(terms.issueDate, terms.maturity, months, terms.dayCount, class.couponPpm);
    }
}
