// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Exercise, OptionTerms} from "../../contracts/finance/Debt.sol";
import {IOptions} from "../../contracts/finance/Options.sol";
import {BondBook} from "../../contracts/instruments/bond/BondBook.sol";
import {IBook} from "../../contracts/instruments/IBook.sol";
import {IInvoiceBook} from "../../contracts/instruments/invoice/IInvoiceBook.sol";
import {InvoiceBook} from "../../contracts/instruments/invoice/InvoiceBook.sol";
import {NoteBook} from "../../contracts/instruments/note/NoteBook.sol";
import {IERC3475Errors} from "../../contracts/standards/erc3475/IERC3475.sol";
import {Call} from "./Calls.sol";
import {Asset, Firm, HOLDERS, Kind, Move, NOBODY, Note, Position} from "./Model.sol";
import {MovingNotes} from "./MovingNotes.sol";
import {Tabling} from "./Tabling.sol";

/// @title The ways in which debt ends: calls, puts, redemption, retirement and cancellation.
abstract contract Ending is MovingNotes, Tabling {
    function _announceCall() internal {
        Asset storage asset = _pick(Kind.Bond);
        uint32 earliest = _today() + asset.calls.noticeDays;
        uint32 date = _firstFrom(asset.calls, _chance(90) ? earliest + uint32(_roll(60)) : _today());
        bool sound = date >= earliest && _canRepayEarly(asset);
        if (_mayOweAPrepayment(asset) || (!sound && _chance(80))) return;
        uint256 cost;
        if (sound) (, cost) = BondBook(asset.book).quoteCall(asset.id, date);
        uint256 caller = _expectEarlyRepayment(asset);
        _refuseIf(date == 0, IOptions.NotACallDate.selector);
        _refuseIf(date < earliest, IOptions.CallNoticeTooShort.selector);
        if (!_call(Call.AnnounceCall, caller, asset.book, abi.encodeCall(BondBook.announceCall, (asset.id, date))))
            return;
        _recordPayment(asset, caller, cost);
        asset.called = asset.covered = true;
        _audit(asset);
    }

    function _put() internal {
        Asset storage asset = _pick(Kind.Bond);
        Move memory move = _pickMove(asset);
        if (_chance(70)) move.units = _some(move.units / 3);
        _tender(asset, move);
    }

    function _tender(Asset storage asset, Move memory move) internal {
        Position storage position = asset.positions[move.from];
        uint32 date = _firstFrom(asset.puts, _today() + 1);
        bool closed = date == 0 || date > _today() + asset.puts.noticeDays;
        if (closed && _chance(95)) return;
        _refuseIf(closed, IOptions.PutWindowClosed.selector);
        _refuseIf(move.units > position.units[0] - position.tendered, IOptions.UnitsTendered.selector);
        _refuseIf(asset.called && date > asset.releases[0].endDate, IOptions.PutOverriddenByCall.selector);
        _mayRefuseIf(asset.called, IOptions.PutOverriddenByCall.selector);
        uint256[HOLDERS] memory funding = _funding(asset);
        bool accepted =
            _chance(50)
                ? _call(Call.Put, move.from, asset.book, abi.encodeCall(BondBook.put, (_lots(asset, move.units))))
                : _call(
                    Call.PutOn,
                    move.from,
                    asset.book,
                    abi.encodeCall(BondBook.putOn, (asset.id, date, move.units))
                );
        if (!accepted) return;
        _checkFunding(asset, funding, move.from);
        // What was waiting beyond the put's price is new cash, which can pay an earlier put of the same holder's.
        if (position.tendered == 0 || asset.releases[0].lastUnpaidDate == 0) _checkHolder(asset, move.from);
        position.tendered += move.units;
        _checkTendered(asset, move.from);
        _audit(asset);
    }

    function _redeemSome() internal {
        Asset storage asset = _assets[_inPlay[_roll(6)]];
        uint256 part = _roll(asset.parts);
        uint256 holder = _pickHolder(asset, part);
        bool early = !asset.releases[part].settled && asset.positions[holder].tendered == 0;
        if ((early || _supply(asset, part) == 0) && _chance(97)) return;
        if (asset.kind == Kind.Invoice) {
            _redeemTranche(asset, holder, part, _pickRedeemer(asset, holder, IInvoiceBook.NotHolder.selector));
        } else if (asset.kind == Kind.Bond) {
            _redeemSomeBonds(asset, holder);
        } else if (asset.notes.length != 0) {
            uint256 index = _roll(asset.notes.length);
            _redeemNote(asset, index, _pickManager(asset, asset.notes[index]));
        }
    }

    function _redeemTranche(Asset storage asset, uint256 holder, uint256 part, address caller) internal {
        Move memory move = Move(holder, NOBODY, part, asset.positions[holder].units[part]);
        _refuseIf(move.units == 0, IInvoiceBook.NothingToRedeem.selector);
        _refuseIf(!asset.releases[part].settled, IBook.NotSettled.selector);
        _expectUnfrozen(asset, move);
        bytes memory data = abi.encodeCall(InvoiceBook.redeem, (_holders[holder], asset.id, part + 1));
        if (_call(Call.RedeemTranche, caller, asset.book, data))
            _redeemed(asset, move, asset.positions[holder].claimable);
    }

    function _redeemNote(Asset storage asset, uint256 index, address caller) internal {
        Note storage note = asset.notes[index];
        Move memory move = Move(note.owner, NOBODY, 0, note.value);
        _refuseIf(!asset.releases[0].settled, IBook.NotSettled.selector);
        _expectNoteMove(asset, note, NOBODY, note.value);
        if (!_call(Call.RedeemNote, caller, asset.book, abi.encodeCall(NoteBook.redeem, (note.id)))) return;
        _removeNote(asset, index);
        _redeemed(asset, move, _received(asset, move.from));
    }

    function _redeemBonds(Call name, Asset storage asset, Move memory move, address caller) internal {
        _expectUnfrozen(asset, move);
        _expectUnits(asset, move);
        bytes4 selector = name == Call.CallBonds ? BondBook.call.selector : BondBook.redeem.selector;
        bytes memory data = abi.encodeWithSelector(selector, _holders[move.from], _lots(asset, move.units));
        (, uint256 redeemable) = BondBook(asset.book).positionOf(asset.id, _holders[move.from]);
        if (!_call(name, caller, asset.book, data)) return;
        Position storage position = asset.positions[move.from];
        // Once the schedule has ended, only the tenders that are unpaid stay.
        position.tendered = asset.releases[0].settled ? position.units[0] - redeemable : position.tendered - move.units;
        _checkTendered(asset, move.from);
        _redeemed(asset, move, position.claimable);
    }

    function _retire() internal {
        Asset storage asset = _pickDebt();
        if (_isIdle(asset, 0)) return;
        Firm storage firm = _firms[asset.firm];
        Move memory move = Move(_pickStaff(firm), NOBODY, 0, 0);
        uint256 held = asset.positions[move.from].units[0];
        if (held == 0) return;
        _expectAgent(firm, move.from);
        _refuseIf(asset.releases[0].settled, IBook.AlreadySettled.selector);
        uint256[HOLDERS] memory funding = _funding(asset);
        if (asset.kind == Kind.Bond) {
            move.units = _some(held - asset.positions[move.from].tendered);
            _expectMove(asset, move);
            bytes memory data = abi.encodeCall(BondBook.burn, (_holders[move.from], _lots(asset, move.units)));
            if (!_call(Call.RetireBonds, move.from, asset.book, data)) return;
        } else if (!_retireNote(asset, move)) {
            return;
        }
        bool accelerated = asset.remedies.accelerated;
        if (asset.remedies.terms.accelerates) asset.remedies.unitsOwed -= move.units;
        _record(asset, move);
        _audit(asset);
        // Acceleration ends the later coupons, and with them any claim to their cash.
        if (accelerated == asset.remedies.accelerated) _checkFunding(asset, funding, move.from);
    }

    function _acknowledge() internal {
        Asset storage asset = _pick(Kind.Invoice);
        if (asset.acknowledged && _chance(90)) return;
        uint256 caller = _chance(90) ? asset.debtor : _pickOther(asset.debtor);
        _refuseIf(caller != asset.debtor, IInvoiceBook.NotDebtor.selector);
        _refuseIf(asset.acknowledged, IInvoiceBook.AlreadyAcknowledged.selector);
        _expectLiveInvoice(asset);
        if (_call(Call.Acknowledge, caller, asset.book, abi.encodeCall(InvoiceBook.acknowledge, (asset.id))))
            asset.acknowledged = true;
    }

    function _cancelInvoice() internal {
        Asset storage asset = _pick(Kind.Invoice);
        uint256 caller = _pickHolder(asset, asset.parts - 1);
        bool alone = true;
        for (uint256 part; part < asset.parts; ++part)
            alone = alone && asset.positions[caller].units[part] == _supply(asset, part);
        if ((!alone || asset.cancelled) && _chance(99)) return;
        _expectAgent(_firms[asset.firm], caller);
        _expectLiveInvoice(asset);
        _refuseIf(!alone, IInvoiceBook.HeldByOthers.selector);
        for (uint256 part; part < asset.parts; ++part) {
            uint256 units = asset.positions[caller].units[part];
            if (units != 0) _expectUnfrozen(asset, Move(caller, NOBODY, part, units));
        }
        if (!_call(Call.CancelInvoice, caller, asset.book, abi.encodeCall(InvoiceBook.cancel, (asset.id)))) return;
        asset.cancelled = true;
        delete asset.positions[caller].units;
        _audit(asset);
    }

    function _redeemSomeBonds(Asset storage asset, uint256 holder) private {
        (, uint256 redeemable) = BondBook(asset.book).positionOf(asset.id, _holders[holder]);
        if (redeemable == 0 && _chance(90)) return;
        Move memory move = Move(holder, NOBODY, 0, _chance(50) && redeemable != 0 ? redeemable : _some(redeemable));
        _refuseIf(move.units > redeemable, IOptions.NotRedeemable.selector);
        _refuseIf(move.units > redeemable && asset.releases[0].settled, IOptions.UnitsTendered.selector);
        if (_chance(asset.called ? 30 : 97)) {
            address redeemer = _pickRedeemer(asset, holder, IERC3475Errors.ERC3475MissingApproval.selector);
            return _redeemBonds(Call.RedeemBonds, asset, move, redeemer);
        }
        uint256 caller = _pickStaff(_firms[asset.firm]);
        _expectAgent(_firms[asset.firm], caller);
        _refuseIf(!asset.called || _today() < asset.releases[0].endDate, IOptions.NotCalled.selector);
        _redeemBonds(Call.CallBonds, asset, move, _holders[caller]);
    }

    /// @dev Sets `move.units`. The holder must have a note.
    function _retireNote(Asset storage asset, Move memory move) private returns (bool) {
        uint256 index = _roll(asset.notes.length);
        while (asset.notes[index].owner != move.from) index = (index + 1) % asset.notes.length;
        Note storage note = asset.notes[index];
        move.units = _some(note.value);
        _expectNoteMove(asset, note, NOBODY, move.units);
        if (!_call(Call.RetireNote, move.from, asset.book, abi.encodeCall(NoteBook.retire, (note.id, move.units))))
            return false;
        note.value -= move.units;
        if (note.value == 0) _removeNote(asset, index);
        return true;
    }

    function _redeemed(Asset storage asset, Move memory move, uint256 cash) private {
        _record(asset, move);
        _claimed(asset, move.from, cash);
        _checkUnits(asset, move.from);
        _auditDemands(asset);
    }

    function _pickRedeemer(Asset storage asset, uint256 holder, bytes4 refusal) private returns (address) {
        return _chance(25) ? _holders[_firms[asset.firm].admin] : _pickCaller(asset.book, holder, refusal);
    }

    /// @dev Zero if there is none.
    function _firstFrom(OptionTerms storage option, uint32 day) private view returns (uint32) {
        Exercise[] storage dates = option.dates;
        for (uint256 i; i < dates.length; ++i) if (dates[i].date >= day) return dates[i].date;
        return 0;
    }
}
