// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {LibString} from "solady/src/utils/LibString.sol";
import {Debt, Exercise} from "../../finance/Debt.sol";
import {Schedules} from "../../finance/Schedule.sol";
import {IERC3475} from "../../standards/erc3475/IERC3475.sol";
import {Catalog, Class, Series} from "./BondStorage.sol";
import {BuiltInFields} from "./BuiltInFields.sol";
import {CustomFields} from "./CustomFields.sol";
import {ClassTerms, FieldInUse, seriesId, SeriesTerms} from "./IBondBook.sol";

/// @title Reads classes and series, as structs and as ERC-3475 metadata. A linked library, of views alone.
library BondReader {
    uint256 private constant CLASS_COUNT = BuiltInFields.CLASS_COUNT;
    uint256 private constant SERIES_COUNT = BuiltInFields.SERIES_COUNT;

    function classOf(Catalog storage catalog, uint256 classId) external view returns (ClassTerms memory) {
        return catalog.findClass(classId).terms;
    }

    function seriesOf(
        Catalog storage catalog,
        uint256 classId,
        uint256 nonceId
    ) public view returns (SeriesTerms memory) {
        Series storage series = catalog.findSeries(seriesId(classId, nonceId));
        Debt storage debt = series.debt;
        return
            SeriesTerms({
                issueDate: debt.schedule.start,
                maturity: debt.schedule.maturity,
                dayCount: debt.schedule.dayCount,
                cap: series.cap,
                graceDays: debt.graceDays,
                resaleFeeBps: series.resaleFeeBps,
                calls: debt.calls,
                puts: debt.puts
            });
    }

    /// @dev A hash of all that decides what a series pays from here on.
    function termsHash(Catalog storage catalog, uint256 id) external view returns (bytes32) {
        Debt storage debt = catalog.findSeries(id).debt;
        bytes32 rest = keccak256(
            abi.encode(debt.putClosingDays, debt.defaults.terms, debt.table.termsHash, debt.table.prepayments)
        );
        return keccak256(abi.encode(catalog.classes[id >> 128].terms, seriesOf(catalog, id >> 128, uint128(id)), rest));
    }

    function fieldsOf(
        Catalog storage catalog,
        uint256 classId,
        uint256 nonceId
    ) external view returns (FieldInUse[] memory) {
        Class storage class = catalog.findClass(classId);
        if (nonceId == 0) return CustomFields.inUse(catalog.classFields, class.fields, CLASS_COUNT);
        return
            CustomFields.inUse(class.seriesFields, catalog.findSeries(seriesId(classId, nonceId)).fields, SERIES_COUNT);
    }

    function classMetadata(
        Catalog storage catalog,
        uint256 metadataId
    ) external view returns (IERC3475.Metadata memory) {
        if (metadataId < CLASS_COUNT) return BuiltInFields.ofClass()[metadataId];
        return
            catalog
                .classFields
                .definitions[CustomFields.indexOf(catalog.classFields, metadataId, CLASS_COUNT)]
                .metadata;
    }

    function nonceMetadata(
        Catalog storage catalog,
        uint256 classId,
        uint256 metadataId
    ) external view returns (IERC3475.Metadata memory) {
        Class storage class = catalog.findClass(classId);
        if (metadataId < SERIES_COUNT) return BuiltInFields.ofSeries()[metadataId];
        return
            class.seriesFields.definitions[CustomFields.indexOf(class.seriesFields, metadataId, SERIES_COUNT)].metadata;
    }

    function classValues(
        Catalog storage catalog,
        uint256 classId,
        uint256 metadataId
    ) external view returns (IERC3475.Values memory value) {
        Class storage class = catalog.findClass(classId);
        ClassTerms storage terms = class.terms;
        if (metadataId == 0) value.uintValue = terms.couponPpm;
        else if (metadataId == 1) value.uintValue = terms.frequency;
        else if (metadataId == 2) value.addressValue = terms.currency;
        else if (metadataId == 3) value.uintValue = terms.durationMonths;
        else if (metadataId == 4) value.uintValue = terms.denomination;
        else if (metadataId == 5) value.boolValue = terms.callable;
        else if (metadataId == 6) value.boolValue = terms.puttable;
        else if (metadataId == 7) value.stringValue = terms.name;
        else if (metadataId == 8) value.stringValue = terms.isin;
        else if (metadataId == 9) value.addressValue = class.origin.creator;
        else if (metadataId == 10) value.uintValue = class.origin.createdAt;
        else value = class.fields.values[CustomFields.indexOf(catalog.classFields, metadataId, CLASS_COUNT)];
    }

    function nonceValues(
        Catalog storage catalog,
        uint256 classId,
        uint256 nonceId,
        uint256 metadataId
    ) external view returns (IERC3475.Values memory value) {
        Series storage series = catalog.findSeries(seriesId(classId, nonceId));
        Debt storage debt = series.debt;
        if (metadataId == 0) value.uintValue = _seconds(debt.schedule.start);
        else if (metadataId == 1) value.uintValue = _seconds(debt.schedule.maturity);
        else if (metadataId == 2) value.stringValue = Schedules.nameOf(debt.schedule.dayCount);
        else if (metadataId == 3) value.uintValue = series.cap;
        else if (metadataId == 4) value.uintValue = debt.graceDays;
        else if (metadataId == 5) value.stringValue = _toJson(debt.calls.dates);
        else if (metadataId == 6) value.uintValue = debt.calls.noticeDays;
        else if (metadataId == 7) value.stringValue = _toJson(debt.puts.dates);
        else if (metadataId == 8) value.uintValue = debt.puts.noticeDays;
        else if (metadataId == 9) value.uintValue = series.resaleFeeBps;
        else if (metadataId == 10) value.addressValue = series.origin.creator;
        else if (metadataId == 11) value.uintValue = series.origin.createdAt;
        else
            value = series.fields.values[
                CustomFields.indexOf(catalog.classes[classId].seriesFields, metadataId, SERIES_COUNT)
            ];
    }

    function getProgress(
        Catalog storage catalog,
        uint256 classId,
        uint256 nonceId
    ) external view returns (uint256 achieved, uint256 remaining) {
        Debt storage debt = catalog.findSeries(seriesId(classId, nonceId)).debt;
        uint256 start = _seconds(debt.schedule.start);
        uint256 term = _seconds(debt.endDate) - start;
        achieved = Math.min(Math.saturatingSub(block.timestamp, start), term);
        remaining = term - achieved;
    }

    function _toJson(Exercise[] storage dates) private view returns (string memory json) {
        for (uint256 i; i < dates.length; ++i) {
            json = string.concat(
                json,
                i == 0 ? "[" : ",[",
                LibString.toString(_seconds(dates[i].date)),
                ",",
                LibString.toString(dates[i].pricePpm),
                "]"
            );
        }
        return string.concat("[", json, "]");
    }

    function _seconds(uint256 date) private pure returns (uint256) {
        return date * 1 days;
    }
}
