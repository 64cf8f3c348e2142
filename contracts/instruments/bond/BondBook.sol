// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Calendar} from "../../finance/Calendar.sol";
import {Debt, Tender} from "../../finance/Debt.sol";
import {Defaults} from "../../finance/Defaults.sol";
import {Dues, HolderPayment} from "../../finance/Dues.sol";
import {Limits} from "../../finance/Limits.sol";
import {Offsets} from "../../finance/Offsets.sol";
import {IOptions, Options} from "../../finance/Options.sol";
import {Servicing} from "../../finance/Servicing.sol";
import {Instalment, Principal, RowRate, TableSummary, TableTerms} from "../../finance/table/ITable.sol";
import {Prepayment} from "../../finance/table/Table.sol";
import {Tables} from "../../finance/table/Tables.sol";
import {Roles} from "../../issuer/Roles.sol";
import {ERC3475} from "../../standards/erc3475/ERC3475.sol";
import {IERC3475Callable, IERC3475Puttable} from "../../standards/erc3475/IERC3475.sol";
import {MultiTokenControls} from "../controls/MultiTokenControls.sol";
import {DebtBook} from "../DebtBook.sol";
import {Offerable} from "../Offerable.sol";
import {BondCatalog} from "./BondCatalog.sol";
import {BondReader} from "./BondReader.sol";
import {Catalog, Series} from "./BondStorage.sol";
import {
    BondCovenants,
    ClassTerms,
    FieldInUse,
    IBondBook,
    IBondRenderer,
    NewClass,
    NewSeries,
    seriesId,
    SeriesTerms
} from "./IBondBook.sol";

/// @title One issuer's bonds, as ERC-3475: a class is a programme and a nonce is a series. Both count from 1.
/// @notice Every amount, balance, supply and allowance in ERC-3475 and ERC-7943 is in base units of face, not in whole
/// bonds. ERC-7943's `tokenId` is the series' id: `classId << 128 | nonceId`.
contract BondBook is
    DebtBook,
    MultiTokenControls,
    Offerable,
    ERC3475,
    IERC3475Callable,
    IERC3475Puttable,
    IBondBook,
    IOptions
{
    IBondRenderer private immutable RENDERER;
    address private immutable EXTENSION;

    Catalog private _catalog;

    /// @param extension A `BondExtension` with the same renderer.
    constructor(IBondRenderer renderer, address extension) {
        (RENDERER, EXTENSION) = (renderer, extension);
    }

    /// @notice Creates programmes. It takes the issuing role.
    /// @param classes Each one's id, terms and fields. The ids go on from `classCount`.
    function createClasses(NewClass[] calldata classes) external hot onlyRole(Roles.ISSUING) {
        BondCatalog.createClasses(_catalog, classes);
    }

    /// @notice Creates series, with no bonds yet and no covenants. It takes the issuing role.
    /// @param series Each one's ids, terms and fields.
    function createSeries(NewSeries[] calldata series) external hot onlyRole(Roles.ISSUING) {
        BondCatalog.createSeries(_catalog, series);
    }

    /// @notice Creates a series with the terms that protect its holders.
    /// @param series Its ids, terms and fields.
    /// @param covenants When tendering closes, and what happens if it is not paid on time.
    function createSeriesWith(
        NewSeries calldata series,
        BondCovenants calldata covenants
    ) external hot onlyRole(Roles.ISSUING) {
        BondCatalog.createSeriesWith(_catalog, series, covenants);
    }

    /// @notice Like `createClasses`, but it also takes 3 or 6 payments a year, and payments with no interest.
    /// @param class Its id, terms and fields.
    function createTableClass(NewClass calldata class) external cold onlyRole(Roles.ISSUING) {
        BondCatalog.createTableClass(_catalog, class);
    }

    /// @notice Like `createSeriesWith`, but the series pays by its rows, whatever its class's coupon.
    /// @param series Its ids, terms and fields.
    /// @param covenants When tendering closes, and what happens if it is not paid on time.
    /// @param table Its rows, any floating rate, and any prepayment prices.
    function createTableSeries(
        NewSeries calldata series,
        BondCovenants calldata covenants,
        TableTerms calldata table
    ) external cold onlyRole(Roles.ISSUING) {
        BondCatalog.createTableSeries(_catalog, series, covenants, table);
    }

    /// @notice If a series is funded ahead, this takes from the caller what funds the new bonds as far.
    /// @param to Who gets the bonds.
    /// @param transactions Each series, and an amount in base units of face.
    function issue(address to, Transaction[] calldata transactions) external hot onlyRole(Roles.ISSUING) {
        for (uint256 i; i < transactions.length; ++i) {
            uint256 id = _idOf(transactions[i]);
            _checkNotOffered(id);
            Servicing.issue(_debt(id), id, transactions[i]._amount);
            emit MetadataUpdate(id);
        }
        _issue(to, transactions);
        for (uint256 i; i < transactions.length; ++i) {
            uint256 id = _idOf(transactions[i]);
            Series storage series = _catalog.series[id];
            uint256 total = totalSupply(transactions[i].classId, transactions[i].nonceId);
            if (total > series.cap) revert CapExceeded(id, series.cap, total);
        }
    }

    /// @notice Retires bonds, unpaid, that the calling agent holds itself.
    /// @param from The caller.
    /// @param transactions Each series, and an amount in base units of face.
    function burn(address from, Transaction[] calldata transactions) external hot {
        _checkRetirer();
        if (from != msg.sender) revert NotOwnUnits(from);
        _burn(from, transactions);
        for (uint256 i; i < transactions.length; ++i) {
            uint256 id = _idOf(transactions[i]);
            Servicing.retire(_debt(id), id, transactions[i]._amount);
            emit MetadataUpdate(id);
        }
    }

    /// @notice Retires bonds that have been paid all they are owed, and sends `from` its unclaimed cash. The
    /// holder, its operators and the issuer's people can call it.
    /// @param from The holder.
    /// @param transactions Each series, and an amount in base units of face.
    function redeem(address from, Transaction[] calldata transactions) external hot {
        if (!_managesAll(from) && !issuer().isAgent(msg.sender)) revert ERC3475MissingApproval(msg.sender, from);
        _redeemAndPay(from, transactions);
    }

    /// @inheritdoc IERC3475Callable
    function call(address from, Transaction[] calldata transactions) external hot onlyRole(Roles.TREASURY) {
        for (uint256 i; i < transactions.length; ++i) {
            uint256 id = _idOf(transactions[i]);
            Debt storage debt = _debt(id);
            if (!debt.isCalled() || Calendar.today() < debt.endDate) revert NotCalled(id);
        }
        _redeemAndPay(from, transactions);
    }

    /// @inheritdoc IERC3475Puttable
    function put(Transaction[] calldata transactions) external hot {
        if (transactions.length == 0) revert ERC3475ZeroAmount();
        for (uint256 i; i < transactions.length; ++i) _tender(_idOf(transactions[i]), transactions[i]._amount);
    }

    /// @notice Like `put`, but only for `date`: mined late, it fails rather than tender for the next put date.
    /// @param id The series: `classId << 128 | nonceId`.
    /// @param date The put date, in days since 1970.
    /// @param units In base units of face; not zero.
    function putOn(uint256 id, uint32 date, uint256 units) external hot {
        if (_tender(id, units) != date) revert PutWindowClosed(id);
    }

    /// @notice It takes untendered bonds first. Any others carry their tender along.
    /// @param from The holder.
    /// @param to Who gets the bonds.
    /// @param id The series: `classId << 128 | nonceId`.
    /// @param amount In base units of face.
    /// @return Always true: a failure reverts.
    function forcedTransfer(address from, address to, uint256 id, uint256 amount) external hot returns (bool) {
        _forcedTransfer(from, to, id, amount);
        return true;
    }

    /// @notice Carries out a recovery: the caller, who is the heir, gets the holder's bonds and its unclaimed cash.
    /// Tenders and freezes go with them.
    /// @param id The series: `classId << 128 | nonceId`.
    /// @param holder The account whose key is lost.
    function recover(uint256 id, address holder) external hot {
        _startRecovery(holder);
        _recoverUnits(holder, id);
        _endForcing();
        emit Recovered(id, holder, msg.sender, _claim(id, holder, msg.sender));
    }

    function claim(uint256 id, address holder) external hot returns (uint256) {
        return _claim(id, holder, holder);
    }

    /// @notice Calls a whole series for one of its call dates, for good. It takes from the caller all that is owed
    /// through that date, or through any dearer put that the call leaves open.
    /// @param id The series: `classId << 128 | nonceId`.
    /// @param date In days since 1970.
    function announceCall(uint256 id, uint32 date) external cold onlyRole(Roles.TREASURY) {
        _checkNotOffered(id);
        Options.announceCall(_debt(id), id, date);
        emit MetadataUpdate(id);
    }

    /// @notice Repays a part of every bond on any day that the terms allow, for good, and shrinks the later rows alike.
    /// It takes from the caller all that is owed through that day, and the price of every tender.
    /// @param id The series: `classId << 128 | nonceId`.
    /// @param date In days since 1970.
    /// @param share The part of what is outstanding after that day's own rows, out of 1e42. All of it makes a call.
    function announcePrepayment(uint256 id, uint32 date, uint256 share) external cold onlyRole(Roles.TREASURY) {
        _checkNotOffered(id);
        Options.announcePrepayment(_debt(id), id, date, share);
        emit MetadataUpdate(id);
    }

    /// @notice Fixes the rate of the next row to start, once. Only the agent that the terms name can call this.
    /// @param id The series: `classId << 128 | nonceId`.
    /// @param row Counted from 1. Mined too late, the call fails rather than fix the row after it.
    /// @param indexPpm The index, in parts per million a year. It may be below zero.
    function fixRate(uint256 id, uint256 row, int32 indexPpm) external cold {
        Tables.fixRate(_debt(id), id, row, indexPpm);
        emit MetadataUpdate(id);
    }

    /// @param id The series: `classId << 128 | nonceId`.
    /// @param date In days since 1970.
    /// @param share As in `announcePrepayment`: out of 1e42.
    /// @return prepayment What `announcePrepayment` would record today.
    /// @return cost What it would take from the caller, in base units of the currency.
    function quotePrepayment(
        uint256 id,
        uint32 date,
        uint256 share
    ) external view cold returns (Prepayment memory prepayment, uint256 cost) {
        return Options.quotePrepayment(_debt(id), id, date, share);
    }

    /// @notice What `announceCall` would do today. It reverts if the call cannot be announced.
    /// @param id The series: `classId << 128 | nonceId`.
    /// @param date One of its call dates, in days since 1970.
    /// @return pricePpm The call's price, in parts per million of the principal that is repaid.
    /// @return cost What it would take from the caller, in base units of the currency; zero if that is all paid in.
    function quoteCall(uint256 id, uint32 date) external view cold returns (uint32 pricePpm, uint256 cost) {
        return Options.quoteCall(_debt(id), id, date);
    }

    /// @param id The series: `classId << 128 | nonceId`.
    /// @param holder Any account.
    /// @return The holder's tenders, oldest first. Those that are redeemed have no units left.
    function tendersOf(uint256 id, address holder) external view cold returns (Tender[] memory) {
        return _debt(id).tenders[holder];
    }

    /// @notice The holder's own part of each date in `paymentsOf`. Tenders for one date can be funded unequally.
    /// @param id The series: `classId << 128 | nonceId`.
    /// @param holder Any account.
    /// @return In order. Dates that bring the holder nothing are left out.
    function paymentsTo(uint256 id, address holder) external view cold returns (HolderPayment[] memory) {
        return Dues.paymentsTo(_debt(id), holder, _held(holder, id));
    }

    function claimable(uint256 id, address holder) external view hot returns (uint256) {
        return Servicing.claimable(_debt(id), holder, _holdings(id)[holder]);
    }

    /// @param id The series: `classId << 128 | nonceId`.
    /// @param holder Any account.
    /// @return tendered The holder's bonds that are tendered, and so cannot move, in base units of face.
    /// @return redeemable Those that have been paid all that they are owed, in base units of face.
    function positionOf(uint256 id, address holder) external view hot returns (uint256 tendered, uint256 redeemable) {
        return Options.position(_debt(id), holder, _held(holder, id));
    }

    /// @inheritdoc IBondBook
    function repaymentOf(uint256 id) external view hot returns (uint32 date, uint32 pricePpm) {
        Debt storage debt = _debt(id);
        return (debt.endDate, debt.endPricePpm);
    }

    /// @inheritdoc IBondBook
    function covenantsOf(uint256 id) external view hot returns (BondCovenants memory) {
        Debt storage debt = _debt(id);
        return BondCovenants(debt.putClosingDays, debt.defaults.terms);
    }

    /// @inheritdoc IBondBook
    function tableOf(uint256 id) external view cold returns (TableTerms memory) {
        return Tables.termsOf(_debt(id));
    }

    /// @inheritdoc IBondBook
    function tableSummaryOf(uint256 id) external view cold returns (TableSummary memory) {
        return Tables.summaryOf(_debt(id));
    }

    /// @inheritdoc IBondBook
    function ratesOf(uint256 id) external view cold returns (RowRate[] memory) {
        return Tables.ratesOf(_debt(id));
    }

    /// @inheritdoc IBondBook
    function prepaymentsOf(uint256 id) external view cold returns (Prepayment[] memory) {
        return Tables.prepaymentsOf(_debt(id));
    }

    /// @inheritdoc IBondBook
    function instalmentsOf(uint256 id) external view cold returns (Instalment[] memory) {
        return Tables.instalmentsOf(_debt(id));
    }

    /// @inheritdoc IBondBook
    function principalOf(uint256 id) external view hot returns (Principal memory) {
        return Tables.principalOf(_debt(id));
    }

    /// @return Classes are numbered from 1 to this.
    function classCount() external view hot returns (uint256) {
        return _catalog.classCount;
    }

    /// @param classId The programme, counted from 1.
    /// @return The class's newest series; zero if it has none.
    function latestNonce(uint256 classId) external view hot returns (uint256) {
        return _catalog.findClass(classId).seriesCount;
    }

    function classOf(uint256 classId) external view hot returns (ClassTerms memory) {
        return BondReader.classOf(_catalog, classId);
    }

    function seriesOf(uint256 classId, uint256 nonceId) external view hot returns (SeriesTerms memory) {
        return BondReader.seriesOf(_catalog, classId, nonceId);
    }

    /// @notice The issuer's own fields on a series, or on a class.
    /// @param classId The programme, counted from 1.
    /// @param nonceId The series, counted from 1; zero for the class itself.
    /// @return The fields that it has set. `classValues` or `nonceValues` gives each one's value.
    function fieldsOf(uint256 classId, uint256 nonceId) external view cold returns (FieldInUse[] memory) {
        return BondReader.fieldsOf(_catalog, classId, nonceId);
    }

    function classMetadata(uint256 metadataId) external view cold returns (Metadata memory) {
        return BondReader.classMetadata(_catalog, metadataId);
    }

    function nonceMetadata(uint256 classId, uint256 metadataId) external view cold returns (Metadata memory) {
        return BondReader.nonceMetadata(_catalog, classId, metadataId);
    }

    function classValues(uint256 classId, uint256 metadataId) external view cold returns (Values memory) {
        return BondReader.classValues(_catalog, classId, metadataId);
    }

    function nonceValues(
        uint256 classId,
        uint256 nonceId,
        uint256 metadataId
    ) external view cold returns (Values memory) {
        return BondReader.nonceValues(_catalog, classId, nonceId, metadataId);
    }

    /// @param classId The programme, counted from 1.
    /// @param nonceId The series, counted from 1 in its class.
    /// @return The seconds gone of those between the issue date and the repayment of the last principal.
    /// @return The seconds left of them.
    function getProgress(uint256 classId, uint256 nonceId) external view cold returns (uint256, uint256) {
        return BondReader.getProgress(_catalog, classId, nonceId);
    }

    /// @param classId The programme, counted from 1.
    /// @param nonceId The series, counted from 1 in its class.
    /// @return The series' JSON metadata and certificate, as a data URI.
    function uri(uint256 classId, uint256 nonceId) external view cold returns (string memory) {
        return RENDERER.uri(this, classId, nonceId);
    }

    function supportsInterface(bytes4 id) public view override hot returns (bool) {
        return
            id == type(IERC3475Callable).interfaceId ||
            id == type(IERC3475Puttable).interfaceId ||
            id == ERC4906_ID ||
            id == ERC7943_ID ||
            _isBookInterface(id) ||
            super.supportsInterface(id);
    }

    function _beforeMove(address from, address to, uint256 classId, uint256 nonceId, uint256 amount) internal override {
        uint256 id = seriesId(classId, nonceId);
        if (_hasControls(to) || !_catalog.series[id].debt.isQuiet()) _applyRules(from, to, id, amount);
    }

    function _claim(uint256 id, address holder, address to) internal override returns (uint256) {
        _checkPayee(to);
        return Servicing.claimTo(_debt(id), id, holder, _holdings(id)[holder], to);
    }

    function _announceChange(uint256 id) internal override {
        emit MetadataUpdate(id);
    }

    function _force(address from, address to, uint256 id, uint256 amount) internal override {
        Debt storage debt = _debt(id);
        if (debt.hasTenders) Options.carryTenders(debt, from, to, _held(from, id), amount);
        _transferOne(from, to, id >> 128, uint128(id), amount);
    }

    function _heedHoldingTerms(uint256 id) internal override {
        _debt(id).hasHoldingTerms = true;
    }

    function _moveAll(uint256 id, address holder, address escrow) internal override returns (uint256) {
        return _deliver(id, holder, escrow, _held(holder, id));
    }

    function _deliver(uint256 id, address escrow, address to, uint256 units) internal override returns (uint256) {
        _transferOne(escrow, to, id >> 128, uint128(id), units);
        return units;
    }

    function _retireEscrowed(uint256 id, address escrow, uint256 units) internal override {
        _burnOne(escrow, id >> 128, uint128(id), units);
        Servicing.retire(_debt(id), id, units);
        emit MetadataUpdate(id);
    }

    function _claimEscrowed(uint256 id, address escrow) internal override {
        _claim(id, escrow, escrow);
    }

    function _holdsAll(uint256 id, address account) internal view override returns (bool) {
        _debt(id);
        return _held(account, id) == activeSupply(id >> 128, uint128(id));
    }

    function _callersPosition(uint256 id, uint256 part) internal view override returns (uint256) {
        Limits.check("part", part, 0, 0);
        return _held(msg.sender, id);
    }

    function _termsHash(uint256 id) internal view override returns (bytes32) {
        return BondReader.termsHash(_catalog, id);
    }

    function _held(address account, uint256 id) internal view override returns (uint256) {
        return balanceOf(account, id >> 128, uint128(id));
    }

    function _resaleFeeBps(uint256 id) internal view override returns (uint256) {
        return _catalog.findSeries(id).resaleFeeBps;
    }

    function _debt(uint256 id) internal view override returns (Debt storage) {
        return _catalog.findSeries(id).debt;
    }

    function _extension() internal view override returns (address) {
        return EXTENSION;
    }

    function _half() internal pure virtual override returns (Half) {
        return Half.Front;
    }

    function _assetOf(uint256 tokenId) internal pure override returns (uint256) {
        return tokenId;
    }

    function _balanceMask() internal pure override returns (uint256) {
        return Offsets.UNITS_MASK;
    }

    function _applyRules(address from, address to, uint256 id, uint256 amount) private {
        _checkControls(from, to);
        Debt storage debt = _debt(id);
        if (_hasFreezes) _checkUnfrozen(from, id, amount);
        if (debt.isQuiet()) return;
        if (debt.hasHoldingTerms) _checkHoldingsOf(from, to, id, amount);
        _releaseDue(debt);
        // A tender that is unpaid when the schedule ends can still be forced.
        if (debt.settled && to != address(0) && !_recovering && !(_forcing && debt.hasUnpaidPuts()))
            revert AlreadySettled(id);
        if (debt.hasTenders && from != address(0)) {
            uint256 held = _held(from, id);
            Options.checkFree(debt, id, from, held, amount);
            if (debt.hasDemands()) Defaults.beforeMove(debt, id, from, 0, held, amount, _forcing || to == address(0));
        }
        Offsets.move(debt.ledger, _holdings(id), from, to, amount, debt.level);
    }

    function _tender(uint256 id, uint256 units) private returns (uint32 date) {
        if (units == 0) revert ERC3475ZeroAmount();
        date = Options.tender(_debt(id), id, _held(msg.sender, id), units);
        emit MetadataUpdate(id);
    }

    function _redeemAndPay(address from, Transaction[] calldata transactions) private {
        for (uint256 i; i < transactions.length; ++i) {
            uint256 id = _idOf(transactions[i]);
            (Debt storage debt, uint256 units) = (_debt(id), transactions[i]._amount);
            // Once the schedule has ended, only a tender whose put is unpaid can still be owed anything.
            if (debt.hasUnpaidPuts()) {
                (, uint256 redeemable) = Options.position(debt, from, _held(from, id));
                if (units > redeemable) revert NotRedeemable(id, from, redeemable, units);
            }
            Options.prepareRedemption(debt, id, from, units);
            emit MetadataUpdate(id);
        }
        _redeem(from, transactions);
        for (uint256 i; i < transactions.length; ++i) _claim(_idOf(transactions[i]), from, from);
    }

    function _holdings(uint256 id) private view returns (mapping(address account => uint256) storage) {
        return _balanceWords(id >> 128, uint128(id));
    }

    function _idOf(Transaction calldata transaction) private pure returns (uint256) {
        return seriesId(transaction.classId, transaction.nonceId);
    }
}
