// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IDefaults} from "../../contracts/finance/IDefaults.sol";
import {IOptions} from "../../contracts/finance/Options.sol";
import {IBook} from "../../contracts/instruments/IBook.sol";
import {IIssuer} from "../../contracts/issuer/IIssuer.sol";
import {IERC3475, IERC3475Errors} from "../../contracts/standards/erc3475/IERC3475.sol";
import {IERC3525Errors} from "../../contracts/standards/erc3525/IERC3525.sol";
import {IERC404Errors} from "../../contracts/standards/erc404/IERC404.sol";
import {IDLTErrors} from "../../contracts/standards/erc6960/IDLT.sol";
import {
    IERC7943Accounts,
    IERC7943Fungible,
    IERC7943MultiToken,
    IERC7943NonFungible
} from "../../contracts/standards/IERC7943.sol";
import {IERC20Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {VM} from "./ICheats.sol";
import {Asset, Firm, Kind, Model, Move, NOBODY, Note, SHARE} from "./Model.sol";

/// @dev What the report counts. Each must succeed at least once.
enum Call {
    Register,
    OpenBook,
    IssueInvoice,
    IssueFinanced,
    IssueNotes,
    CreateClass,
    CreateSeries,
    CreateTableSeries,
    IssueBonds,
    CreateShare,
    TapNotes,
    TapBonds,
    SetOperator,
    ApproveAmount,
    ApproveToken,
    ApproveSlot,
    Permit,
    SendTranche,
    SendTranches,
    SendNote,
    SendValueToNote,
    SendValueToAccount,
    SplitNote,
    MergeNotes,
    SendBonds,
    SendBondsByAllowance,
    SendShares,
    SendSharesByAllowance,
    SendDeed,
    OptOut,
    OptIn,
    DrawDeeds,
    PayDue,
    PayPart,
    Prefund,
    PayInvoice,
    PayAsIssuer,
    PayFromBank,
    Credit,
    Sweep,
    RecoverDeposit,
    PayIncome,
    WithdrawSurplus,
    Claim,
    ClaimNotes,
    ClaimAll,
    Acknowledge,
    CancelInvoice,
    AnnounceCall,
    AnnouncePrepayment,
    FixRate,
    Put,
    PutOn,
    Demand,
    WithdrawDemand,
    Accelerate,
    CallBonds,
    RedeemTranche,
    RedeemNote,
    RedeemBonds,
    RetireNote,
    RetireBonds,
    List,
    ChangeListing,
    CancelListing,
    BuyTranche,
    BuyNote,
    BuyBonds,
    BuyShares,
    SetAllowList,
    ListInvestors,
    Pause,
    Freeze,
    ForceTranche,
    ForceNote,
    ForceBonds,
    ForceShares,
    SetAgent,
    ProposeAdmin,
    AcceptAdmin,
    RenouncePowers,
    OpenOffering,
    Subscribe,
    Withdraw,
    CloseOffering,
    CancelOffering,
    Reclaim,
    Collect,
    ClaimEscrowed,
    Refund,
    Settle,
    PayOffered,
    OpenExchange,
    AcceptExchange,
    WithdrawAcceptance,
    CloseExchange,
    CancelExchange,
    ReclaimExchange,
    CollectExchange,
    ClaimExchange,
    CreateBundle,
    AddToBundle,
    SendBundle,
    Pledge,
    CollectForDebt,
    Release,
    Seize,
    RemoveFromBundle,
    WithdrawFromBundle
}

/// @title Makes and counts calls. Before each, the suite says why it should be refused; with no reason, it must work.
abstract contract Calls is Model {
    uint256[] internal _accepted = new uint256[](uint256(type(Call).max) + 1);
    uint256[] internal _refused = new uint256[](uint256(type(Call).max) + 1);

    Call private _latest;
    /// @dev The errors that the next call may give are those marked with its number.
    mapping(bytes4 selector => uint256) private _marks;
    uint256 private _number = 1;
    bytes4 private _required;

    /// @param cause The error that the call gave, or should have given.
    error Broken(Call latest, string rule, bytes cause);

    function _call(Call name, address sender, address target, bytes memory data) internal returns (bool accepted) {
        _latest = name;
        bytes memory answer;
        VM.prank(sender);
        // solhint-disable-next-line avoid-low-level-calls
        (accepted, answer) = target.call(data);
        if (accepted) {
            if (_required != 0) revert Broken(name, "it should have been refused", abi.encodePacked(_required));
            ++_accepted[uint256(name)];
        } else {
            if (_marks[bytes4(answer)] != _number) revert Broken(name, "it was refused unexpectedly", answer);
            ++_refused[uint256(name)];
        }
        ++_number;
        _required = 0;
    }

    function _call(Call name, uint256 sender, address target, bytes memory data) internal returns (bool) {
        return _call(name, _holders[sender], target, data);
    }

    /// @dev The next call must fail if `reason` holds: with this error, or that of another reason.
    function _refuseIf(bool reason, bytes4 selector) internal {
        if (reason) (_marks[selector], _required) = (_number, selector);
    }

    /// @dev For the few refusals that the model can bound but not foretell.
    function _mayRefuseIf(bool reason, bytes4 selector) internal {
        if (reason) _marks[selector] = _number;
    }

    function _expectAgent(Firm storage firm, uint256 caller) internal {
        _refuseIf(!_isAgent(firm, caller), IIssuer.NotAgent.selector);
    }

    function _expectControls(Asset storage asset, uint256 from, uint256 to) internal {
        _refuseIf(_paused[asset.book], IBook.TransfersPaused.selector);
        _refuseIf(!_isListed(_firms[asset.firm], from), IERC7943Accounts.ERC7943CannotSend.selector);
        _expectRecipient(asset, to);
    }

    function _expectRecipient(Asset storage asset, uint256 to) internal {
        _refuseIf(!_isListed(_firms[asset.firm], to), IERC7943Accounts.ERC7943CannotReceive.selector);
    }

    /// @dev All that stops a holder from sending or burning units of an invoice, a bond or a share.
    function _expectMove(Asset storage asset, Move memory move) internal {
        _expectUnfrozen(asset, move);
        _expectUnits(asset, move);
        if (asset.kind != Kind.Bond) return;
        // A forced transfer, unlike this one, goes on for as long as a put is unpaid.
        _refuseIf(move.to != NOBODY && asset.releases[0].settled, IBook.AlreadySettled.selector);
        uint256 free = asset.positions[move.from].units[0] - asset.positions[move.from].tendered;
        _refuseIf(move.units > free, IOptions.UnitsTendered.selector);
        if (move.to != NOBODY)
            _expectUndemanded(asset.positions[move.from].demand, asset.positions[move.from].owed, move.units);
    }

    function _expectUndemanded(uint256 demand, uint256 held, uint256 units) internal {
        _refuseIf(demand != 0 && demand + units > held, IDefaults.UnitsDemanded.selector);
    }

    function _expectUnfrozen(Asset storage asset, Move memory move) internal {
        _expectControls(asset, move.from, move.to);
        _refuseIf(
            move.units > _unfrozen(asset, move.from, move.part),
            asset.kind == Kind.Share
                ? IERC7943Fungible.ERC7943InsufficientUnfrozenBalance.selector
                : IERC7943MultiToken.ERC7943InsufficientUnfrozenBalance.selector
        );
    }

    /// @dev What stops even a forced transfer.
    function _expectUnits(Asset storage asset, Move memory move) internal {
        bytes4 shortfall = IERC20Errors.ERC20InsufficientBalance.selector;
        if (asset.kind == Kind.Invoice) shortfall = IDLTErrors.DLTInsufficientBalance.selector;
        if (asset.kind == Kind.Bond) shortfall = IERC3475Errors.ERC3475InsufficientBalance.selector;
        _refuseIf(move.units > asset.positions[move.from].units[move.part], shortfall);
        bool putOwed = asset.kind == Kind.Bond && asset.standing.dueDate != 0;
        _refuseIf(move.to != NOBODY && asset.releases[move.part].settled && !putOwed, IBook.AlreadySettled.selector);
        _mayRefuseIf(asset.kind == Kind.Share && move.units > 1000 * SHARE, IERC404Errors.TooManyDeeds.selector);
    }

    function _expectNoteMove(Asset storage asset, Note storage note, uint256 to, uint256 value) internal {
        _expectControls(asset, note.owner, to);
        _refuseIf(_isFrozen(asset, note), IERC7943NonFungible.ERC7943InsufficientUnfrozenBalance.selector);
        _refuseIf(value > note.value, IERC3525Errors.ERC3525InsufficientBalance.selector);
        if (to == NOBODY) return;
        _expectLiveSlot(asset);
        _expectUndemanded(note.demand, note.value, value);
    }

    /// @dev A slot whose value was all retired has nothing to release, so its empty notes may move past maturity.
    function _expectLiveSlot(Asset storage asset) internal {
        if (!asset.releases[0].settled) return;
        _mayRefuseIf(true, IBook.AlreadySettled.selector);
        _refuseIf(_supply(asset, 0) != 0, IBook.AlreadySettled.selector);
    }

    /// @dev Who acts for a holder: mostly itself, else the operator or a stranger. `refusal` is for one without leave.
    function _pickCaller(address book, uint256 holder, bytes4 refusal) internal returns (address) {
        uint256 roll = _roll(100);
        if (roll < 30 && _hasOperator[book][holder]) return OPERATOR;
        if (roll >= 3) return _holders[holder];
        _refuseIf(true, refusal);
        return roll == 0 ? STRANGER : OPERATOR;
    }

    function _check(bool holds, string memory rule) internal view {
        if (!holds) revert Broken(_latest, rule, "");
    }

    /// @dev Bonds as ERC-3475 names them.
    function _lots(Asset storage asset, uint256 units) internal view returns (IERC3475.Transaction[] memory lots) {
        lots = new IERC3475.Transaction[](1);
        lots[0] = IERC3475.Transaction(asset.id >> 128, uint128(asset.id), units);
    }
}
