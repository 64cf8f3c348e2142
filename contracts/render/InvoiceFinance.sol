// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {LibString} from "solady/src/utils/LibString.sol";
import {FeeKind, Financing, Owing} from "../instruments/invoice/IReceivables.sol";
import {statusWord} from "./Certificate.sol";
import {DefaultFacts} from "./DefaultFacts.sol";
import {Currency, Figures} from "./Figures.sol";
import {Members} from "./Json.sol";

struct Finance {
    Financing financing;
    Owing owing;
}

/// @title The words and figures of an invoice's fee, recourse, late interest and credit notes.
library InvoiceFinance {
    /// @dev Whether it has any of them.
    function any(Finance memory self) internal pure returns (bool) {
        Financing memory financing = self.financing;
        bool financed = financing.feeKind != FeeKind.None || (financing.recourseDate | financing.lateRatePpm) != 0;
        return financed || self.owing.credited != 0;
    }

    /// @dev As in "3% per 30 days" or "12% a year".
    function rate(Finance memory self) internal pure returns (string memory) {
        string memory percent = Figures.percent(self.financing.feePpm);
        uint256 length = self.financing.periodDays;
        if (self.financing.feeKind == FeeKind.Yearly) return string.concat(percent, " a year");
        if (length == 1) return string.concat(percent, " a day");
        return string.concat(percent, " per ", LibString.toString(length), " days");
    }

    /// @dev Where an invoice that is not cancelled stands. Its standing's `paid` would count the issuer's cash too, and
    /// nothing says how much late interest the debtor has paid.
    function remark(
        Finance memory self,
        uint256 amount,
        Currency memory currency
    ) internal pure returns (string memory line) {
        Owing memory owing = self.owing;
        line = _with("", "Credited ", owing.credited, currency);
        string memory paid = self.financing.lateRatePpm == 0 ? "Paid " : "Paid, besides any late interest, ";
        if (owing.debtorOwes == 0) line = _with(line, paid, amount - owing.credited, currency);
        else if (owing.lateOwed != 0) line = _with(line, "Unpaid, with late interest, ", owing.debtorOwes, currency);
        else if (owing.debtorOwes != amount) line = _with(line, "Unpaid ", owing.debtorOwes, currency);
        return _with(line, "Issuer owes ", owing.issuerOwes, currency);
    }

    /// @dev For the end of the description. Each begins with a space.
    function sentences(Finance memory self, Currency memory currency) internal pure returns (string memory text) {
        Financing memory financing = self.financing;
        if (financing.feeKind != FeeKind.None)
            text = string.concat(
                " That tranche is owed its advance and a fee of ",
                rate(self),
                financing.feeKind == FeeKind.Yearly
                    ? " on the unpaid advance."
                    : " on the invoice, for each period begun."
            );
        if (financing.recourseDate != 0)
            text = string.concat(
                text,
                " From ",
                Figures.date(financing.recourseDate),
                " the issuer owes the senior tranche whatever is unpaid."
            );
        if (self.owing.credited != 0)
            text = string.concat(
                text,
                " Credit notes have taken off ",
                Figures.money(self.owing.credited, currency),
                "."
            );
        if (financing.lateRatePpm != 0) text = string.concat(text, " ", DefaultFacts.lateClause(financing.lateRatePpm));
    }

    function addTo(Finance memory self, Members memory members) internal pure {
        (Financing memory financing, Owing memory owing) = (self.financing, self.owing);
        if (financing.feeKind != FeeKind.None) {
            members.text("feeKind", financing.feeKind == FeeKind.Yearly ? "Yearly" : "Per period");
            members.number("feePpm", financing.feePpm);
            members.number("feePeriodDays", financing.periodDays);
            members.date("feeFrom", financing.feeFrom);
            members.big("fee", owing.fee);
            members.big("feePaid", owing.feePaid);
            members.big("advanceLeft", owing.advanceLeft);
        }
        members.date("recourseDate", financing.recourseDate);
        DefaultFacts.addLate(members, financing.lateRatePpm, owing.lateOwed);
        members.big("credited", owing.credited);
        members.big("debtorOwes", owing.debtorOwes);
        members.text("debtorStatus", statusWord(owing.debtorStatus));
        members.big("issuerOwes", owing.issuerOwes);
        members.text("issuerStatus", statusWord(owing.issuerStatus));
    }

    /// @dev Adds a sum to the line, unless it is zero.
    function _with(
        string memory line,
        string memory lead,
        uint256 cash,
        Currency memory currency
    ) private pure returns (string memory) {
        if (cash == 0) return line;
        return string.concat(line, bytes(line).length == 0 ? "" : unicode" · ", lead, Figures.cents(cash, currency));
    }
}
