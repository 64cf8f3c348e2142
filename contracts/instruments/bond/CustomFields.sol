// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {LibString} from "solady/src/utils/LibString.sol";
import {Limits} from "../../finance/Limits.sol";
import {IERC3475} from "../../standards/erc3475/IERC3475.sol";
import {Text} from "../../text/Text.sol";
import {FieldDefinition, FieldSet, FieldValues} from "./BondStorage.sol";
import {Field, FieldInUse, IBondBook, Origin} from "./IBondBook.sol";

/// @title The typed fields that issuers add to a class or a series.
/// @dev Fields with the same title, type and description share one metadata id.
library CustomFields {
    uint256 private constant MAX_FIELDS = 16;
    uint256 private constant TITLE_LIMIT = 40;
    uint256 private constant TEXT_LIMIT = 200;

    /// @param builtIn The built-in fields, whose titles are taken.
    function record(
        FieldSet storage set,
        FieldValues storage target,
        Field[] calldata fields,
        IERC3475.Metadata[] memory builtIn
    ) internal {
        Limits.check("fields", fields.length, 0, MAX_FIELDS);
        for (uint256 i; i < fields.length; ++i) {
            _check(fields[i]);
            string calldata title = fields[i].metadata.title;
            for (uint256 j; j < builtIn.length; ++j) _checkDistinct(title, builtIn[j].title);
            for (uint256 j; j < i; ++j) _checkDistinct(title, fields[j].metadata.title);

            uint256 index = _define(set, fields[i].metadata);
            target.indexes.push(uint32(index));
            target.values[index] = fields[i].value;
        }
    }

    function inUse(
        FieldSet storage set,
        FieldValues storage target,
        uint256 firstId
    ) internal view returns (FieldInUse[] memory list) {
        list = new FieldInUse[](target.indexes.length);
        for (uint256 i; i < list.length; ++i) {
            uint256 index = target.indexes[i];
            list[i] = FieldInUse(firstId + index, set.definitions[index].origin);
        }
    }

    function indexOf(FieldSet storage set, uint256 metadataId, uint256 firstId) internal view returns (uint256 index) {
        index = metadataId - firstId;
        if (index >= set.definitions.length) revert IBondBook.UnknownField(metadataId);
    }

    function _define(FieldSet storage set, IERC3475.Metadata calldata metadata) private returns (uint256 index) {
        bytes32 key = keccak256(abi.encode(metadata));
        if (set.numbers[key] == 0) {
            FieldDefinition storage definition = set.definitions.push();
            definition.metadata = metadata;
            definition.origin = Origin(msg.sender, uint64(block.timestamp));
            set.numbers[key] = set.definitions.length;
        }
        return set.numbers[key] - 1;
    }

    function _check(Field calldata field) private pure {
        Text.check(field.metadata.title, "title", TITLE_LIMIT);
        Text.checkOptional(field.metadata.description, "description", TEXT_LIMIT);
        Text.checkOptional(field.value.stringValue, "stringValue", TEXT_LIMIT);

        bytes32 kind = keccak256(bytes(field.metadata._type));
        bool isString = kind == keccak256("string");
        bool isUint = kind == keccak256("uint");
        bool isAddress = kind == keccak256("address");
        bool isBool = kind == keccak256("bool");
        if (
            !(isString || isUint || isAddress || isBool) ||
            (!isString && bytes(field.value.stringValue).length != 0) ||
            (!isUint && field.value.uintValue != 0) ||
            (!isAddress && field.value.addressValue != address(0)) ||
            (!isBool && field.value.boolValue)
        ) revert IBondBook.InvalidFieldType(field.metadata.title);
    }

    function _checkDistinct(string calldata title, string memory other) private pure {
        if (LibString.eq(LibString.lower(title), LibString.lower(other))) revert IBondBook.DuplicateField(title);
    }
}
