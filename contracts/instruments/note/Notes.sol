// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Cash} from "../../finance/Cash.sol";
import {Debt} from "../../finance/Debt.sol";
import {Limits} from "../../finance/Limits.sol";
import {Schedule} from "../../finance/Schedule.sol";
import {Servicing} from "../../finance/Servicing.sol";
import {Text} from "../../text/Text.sol";
import {INoteBook, NoteCovenants, NoteTerms} from "./INoteBook.sol";

/// @dev One slot of notes.
struct NoteSlot {
    Debt debt;
    uint16 resaleFeeBps;
    /// Zero for no cap.
    uint104 cap;
    /// The face that has been retired unpaid.
    uint136 retired;
    string loanReference;
}

/// @title Checks and keeps notes' terms. A linked library: it runs as the book, which checks the caller.
library Notes {
    uint256 private constant REFERENCE_LIMIT = 40;

    function record(NoteSlot storage self, NoteTerms calldata terms, uint8 valueDecimals) external {
        if (Cash.decimalsOf(terms.currency) != valueDecimals) revert INoteBook.WrongNoteBook(terms.currency);
        Limits.checkRate("ratePpm", terms.ratePpm, 0);
        Limits.checkDate("start", terms.start, Limits.FIRST_DAY);
        Limits.checkMaturity(terms.start, terms.maturity, Limits.MAX_MONTHS);
        Limits.checkDayCount(terms.dayCount, false);
        Limits.checkGraceAndFee(terms.graceDays, terms.resaleFeeBps);

        Schedule memory schedule = Schedule(terms.start, terms.maturity, 0, terms.dayCount, terms.ratePpm);
        Servicing.open(self.debt, schedule, terms.currency, valueDecimals, terms.graceDays);
        self.resaleFeeBps = terms.resaleFeeBps;
    }

    function recordCovenants(NoteSlot storage self, NoteCovenants calldata covenants) external {
        Limits.checkFace("cap", covenants.cap);
        Text.checkOptional(covenants.loanReference, "loanReference", REFERENCE_LIMIT);
        (self.cap, self.loanReference) = (uint104(covenants.cap), covenants.loanReference);
        Servicing.setDefaultTerms(self.debt, covenants.onDefault);
    }

    function termsOf(NoteSlot storage self) external view returns (NoteTerms memory) {
        Schedule memory schedule = self.debt.schedule;
        return
            NoteTerms({
                currency: self.debt.currency,
                ratePpm: schedule.ratePpm,
                start: schedule.start,
                maturity: schedule.maturity,
                dayCount: schedule.dayCount,
                graceDays: self.debt.graceDays,
                resaleFeeBps: self.resaleFeeBps
            });
    }
}
