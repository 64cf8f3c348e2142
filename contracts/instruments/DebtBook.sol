// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Address} from "@openzeppelin/contracts/utils/Address.sol";
import {Calendar} from "../finance/Calendar.sol";
import {Cash} from "../finance/Cash.sol";
import {Debt, IDebt} from "../finance/Debt.sol";
import {Defaults} from "../finance/Defaults.sol";
import {Dues, Payment} from "../finance/Dues.sol";
import {DefaultState, IDefaults} from "../finance/IDefaults.sol";
import {Servicing} from "../finance/Servicing.sol";
import {ReleaseState, Standing} from "../finance/Standing.sol";
import {Roles} from "../issuer/Roles.sol";
import {Book} from "./Book.sol";

/// @title The base of the books whose assets pay on a schedule: notes and bonds.
abstract contract DebtBook is Book, IDebt, IDefaults {
    /// @notice New cash goes to the oldest date that lacks any. What is paid early waits for its date.
    /// @param id A note's slot, or a bond's `classId << 128 | nonceId`.
    /// @param amount In base units of the currency; not zero.
    function pay(uint256 id, uint256 amount) external hot {
        Servicing.pay(_debt(id), id, amount);
        _announceChange(id);
    }

    /// @notice Pays what is unpaid for some dates, so that another's payment makes it smaller rather than fail or
    /// run on into later dates. It reverts if they are all paid.
    /// @param id A note's slot, or a bond's `classId << 128 | nonceId`.
    /// @param most The most to take from the caller, in base units of the currency.
    /// @param through The last of those dates, in days since 1970; `type(uint32).max` for all that can be owed.
    /// @return amount What it took, in base units of the currency.
    function payUpTo(uint256 id, uint256 most, uint32 through) external hot returns (uint256 amount) {
        amount = Servicing.payUpTo(_debt(id), id, most, through);
        _announceChange(id);
    }

    /// @notice Makes a call whose cost can rise before it is mined, such as a tap or a call's announcement.
    /// @param most The most that it may take from the caller, in base units of the asset's currency.
    /// @param data The call to this book, ABI-encoded. It keeps its caller.
    function spendAtMost(uint256 most, bytes calldata data) external hot {
        uint256 before = Cash.pulled();
        Address.functionDelegateCall(address(this), data);
        uint256 spent = Cash.pulled() - before;
        if (spent > most) revert SpendsMore(spent, most);
    }

    /// @notice Sends the calling agent cash that the outstanding units can never be owed.
    /// @param id A note's slot, or a bond's `classId << 128 | nonceId`.
    /// @param amount In base units of the currency: from 1 to what `surplusOf` gives.
    function withdrawSurplus(uint256 id, uint256 amount) external cold onlyRole(Roles.TREASURY) {
        Servicing.withdrawSurplus(_debt(id), id, msg.sender, amount);
        _announceChange(id);
    }

    /// @inheritdoc IDefaults
    function setDemand(uint256 id, uint256 part, uint256 units) external cold {
        Defaults.setDemand(_debt(id), id, part, _callersPosition(id, part), units);
        _announceChange(id);
    }

    /// @inheritdoc IDefaults
    function secure(uint256 id) external cold onlyKeeper {
        Defaults.secure(_debt(id), id);
    }

    /// @inheritdoc IDefaults
    function defaultOf(uint256 id, uint256 position) external view cold returns (DefaultState memory) {
        _answerBy(address(Defaults), Defaults.stateOf.selector, id, position);
    }

    function currencyOf(uint256 id) external view hot returns (address, uint8) {
        Debt storage debt = _debt(id);
        return (debt.currency, debt.decimals);
    }

    /// @param id A note's slot, or a bond's `classId << 128 | nonceId`. The second argument is ignored.
    /// @return How far one unit has been paid by today.
    function releaseOf(uint256 id, uint256) external view hot returns (ReleaseState memory) {
        return Dues.releaseState(_debt(id));
    }

    /// @param id A note's slot, or a bond's `classId << 128 | nonceId`.
    /// @return What `withdrawSurplus` could take today, in base units of the currency.
    function surplusOf(uint256 id) external view cold returns (uint256) {
        return Dues.surplus(_debt(id));
    }

    /// @notice The cash that issuing `units` more would take, to fund them as far as the others are funded.
    /// @param id A note's slot, or a bond's `classId << 128 | nonceId`.
    /// @param units In base units of face.
    /// @return In base units of the currency, rounded up; zero if nothing is funded ahead.
    function topUpFor(uint256 id, uint256 units) external view cold returns (uint256) {
        return Dues.topUp(_debt(id), units);
    }

    /// @notice The interest that `units` have accrued on `day`: none on a payment date, or outside the term.
    /// @param id A note's slot, or a bond's `classId << 128 | nonceId`.
    /// @param units In base units of face.
    /// @param day In days since 1970.
    /// @return In base units of the currency, rounded down.
    function accruedOn(uint256 id, uint256 units, uint32 day) external view hot returns (uint256) {
        return Dues.accrued(_debt(id), units, day);
    }

    function standingOf(uint256 id) external view cold returns (Standing memory) {
        _answerBy(address(Dues), Dues.standing.selector, id, 0);
    }

    /// @param id A note's slot, or a bond's `classId << 128 | nonceId`.
    /// @return Every date still to be paid or released, in order.
    function paymentsOf(uint256 id) external view cold returns (Payment[] memory) {
        _answerBy(address(Dues), Dues.payments.selector, id, 0);
    }

    /// @dev Call before units move: cash that time has made releasable belongs to whoever holds them until now.
    function _releaseDue(Debt storage debt) internal {
        uint32 nextRelease = debt.nextRelease;
        if (nextRelease != 0 && nextRelease <= Calendar.today()) Servicing.release(debt);
    }

    /// @dev Emits ERC-4906's event for whatever shows the asset's payments.
    function _announceChange(uint256 id) internal virtual;

    /// @dev The units of the caller's note `part`, or its bonds. It reverts for any other part.
    function _callersPosition(uint256 id, uint256 part) internal view virtual returns (uint256 units);

    /// @dev Reverts for an id that names no asset.
    function _debt(uint256 id) internal view virtual returns (Debt storage);

    /// @dev Ends the call with the answer of a linked library's view, which takes the debt and perhaps one more word.
    /// A plain call would decode that answer and encode it again, and the books have no room for such code.
    function _answerBy(address linked, bytes4 selector, uint256 id, uint256 word) private view {
        Debt storage debt = _debt(id);
        uint256 pointer;
        // solhint-disable-next-line no-inline-assembly
        assembly ("memory-safe") {
            pointer := debt.slot
        }
        _handOver(linked, abi.encodeWithSelector(selector, pointer, word));
    }
}
