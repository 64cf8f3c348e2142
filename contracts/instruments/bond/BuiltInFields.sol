// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC3475} from "../../standards/erc3475/IERC3475.sol";

/// @title The ERC-3475 metadata fields that every class and series has. An issuer's own follow them.
library BuiltInFields {
    uint256 internal constant CLASS_COUNT = 11;
    uint256 internal constant SERIES_COUNT = 12;

    function ofClass() internal pure returns (IERC3475.Metadata[] memory fields) {
        fields = new IERC3475.Metadata[](CLASS_COUNT);
        fields[0] = _field("Coupon rate", "uint", "A year, in parts per million of face");
        fields[1] = _field("Frequency", "uint", "Coupons a year; 0 for none");
        fields[2] = _field("Currency", "address", "The ERC-20 that it pays in");
        fields[3] = _field("Duration", "uint", "A series' longest term, in months");
        fields[4] = _field("Denomination", "uint", "One bond's face, in base units");
        fields[5] = _field("Callable", "bool", "The issuer can repay early");
        fields[6] = _field("Puttable", "bool", "Holders can demand early repayment");
        fields[7] = _field("Name", "string", "The programme's name");
        fields[8] = _field("ISIN", "string", "Empty if it has none");
        (fields[9], fields[10]) = _origin();
    }

    function ofSeries() internal pure returns (IERC3475.Metadata[] memory fields) {
        fields = new IERC3475.Metadata[](SERIES_COUNT);
        fields[0] = _field("Issue date", "uint", "In Unix seconds");
        fields[1] = _field("Maturity", "uint", "In Unix seconds");
        fields[2] = _field("Day count", "string", "How interest accrues");
        fields[3] = _field("Cap", "uint", "The most face ever issued, in base units");
        fields[4] = _field("Grace days", "uint", "From overdue to default");
        fields[5] = _field("Call schedule", "string", "JSON: [[Unix seconds, price in parts per million], ...]");
        fields[6] = _field("Call notice", "uint", "In days");
        fields[7] = _field("Put schedule", "string", "JSON: [[Unix seconds, price in parts per million], ...]");
        fields[8] = _field("Put notice", "uint", "In days");
        fields[9] = _field("Resale fee", "uint", "In basis points");
        (fields[10], fields[11]) = _origin();
    }

    function _origin() private pure returns (IERC3475.Metadata memory, IERC3475.Metadata memory) {
        return (_field("Creator", "address", "Who created it"), _field("Created", "uint", "In Unix seconds"));
    }

    function _field(
        string memory title,
        string memory kind,
        string memory description
    ) private pure returns (IERC3475.Metadata memory) {
        return IERC3475.Metadata(title, kind, description);
    }
}
