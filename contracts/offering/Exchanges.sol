// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Clones} from "@openzeppelin/contracts/proxy/Clones.sol";
import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";
import {ReentrancyGuardTransient} from "@openzeppelin/contracts/utils/ReentrancyGuardTransient.sol";
import {Cash} from "../finance/Cash.sol";
import {Limits} from "../finance/Limits.sol";
import {Payouts} from "../finance/Payouts.sol";
import {Permits} from "../finance/Permits.sol";
import {ReleaseState} from "../finance/Standing.sol";
import {IBook} from "../instruments/IBook.sol";
import {Registry} from "../issuer/Registry.sol";
import {Lot} from "../market/IMarket.sol";
import {Lots} from "../market/Lots.sol";
import {Attempts} from "./Attempts.sol";
import {Escrow} from "./Escrow.sol";
import {Acceptance, Exchange, ExchangeTerms, IExchanges} from "./IExchanges.sol";
import {IOfferings, Offering, Stage} from "./IOfferings.sol";
import {Keeper} from "./Keeper.sol";
import {NewUnits} from "./NewUnits.sol";
import {Raises} from "./Raise.sol";
import {Swap} from "./Swap.sol";

/// @title Offerings that are paid for in an older asset: the issuer gives new units, cash or both for its units.
/// @dev Each has an `Escrow` of its own, and an offering's stages. It binds only those who accept. Cash is in base
/// units of the currency, and units are base units of face, or of shares.
///
/// A book of an earlier Registry knows of no escrows. Its issuer must put the escrow on any investor list, and for
/// notes and bonds must make it one of its people, so that it can retire them.
contract Exchanges is IExchanges, Keeper, Permits, ReentrancyGuardTransient {
    using Lots for Lot;

    address private immutable ESCROW = address(new Escrow());

    /// @notice Exchanges are numbered from 1 to this.
    uint256 public exchangeCount;
    mapping(uint256 exchangeId => Swap) private _swaps;

    /// @notice Moves the cash for the maximum, and all of any new asset, from the caller into escrow. The caller has
    /// the issuing role for both assets, and must approve this contract for the cash.
    /// @param terms The two assets, the rates, the sizes and the deadline.
    /// @return exchangeId The new exchange's id.
    function open(ExchangeTerms calldata terms) external nonReentrant returns (uint256 exchangeId) {
        exchangeId = ++exchangeCount;
        Swap storage swap = _swaps[exchangeId];
        (swap.terms, swap.held, swap.kind, swap.funder) = (terms, terms.old, terms.old.kindOf(), msg.sender);
        _checkIssuing(terms.old.book);
        _checkTerms(swap, terms);

        Offering storage offering = swap.raise.offering;
        offering.currency = _currencyOf(terms.old);
        offering.escrow = Clones.cloneWithImmutableArgs(ESCROW, abi.encodePacked(this));
        (offering.terms.minimum, offering.terms.deadline) = (terms.minimum, terms.deadline);
        emit ExchangeOpened(exchangeId, address(terms.old.book), terms.old.id, offering.escrow, terms);
        offering.fingerprint = keccak256(abi.encode(terms, terms.unitsRate == 0 ? bytes32(0) : _takeNewUnits(swap)));
        _admit(swap, false);
        _authorize(Escrow(offering.escrow), terms.old, swap.kind);

        uint256 cash = swap.cashFor(terms.maximum);
        swap.raise.raised = cash;
        if (cash != 0) Cash.forward(offering.currency, offering.escrow, cash);
    }

    /// @notice Hands in more of the caller's units, first come, first served. It must approve this contract for them.
    /// They earn for it until the close.
    /// @param exchangeId The exchange, counted from 1.
    /// @param tokenId The caller's note. Other assets ignore it.
    /// @param units Of the old asset, in base units of face, or of shares; not zero.
    /// @param fingerprint The exchange's, as it was reviewed.
    function accept(uint256 exchangeId, uint256 tokenId, uint256 units, bytes32 fingerprint) external nonReentrant {
        Swap storage swap = _swapAt(exchangeId, Stage.Open);
        Offering storage offering = swap.raise.offering;
        if (fingerprint != offering.fingerprint) revert IOfferings.OfferingNotAsReviewed(exchangeId);
        uint256 left = swap.terms.maximum - swap.accepted;
        if (units > left) revert IOfferings.Oversubscribed(exchangeId, left);
        Lot memory lot = swap.terms.old;
        if (swap.kind == Registry.Kind.Note) lot.part = tokenId;

        bool insider = swap.raise.subscriptions[msg.sender].insider || lot.book.issuer().isAgent(msg.sender);
        _record(swap, swap.handedIn[msg.sender] + units, insider);
        emit Accepted(exchangeId, msg.sender, units, insider);
        _admit(swap, true);
        swap.held.part = _takeIn(lot, swap.kind, units, offering.escrow, swap.held.part);
        _admit(swap, false);
    }

    /// @notice Takes back some of the caller's units: until 48 hours before the deadline, or after a failure.
    /// @param exchangeId The exchange, counted from 1.
    /// @param units Of the old asset, in base units of face, or of shares; not zero.
    function withdraw(uint256 exchangeId, uint256 units) external nonReentrant {
        Swap storage swap = _swap(exchangeId);
        uint256 handedIn = swap.handedIn[msg.sender];
        Limits.check("units", units, 1, handedIn);
        if (swap.raise.hasFailed()) {
            swap.setHandedIn(msg.sender, handedIn - units);
        } else {
            uint256 lastSecond = _swapAt(exchangeId, Stage.Open).terms.deadline - Raises.COOLING_OFF_ENDS;
            if (block.timestamp > lastSecond) revert IOfferings.TooLateToWithdraw(exchangeId, lastSecond);
            _record(swap, handedIn - units, swap.raise.subscriptions[msg.sender].insider);
        }
        _return(exchangeId, msg.sender, units);
    }

    /// @notice Retires the notes or bonds that were handed in, and the new units that were not taken. Anyone can call
    /// it, for 14 days from the deadline. If none of the new units were taken, it cancels the exchange instead.
    /// @param exchangeId The exchange, counted from 1.
    function close(uint256 exchangeId) external nonReentrant {
        Swap storage swap = _swapAt(exchangeId, Stage.Closable);
        Offering storage offering = swap.raise.offering;
        if (swap.hasNewUnits() && offering.subscribed == 0) return _cancel(exchangeId);
        ReleaseState memory state = swap.oldState();
        if (state.settled) revert IBook.AlreadySettled(swap.held.id);
        (offering.stage, swap.finalLevel) = (Stage.Closed, state.level);
        emit ExchangeClosed(exchangeId, swap.accepted, offering.subscribed, swap.cashPromised);

        if (swap.hasNewUnits()) NewUnits.retireUnsold(swap.raise, offering.book.issuer().admin());
        Lot memory held = swap.held;
        bytes memory retirement = held.retirement(swap.kind, offering.escrow, swap.accepted);
        if (retirement.length == 0) swap.bought = swap.accepted;
        else Escrow(offering.escrow).run(address(held.book), retirement);
        offering.reclaimed = swap.bought == 0;
    }

    /// @notice Ends an exchange that has not closed, so that everything goes back. It takes the issuing role.
    /// @param exchangeId The exchange, counted from 1.
    function cancel(uint256 exchangeId) external nonReentrant {
        Swap storage swap = _swap(exchangeId);
        _checkIssuing(swap.held.book);
        if (swap.raise.stage() > Stage.Closable) revert IOfferings.WrongStage(exchangeId, swap.raise.stage());
        _cancel(exchangeId);
    }

    /// @notice Gives the caller the new units after a failure, or the shares or the invoice that were bought after the
    /// close. It takes the issuing role for that asset. What they have earned waits for `claim`.
    /// @param exchangeId The exchange, counted from 1.
    function reclaim(uint256 exchangeId) external nonReentrant {
        Swap storage swap = _swap(exchangeId);
        Offering storage offering = swap.raise.offering;
        if (offering.reclaimed) revert IOfferings.AlreadyReclaimed(exchangeId);
        emit ExchangeReclaimed(exchangeId, msg.sender);
        if (swap.raise.hasFailed() && swap.hasNewUnits()) {
            _checkIssuing(offering.book);
            offering.reclaimed = true;
            return NewUnits.giveBack(swap.raise);
        }

        Lot memory held = _swapAt(exchangeId, Stage.Closed).held;
        _checkIssuing(held.book);
        ReleaseState memory state = swap.oldState();
        uint256 units = held.fitting(swap.kind, offering.escrow, msg.sender, swap.bought);
        swap.bought -= uint104(units);
        offering.reclaimed = swap.bought == 0;
        swap.ledger.adjust(uint160(msg.sender), SafeCast.toInt256(units * (state.level - swap.finalLevel)));
        if (!state.settled) _sendOut(held, swap.kind, offering.escrow, msg.sender, units);
    }

    /// @notice Sends an account its new units, or after a failure its old ones. Anyone can call this.
    /// @param exchangeId The exchange, counted from 1.
    /// @param account A holder that has accepted.
    /// @return units What it sent, in base units of face, or of shares; zero if none were waiting. Shares with more
    /// deeds than one transaction can move take several calls.
    function collect(uint256 exchangeId, address account) external nonReentrant returns (uint256 units) {
        Swap storage swap = _swap(exchangeId);
        if (!swap.raise.hasFailed()) {
            units = NewUnits.deliver(_swapAt(exchangeId, Stage.Closed).raise, account);
            if (units != 0) emit Delivered(exchangeId, account, units);
            return units;
        }
        Lot memory held = swap.held;
        units = held.fitting(swap.kind, swap.raise.offering.escrow, account, swap.handedIn[account]);
        if (units == 0) return 0;
        swap.setHandedIn(account, swap.handedIn[account] - units);
        _return(exchangeId, account, units);
    }

    /// @notice Sends an account its cash. Anyone can call this.
    /// @param exchangeId The exchange, counted from 1.
    /// @param account Whose cash it is, and who gets it.
    /// @return cash What it sent, in base units of the currency; zero if nothing was waiting.
    function claim(uint256 exchangeId, address account) external nonReentrant returns (uint256 cash) {
        return _claim(exchangeId, account, account);
    }

    /// @notice Like `claim` for the caller, but to another account, as when the currency has blocked its own.
    /// @param exchangeId The exchange, counted from 1.
    /// @param to Who gets it: not zero, this contract or the escrow.
    /// @return cash What it sent, in base units of the currency; zero if nothing was waiting.
    function claimTo(uint256 exchangeId, address to) external nonReentrant returns (uint256 cash) {
        return _claim(exchangeId, msg.sender, to);
    }

    /// @notice Tries `collect` and `claim` for each account. One that is refused is passed over.
    /// @param exchangeId The exchange, counted from 1.
    /// @param accounts Holders that have accepted, or anyone else who is owed cash.
    function settle(uint256 exchangeId, address[] calldata accounts) external {
        Stage stage = _swap(exchangeId).raise.stage();
        if (stage < Stage.Closed) revert IOfferings.WrongStage(exchangeId, stage);
        for (uint256 i; i < accounts.length; ++i) {
            Attempts.make(abi.encodeCall(this.collect, (exchangeId, accounts[i])), accounts[i]);
            Attempts.make(abi.encodeCall(this.claim, (exchangeId, accounts[i])), accounts[i]);
        }
    }

    /// @param exchangeId The exchange, counted from 1.
    /// @return exchange The exchange as it stands now.
    function exchangeOf(uint256 exchangeId) external view returns (Exchange memory exchange) {
        Swap storage swap = _swap(exchangeId);
        Offering storage offering = swap.raise.offering;
        (exchange.terms, exchange.funder, exchange.accepted) = (swap.terms, swap.funder, swap.accepted);
        (exchange.currency, exchange.escrow, exchange.stage) = (offering.currency, offering.escrow, swap.raise.stage());
        (exchange.counted, exchange.reclaimed) = (offering.counted, offering.reclaimed);
        exchange.fingerprint = offering.fingerprint;
    }

    /// @param exchangeId The exchange, counted from 1.
    /// @param account Any account.
    /// @return What it has handed in, and what it gets for that. After a failure, the new units and the cash are zero.
    function acceptanceOf(uint256 exchangeId, address account) external view returns (Acceptance memory) {
        Swap storage swap = _swap(exchangeId);
        uint256 units = swap.handedIn[account];
        if (swap.raise.hasFailed()) return Acceptance(units, 0, 0);
        return Acceptance(units, swap.raise.subscriptions[account].units, swap.cashFor(units));
    }

    /// @notice What `claim` would send: what the account's units have earned in the escrow, its cash for them once the
    /// exchange has closed, and for the funder whatever is not needed.
    /// @param exchangeId The exchange, counted from 1.
    /// @param account Any account.
    /// @return cash In base units of the currency.
    function claimable(uint256 exchangeId, address account) external view returns (uint256 cash) {
        return _swap(exchangeId).claimable(account);
    }

    function _takeNewUnits(Swap storage swap) private returns (bytes32 assetHash) {
        (ExchangeTerms storage terms, Offering storage offering) = (swap.terms, swap.raise.offering);
        (offering.book, offering.id) = (terms.newBook, terms.newId);
        address book = address(terms.newBook);
        if (!REGISTRY().isOfferable(book)) revert IOfferings.NotOfferable(book);
        _checkIssuing(terms.newBook);
        (address currency, ) = terms.newBook.currencyOf(terms.newId);
        if (currency != offering.currency || (book == address(terms.old.book) && terms.newId == terms.old.id))
            revert UnsuitableNewAsset(book, terms.newId);
        assetHash = NewUnits.takeIn(swap.raise);
        Limits.check("newUnits", swap.newUnitsFor(terms.maximum), 1, offering.supply);
    }

    function _cancel(uint256 exchangeId) private {
        _swaps[exchangeId].raise.offering.stage = Stage.Cancelled;
        emit ExchangeCancelled(exchangeId);
    }

    function _record(Swap storage swap, uint256 units, bool insider) private {
        swap.record(msg.sender, units, insider);
        uint256 newUnits = swap.newUnitsFor(units);
        if (newUnits != 0) swap.terms.newBook.checkSubscriber(swap.terms.newId, msg.sender, newUnits);
        else if (units != 0 && swap.cashFor(units) == 0) revert NothingInReturn();
    }

    /// @dev Units that have been paid off can no longer move, and their holder has all of their cash to claim.
    function _return(uint256 exchangeId, address account, uint256 units) private {
        Swap storage swap = _swaps[exchangeId];
        emit Returned(exchangeId, account, units);
        if (!swap.oldState().settled) _sendOut(swap.held, swap.kind, swap.raise.offering.escrow, account, units);
    }

    function _claim(uint256 exchangeId, address account, address to) private returns (uint256 cash) {
        Swap storage swap = _swap(exchangeId);
        Offering storage offering = swap.raise.offering;
        address escrow = offering.escrow;
        if (to == address(0) || to == address(this) || to == escrow) revert IBook.InvalidPayee(to);
        cash = swap.take(account);
        if (cash == 0) return 0;
        emit ExchangePaid(exchangeId, account, to, cash);
        if (IERC20(offering.currency).balanceOf(escrow) < cash) {
            Lots.claim(swap.held, swap.kind, escrow);
            if (swap.hasNewUnits()) offering.book.claimEscrowed(offering.id, escrow);
        }
        Escrow(escrow).send(offering.currency, to, cash);
    }

    function _admit(Swap storage swap, bool receiving) private {
        IBook book = swap.held.book;
        if (_isOwn(book)) book.admitEscrow(swap.raise.offering.escrow, receiving);
    }

    function _checkTerms(Swap storage swap, ExchangeTerms calldata terms) private view {
        if (swap.kind != Registry.Kind.Invoice) Limits.check("part", terms.old.part, 0, 0);
        if (swap.oldState().settled) revert IBook.AlreadySettled(terms.old.id);
        Limits.checkFace("maximum", terms.maximum);
        Limits.check("minimum", terms.minimum, 0, terms.maximum);
        Limits.check("cash", swap.cashFor(terms.maximum), terms.cashRate == 0 ? 0 : 1, Payouts.MAX_FACE);
        Raises.checkDeadline(terms.deadline);
        if (terms.unitsRate == 0 && (terms.cashRate == 0 || address(terms.newBook) != address(0) || terms.newId != 0))
            revert NothingInReturn();
    }

    /// @dev Cash that is itself one of Scrip's assets could be forced out of the escrow.
    function _currencyOf(Lot memory lot) private view returns (address currency) {
        (currency, ) = lot.book.currencyOf(lot.id);
        if (Lots.isAsset(currency, REGISTRY(), lot.registryOf())) revert Cash.UnsupportedCurrency(currency);
    }

    function _swapAt(uint256 exchangeId, Stage stage) private view returns (Swap storage swap) {
        swap = _swap(exchangeId);
        if (swap.raise.stage() != stage) revert IOfferings.WrongStage(exchangeId, swap.raise.stage());
    }

    function _swap(uint256 exchangeId) private view returns (Swap storage swap) {
        swap = _swaps[exchangeId];
        if (swap.funder == address(0)) revert UnknownExchange(exchangeId);
    }
}
