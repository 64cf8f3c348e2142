// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";
import {Cash} from "../../finance/Cash.sol";
import {Claims} from "../../finance/Claims.sol";
import {Offsets} from "../../finance/Offsets.sol";
import {Ledger, Payouts} from "../../finance/Payouts.sol";
import {ReleaseState, Standing} from "../../finance/Standing.sol";
import {IDeedMirror} from "../../standards/erc404/IERC404.sol";
import {Book} from "../Book.sol";
import {CloneArgs} from "../CloneArgs.sol";
import {ShareControls} from "../controls/ShareControls.sol";
import {Offerable} from "../Offerable.sol";
import {IShareRenderer, IShareToken, ShareTerms} from "./IShareToken.sol";
import {ShareFile, Shares} from "./Shares.sol";

/// @title Shares in one property, fund or collectible, as ERC-404. Income is shared among all of them at once.
/// @notice Every amount, balance, supply and allowance in ERC-20, ERC-2612 and ERC-7943 is in base units of shares:
/// 1e18 is one share. A deed stands for one whole share, and deeds' ids count from 1.
/// @dev A clone whose code ends with its issuer's address and then the Registry's.
contract ShareToken is Book, ShareControls, Offerable, IShareToken {
    IShareRenderer private immutable RENDERER;
    address private immutable EXTENSION;

    // These share a slot with the book's flags, so a transfer reads them all at once.
    uint128 private _paid;
    uint8 private _currencyDecimals;
    bool private _hasHoldingTerms;

    Ledger private _income;
    ShareFile private _file;

    error NotRegistry(address account);

    /// @param extension A `ShareExtension` with the same renderer.
    constructor(IShareRenderer renderer, address extension) {
        (RENDERER, EXTENSION) = (renderer, extension);
    }

    /// @inheritdoc IShareToken
    function initialize(ShareTerms calldata terms, address mirror, address treasury) external hot {
        address registry = address(bytes20(CloneArgs.wordAt(20)));
        if (msg.sender != registry) revert NotRegistry(msg.sender);
        _currencyDecimals = Shares.record(_file, terms);
        _create(mirror, treasury, terms.shares);
    }

    /// @notice Distributes income. It is released at once, to exempt holders like any others.
    /// @param id Always zero.
    /// @param amount In base units of the currency; not zero.
    function pay(uint256 id, uint256 amount) external hot {
        _checkId(id);
        if (amount == 0) revert ZeroPayment();
        if (amount > Payouts.MAX_FACE - _paid) revert Overpayment(id, amount, Payouts.MAX_FACE - _paid);
        _paid += uint128(amount);
        emit Paid(id, msg.sender, amount);
        emit MetadataUpdate(id);
        IDeedMirror(mirrorERC721).logMetadataChange();
        Cash.pull(_file.terms.currency, amount);
    }

    function claim(uint256 id, address holder) external hot returns (uint256 cash) {
        return _claim(id, holder, holder);
    }

    /// @notice Carries out a recovery: the caller, who is the heir, gets the holder's shares and its unclaimed cash.
    /// Freezes go with them.
    /// @param holder The account whose key is lost.
    /// @param amount In base units of shares: 1e18 is one share. Zero takes only the cash. One call moves at most
    /// `DEED_LIMIT` deeds.
    function recover(address holder, uint256 amount) external cold {
        _startRecovery(holder);
        _recoverUnits(holder, amount);
        _endForcing();
        emit Recovered(0, holder, msg.sender, _claim(0, holder, msg.sender));
    }

    function claimable(uint256 id, address holder) external view hot returns (uint256) {
        _checkId(id);
        return _income.claimable(uint160(holder), _gross(holder));
    }

    /// @notice Nothing is ever due on a share, so it is always active.
    /// @param id Always zero.
    /// @return standing Only `paid` is set: all the income so far, in base units of the currency.
    function standingOf(uint256 id) external view hot returns (Standing memory standing) {
        _checkId(id);
        standing.paid = _paid;
    }

    /// @param id Always zero.
    /// @return state Only `level` is set: all the income so far for one base unit of shares, in base units of the
    /// currency times 1e42.
    function releaseOf(uint256 id, uint256) external view hot returns (ReleaseState memory state) {
        _checkId(id);
        state.level = _level();
    }

    function currencyOf(uint256 id) external view returns (address, uint8) {
        _checkId(id);
        return (_file.terms.currency, _currencyDecimals);
    }

    function termsOf() external view returns (ShareTerms memory) {
        return _file.terms;
    }

    function symbol() external view hot returns (string memory) {
        return _file.terms.symbol;
    }

    /// @return The JSON metadata and certificate of all the shares together, as a data URI.
    function contractURI() external view hot returns (string memory) {
        return RENDERER.contractURI(this);
    }

    function tokenURI(uint256 deedId) external view hot returns (string memory) {
        ownerOf(deedId);
        return RENDERER.tokenURI(this, deedId);
    }

    function name() public view override returns (string memory) {
        return _file.terms.name;
    }

    function supportsInterface(bytes4 id) public view override returns (bool) {
        return id == ERC7943_ID || _isBookInterface(id) || super.supportsInterface(id);
    }

    function _beforeMove(address from, address to, uint256 amount) internal override {
        _checkControls(from, to);
        if (_hasFreezes) _checkUnfrozen(from, amount);
        if (_hasHoldingTerms) _checkHoldings(0, from, to, amount, balanceOf(from), balanceOf(to));
        if (_paid == 0) return;
        // Shares are made only before any income, and retired without this hook: both sides are accounts.
        int256 earned = SafeCast.toInt256(amount * _level());
        _addToOffset(from, earned);
        _addToOffset(to, -earned);
    }

    function _claim(uint256 id, address holder, address to) internal override returns (uint256 cash) {
        _checkPayee(to);
        _checkId(id);
        cash = _income.take(uint160(holder), _gross(holder));
        Claims.send(_file.terms.currency, id, holder, to, cash);
    }

    function _heedHoldingTerms(uint256) internal override {
        _hasHoldingTerms = true;
    }

    function _moveAll(uint256, address holder, address escrow) internal override returns (uint256 amount) {
        amount = totalSupply();
        _transfer(holder, escrow, amount);
    }

    function _deliver(uint256, address escrow, address to, uint256 amount) internal override returns (uint256 sent) {
        sent = getSkipNFT(to) ? amount : Math.min(amount, DEED_LIMIT * units());
        _transfer(escrow, to, sent);
    }

    /// @dev Fewer shares raise the level. The escrow holds them all, so only its own earnings need keeping as they are.
    function _retireEscrowed(uint256, address escrow, uint256 amount) internal override {
        uint256 before = totalSupply() * _level();
        _destroy(escrow, amount);
        _addToOffset(escrow, SafeCast.toInt256(before) - SafeCast.toInt256(totalSupply() * _level()));
        _file.terms.shares = uint24(totalSupply() / units());
        emit MetadataUpdate(0);
    }

    function _claimEscrowed(uint256 id, address escrow) internal override {
        _claim(id, escrow, escrow);
    }

    function _holdsAll(uint256 id, address account) internal view override returns (bool) {
        _checkId(id);
        return balanceOf(account) == totalSupply();
    }

    function _termsHash(uint256) internal view override returns (bytes32) {
        return keccak256(abi.encode(_file.terms));
    }

    function _extension() internal view override returns (address) {
        return EXTENSION;
    }

    function _resaleFeeBps(uint256) internal view override returns (uint256) {
        return _file.terms.resaleFeeBps;
    }

    function _step() internal pure override returns (uint256) {
        return units();
    }

    function _half() internal pure virtual override returns (Half) {
        return Half.Front;
    }

    function _addToOffset(address account, int256 scaledCash) private {
        _setMemo(account, int80(Offsets.add(_income, uint160(account), _memoOf(account), type(int80).min, scaledCash)));
    }

    function _gross(address holder) private view returns (uint256 scaledCash) {
        return Offsets.gross(balanceOf(holder), _level(), Offsets.inMemo(_memoOf(holder), type(int80).min));
    }

    function _level() private view returns (uint256) {
        return _paid == 0 ? 0 : Payouts.levelOf(_paid, totalSupply());
    }

    function _checkId(uint256 id) private pure {
        if (id != 0) revert UnknownAsset(id);
    }
}
