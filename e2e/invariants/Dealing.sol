// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IBook} from "../../contracts/instruments/IBook.sol";
import {InvoiceBook} from "../../contracts/instruments/invoice/InvoiceBook.sol";
import {NoteBook} from "../../contracts/instruments/note/NoteBook.sol";
import {Registry} from "../../contracts/issuer/Registry.sol";
import {Lot} from "../../contracts/market/IMarket.sol";
import {Lots} from "../../contracts/market/Lots.sol";
import {Call} from "./Calls.sol";
import {Asset, HOLDERS, Kind} from "./Model.sol";
import {Rounds} from "./Rounds.sol";

/// @title What exchanges and pledges share. Each has new assets, whose `positions` are then no longer kept.
/// @dev Of an invoice they use the first tranche.
abstract contract Dealing is Rounds {
    function _fresh(uint256 place) internal returns (uint256 index) {
        index = _assets.length;
        while (_assets.length == index) _issueInto(place);
    }

    function _letMove(Asset storage asset, uint256 holder, address keeper) internal {
        bytes memory approval = Lots.approval(Registry.Kind(uint256(asset.kind) + 2), keeper);
        _call(Call.SetOperator, holder, asset.book, approval);
    }

    function _paySome(Asset storage asset) internal {
        if (asset.kind != Kind.Invoice) return _service(asset);
        uint256 owed = InvoiceBook(asset.book).owingOf(asset.id).debtorOwes;
        if (owed == 0) return;
        (uint256 payer, uint256 amount) = (_roll(HOLDERS), _chance(20) ? owed : 1 + _roll(owed));
        _call(Call.PayInvoice, payer, asset.book, abi.encodeCall(IBook.pay, (asset.id, amount)));
        _recordPayment(asset, payer, amount);
    }

    /// @dev Books the claim that the next call makes for the account.
    function _recordClaimBy(Asset storage asset, address account) internal {
        _recordCash(asset, asset.book, account, _owedTo(asset, account));
    }

    function _owedTo(Asset storage asset, address account) internal view returns (uint256) {
        return IBook(asset.book).claimable(asset.id, account);
    }

    function _heldBy(Asset storage asset, address account) internal view returns (uint256) {
        if (asset.kind != Kind.Invoice) return _unitsOf(asset, account);
        return InvoiceBook(asset.book).subBalanceOf(account, asset.id, 1);
    }

    /// @return lot The account's position; of notes, its largest.
    /// @return units What that holds.
    function _lotOf(Asset storage asset, address account) internal view returns (Lot memory lot, uint256 units) {
        lot = Lot(IBook(asset.book), asset.id, asset.kind == Kind.Invoice ? 1 : 0);
        if (asset.kind != Kind.Note) return (lot, _heldBy(asset, account));
        NoteBook book = NoteBook(asset.book);
        for (uint256 i = book.tokenSupplyInSlot(asset.id); i != 0; --i) {
            uint256 note = book.tokenInSlotByIndex(asset.id, i - 1);
            if (book.ownerOf(note) == account && book.balanceOf(note) > units)
                (lot.part, units) = (note, book.balanceOf(note));
        }
    }

    function _levelOf(Asset storage asset) internal view returns (uint256) {
        return IBook(asset.book).releaseOf(asset.id, 1).level;
    }

    function _isSettled(Asset storage asset) internal view returns (bool) {
        return IBook(asset.book).releaseOf(asset.id, 1).settled;
    }
}
