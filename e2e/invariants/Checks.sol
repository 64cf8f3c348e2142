// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {HolderPayment} from "../../contracts/finance/Dues.sol";
import {ReleaseState, Standing} from "../../contracts/finance/Standing.sol";
import {BondBook} from "../../contracts/instruments/bond/BondBook.sol";
import {IBook} from "../../contracts/instruments/IBook.sol";
import {InvoiceBook} from "../../contracts/instruments/invoice/InvoiceBook.sol";
import {Owing} from "../../contracts/instruments/invoice/IReceivables.sol";
import {NoteBook} from "../../contracts/instruments/note/NoteBook.sol";
import {ShareToken} from "../../contracts/instruments/share/ShareToken.sol";
import {DeedRange} from "../../contracts/standards/erc404/IERC404.sol";
import {DefaultChecks} from "./DefaultChecks.sol";
import {VM} from "./ICheats.sol";
import {Asset, HOLDERS, Kind, Move, NOBODY, Note, ONE, Position, SHARE, SLACK} from "./Model.sol";

/// @title The invariants. A call's parties are checked after it; a whole asset, whenever cash may have been released.
abstract contract Checks is DefaultChecks {
    /// @dev Books an accepted move, which must have changed nobody's claimable cash.
    function _moved(Asset storage asset, Move memory move) internal {
        _record(asset, move);
        if (move.from != NOBODY) _checkHolder(asset, move.from);
        if (move.to != NOBODY) _checkHolder(asset, move.to);
        _auditDemands(asset);
    }

    /// @dev Books an accepted claim, which must have sent exactly `amount`.
    function _claimed(Asset storage asset, uint256 holder, uint256 amount) internal {
        _check(amount <= asset.positions[holder].claimable, "a claim pays no more than is claimable");
        _recordClaim(asset, holder, amount);
        _checkClaimable(asset, holder);
        _checkCash(asset, _holders[holder]);
    }

    function _audit(Asset storage asset) internal {
        uint256[HOLDERS] memory gains;
        for (uint256 part; part < asset.parts; ++part) {
            ReleaseState memory release = IBook(asset.book).releaseOf(asset.id, part + 1);
            _check(release.level >= asset.releases[part].level, "released cash is never taken back");
            if (asset.kind == Kind.Invoice)
                _check(release.settled || !asset.releases[part].settled, "a settled tranche stays settled");
            uint256 rise = release.level - asset.releases[part].level;
            for (uint256 holder; rise != 0 && holder < HOLDERS; ++holder)
                gains[holder] += asset.positions[holder].units[part] * rise;
            asset.releases[part] = release;
            _check(_supplyInBook(asset, part) == _supply(asset, part), "balances sum to supply");
        }
        uint256 claimable;
        for (uint256 holder; holder < HOLDERS; ++holder) {
            claimable += _auditGain(asset, holder, gains[holder]);
            _checkUnits(asset, holder);
        }
        _auditCash(asset, claimable);
        if (asset.kind == Kind.Invoice) {
            _checkWaterfall(asset);
            _auditOwing(asset);
        }
        _auditLateInterest(asset);
        _auditDemands(asset);
        if (asset.kind == Kind.Share) _checkDeedIds(asset);
        if (asset.rows.length != 0) _checkOutstanding(asset);
        if (asset.kind == Kind.Note)
            _check(NoteBook(asset.book).tokenSupplyInSlot(asset.id) == asset.notes.length, "a slot lists its notes");
    }

    /// @dev What each holder would get from the cash paid in so far, if no more came and nothing moved.
    function _funding(Asset storage asset) internal returns (uint256[HOLDERS] memory cash) {
        uint256 time = block.timestamp;
        VM.warp(time + 10_000 days);
        for (uint256 holder; holder < HOLDERS; ++holder)
            cash[holder] = IBook(asset.book).claimable(asset.id, _holders[holder]);
        VM.warp(time);
        // By then an unpaid tender would also have had cash that is still kept for other units, and may fall idle.
        for (uint256 holder; holder < HOLDERS; ++holder) {
            if (asset.positions[holder].tendered == 0) continue;
            HolderPayment[] memory payments = BondBook(asset.book).paymentsTo(asset.id, _holders[holder]);
            cash[holder] = IBook(asset.book).claimable(asset.id, _holders[holder]);
            for (uint256 i; i < payments.length; ++i) cash[holder] += payments[i].amount - payments[i].unpaid;
        }
    }

    /// @dev Nobody but `actor` has less funding than `before`, short of the base unit that rounding can hold back.
    function _checkFunding(Asset storage asset, uint256[HOLDERS] memory before, uint256 actor) internal {
        uint256[HOLDERS] memory cash = _funding(asset);
        for (uint256 holder; holder < HOLDERS; ++holder)
            _check(holder == actor || cash[holder] + 1 >= before[holder], "funding stays with its units");
    }

    function _checkHolder(Asset storage asset, uint256 holder) internal {
        _checkUnits(asset, holder);
        _checkClaimable(asset, holder);
    }

    function _checkCash(Asset storage asset, address account) internal view {
        _check(asset.currency.balanceOf(account) == _cash[asset.currency][account], "cash moves only as it should");
    }

    /// @dev Every account's cash. The model gives the Market none.
    function _checkAllCash(Asset storage asset) internal view {
        for (uint256 holder; holder < HOLDERS; ++holder) _checkCash(asset, _holders[holder]);
        _checkCash(asset, address(_market));
    }

    function _checkUnits(Asset storage asset, uint256 holder) internal view {
        Position storage position = asset.positions[holder];
        address account = _holders[holder];
        bool right = true;
        if (asset.kind == Kind.Invoice) {
            for (uint256 part; right && part < asset.parts; ++part)
                right = InvoiceBook(asset.book).subBalanceOf(account, asset.id, part + 1) == position.units[part];
        } else if (asset.kind == Kind.Note) {
            for (uint256 i; right && i < asset.notes.length; ++i) {
                Note storage note = asset.notes[i];
                if (note.owner != holder) continue;
                NoteBook book = NoteBook(asset.book);
                right = book.ownerOf(note.id) == account && book.balanceOf(note.id) == note.value;
            }
        } else if (asset.kind == Kind.Bond) {
            right = BondBook(asset.book).balanceOf(account, asset.id >> 128, uint128(asset.id)) == position.units[0];
        } else {
            right = ShareToken(asset.book).balanceOf(account) == position.units[0];
            uint256 deeds = ShareToken(asset.book).erc721BalanceOf(account);
            uint256 whole = position.units[0] / SHARE;
            _check(position.exempt ? deeds <= whole : deeds == whole, "one deed per whole share");
        }
        _check(right, "units move only as they should");
    }

    function _checkTendered(Asset storage asset, uint256 holder) internal view {
        (uint256 tendered, ) = BondBook(asset.book).positionOf(asset.id, _holders[holder]);
        _check(tendered == asset.positions[holder].tendered, "a tender stays with its units");
    }

    function _supplyInBook(Asset storage asset, uint256 part) internal view returns (uint256) {
        if (asset.kind == Kind.Invoice) return InvoiceBook(asset.book).subTotalSupply(asset.id, part + 1);
        if (asset.kind == Kind.Bond) return BondBook(asset.book).activeSupply(asset.id >> 128, uint128(asset.id));
        if (asset.kind == Kind.Share) return ShareToken(asset.book).totalSupply();
        return NoteBook(asset.book).valueInSlot(asset.id);
    }

    /// @dev Tendered bonds earn by their own date and price, so for their holder only a fall is a failure.
    function _auditGain(Asset storage asset, uint256 holder, uint256 gain) private returns (uint256 claimable) {
        Position storage position = asset.positions[holder];
        claimable = IBook(asset.book).claimable(asset.id, _holders[holder]);
        _check(claimable >= position.claimable, "claimable cash never falls but by its claim");
        uint256 rise = claimable - position.claimable;
        if (position.tendered == 0)
            _check(rise >= gain / ONE && rise <= (gain + ONE - 1) / ONE, "cash is released pro rata");
        (position.claimable, position.fraction) = (claimable, (position.fraction + gain) % ONE);
    }

    function _auditCash(Asset storage asset, uint256 claimable) private {
        Standing memory standing = IBook(asset.book).standingOf(asset.id);
        asset.standing = standing;
        uint256 owed = asset.claimed + claimable + standing.reserve;
        _check(standing.paid == asset.paid, "an asset's cash is its own");
        _check(owed <= asset.paid, "an asset is solvent");
        _check(asset.paid - owed <= HOLDERS, "at most a base unit per holder is lost to rounding");
        _check(!asset.covered || standing.dueDate == 0, "a call or a refund leaves every date covered");
        _checkCash(asset, asset.book);
    }

    /// @dev A move rounds in the holder's favour, which can complete a base unit that lacked under a ten-billionth.
    function _checkClaimable(Asset storage asset, uint256 holder) private {
        Position storage position = asset.positions[holder];
        uint256 claimable = IBook(asset.book).claimable(asset.id, _holders[holder]);
        if (claimable == position.claimable + 1 && ONE - ((position.fraction + SLACK) % ONE) < SLACK)
            (position.claimable, position.fraction) = (claimable, 0);
        _check(claimable == position.claimable, "released cash stays with its holder");
    }

    function _checkWaterfall(Asset storage asset) private view {
        uint256 left = asset.paid;
        for (uint256 part; part < asset.parts; ++part) {
            uint256 cash = asset.hasAccount ? asset.released[part] : Math.min(left, asset.issued[part]);
            _check(asset.releases[part].level == (cash * ONE) / asset.issued[part], "senior tranches are paid first");
            left -= cash;
        }
    }

    function _auditOwing(Asset storage asset) private {
        Owing memory owing = InvoiceBook(asset.book).owingOf(asset.id);
        bool seniorWasPaid = asset.owing.owed[0] == 0 && asset.owing.released[0] != 0;
        _check(!seniorWasPaid || owing.fee == asset.owing.fee, "the fee stops when the senior is paid");
        asset.owing = owing;
        if (asset.cancelled) return;
        _check(owing.debtorOwes == _unpaidOf(asset), "the debtor owes the invoice, less credits and its payments");
        _check(asset.issued[0] + owing.fee <= _amountOf(asset), "advance and fee never exceed the invoice");
        uint256 senior = asset.released[0] + asset.borne[0] + owing.owed[0];
        _check(senior == asset.issued[0] + owing.fee, "the senior is owed its advance and fee until it has them");
        uint256 owed = owing.recoverable;
        for (uint256 part; part < asset.parts; ++part) {
            owed += owing.owed[part];
            _check(asset.releases[part].settled == (owing.owed[part] == 0), "a tranche is settled when owed nothing");
        }
        _check(owed == Math.max(owing.debtorOwes, owing.owed[0]), "all that the debtor owes is somebody's");
        bool recourse = asset.financing.recourseDate != 0 && _today() >= asset.financing.recourseDate;
        uint256 issuerOwes = Math.saturatingSub(owing.owed[0], recourse ? 0 : owing.debtorOwes);
        _check(owing.issuerOwes == issuerOwes, "the issuer owes what the debtor does not cover, or all on recourse");
    }

    /// @dev Principal in arrears is still outstanding, so then the rows give only the least that it can be.
    function _checkOutstanding(Asset storage asset) private view {
        uint256 coming;
        for (uint256 i; _today() < asset.releases[0].endDate && i < asset.rows.length; ++i)
            if (asset.rows[i].payDate > _today()) coming += asset.rows[i].principal;
        coming = Math.mulDiv(coming, _today() < asset.prepaidOn ? asset.scaleBefore : asset.scale, ONE);
        uint256 outstanding = BondBook(asset.book).principalOf(asset.id).perUnit;
        bool right = asset.releases[0].lastUnpaidDate == 0 ? outstanding == coming : outstanding >= coming;
        _check(right, "what is outstanding follows the rows and the prepayments");
    }

    /// @dev The holders' runs of deeds and the bank's have the count and the sum of 1 to the newest id.
    function _checkDeedIds(Asset storage asset) private view {
        ShareToken share = ShareToken(asset.book);
        (uint256 count, uint256 doubleSum) = (0, 0);
        for (uint256 holder; holder <= HOLDERS; ++holder) {
            address account = holder == NOBODY ? address(0) : _holders[holder];
            DeedRange[] memory runs = share.ownedRanges(account);
            for (uint256 i; i < runs.length; ++i) {
                uint256 last = runs[i].first + runs[i].count - 1;
                count += runs[i].count;
                doubleSum += (runs[i].first + last) * runs[i].count;
                if (holder != NOBODY) _check(share.ownerOf(last) == account, "a deed is its lister's");
            }
        }
        bool whole = count == share.erc721TotalSupply() && doubleSum == count * (count + 1);
        _check(whole && count * SHARE <= asset.issued[0], "each deed is in one place");
    }
}
