// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";
import {Roles} from "../../issuer/Roles.sol";
import {IERC7943Accounts} from "../../standards/IERC7943.sol";
import {HoldingTerms} from "../holding/IHoldingTerms.sol";
import {IBook} from "../IBook.sol";
import {IssuerOwned} from "../IssuerOwned.sol";
import {Powers} from "../Powers.sol";

/// @title The powers, and the pause, list, freezes and recoveries that a book's hook applies to every move of units.
/// @dev Nothing here stops a holder's own claim or tender.
abstract contract Controls is IssuerOwned, IERC7943Accounts {
    mapping(uint256 tokenId => mapping(address account => uint256)) private _frozen;
    mapping(address account => bool) private _escrows;
    // These two are for `Holdings` and `Offerable`. Declared there, they would end the flags' slot.
    mapping(uint256 id => HoldingTerms) internal _holdingTerms;
    mapping(uint256 id => bool) internal _offered;

    // Book-wide flags share this slot with the book's own first fields, so that a transfer reads them all at once.
    bool public allowListed;
    /// @notice Whether issues, transfers and burns are stopped: see `setPaused`.
    bool public paused;
    bool internal _hasFreezes;
    bool private _hasRecoveries;
    bool internal _hasEscrows;
    /// @notice What the issuer can do to the holders of this book's assets.
    Powers public powers;
    /// @dev Set only while a forced transfer, a recovery or an offering's close changes balances,
    /// when no outside code runs.
    bool internal _forcing;
    /// @dev Set with `_forcing`, for a recovery.
    bool internal _recovering;
    /// @dev Set while an asset moves into its escrow. At any other time an escrow is a recipient like anyone else.
    bool internal transient _escrowing;

    modifier onlyWithPowers() {
        _checkPowers();
        _;
    }

    modifier onlyIssuer() {
        if (msg.sender != address(issuer())) revert NotIssuer(msg.sender);
        _;
    }

    /// @inheritdoc IBook
    function setPowers(Powers term) external cold {
        if (msg.sender != issuer().REGISTRY()) revert NotOwnRegistry(msg.sender);
        powers = term;
        emit PowersSet(term);
    }

    /// @notice Only the Issuer contract can call this. A book of bearer assets takes no notice.
    /// @inheritdoc IBook
    function setAllowListed(bool enabled) external hot onlyIssuer {
        allowListed = enabled && powers.canRestrict();
    }

    /// @inheritdoc IBook
    function heedRecoveries() external cold onlyIssuer {
        _hasRecoveries = true;
    }

    /// @inheritdoc IBook
    function admitEscrow(address escrow, bool receiving) external cold onlyKeeper {
        _addEscrow(escrow);
        _escrowing = receiving;
    }

    /// @notice Stops or restarts every issue, transfer and burn in this book, but for forced transfers and recoveries.
    /// @param enabled True stops them.
    function setPaused(bool enabled) external cold onlyRole(Roles.COMPLIANCE) {
        if (!powers.canRestrict()) revert PowerNotInTerms(powers);
        paused = enabled;
        emit PausedSet(enabled);
    }

    function canSend(address account) external view hot returns (bool) {
        return _isListed(account);
    }

    function canReceive(address account) public view returns (bool) {
        return account != address(this) && _isListed(account) && !_isUnderRecovery(account);
    }

    /// @inheritdoc IBook
    function isEscrow(address account) public view returns (bool) {
        return _hasEscrows && _escrows[account];
    }

    /// @dev Its address can be foreseen, so whatever was set against it beforehand stops counting too.
    function _addEscrow(address account) internal {
        (_hasEscrows, _escrows[account]) = (true, true);
    }

    /// @dev Who can retire units of its own: one of the issuer's people, or an exchange's escrow.
    function _checkRetirer() internal view {
        if (!isEscrow(msg.sender)) _checkRole(Roles.ISSUING);
    }

    function _setFrozen(address account, uint256 tokenId, uint256 amount) internal {
        _checkNotEscrow(account);
        _hasFreezes = true;
        _frozen[tokenId][account] = amount;
    }

    /// @dev Until `_endForcing`, a move heeds neither the pause nor the sender's place on the list.
    function _startForcing(address from, address to) internal onlyWithPowers {
        if (from == to) revert ForcedToSelf();
        _checkNotEscrow(from);
        _checkNotEscrow(to);
        _forcing = true;
    }

    /// @dev Like `_startForcing`, for a move from a lost key to the caller. Settled units can move too.
    function _startRecovery(address holder) internal {
        _checkNotEscrow(holder);
        issuer().checkRecovery(address(this), holder, msg.sender);
        (_forcing, _recovering) = (true, true);
    }

    function _endForcing() internal {
        (_forcing, _recovering) = (false, false);
    }

    function _checkControls(address from, address to) internal view {
        if (!_hasControls(to)) return;
        if (to == address(this)) revert BookCannotHold();
        if (paused && !_forcing) revert TransfersPaused();
        if (from != to && _isUnderRecovery(to)) revert UnderRecovery(to);
        if (!allowListed) return;
        (bool fromListed, bool toListed) = issuer().areListed(from, to);
        if (!fromListed && !_forcing && !isEscrow(from)) revert ERC7943CannotSend(from);
        if (!toListed && !_escrowing) revert ERC7943CannotReceive(to);
    }

    /// @dev Whether `_checkControls` or a freeze could refuse a move to `to`. Without branches, it is one read.
    function _hasControls(address to) internal view returns (bool) {
        uint256 flags = SafeCast.toUint(allowListed) | SafeCast.toUint(paused) | SafeCast.toUint(_hasFreezes);
        return (flags | SafeCast.toUint(_hasRecoveries) | SafeCast.toUint(to == address(this))) != 0;
    }

    /// @dev Whether `_checkControls` would pass.
    function _mayMove(address from, address to) internal view returns (bool) {
        return !paused && _isListed(from) && canReceive(to);
    }

    /// @dev Anyone can claim for a holder, but must not send a lost key the cash that its heir is waiting for. A key
    /// that signs the transaction is not lost, so this never stops a holder that calls the book itself.
    function _checkPayee(address to) internal view {
        // solhint-disable-next-line avoid-tx-origin
        if (to != msg.sender && to != tx.origin && _isUnderRecovery(to)) revert UnderRecovery(to);
    }

    /// @dev Every freeze ends when the issuer gives up the power.
    function _frozenOf(address account, uint256 tokenId) internal view returns (uint256 amount) {
        amount = _frozen[tokenId][account];
        if (amount != 0 && (issuer().powersRenounced() || isEscrow(account))) return 0;
    }

    /// @dev How many of `amount` units could come only from the frozen part of `balance`.
    function _frozenPart(
        address account,
        uint256 tokenId,
        uint256 balance,
        uint256 amount
    ) internal view returns (uint256) {
        uint256 frozen = _frozenOf(account, tokenId);
        return Math.min(frozen, Math.saturatingSub(amount, Math.saturatingSub(balance, frozen)));
    }

    function _checkPowers() private view {
        _checkRole(Roles.ENFORCEMENT);
        if (!powers.canForce()) revert PowerNotInTerms(powers);
        if (issuer().powersRenounced()) revert PowersRenounced();
    }

    function _checkNotEscrow(address account) private view {
        if (isEscrow(account)) revert EscrowIsExempt(account);
    }

    function _isUnderRecovery(address account) private view returns (bool) {
        if (!_hasRecoveries) return false;
        (address heir, ) = issuer().recoveryOf(address(this), account);
        return heir != address(0) && !isEscrow(account);
    }

    function _isListed(address account) private view returns (bool listed) {
        if (!allowListed) return true;
        (listed, ) = issuer().areListed(account, address(0));
    }
}
