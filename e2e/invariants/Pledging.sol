// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {BundleAccount} from "../../contracts/bundle/BundleAccount.sol";
import {Bundles} from "../../contracts/bundle/Bundles.sol";
import {IBundles} from "../../contracts/bundle/IBundles.sol";
import {DefaultState, IDefaults} from "../../contracts/finance/IDefaults.sol";
import {BondBook} from "../../contracts/instruments/bond/BondBook.sol";
import {DebtBook, IDebt} from "../../contracts/instruments/DebtBook.sol";
import {Lot} from "../../contracts/market/IMarket.sol";
import {Call} from "./Calls.sol";
import {Dealing} from "./Dealing.sol";
import {VM} from "./ICheats.sol";
import {Asset, HOLDERS, Kind} from "./Model.sol";

uint256 constant CONTENTS = 3;

struct Pledge {
    uint256 bundleId;
    address account;
    uint256 owner;
    bool pledged;
    /// The indexes of the debt and of the contents, and how much the account holds of each of those.
    uint256 debt;
    uint256[CONTENTS] contents;
    uint256[CONTENTS] units;
}

/// @title One bundle: filled by several owners, pledged, collected for and raided, released or seized, and emptied.
abstract contract Pledging is Dealing {
    uint256 private constant STEPS = 30;
    /// @dev The holder that debts name as their security agent.
    uint256 private constant AGENT = 1;

    Bundles private _bundles;
    Pledge private _pledge;

    function _playPledge() internal {
        _bundles = Bundles(_registry.BUNDLES());
        _securityAgent = _chance(70) ? _holders[AGENT] : address(0);
        delete _pledge;
        _fill();
        Asset storage debt = _assets[_pledge.debt = _fresh(2 + _roll(4))];
        _sendBundle(_firms[debt.firm].admin);
        _call(
            Call.SetOperator,
            _pledge.owner,
            address(_bundles),
            abi.encodeCall(_bundles.approve, (OPERATOR, _pledge.bundleId))
        );
        bytes memory data = abi.encodeCall(_bundles.pledge, (_pledge.bundleId, DebtBook(debt.book), debt.id));
        _pledge.pledged = _call(Call.Pledge, _pledge.owner, address(_bundles), data);

        for (uint256 i; i < STEPS && _pledge.pledged; ++i) {
            _actOnPledge(debt);
            _auditPledge();
        }
        if (_pledge.pledged) {
            // No debt can owe this much.
            debt.currency.mint(_pledge.account, 1e33);
            _cash[debt.currency][_pledge.account] += 1e33;
            _collectForDebt(debt);
            _releasePledge(debt);
            _check(!_pledge.pledged, "a bundle goes back once its debt is paid");
        }
        _empty();
    }

    /// @dev It goes from holder to holder, and each adds something.
    function _fill() private {
        (_pledge.bundleId, _pledge.owner) = (_bundles.bundleCount() + 1, _roll(HOLDERS));
        _call(Call.CreateBundle, _pledge.owner, address(_bundles), abi.encodeCall(_bundles.create, (_pledge.bundleId)));
        _pledge.account = _bundles.bundleOf(_pledge.bundleId).account;
        for (uint256 i; i < CONTENTS; ++i) {
            Asset storage asset = _assets[_pledge.contents[i] = _fresh(_roll(8))];
            _sendBundle(_pickHolder(asset, 0));
            _letMove(asset, _pledge.owner, address(_bundles));
            (Lot memory lot, uint256 held) = _lotOf(asset, _holders[_pledge.owner]);
            _pledge.units[i] = 1 + _roll(held);
            bytes memory data = abi.encodeCall(_bundles.add, (_pledge.bundleId, lot, _pledge.units[i]));
            _call(Call.AddToBundle, _pledge.owner, address(_bundles), data);
        }
    }

    function _actOnPledge(Asset storage debt) private {
        uint256 roll = _roll(100);
        if (roll < 20) _paySome(_assets[_pledge.contents[_roll(CONTENTS)]]);
        else if (roll < 23) _paySome(debt);
        else if (roll < 43) VM.warp(block.timestamp + _roll(300 days));
        else if (roll < 55) _collectForDebt(debt);
        else if (roll < 73) _raidPledge(debt);
        else if (roll < 83) _demandAll(debt);
        else if (roll < 90) _releasePledge(debt);
        else _seize(debt);
    }

    function _collectForDebt(Asset storage debt) private {
        for (uint256 i; i < CONTENTS; ++i) _recordClaimBy(_assets[_pledge.contents[i]], _pledge.account);
        uint256 before = DebtBook(debt.book).standingOf(debt.id).paid;
        bytes memory data = abi.encodeCall(_bundles.collect, (_pledge.bundleId, _bundles.contentsOf(_pledge.bundleId)));
        _call(Call.CollectForDebt, STRANGER, address(_bundles), data);
        _recordCash(debt, _pledge.account, debt.book, DebtBook(debt.book).standingOf(debt.id).paid - before);
        _check(
            _cash[debt.currency][_pledge.account] == 0 || _stateOf(debt).paidInFull,
            "a collection pays the debt all that it can"
        );
    }

    /// @dev The owner, or whom it approved before the pledge, tries to take something out or to dilute the debt.
    function _raidPledge(Asset storage debt) private {
        (uint256 id, address owner, uint256 roll) = (_pledge.bundleId, _holders[_pledge.owner], _roll(6));
        (address caller, address target) = (roll == 0 ? OPERATOR : owner, address(_bundles));
        bytes memory data = abi.encodeCall(_bundles.transferFrom, (owner, STRANGER, id));
        if (roll == 2) data = abi.encodeCall(_bundles.withdraw, (id, address(debt.currency), 1, owner));
        if (roll == 3) data = abi.encodeCall(_bundles.remove, (id, _bundles.contentsOf(id)[_roll(CONTENTS)], owner));
        if (roll == 4) (target, data) = (_pledge.account, abi.encodeCall(BundleAccount.execute, (STRANGER, 0, "", 0)));
        if (roll == 5 && debt.kind == Kind.Bond) {
            (target, data) = (debt.book, abi.encodeCall(BondBook.issue, (owner, _lots(debt, 1))));
            _refuseIf(true, IDefaults.AlreadySecured.selector);
            _mayRefuseIf(_stateOf(debt).acceleratedOn != 0, IDebt.IssuanceClosed.selector);
        } else {
            _refuseIf(true, IBundles.BundlePledged.selector);
        }
        // It must never succeed, so it is counted with a call that sometimes does.
        _call(Call.RemoveFromBundle, caller, target, data);
    }

    /// @dev The debt has one holder.
    function _demandAll(Asset storage debt) private {
        if (_stateOf(debt).needed == 0) return;
        uint256 holder = _pickHolder(debt, 0);
        (Lot memory lot, uint256 units) = _lotOf(debt, _holders[holder]);
        _call(Call.Accelerate, holder, debt.book, abi.encodeCall(IDefaults.setDemand, (debt.id, lot.part, units)));
    }

    function _releasePledge(Asset storage debt) private {
        _refuseIf(!_stateOf(debt).paidInFull, IBundles.DebtNotPaid.selector);
        if (!_call(Call.Release, STRANGER, address(_bundles), abi.encodeCall(_bundles.release, (_pledge.bundleId))))
            return;
        _pledge.pledged = false;
        uint256 today = block.timestamp;
        VM.warp(today + 10_000 days);
        _check(_isSettled(debt), "a debt whose bundle has gone back needs no more cash");
        VM.warp(today);
    }

    function _seize(Asset storage debt) private {
        DefaultState memory state = _stateOf(debt);
        bool named = debt.remedies.terms.securityAgent != address(0);
        _refuseIf(!named || state.acceleratedOn == 0 || state.paidInFull, IBundles.NotSeizable.selector);
        if (_call(Call.Seize, STRANGER, address(_bundles), abi.encodeCall(_bundles.seize, (_pledge.bundleId))))
            (_pledge.pledged, _pledge.owner) = (false, AGENT);
    }

    function _empty() private {
        (uint256 id, address owner) = (_pledge.bundleId, _holders[_pledge.owner]);
        Lot[] memory lots = _bundles.contentsOf(id);
        for (uint256 i; i < CONTENTS; ++i) {
            Asset storage asset = _assets[_pledge.contents[i]];
            // So that one call takes any number of shares.
            if (asset.kind == Kind.Share)
                _call(Call.OptOut, owner, asset.book, abi.encodeWithSignature("setSkipNFT(bool)", true));
            uint256 before = _heldBy(asset, owner);
            _recordClaimBy(asset, _pledge.account);
            _call(
                Call.RemoveFromBundle,
                owner,
                address(_bundles),
                abi.encodeCall(_bundles.remove, (id, lots[i], owner))
            );
            if (_isSettled(asset)) continue;
            _check(_heldBy(asset, owner) == before + _pledge.units[i], "a bundle's owner gets all of its contents");
            _pledge.units[i] = 0;
        }
        for (uint256 i; i < 2; ++i) {
            uint256 cash = _cash[_currencies[i]][_pledge.account];
            bytes memory data = abi.encodeCall(_bundles.withdraw, (id, address(_currencies[i]), cash, owner));
            _call(Call.WithdrawFromBundle, owner, address(_bundles), data);
            _cash[_currencies[i]][_pledge.account] = 0;
            _cash[_currencies[i]][owner] += cash;
        }
        _auditPledge();
    }

    function _sendBundle(uint256 to) private {
        bytes memory data = abi.encodeCall(
            _bundles.transferFrom,
            (_holders[_pledge.owner], _holders[to], _pledge.bundleId)
        );
        _call(Call.SendBundle, _pledge.owner, address(_bundles), data);
        _pledge.owner = to;
    }

    function _auditPledge() private view {
        _check(_bundles.ownerOf(_pledge.bundleId) == _holders[_pledge.owner], "a bundle goes only where it should");
        for (uint256 i; i <= CONTENTS; ++i) {
            Asset storage asset = _assets[i == CONTENTS ? _pledge.debt : _pledge.contents[i]];
            if (i < CONTENTS) _check(_heldBy(asset, _pledge.account) == _pledge.units[i], "no units leave a pledge");
            _checkCash(asset, _pledge.account);
            _checkCash(asset, asset.book);
            _checkAllCash(asset);
        }
    }

    function _stateOf(Asset storage debt) private view returns (DefaultState memory) {
        return DebtBook(debt.book).defaultOf(debt.id, 0);
    }
}
