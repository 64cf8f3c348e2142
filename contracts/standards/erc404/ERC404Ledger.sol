// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20Errors, IERC721Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Extended} from "../../Extended.sol";
import {DeedLedger, Holder} from "./DeedLedger.sol";
import {DeedRange, IDeedBase, IDeedMirror, IERC404Errors, IERC7631Base, IERC7631BaseNFTSkippable} from "./IERC404.sol";

/// @title ERC-404's balances, and the deeds that follow them. It checks no allowance.
/// @dev An account that is not exempt has exactly one deed per whole unit. An exempt one has at most that many.
/// The deeds that leave an account are those that it got last; the bank hands out those that it got first.
abstract contract ERC404Ledger is
    Extended,
    IERC20,
    IDeedBase,
    IERC7631Base,
    IERC7631BaseNFTSkippable,
    IERC404Errors,
    IERC20Errors,
    IERC721Errors
{
    /// @notice The most deeds that one call moves. This many fit in a transaction however scattered their ids are.
    uint256 public constant DEED_LIMIT = 1000;

    uint256 private constant UNIT = 1e18;

    /// @inheritdoc IERC7631Base
    address public mirrorERC721;
    uint96 private _supply;
    DeedLedger private _ledger;

    modifier onlyMirror() {
        if (msg.sender != mirrorERC721) revert NotPair(msg.sender);
        _;
    }

    /// @notice Opting out always works, and banks up to `DEED_LIMIT` of the caller's deeds: call it again to bank
    /// more. Opting in draws the missing deeds; if they are more than the limit, use `drawDeeds` first.
    function setSkipNFT(bool status) external hot {
        Holder storage holder = _ledger.holders[msg.sender];
        (holder.exempt, holder.decided) = (status, true);
        emit SkipNFTSet(msg.sender, status);
        if (status) _moveNewest(msg.sender, address(0), Math.min(holder.deeds, DEED_LIMIT));
        else _draw(msg.sender, _checkLimit(_missing(holder)));
    }

    /// @notice Gives an exempt caller some of the deeds that it lacks, and leaves it exempt.
    /// @param count How many: no more than it lacks, and at most `DEED_LIMIT`.
    function drawDeeds(uint256 count) external hot {
        uint256 missing = _missing(_ledger.holders[msg.sender]);
        if (count > missing) revert NoDeedsToDraw(missing, count);
        _draw(msg.sender, _checkLimit(count));
    }

    /// @inheritdoc IDeedBase
    function moveDeed(address from, address to, uint256 id) external hot onlyMirror {
        _moveBalance(from, to, UNIT);
        _log(from, to, _ledger.moveOne(from, to, uint24(id)));
    }

    /// @inheritdoc IDeedBase
    function markDeed(uint256 id) external hot onlyMirror {
        _ledger.mark(uint24(id));
    }

    function isMarked(uint256 id) external view hot returns (bool) {
        return _ledger.runs[id].marked;
    }

    function erc721BalanceOf(address owner) external view hot returns (uint256) {
        return owner == address(0) ? 0 : _ledger.holders[owner].deeds;
    }

    /// @inheritdoc IDeedBase
    function erc721TotalSupply() external view returns (uint256) {
        return _ledger.minted;
    }

    /// @inheritdoc IDeedBase
    function getERC721QueueLength() external view returns (uint256) {
        return _ledger.holders[address(0)].deeds;
    }

    /// @param owner Any account; zero for the bank.
    /// @return The owner's deeds, oldest first.
    function ownedRanges(address owner) external view hot returns (DeedRange[] memory) {
        return _ledger.rangesOf(owner);
    }

    /// @notice The deeds that would leave the owner first. Unlike the whole list, which anyone can lengthen, this can
    /// always be read.
    /// @param owner Any account; zero for the bank.
    /// @param count How many deeds, at most.
    /// @return Newest first.
    function newestRanges(address owner, uint256 count) external view hot returns (DeedRange[] memory) {
        return _ledger.newestRanges(owner, count);
    }

    /// @param owner Any account; zero for the bank.
    /// @return ids The owner's deeds, oldest first, one id at a time.
    function owned(address owner) external view hot returns (uint256[] memory ids) {
        DeedRange[] memory ranges = _ledger.rangesOf(owner);
        ids = new uint256[](_ledger.holders[owner].deeds);
        uint256 count;
        for (uint256 i; i < ranges.length; ++i) {
            for (uint256 j; j < ranges[i].count; ++j) ids[count++] = ranges[i].first + j;
        }
    }

    /// @return The base units in one whole unit: 1e18.
    function units() public pure returns (uint256) {
        return UNIT;
    }

    function totalSupply() public view returns (uint256) {
        return _supply;
    }

    function balanceOf(address account) public view returns (uint256) {
        return _ledger.holders[account].balance;
    }

    function ownerOf(uint256 id) public view returns (address owner) {
        owner = _ledger.ownerOf(id);
        if (owner == address(0)) revert ERC721NonexistentToken(id);
    }

    /// @notice Until an account chooses or first receives, a contract is exempt and a person is not.
    function getSkipNFT(address owner) public view returns (bool) {
        Holder storage holder = _ledger.holders[owner];
        if (holder.decided) return holder.exempt;
        // A key that delegates to code (EIP-7702) is still a person. No contract's code starts with 0xef.
        uint256 size = owner.code.length;
        return size != 0 && (size != 23 || owner.code[0] != 0xef);
    }

    /// @dev Call once. The whole supply goes to the treasury, which starts exempt.
    function _create(address mirror, address treasury, uint24 wholeUnits) internal {
        uint88 supply = uint88(wholeUnits * UNIT);
        (mirrorERC721, _supply) = (mirror, supply);
        _beforeMove(address(0), treasury, supply);
        _ledger.holders[treasury] = Holder({
            balance: supply,
            deeds: 0,
            oldest: 0,
            newest: 0,
            exempt: true,
            decided: true,
            memo: 0
        });
        emit SkipNFTSet(treasury, true);
        emit Transfer(address(0), treasury, supply);
    }

    /// @dev Whole units carry their deeds. What is left over on either side goes to or comes from the bank.
    function _transfer(address from, address to, uint256 amount) internal {
        _moveBalance(from, to, amount);
        Holder storage sender = _ledger.holders[from];
        Holder storage recipient = _ledger.holders[to];
        uint256 leaving = Math.saturatingSub(sender.deeds, sender.balance / UNIT);
        uint256 arriving = recipient.exempt ? 0 : _missing(recipient);
        if (leaving == 0 && arriving == 0) return;

        _checkLimit(Math.max(leaving, arriving));
        uint256 carried = Math.min(Math.min(leaving, arriving), amount / UNIT);
        _moveNewest(from, to, carried);
        _moveNewest(from, address(0), leaving - carried);
        _draw(to, arriving - carried);
    }

    /// @dev Takes whole units out of the supply, from an account that has no deeds. It does not run the hook.
    function _destroy(address from, uint256 amount) internal {
        _ledger.holders[from].balance -= uint88(amount);
        _supply -= uint96(amount);
        emit Transfer(from, address(0), amount);
    }

    /// @dev An account's memo is the heir's to use, in `_beforeMove` too. It shares the balance's slot.
    function _setMemo(address account, int80 memo) internal {
        _ledger.holders[account].memo = memo;
    }

    function _memoOf(address account) internal view returns (int80) {
        return _ledger.holders[account].memo;
    }

    /// @dev The one hook. It runs before every balance change, once `from` is known to hold `amount`. `from` is
    /// zero only at creation.
    function _beforeMove(address from, address to, uint256 amount) internal virtual;

    function _moveBalance(address from, address to, uint256 amount) private {
        if (from == address(0)) revert ERC20InvalidSender(from);
        if (to == address(0)) revert ERC20InvalidReceiver(to);
        Holder storage sender = _ledger.holders[from];
        Holder storage recipient = _ledger.holders[to];
        if (sender.balance < amount) revert ERC20InsufficientBalance(from, sender.balance, amount);
        if (!recipient.decided && amount != 0) {
            // Nothing could ever move units out of the mirror.
            if (to == mirrorERC721) revert ERC20InvalidReceiver(to);
            (recipient.exempt, recipient.decided) = (getSkipNFT(to), true);
        }
        _beforeMove(from, to, amount);
        sender.balance -= uint88(amount);
        recipient.balance += uint88(amount);
        emit Transfer(from, to, amount);
    }

    function _moveNewest(address from, address to, uint256 count) private {
        if (count != 0) _log(from, to, _ledger.moveNewest(from, to, uint24(count)));
    }

    /// @dev New ids are made only when the bank is empty, so none is ever above the number of whole units.
    function _draw(address to, uint256 count) private {
        if (count == 0) return;
        uint256 banked = Math.min(count, _ledger.holders[address(0)].deeds);
        if (banked != 0) _log(address(0), to, _ledger.draw(to, uint24(banked)));
        if (count > banked) _log(address(0), to, _ledger.mint(to, uint24(count - banked)));
    }

    function _log(address from, address to, DeedRange[] memory ranges) private {
        IDeedMirror(mirrorERC721).logTransfers(from, to, ranges);
    }

    function _missing(Holder storage holder) private view returns (uint256) {
        return holder.balance / UNIT - holder.deeds;
    }

    function _checkLimit(uint256 deeds) private pure returns (uint256) {
        if (deeds > DEED_LIMIT) revert TooManyDeeds(deeds, DEED_LIMIT);
        return deeds;
    }
}
