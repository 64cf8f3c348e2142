// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Debt} from "../../finance/Debt.sol";
import {IERC3475} from "../../standards/erc3475/IERC3475.sol";
import {IBook} from "../IBook.sol";
import {ClassTerms, IBondBook, Origin} from "./IBondBook.sol";

struct FieldDefinition {
    IERC3475.Metadata metadata;
    Origin origin;
}

/// @dev The fields that an issuer has defined: for all its classes, or for all the series of one class.
struct FieldSet {
    FieldDefinition[] definitions;
    /// Counted from 1.
    mapping(bytes32 metadataHash => uint256) numbers;
}

/// @dev The fields that one class or series has set, by their index in the FieldSet.
struct FieldValues {
    uint32[] indexes;
    mapping(uint256 index => IERC3475.Values) values;
}

struct Class {
    ClassTerms terms;
    Origin origin;
    uint8 decimals;
    uint128 seriesCount;
    FieldValues fields;
    FieldSet seriesFields;
}

struct Series {
    Debt debt;
    uint128 cap;
    uint16 resaleFeeBps;
    Origin origin;
    FieldValues fields;
}

struct Catalog {
    uint256 classCount;
    mapping(uint256 classId => Class) classes;
    mapping(uint256 id => Series) series;
    FieldSet classFields;
}

using {findClass, findSeries} for Catalog global;

function findClass(Catalog storage catalog, uint256 classId) view returns (Class storage) {
    if (classId == 0 || classId > catalog.classCount) revert IBondBook.UnknownClass(classId);
    return catalog.classes[classId];
}

function findSeries(Catalog storage catalog, uint256 id) view returns (Series storage series) {
    series = catalog.series[id];
    if (series.debt.releasedThrough == 0) revert IBook.UnknownAsset(id);
}
