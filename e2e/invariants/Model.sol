// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {OptionTerms} from "../../contracts/finance/Debt.sol";
import {DefaultTerms} from "../../contracts/finance/IDefaults.sol";
import {ReleaseState, Standing} from "../../contracts/finance/Standing.sol";
import {Row} from "../../contracts/finance/table/ITable.sol";
import {Floating} from "../../contracts/finance/table/Table.sol";
import {ClassTerms} from "../../contracts/instruments/bond/IBondBook.sol";
import {Claimer} from "../../contracts/instruments/Claimer.sol";
import {Financing, Owing} from "../../contracts/instruments/invoice/IReceivables.sol";
import {NoteTerms} from "../../contracts/instruments/note/INoteBook.sol";
import {Issuer} from "../../contracts/issuer/Issuer.sol";
import {Registry} from "../../contracts/issuer/Registry.sol";
import {Offer, Terms} from "../../contracts/market/IMarket.sol";
import {Market} from "../../contracts/market/Market.sol";
import {TestCurrency} from "../../contracts/sandbox/TestCurrency.sol";
import {Dice} from "./Dice.sol";

/// @dev Holders go by their number. They are also the issuers' people, the payers and the buyers.
uint256 constant HOLDERS = 5;
/// @dev The one holder that is a contract.
uint256 constant VAULT = 4;
/// @dev The other side of an issue or a burn.
uint256 constant NOBODY = HOLDERS;
uint256 constant SHARE = 1e18;
/// @dev The scale of a level.
uint256 constant ONE = 1e42;
/// @dev What the contracts forgive when they round a level down.
uint256 constant SLACK = 1e32;

enum Kind {
    Invoice,
    Note,
    Bond,
    Share
}

struct Firm {
    Issuer issuer;
    uint256 admin;
    bool[HOLDERS] agents;
    bool allowListed;
    bool renounced;
    uint256[HOLDERS] listedUntil;
    /// Its newest class of bonds, and how many series that has.
    ClassTerms class;
    uint256 classId;
    uint256 nonceId;
}

struct Note {
    uint256 id;
    uint256 owner;
    uint256 value;
    bool[HOLDERS] frozenFor;
    uint256 demand;
}

struct Sale {
    uint256 listingId;
    uint256 seller;
    /// A tranche's index, or a note's id.
    uint256 part;
    Offer offer;
    /// The day on which it was made or last changed, and whether the asset had been called by then.
    uint32 listedOn;
    bool called;
    uint256 prepayments;
    /// The last quote that anyone took; none while `reviewedUnits` is zero.
    uint256 reviewedUnits;
    Terms reviewed;
}

struct Position {
    /// By tranche, counted from 0. Other instruments have one part.
    uint256[4] units;
    uint256[4] frozen;
    uint256 tendered;
    uint256 claimable;
    /// What it has earned beyond whole base units, times `ONE`.
    uint256 fraction;
    bool exempt;
    /// Only for bonds: the units whose repayment it demands, and those that it is still owed anything for.
    uint256 demand;
    uint256 owed;
}

/// @dev A note's or a bond's default terms, and where they stood at the last audit.
struct Remedies {
    DefaultTerms terms;
    bool accelerated;
    uint256 demanded;
    uint256 unitsOwed;
    uint32 auditedOn;
    uint256 due;
    uint256 lateOwed;
    /// A hash of all that, besides time, can change what is due.
    bytes32 inputs;
}

struct Asset {
    Kind kind;
    uint256 firm;
    address book;
    uint256 id;
    TestCurrency currency;
    uint256 feeBps;
    uint256 parts;
    /// All that was ever issued, by part.
    uint256[4] issued;
    Position[HOLDERS] positions;
    /// Cash in, less refunds; and cash out to holders.
    uint256 paid;
    uint256 claimed;
    /// Called, or refunded a surplus: no date can fall short again, unless it is tapped.
    bool covered;
    Sale[] sales;
    // What the book said at the last audit.
    Standing standing;
    ReleaseState[4] releases;
    // Invoices.
    uint256 debtor;
    bool acknowledged;
    bool cancelled;
    bool isLegacy;
    /// Whether it is financed or credited.
    bool hasAccount;
    Financing financing;
    uint256 credited;
    /// The part of `paid` that is not the debtor's.
    uint256 fromIssuer;
    /// By tranche: its cash, and the credits that it bore for nothing.
    uint256[4] released;
    uint256[4] borne;
    /// What the book said at the last audit.
    Owing owing;
    // Notes.
    NoteTerms noteTerms;
    Note[] notes;
    // Notes and bonds.
    uint32 maturity;
    Remedies remedies;
    // Bonds.
    uint256 cap;
    bool called;
    OptionTerms calls;
    OptionTerms puts;
    uint32[] payDates;
    // Bonds with a table.
    Row[] rows;
    Floating floating;
    /// The newest row that has a fixing.
    uint256 fixedRow;
    OptionTerms prepaymentTerms;
    uint256 prepayments;
    /// The newest prepayment's date, and what is left of the later rows before it and after it.
    uint32 prepaidOn;
    uint256 scaleBefore;
    uint256 scale;
}

struct Move {
    uint256 from;
    uint256 to;
    uint256 part;
    uint256 units;
}

/// @title The suite's own record of who holds what, who may do what, and where all the cash is.
abstract contract Model is Dice {
    /// @dev Accounts that hold nothing: approved for everything by some, for an amount, for one token, and never.
    address internal constant OPERATOR = address(0xA001);
    address internal constant SPENDER = address(0xA002);
    address internal constant DELEGATE = address(0xA003);
    address internal constant STRANGER = address(0xA004);

    Registry internal _registry;
    Market internal _market;
    Claimer internal _claimer;
    TestCurrency[2] internal _currencies;

    address[HOLDERS] internal _holders;
    Firm[2] internal _firms;
    Asset[] internal _assets;
    /// @dev The assets in play, two of each kind. One that is replaced lies untouched until the wind-up.
    uint256[8] internal _inPlay;

    mapping(address book => bool) internal _paused;
    mapping(address book => bool[HOLDERS]) internal _hasOperator;
    mapping(TestCurrency => mapping(address account => uint256)) internal _cash;

    function _pick(Kind kind) internal returns (Asset storage) {
        return _assets[_inPlay[uint256(kind) * 2 + _roll(2)]];
    }

    function _pickAny() internal returns (Asset storage) {
        return _assets[_inPlay[_roll(8)]];
    }

    function _pickDebt() internal returns (Asset storage) {
        return _assets[_inPlay[2 + _roll(4)]];
    }

    /// @dev Someone who has units, if anyone has.
    function _pickHolder(Asset storage asset, uint256 part) internal returns (uint256 holder) {
        holder = _roll(HOLDERS);
        for (uint256 i; i < HOLDERS && asset.positions[holder].units[part] == 0; ++i) holder = (holder + 1) % HOLDERS;
    }

    /// @dev Nearly always one of the firm's people.
    function _pickStaff(Firm storage firm) internal returns (uint256 holder) {
        holder = _roll(HOLDERS);
        if (!_isAgent(firm, holder) && _chance(95)) return firm.admin;
    }

    /// @dev Nearly always someone else.
    function _pickOther(uint256 holder) internal returns (uint256) {
        return _chance(3) ? holder : (holder + 1 + _roll(HOLDERS - 1)) % HOLDERS;
    }

    function _pickMove(Asset storage asset) internal returns (Move memory move) {
        move.part = _roll(asset.parts);
        move.from = _pickHolder(asset, move.part);
        move.to = _pickOther(move.from);
        Position storage position = asset.positions[move.from];
        move.units = _some(position.units[move.part] - (_chance(90) ? position.tendered : 0));
    }

    /// @dev Books a move of units. For notes, the tokens are booked apart.
    function _record(Asset storage asset, Move memory move) internal {
        if (move.from == NOBODY) asset.issued[move.part] += move.units;
        else asset.positions[move.from].units[move.part] -= move.units;
        if (move.to != NOBODY) asset.positions[move.to].units[move.part] += move.units;
    }

    function _recordCash(Asset storage asset, address from, address to, uint256 amount) internal {
        _cash[asset.currency][from] -= amount;
        _cash[asset.currency][to] += amount;
    }

    function _recordPayment(Asset storage asset, uint256 payer, uint256 amount) internal {
        asset.paid += amount;
        _recordCash(asset, _holders[payer], asset.book, amount);
    }

    function _recordClaim(Asset storage asset, uint256 holder, uint256 amount) internal {
        asset.claimed += amount;
        asset.positions[holder].claimable -= amount;
        _recordCash(asset, asset.book, _holders[holder], amount);
    }

    function _addNote(Asset storage asset, uint256 id, uint256 owner, uint256 value) internal {
        Note storage note = asset.notes.push();
        (note.id, note.owner, note.value) = (id, owner, value);
    }

    function _removeNote(Asset storage asset, uint256 index) internal {
        asset.notes[index] = asset.notes[asset.notes.length - 1];
        asset.notes.pop();
    }

    function _isAgent(Firm storage firm, uint256 holder) internal view returns (bool) {
        return holder == firm.admin || firm.agents[holder];
    }

    function _isListed(Firm storage firm, uint256 holder) internal view returns (bool) {
        return !firm.allowListed || holder == NOBODY || block.timestamp < firm.listedUntil[holder];
    }

    function _unfrozen(Asset storage asset, uint256 holder, uint256 part) internal view returns (uint256) {
        Position storage position = asset.positions[holder];
        uint256 frozen = _firms[asset.firm].renounced ? 0 : position.frozen[part];
        return position.units[part] > frozen ? position.units[part] - frozen : 0;
    }

    function _isFrozen(Asset storage asset, Note storage note) internal view returns (bool) {
        return note.frozenFor[note.owner] && !_firms[asset.firm].renounced;
    }

    function _supply(Asset storage asset, uint256 part) internal view returns (uint256 units) {
        for (uint256 holder; holder < HOLDERS; ++holder) units += asset.positions[holder].units[part];
    }

    function _hasTenders(Asset storage asset) internal view returns (bool found) {
        for (uint256 holder; holder < HOLDERS; ++holder) found = found || asset.positions[holder].tendered != 0;
    }

    function _hasRemedies(Asset storage asset) internal view returns (bool) {
        return asset.remedies.terms.accelerates || asset.remedies.terms.lateRatePpm != 0;
    }

    /// @dev What an invoice's debtor has yet to pay.
    function _unpaidOf(Asset storage asset) internal view returns (uint256) {
        return _amountOf(asset) - asset.credited - (asset.paid - asset.fromIssuer);
    }

    function _amountOf(Asset storage asset) internal view returns (uint256) {
        return asset.issued[0] + asset.issued[1] + asset.issued[2] + asset.issued[3];
    }

    /// @dev An invoice's or a bond's id in ERC-7943.
    function _tokenId(Asset storage asset, uint256 part) internal view returns (uint256) {
        return asset.kind == Kind.Invoice ? (asset.id << 128) | (part + 1) : asset.id;
    }

    function _today() internal view returns (uint32) {
        return uint32(block.timestamp / 1 days);
    }
}
