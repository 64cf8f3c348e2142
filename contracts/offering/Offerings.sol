// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Clones} from "@openzeppelin/contracts/proxy/Clones.sol";
import {ReentrancyGuardTransient} from "@openzeppelin/contracts/utils/ReentrancyGuardTransient.sol";
import {Cash} from "../finance/Cash.sol";
import {Limits} from "../finance/Limits.sol";
import {Payouts} from "../finance/Payouts.sol";
import {Permits} from "../finance/Permits.sol";
import {IBook} from "../instruments/IBook.sol";
import {IRegistry} from "../issuer/IRegistry.sol";
import {Roles} from "../issuer/Roles.sol";
import {VERSION} from "../Version.sol";
import {Attempts} from "./Attempts.sol";
import {Escrow} from "./Escrow.sol";
import {IOfferable} from "./IOfferable.sol";
import {IOfferings, Offering, OfferingTerms, Stage, Subscription} from "./IOfferings.sol";
import {NewUnits} from "./NewUnits.sol";
import {Raise, Raises} from "./Raise.sol";

/// @title Sells a whole new asset for a minimum, or refunds everyone. Each Registry makes one, with no owner.
/// @dev It holds nothing: each offering's cash and units are in an `Escrow` of its own. Cash is in base units of the
/// asset's currency. `claim`, `claimTo` and `claimable` are those of a book, so a `Claimer` takes offerings too.
contract Offerings is IOfferings, Permits, ReentrancyGuardTransient {
    /// @notice The Registry that made it.
    IRegistry public immutable REGISTRY = IRegistry(msg.sender);
    address private immutable ESCROW = address(new Escrow());

    /// @notice Offerings are numbered from 1 to this.
    uint256 public offeringCount;
    mapping(uint256 offeringId => Raise) private _raises;

    /// @notice Moves all of an asset into escrow, and opens it to subscribers. The caller holds all of it, and has the
    /// issuing role. It needs no approval.
    /// @param book One of the Registry's books of notes or bonds, or one of its shares.
    /// @param id A note's slot, a bond's `classId << 128 | nonceId`, or zero for a share.
    /// @param terms The price, the sizes, the deadline and any fee.
    /// @return offeringId The new offering's id.
    function open(
        IOfferable book,
        uint256 id,
        OfferingTerms calldata terms
    ) external nonReentrant returns (uint256 offeringId) {
        if (!REGISTRY.isOfferable(address(book))) revert NotOfferable(address(book));
        _checkIssuing(book);
        (address currency, ) = book.currencyOf(id);
        if (REGISTRY.kindOf(currency) != 0) revert Cash.UnsupportedCurrency(currency);
        Raises.checkDeadline(terms.deadline);

        offeringId = ++offeringCount;
        address escrow = Clones.cloneWithImmutableArgs(ESCROW, abi.encodePacked(this));
        emit OfferingOpened(offeringId, address(book), id, escrow, terms);
        Raise storage raise = _raises[offeringId];
        Offering storage offering = raise.offering;
        (offering.book, offering.id, offering.currency, offering.escrow) = (book, id, currency, escrow);
        offering.terms = terms;
        offering.fingerprint = keccak256(abi.encode(NewUnits.takeIn(raise), terms));
        Raises.check(terms, offering.supply);
    }

    /// @notice Pays for `units` more, first come, first served. The caller must approve this contract for the cash.
    /// @param offeringId The offering, counted from 1.
    /// @param units In base units of face, or of shares; not zero.
    /// @param fingerprint The offering's, as it was reviewed.
    /// @return cash What it took, in base units of the currency.
    function subscribe(
        uint256 offeringId,
        uint256 units,
        bytes32 fingerprint
    ) external nonReentrant returns (uint256 cash) {
        Raise storage raise = _raiseAt(offeringId, Stage.Open);
        Offering storage offering = raise.offering;
        if (fingerprint != offering.fingerprint) revert OfferingNotAsReviewed(offeringId);
        Limits.checkFace("units", units);
        uint256 left = offering.terms.maximum - offering.subscribed;
        if (units > left) revert Oversubscribed(offeringId, left);
        Subscription memory held = raise.subscriptions[msg.sender];
        uint256 total = held.units + units;
        _checkSize(offering, offeringId, total, units == left ? 1 : offering.terms.least);

        bool insider = held.insider || offering.book.issuer().isAgent(msg.sender);
        cash = raise.costOf(total) - raise.costOf(held.units);
        _record(raise, Subscription(uint104(total), insider));
        raise.raised += cash;
        emit Subscribed(offeringId, msg.sender, units, cash, insider);
        Cash.forward(offering.currency, offering.escrow, cash);
    }

    /// @notice Takes back all or part of the caller's subscription, until 48 hours before the deadline.
    /// @param offeringId The offering, counted from 1.
    /// @param units In base units of face, or of shares; not zero.
    /// @return cash What it sent, in base units of the currency.
    function withdraw(uint256 offeringId, uint256 units) external nonReentrant returns (uint256 cash) {
        Raise storage raise = _raiseAt(offeringId, Stage.Open);
        Offering storage offering = raise.offering;
        uint256 lastSecond = offering.terms.deadline - Raises.COOLING_OFF_ENDS;
        if (block.timestamp > lastSecond) revert TooLateToWithdraw(offeringId, lastSecond);
        Subscription memory held = raise.subscriptions[msg.sender];
        Limits.check("units", units, 1, held.units);
        uint256 kept = held.units - units;
        if (kept != 0) _checkSize(offering, offeringId, kept, offering.terms.least);

        cash = raise.costOf(held.units) - raise.costOf(kept);
        _record(raise, Subscription(uint104(kept), held.insider));
        raise.raised -= cash;
        emit Withdrawn(offeringId, msg.sender, units, cash);
        _send(offering, msg.sender, cash);
    }

    /// @notice Retires what was not sold, and pays the issuer's admin.
    /// Anyone can call it, for 14 days from the deadline.
    /// @param offeringId The offering, counted from 1.
    function close(uint256 offeringId) external nonReentrant {
        Raise storage raise = _raiseAt(offeringId, Stage.Closable);
        Offering storage offering = raise.offering;
        address payee = offering.book.issuer().admin();
        uint256 fee = (raise.raised * offering.terms.feeBps) / 10_000;

        offering.stage = Stage.Closed;
        raise.credit(offering.terms.arranger, fee * Payouts.ONE);
        emit OfferingClosed(offeringId, payee, offering.subscribed, raise.raised - fee, fee);
        NewUnits.retireUnsold(raise, payee);
        _send(offering, payee, raise.raised - fee);
    }

    /// @notice Ends an offering that has not closed, so that everyone is refunded. It takes the issuing role.
    /// @param offeringId The offering, counted from 1.
    function cancel(uint256 offeringId) external nonReentrant {
        Raise storage raise = _raise(offeringId);
        _checkIssuing(raise.offering.book);
        if (raise.stage() > Stage.Closable) revert WrongStage(offeringId, raise.stage());
        raise.offering.stage = Stage.Cancelled;
        emit OfferingCancelled(offeringId);
    }

    /// @notice After a failure, gives the calling agent the units back, to offer again or to retire.
    /// No refund waits for it.
    /// @param offeringId The offering, counted from 1.
    function reclaim(uint256 offeringId) external nonReentrant {
        Raise storage raise = _raise(offeringId);
        Offering storage offering = raise.offering;
        _checkIssuing(offering.book);
        if (!raise.hasFailed()) revert WrongStage(offeringId, raise.stage());
        if (offering.reclaimed) revert AlreadyReclaimed(offeringId);

        offering.reclaimed = true;
        emit UnitsReclaimed(offeringId, msg.sender);
        NewUnits.giveBack(raise);
    }

    /// @notice Sends a subscriber its units. Anyone can call this. What they have earned so far waits for `claim`.
    /// @param offeringId The offering, counted from 1.
    /// @param account The subscriber.
    /// @return units What it sent, in base units of face, or of shares; zero if none were waiting. Shares with more
    /// deeds than one transaction can move take several calls. Any that would take the account above the most for one
    /// holder stay until it has room.
    function collect(uint256 offeringId, address account) external nonReentrant returns (uint256 units) {
        units = NewUnits.deliver(_raiseAt(offeringId, Stage.Closed), account);
        if (units != 0) emit Collected(offeringId, account, units);
    }

    /// @notice Sends an account its refund, its fee, and what its units have earned in the escrow.
    /// Anyone can call this.
    /// @param offeringId The offering, counted from 1.
    /// @param account Whose cash it is, and who gets it.
    /// @return cash What it sent, in base units of the currency; zero if nothing was waiting.
    function claim(uint256 offeringId, address account) external nonReentrant returns (uint256 cash) {
        return _claim(offeringId, account, account);
    }

    /// @notice Like `claim` for the caller, but to another account, as when the currency has blocked its own.
    /// @param offeringId The offering, counted from 1.
    /// @param to Who gets it: not zero, this contract or the escrow.
    /// @return cash What it sent, in base units of the currency; zero if nothing was waiting.
    function claimTo(uint256 offeringId, address to) external nonReentrant returns (uint256 cash) {
        return _claim(offeringId, msg.sender, to);
    }

    /// @notice Tries `collect` and `claim` for each account. One that is refused is passed over.
    /// @param offeringId The offering, counted from 1.
    /// @param accounts Subscribers, or anyone else who is owed cash.
    function settle(uint256 offeringId, address[] calldata accounts) external {
        Stage stage = _raise(offeringId).stage();
        if (stage < Stage.Closed) revert WrongStage(offeringId, stage);
        for (uint256 i; i < accounts.length; ++i) {
            if (stage == Stage.Closed)
                Attempts.make(abi.encodeCall(this.collect, (offeringId, accounts[i])), accounts[i]);
            Attempts.make(abi.encodeCall(this.claim, (offeringId, accounts[i])), accounts[i]);
        }
    }

    /// @param offeringId The offering, counted from 1.
    /// @return offering The offering as it stands now.
    function offeringOf(uint256 offeringId) external view returns (Offering memory offering) {
        Raise storage raise = _raise(offeringId);
        offering = raise.offering;
        offering.stage = raise.stage();
    }

    /// @param offeringId The offering, counted from 1.
    /// @param account Any account.
    /// @return subscription The account's units in the offering.
    /// @return paid What it paid for them, in base units of the currency.
    function subscriptionOf(
        uint256 offeringId,
        address account
    ) external view returns (Subscription memory subscription, uint256 paid) {
        Raise storage raise = _raise(offeringId);
        subscription = raise.subscriptions[account];
        paid = raise.costOf(subscription.units);
    }

    /// @param offeringId The offering, counted from 1.
    /// @param account Any account.
    /// @return cash What `claim` would send, in base units of the currency.
    function claimable(uint256 offeringId, address account) external view returns (uint256 cash) {
        Raise storage raise = _raise(offeringId);
        cash = raise.income.claimable(uint160(account), raise.grossOf(account));
        if (raise.hasFailed()) cash += raise.costOf(raise.subscriptions[account].units);
    }

    /// @return The version of Scrip's contracts that it was built from, counted from 1.
    function version() external pure returns (uint256) {
        return VERSION;
    }

    function _claim(uint256 offeringId, address account, address to) private returns (uint256 cash) {
        Raise storage raise = _raise(offeringId);
        Offering storage offering = raise.offering;
        if (to == address(0) || to == address(this) || to == offering.escrow) revert IBook.InvalidPayee(to);
        uint256 income = raise.income.take(uint160(account), raise.grossOf(account));
        uint256 refund;
        if (raise.hasFailed()) {
            refund = raise.costOf(raise.subscriptions[account].units);
            raise.subscriptions[account].units = 0;
        }
        cash = refund + income;
        if (cash == 0) return 0;
        emit EscrowPaid(offeringId, account, to, refund, income);
        if (income != 0) offering.book.claimEscrowed(offering.id, offering.escrow);
        _send(offering, to, cash);
    }

    /// @dev Replaces the caller's subscription.
    function _record(Raise storage raise, Subscription memory next) private {
        Offering storage offering = raise.offering;
        Subscription memory held = raise.subscriptions[msg.sender];
        offering.subscribed = offering.subscribed - held.units + next.units;
        offering.counted = offering.counted - (held.insider ? 0 : held.units) + (next.insider ? 0 : next.units);
        raise.subscriptions[msg.sender] = next;
    }

    function _send(Offering storage offering, address to, uint256 cash) private {
        if (cash != 0) Escrow(offering.escrow).send(offering.currency, to, cash);
    }

    function _checkSize(Offering storage offering, uint256 offeringId, uint256 units, uint256 least) private view {
        uint256 most = offering.terms.most;
        if (units < least || units > most) revert SubscriptionOutOfRange(offeringId, units, least, most);
        offering.book.checkSubscriber(offering.id, msg.sender, units);
    }

    function _checkIssuing(IOfferable book) private view {
        Roles.check(book.issuer().rolesOf(msg.sender), Roles.ISSUING);
    }

    function _raiseAt(uint256 offeringId, Stage stage) private view returns (Raise storage raise) {
        raise = _raise(offeringId);
        if (raise.stage() != stage) revert WrongStage(offeringId, raise.stage());
    }

    function _raise(uint256 offeringId) private view returns (Raise storage raise) {
        raise = _raises[offeringId];
        if (raise.offering.escrow == address(0)) revert UnknownOffering(offeringId);
    }
}
