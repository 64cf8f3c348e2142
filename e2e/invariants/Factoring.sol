// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {IBook} from "../../contracts/instruments/IBook.sol";
import {InvoiceCollections} from "../../contracts/instruments/invoice/InvoiceCollections.sol";
import {IReceivables, Owing, Receipt} from "../../contracts/instruments/invoice/IReceivables.sol";
import {Issuer} from "../../contracts/issuer/Issuer.sol";
import {Call} from "./Calls.sol";
import {VM} from "./ICheats.sol";
import {Asset, HOLDERS, Kind} from "./Model.sol";
import {Paying} from "./Paying.sol";

/// @title Credit notes, recourse, deposits and bank lines.
abstract contract Factoring is Paying {
    mapping(uint256 firm => mapping(bytes32 line => bool)) private _usedLines;

    /// @dev A tranche that the caller does not wholly hold gets in cash whatever it is no longer owed.
    function _credit() internal {
        Asset storage asset = _pick(Kind.Invoice);
        if ((asset.isLegacy || asset.owing.debtorOwes == 0) && _chance(90)) return;
        if (_chance(50)) _sweepInto(asset);
        if (_sweepable(asset) != 0) return;
        uint256 caller = _pickStaff(_firms[asset.firm]);
        uint256 amount = _some(_unpaidOf(asset) / (_chance(70) ? 5 : 1));
        _expectAgent(_firms[asset.firm], caller);
        _refuseIf(asset.isLegacy, IBook.PowerNotInTerms.selector);
        _expectLiveInvoice(asset);
        _refuseIf(amount > _unpaidOf(asset), IReceivables.CreditExceedsUnpaid.selector);
        bytes memory data = abi.encodeCall(InvoiceCollections.credit, (asset.id, amount, amount, 0));
        if (!_call(Call.Credit, caller, asset.book, data)) return;

        (asset.credited, asset.hasAccount) = (asset.credited + amount, true);
        Owing memory owing = InvoiceCollections(asset.book).owingOf(asset.id);
        for (uint256 part; part < asset.parts; ++part) {
            uint256 loss = asset.owing.owed[part] - owing.owed[part];
            if (asset.positions[caller].units[part] == asset.issued[part]) asset.borne[part] += loss;
            else _recordIssuerCash(asset, caller, part, loss);
        }
        _checkCash(asset, _holders[caller]);
        _audit(asset);
    }

    function _payRecourse() internal {
        Asset storage asset = _pick(Kind.Invoice);
        if (asset.owing.issuerOwes != 0 || _chance(5)) _payAsIssuer(asset, _some(asset.owing.issuerOwes));
    }

    function _payAsIssuer(Asset storage asset, uint256 most) internal {
        uint256 payer = _roll(HOLDERS);
        _expectLiveInvoice(asset);
        _refuseIf(asset.owing.issuerOwes == 0, IReceivables.IssuerOwesNothing.selector);
        bytes memory data = abi.encodeCall(InvoiceCollections.payAsIssuer, (asset.id, most));
        if (!_call(Call.PayAsIssuer, payer, asset.book, data)) return;
        _recordIssuerCash(asset, payer, 0, Math.min(most, asset.owing.issuerOwes));
        _checkCash(asset, _holders[payer]);
        _audit(asset);
    }

    /// @dev A plain transfer, which may be too much, and which waits for a sweep or a recovery.
    function _deposit() internal {
        Asset storage asset = _pick(Kind.Invoice);
        (address payer, uint256 amount) = (_holders[_roll(HOLDERS)], _some(_unpaidOf(asset) / (_chance(90) ? 6 : 1)));
        address deposit = _depositOf(asset);
        VM.prank(payer);
        asset.currency.transfer(deposit, amount);
        _recordCash(asset, payer, deposit, amount);
        if (_chance(50)) _sweepInto(asset);
    }

    function _recoverDeposit() internal {
        Asset storage asset = _pick(Kind.Invoice);
        uint256 excess = _cash[asset.currency][_depositOf(asset)] - _sweepable(asset);
        if (excess == 0 && _chance(70)) return;
        uint256 caller = _pickStaff(_firms[asset.firm]);
        _expectAgent(_firms[asset.firm], caller);
        _refuseIf(excess == 0, IReceivables.NothingToRecover.selector);
        bool feeLeft = asset.owing.owed[0] > asset.owing.debtorOwes;
        _refuseIf(excess != 0 && feeLeft, IReceivables.IssuerMustPayFirst.selector);
        bytes memory data = abi.encodeCall(
            InvoiceCollections.recoverDeposit,
            (asset.id, address(asset.currency), _holders[caller])
        );
        if (!_call(Call.RecoverDeposit, caller, asset.book, data)) return;
        _recordCash(asset, _depositOf(asset), _holders[caller], excess);
        _swept(asset);
        _checkCash(asset, _holders[caller]);
    }

    /// @dev There are few lines, so that some come up twice.
    function _payFromBank() internal {
        Asset storage asset = _pick(Kind.Invoice);
        if (asset.owing.debtorOwes == 0) return;
        (uint256 caller, bytes32 line) = (_pickStaff(_firms[asset.firm]), bytes32(_roll(30)));
        Receipt[] memory receipts = new Receipt[](1);
        receipts[0] = Receipt(asset.id, 1 + _roll(1 + _unpaidOf(asset) / 4));
        _expectAgent(_firms[asset.firm], caller);
        _refuseIf(_usedLines[asset.firm][line], Issuer.BankLineAlreadyUsed.selector);
        bytes memory data = abi.encodeCall(InvoiceCollections.payFromBank, (line, receipts));
        if (!_call(Call.PayFromBank, caller, asset.book, data)) return;
        _usedLines[asset.firm][line] = true;
        _paid(asset, _holders[caller], receipts[0].amount);
    }

    function _sweepInto(Asset storage asset) private {
        _call(Call.Sweep, STRANGER, asset.book, abi.encodeCall(InvoiceCollections.sweep, (asset.id)));
        _swept(asset);
    }

    function _swept(Asset storage asset) private {
        uint256 arrived = _cash[asset.currency][_depositOf(asset)];
        _paid(asset, _depositOf(asset), Math.min(arrived, asset.owing.debtorOwes));
    }

    function _recordIssuerCash(Asset storage asset, uint256 payer, uint256 part, uint256 amount) private {
        asset.fromIssuer += amount;
        asset.released[part] += amount;
        _recordPayment(asset, payer, amount);
    }

    function _sweepable(Asset storage asset) private view returns (uint256) {
        return Math.min(_cash[asset.currency][_depositOf(asset)], asset.owing.debtorOwes);
    }

    function _depositOf(Asset storage asset) private view returns (address deposit) {
        (deposit, ) = InvoiceCollections(asset.book).depositOf(asset.id);
    }
}
