// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Calendar} from "./Calendar.sol";
import {Debt} from "./Debt.sol";
import {Cursor, Releases} from "./Releases.sol";

/// @dev A date that is not wholly released. Its put price is not in here: the debt has that by date.
struct OpenDate {
    uint32 date;
    /// The units that the schedule pays on it, and the level that each has yet to gain.
    uint256 units;
    uint256 level;
    /// What the reserve lacks for that, times `Payouts.ONE`.
    uint256 lacking;
}

/// @title Lists the dates on which a debt still has something to release.
library Forecast {
    /// @dev Oldest first. It starts with any puts that are still unpaid after the schedule has passed them.
    function openDates(Debt storage debt) internal view returns (OpenDate[] memory dates, uint256 count) {
        Cursor memory cursor = Releases.project(debt, Calendar.today());
        uint256 puts = debt.hasTenders ? debt.unpaidPuts.length : 0;
        uint256 periods = cursor.schedule.months == 0 ? 1 : (cursor.endDate - cursor.through) / 28 + 2;
        if (debt.hasTable) periods = debt.table.rowCount - cursor.place.row + 1;
        dates = new OpenDate[](puts + periods);
        for (; count < puts && debt.unpaidPuts[count] <= cursor.through; ++count)
            dates[count].date = debt.unpaidPuts[count];

        uint256 reserve = cursor.reserve;
        while (cursor.units != 0) {
            uint256 dues = Releases.dues(cursor);
            OpenDate memory open = dates[count++];
            (open.date, open.units) = (cursor.date, cursor.units);
            open.level = Releases.unreleased(cursor, cursor.common) + cursor.late;
            open.lacking = Math.saturatingSub(dues, reserve);
            reserve = Math.saturatingSub(reserve, dues);
            Releases.pass(debt, cursor);
        }
    }
}
