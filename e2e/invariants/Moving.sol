// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ShareToken} from "../../contracts/instruments/share/ShareToken.sol";
import {ERC3475} from "../../contracts/standards/erc3475/ERC3475.sol";
import {IERC3475, IERC3475Errors} from "../../contracts/standards/erc3475/IERC3475.sol";
import {ERC404} from "../../contracts/standards/erc404/ERC404.sol";
import {ERC404Ledger} from "../../contracts/standards/erc404/ERC404Ledger.sol";
import {DeedRange, IERC404Errors} from "../../contracts/standards/erc404/IERC404.sol";
import {ERC6960} from "../../contracts/standards/erc6960/ERC6960.sol";
import {IDLTErrors} from "../../contracts/standards/erc6960/IDLT.sol";
import {IERC20Errors, IERC721Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {IERC721} from "@openzeppelin/contracts/token/ERC721/IERC721.sol";
import {Approving} from "./Approving.sol";
import {Call} from "./Calls.sol";
import {Asset, HOLDERS, Kind, Move, SHARE} from "./Model.sol";

/// @title Transfers of invoices, bonds, shares and deeds.
abstract contract Moving is Approving {
    function _sendTranche() internal {
        Asset storage asset = _pick(Kind.Invoice);
        Move memory move = _pickMove(asset);
        if (_isIdle(asset, move.part)) return;
        bytes4 refusal = IDLTErrors.DLTInsufficientAllowance.selector;
        address caller = SPENDER;
        if (_chance(25)) _approveSpender(asset, move, move.part, refusal);
        else caller = _pickCaller(asset.book, move.from, refusal);
        _expectMove(asset, move);
        bytes memory data = abi.encodeCall(
            ERC6960.safeTransferFrom,
            (_holders[move.from], _holders[move.to], asset.id, move.part + 1, move.units, "")
        );
        if (_call(Call.SendTranche, caller, asset.book, data)) _moved(asset, move);
    }

    /// @dev Some of the holder's most junior tranche and of one other, in one call.
    function _sendTranches() internal {
        Asset storage asset = _pick(Kind.Invoice);
        Move memory one = _pickMove(asset);
        Move memory other = Move(one.from, one.to, asset.parts - 1, 0);
        other.units = asset.positions[one.from].units[other.part] / 2;
        if (one.part == other.part || _isIdle(asset, one.part)) return;
        address caller = _pickCaller(asset.book, one.from, IDLTErrors.DLTInsufficientAllowance.selector);
        _expectMove(asset, one);
        _expectMove(asset, other);
        bytes memory data = abi.encodeCall(
            ERC6960.safeBatchTransferFrom,
            (
                _holders[one.from],
                _holders[one.to],
                _pair(asset.id, asset.id),
                _pair(one.part + 1, other.part + 1),
                _pair(one.units, other.units),
                ""
            )
        );
        if (!_call(Call.SendTranches, caller, asset.book, data)) return;
        _record(asset, other);
        _moved(asset, one);
    }

    function _sendBonds() internal {
        Asset storage asset = _pick(Kind.Bond);
        Move memory move = _pickMove(asset);
        if (_isIdle(asset, 0)) return;
        IERC3475.Transaction[] memory lots = _lots(asset, move.units);
        if (move.units > 1 && _chance(25)) {
            lots = new IERC3475.Transaction[](2);
            (lots[0], lots[1]) = (_lots(asset, move.units / 2)[0], _lots(asset, move.units - move.units / 2)[0]);
        }
        (address from, address to) = (_holders[move.from], _holders[move.to]);
        bool byAllowance = _chance(25);
        address caller = SPENDER;
        if (byAllowance) _approveSpender(asset, move, 0, IERC3475Errors.ERC3475InsufficientAllowance.selector);
        else caller = _pickCaller(asset.book, move.from, IERC3475Errors.ERC3475MissingApproval.selector);
        // Sent to oneself, each lot is checked against the whole balance.
        _expectMove(asset, from == to ? Move(move.from, move.to, 0, lots[lots.length - 1]._amount) : move);
        bytes memory data =
            byAllowance
                ? abi.encodeCall(ERC3475.transferAllowanceFrom, (from, to, lots))
                : abi.encodeCall(ERC3475.transferFrom, (from, to, lots));
        if (from == to) move.units = 0;
        if (_call(byAllowance ? Call.SendBondsByAllowance : Call.SendBonds, caller, asset.book, data))
            _moved(asset, move);
    }

    function _sendShares() internal {
        Asset storage asset = _pick(Kind.Share);
        Move memory move = _pickMove(asset);
        if (move.units > 50 * SHARE && _chance(90)) move.units = _some(50 * SHARE);
        if (move.units > SHARE && _chance(30)) move.units -= move.units % SHARE;
        (address from, address to) = (_holders[move.from], _holders[move.to]);
        bool byAllowance = _chance(25);
        if (byAllowance) _approveSpender(asset, move, 0, IERC20Errors.ERC20InsufficientAllowance.selector);
        _expectMove(asset, move);
        bool accepted =
            byAllowance
                ? _call(
                    Call.SendSharesByAllowance,
                    SPENDER,
                    asset.book,
                    abi.encodeCall(ERC404.transferFrom, (from, to, move.units))
                )
                : _call(Call.SendShares, from, asset.book, abi.encodeCall(ERC404.transfer, (to, move.units)));
        if (accepted) _moved(asset, move);
    }

    /// @dev Through the mirror, plainly or safely, or through the share itself.
    function _sendDeed() internal {
        Asset storage asset = _pick(Kind.Share);
        Move memory move = Move(_pickHolder(asset, 0), _roll(HOLDERS), 0, SHARE);
        uint256 id = _pickDeed(asset, move.from);
        if (id == 0) return;
        address target = ShareToken(asset.book).mirrorERC721();
        address caller = DELEGATE;
        if (_chance(20)) _call(Call.ApproveToken, move.from, target, abi.encodeCall(IERC721.approve, (DELEGATE, id)));
        else caller = _pickCaller(asset.book, move.from, IERC721Errors.ERC721InsufficientApproval.selector);
        string memory way = "transferFrom(address,address,uint256)";
        if (_chance(60))
            (way, target) = ("safeTransferFrom(address,address,uint256)", _chance(50) ? target : asset.book);
        _expectMove(asset, move);
        if (
            !_call(
                Call.SendDeed,
                caller,
                target,
                abi.encodeWithSignature(way, _holders[move.from], _holders[move.to], id)
            )
        ) return;
        _moved(asset, move);
        _check(ShareToken(asset.book).ownerOf(id) == _holders[move.to], "the deed that is sent arrives");
    }

    function _changeExemption() internal {
        Asset storage asset = _pick(Kind.Share);
        uint256 holder = _roll(HOLDERS);
        uint256 missing = asset.positions[holder].units[0] / SHARE;
        missing -= ShareToken(asset.book).erc721BalanceOf(_holders[holder]);
        if (missing != 0 && _chance(40)) {
            uint256 count = _some(missing < 1200 ? missing : 1200);
            _refuseIf(count > missing, IERC404Errors.NoDeedsToDraw.selector);
            _refuseIf(count > 1000, IERC404Errors.TooManyDeeds.selector);
            _call(Call.DrawDeeds, holder, asset.book, abi.encodeCall(ERC404Ledger.drawDeeds, (count)));
        } else {
            bool exempt = _chance(30);
            _refuseIf(!exempt && missing > 1000, IERC404Errors.TooManyDeeds.selector);
            bytes memory data = abi.encodeCall(ERC404Ledger.setSkipNFT, (exempt));
            if (_call(exempt ? Call.OptOut : Call.OptIn, holder, asset.book, data))
                asset.positions[holder].exempt = exempt;
        }
        _checkHolder(asset, holder);
    }

    /// @dev Mostly true of units that can no longer move, so that few calls are spent on them.
    function _isIdle(Asset storage asset, uint256 part) internal returns (bool) {
        return (asset.releases[part].settled || _supply(asset, part) == 0) && _chance(90);
    }

    /// @dev Zero if the holder has none.
    function _pickDeed(Asset storage asset, uint256 holder) private returns (uint256) {
        DeedRange[] memory runs = ShareToken(asset.book).ownedRanges(_holders[holder]);
        if (runs.length == 0) return 0;
        DeedRange memory run = runs[_roll(runs.length)];
        return run.first + _roll(run.count);
    }

    function _pair(uint256 first, uint256 second) private pure returns (uint256[] memory list) {
        list = new uint256[](2);
        (list[0], list[1]) = (first, second);
    }
}
