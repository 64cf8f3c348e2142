// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Calendar} from "../finance/Calendar.sol";
import {Debt, IDebt} from "../finance/Debt.sol";
import {Dues, Payment} from "../finance/Dues.sol";
import {Servicing} from "../finance/Servicing.sol";
import {Standing} from "../finance/Standing.sol";
import {Book} from "./Book.sol";

/// @title The base of the books whose assets pay on a schedule: notes and bonds.
abstract contract DebtBook is Book, IDebt {
    function standingOf(uint256 id) external view returns (Standing memory) {
        return Dues.standing(_debt(id));
    }

    /// @notice Every date still to be paid or released, in order.
    function paymentsOf(uint256 id) external view returns (Payment[] memory) {
        return Dues.payments(_debt(id));
    }

    /// @dev Call before units move: cash that time has made releasable belongs to whoever holds them until now.
    function _releaseDue(Debt storage debt) internal {
        uint32 nextRelease = debt.nextRelease;
        if (nextRelease != 0 && nextRelease <= Calendar.today()) Servicing.release(debt);
    }

    /// @dev Reverts for an id that names no asset.
    function _debt(uint256 id) internal view virtual returns (Debt storage);
}
