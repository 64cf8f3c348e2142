// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Status} from "../../contracts/finance/Standing.sol";
import {Claimer} from "../../contracts/instruments/Claimer.sol";
import {DebtBook} from "../../contracts/instruments/DebtBook.sol";
import {Issuer} from "../../contracts/issuer/Issuer.sol";
import {Market} from "../../contracts/market/Market.sol";
import {TestCurrency} from "../../contracts/sandbox/TestCurrency.sol";
import {Call} from "./Calls.sol";
import {Defaulting} from "./Defaulting.sol";
import {VM} from "./ICheats.sol";
import {Factoring} from "./Factoring.sol";
import {Asset, Firm, HOLDERS, Kind, Move, NOBODY, VAULT} from "./Model.sol";
import {Pledging} from "./Pledging.sol";
import {Raiding} from "./Raiding.sol";
import {Swapping} from "./Swapping.sol";
import {Trading} from "./Trading.sol";
import {Vault} from "./Vault.sol";

struct Plan {
    uint256 seed;
    /// How many random steps the first part takes, and how many the offerings after it.
    uint256 steps;
    uint256 offeringSteps;
    /// How many exchange offers and pledges come last, in turn. Each is one step.
    uint256 deals;
    /// The transactions that deployed Scrip, to be sent again by the same account, and what they made.
    address deployer;
    bytes[] creations;
    Market market;
    Claimer claimer;
    TestCurrency[2] currencies;
}

struct Outcome {
    uint256[] accepted;
    uint256[] refused;
    uint256 assets;
    /// The most that one asset was left with, in base units.
    uint256 dust;
    /// The last step begun: 0 is the set-up, and each part's steps are followed by its wind-up.
    uint256 step;
    bool failed;
    bytes failure;
}

/// @title One seed's run: the deployment, random steps, and a wind-up that pays, claims and redeems everything.
/// Then the same for offerings, by new issuers, and last their exchange offers and pledges.
contract Run is Defaulting, Factoring, Raiding, Trading, Swapping, Pledging {
    /// @dev The code at this address is the encoded `Plan`.
    address private constant PLAN = address(0x504c414e);

    /// @dev Each operation, as many times as its weight.
    function() internal[] private _operations;
    uint256 private _dust;

    /// @dev The runner hands this event's data back.
    // solhint-disable-next-line event-name-capwords
    event log_bytes(bytes outcome);

    /// @dev A failure is part of the outcome: the runner would answer a revert by running it all again, with traces.
    function testRun() external {
        Plan memory plan = abi.decode(PLAN.code, (Plan));
        Outcome memory outcome;
        for (uint256 number; number <= plan.steps + plan.offeringSteps + 2 + plan.deals && !outcome.failed; ++number) {
            outcome.step = number;
            // solhint-disable-next-line no-empty-blocks
            try this.step(number, plan.steps, plan.offeringSteps) {} catch (bytes memory failure) {
                (outcome.failed, outcome.failure) = (true, failure);
            }
        }
        (outcome.accepted, outcome.refused) = (_accepted, _refused);
        (outcome.assets, outcome.dust) = (_assets.length, _dust);
        emit log_bytes(abi.encode(outcome));
    }

    function step(uint256 number, uint256 steps, uint256 offeringSteps) external {
        if (number == 0) _setUp(abi.decode(PLAN.code, (Plan)));
        else if (number > steps + 2 + offeringSteps) number % 2 == 0 ? _playExchange() : _playPledge();
        else if (number > steps + 1 + offeringSteps) _endRounds();
        else if (number > steps + 2) _playRound();
        else if (number == steps + 2) _setUpOfferings();
        else if (number > steps) _windUp();
        else if (number == steps - steps / 8) _renounce(_firms[0]);
        else _operations[_roll(_operations.length)]();
    }

    /// @dev Here only to put both types in the ABI.
    // solhint-disable-next-line no-empty-blocks
    function types(Plan calldata, Outcome calldata) external {}

    function _setUp(Plan memory plan) private {
        _state = plan.seed;
        VM.warp(1_893_456_000 + _roll(1461 days));
        for (uint256 i; i < plan.creations.length; ++i) {
            bytes memory code = plan.creations[i];
            address made;
            VM.prank(plan.deployer);
            // solhint-disable-next-line no-inline-assembly
            assembly {
                made := create(0, add(code, 32), mload(code))
            }
            _check(made != address(0), "the deployment can be repeated");
        }
        (_market, _claimer, _currencies) = (plan.market, plan.claimer, plan.currencies);
        _registry = _market.REGISTRY();

        for (uint256 holder; holder < HOLDERS; ++holder) {
            _holders[holder] = holder == VAULT ? address(new Vault()) : VM.addr(holder + 1);
            for (uint256 i; i < 2; ++i)
                _currencies[i].mint(_holders[holder], _cash[_currencies[i]][_holders[holder]] = 1e45);
        }
        _trust(address(_market));
        for (uint256 i; i < 2; ++i) _register(_firms[i], i);
        for (uint256 place; place < _inPlay.length; ++place) {
            while (_assets.length == place) _issueInto(place);
        }
        _weighOperations();
    }

    function _setUpOfferings() private {
        delete _firms;
        for (uint256 i; i < 2; ++i) _register(_firms[i], 2 + i);
        _startRounds();
    }

    function _register(Firm storage firm, uint256 admin) private {
        firm.admin = admin;
        VM.prank(_holders[admin]);
        firm.issuer = Issuer(_registry.register("Issuer"));
        ++_accepted[uint256(Call.Register)];
        for (uint256 holder; holder < HOLDERS; ++holder) _listInvestor(firm, admin, holder, type(uint256).max);
    }

    function _weighOperations() private {
        _weigh(_passTime, 6);
        _weigh(_replaceAsset, 14);
        _weigh(_tap, 4);
        _weigh(_changeOperator, 3);
        _weigh(_sendTranche, 12);
        _weigh(_sendTranches, 5);
        _weigh(_sendNote, 7);
        _weigh(_sendValue, 13);
        _weigh(_mergeNotes, 6);
        _weigh(_sendBonds, 14);
        _weigh(_sendShares, 11);
        _weigh(_sendDeed, 7);
        _weigh(_changeExemption, 4);
        _weigh(_payDebt, 14);
        _weigh(_payInvoice, 3);
        _weigh(_credit, 4);
        _weigh(_payRecourse, 4);
        _weigh(_deposit, 2);
        _weigh(_recoverDeposit, 2);
        _weigh(_payFromBank, 1);
        _weigh(_payIncome, 1);
        _weigh(_withdrawSurplus, 5);
        _weigh(_claimSome, 12);
        _weigh(_claimAll, 1);
        _weigh(_announceCall, 2);
        _weigh(_announcePrepayment, 3);
        _weigh(_fixRate, 3);
        _weigh(_put, 4);
        _weigh(_raid, 1);
        _weigh(_demand, 6);
        _weigh(_redeemSome, 20);
        _weigh(_retire, 2);
        _weigh(_acknowledge, 1);
        _weigh(_cancelInvoice, 10);
        _weigh(_list, 10);
        _weigh(_changeListing, 6);
        _weigh(_buy, 22);
        _weigh(_changeAllowList, 7);
        _weigh(_changePause, 8);
        _weigh(_freeze, 6);
        _weigh(_force, 7);
        _weigh(_changePeople, 1);
    }

    function _weigh(function() internal operation, uint256 weight) private {
        for (uint256 i; i < weight; ++i) _operations.push(operation);
    }

    /// @dev Every holder gets its cash with every control against it. Only then are they lifted, for the redemptions.
    function _windUp() private {
        VM.warp(block.timestamp + 1000 days);
        for (uint256 i; i < 2; ++i) {
            _setAllowList(_firms[i], _firms[i].admin, true);
            for (uint256 holder; holder < HOLDERS; ++holder) _listInvestor(_firms[i], _firms[i].admin, holder, 0);
        }
        for (uint256 i; i < _assets.length; ++i) _payOff(_assets[i]);
        _renounce(_firms[1]);
        for (uint256 i; i < 2; ++i) _setAllowList(_firms[i], _firms[i].admin, false);
        for (uint256 i; i < _assets.length; ++i) _close(_assets[i]);
    }

    function _payOff(Asset storage asset) private {
        uint256 admin = _firms[asset.firm].admin;
        if (!_paused[asset.book]) _setPaused(asset, admin, true);
        _audit(asset);
        if (asset.kind == Kind.Invoice) {
            if (asset.owing.debtorOwes != 0) _pay(asset, Call.PayInvoice, asset.standing.due);
            if (asset.owing.issuerOwes != 0) _payAsIssuer(asset, asset.standing.due);
        } else if (asset.kind != Kind.Share) {
            if (asset.standing.due != 0) _payDue(asset);
            uint256 surplus = DebtBook(asset.book).surplusOf(asset.id);
            if (surplus != 0) _refund(asset, admin, surplus);
        }
        for (uint256 holder; holder < HOLDERS; ++holder) {
            if (asset.positions[holder].claimable != 0) _claim(asset, holder);
        }
    }

    function _close(Asset storage asset) private {
        if (_paused[asset.book]) _setPaused(asset, _firms[asset.firm].admin, false);
        while (asset.notes.length != 0) _redeemNote(asset, 0, _holders[asset.notes[0].owner]);
        for (uint256 i; asset.kind != Kind.Share && i < asset.parts * HOLDERS; ++i) {
            Move memory move = Move(i % HOLDERS, NOBODY, i / HOLDERS, asset.positions[i % HOLDERS].units[i / HOLDERS]);
            if (move.units == 0) continue;
            if (asset.kind == Kind.Invoice) _redeemTranche(asset, move.from, move.part, _holders[move.from]);
            else _redeemBonds(Call.RedeemBonds, asset, move, _holders[move.from]);
        }
        _audit(asset);
        _checkAllCash(asset);
        if (asset.kind != Kind.Share) {
            bool over = _owesNothing(asset) || asset.standing.status == Status.Cancelled;
            for (uint256 part; part < asset.parts; ++part) over = over && _supply(asset, part) == 0;
            _check(over, "a debt that is paid can be wholly redeemed");
        }
        uint256 dust = asset.paid - asset.claimed;
        _check(dust <= HOLDERS, "only dust is left");
        if (dust > _dust) _dust = dust;
    }
}
