// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/* solhint-disable no-inline-assembly */

import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";
import {Address} from "@openzeppelin/contracts/utils/Address.sol";

/// @title An ERC-20 with 6 decimals that can be given each habit of real currencies.
contract MockCurrency is ERC20("Mock currency", "MOCK") {
    struct RawAnswer {
        bool set;
        bytes data;
    }

    uint256 private _feeBps;
    address private _target;
    bytes private _callback;
    mapping(address account => bool) private _blocked;
    mapping(bytes4 selector => RawAnswer) private _rawAnswers;

    error Blocked(address account);

    function mint(address to, uint256 amount) external {
        _mint(to, amount);
    }

    /// @notice The fee is burned out of what the recipient gets.
    function setFee(uint256 feeBps) external {
        _feeBps = feeBps;
    }

    function setBlocked(address account, bool blocked) external {
        _blocked[account] = blocked;
    }

    /// @notice Makes the next transfer call `target` once it has moved the cash. If that reverts, so does it.
    function callBackOnce(address target, bytes calldata data) external {
        (_target, _callback) = (target, data);
    }

    /// @notice Replaces what `transfer`, `transferFrom`, `decimals` or `symbol` returns, byte for byte.
    function setRawAnswer(bytes4 selector, bytes calldata data) external {
        _rawAnswers[selector] = RawAnswer(true, data);
    }

    function transfer(address to, uint256 value) public override returns (bool success) {
        success = super.transfer(to, value);
        _answerRaw();
    }

    function transferFrom(address from, address to, uint256 value) public override returns (bool success) {
        success = super.transferFrom(from, to, value);
        _answerRaw();
    }

    function decimals() public view override returns (uint8) {
        _answerRaw();
        return 6;
    }

    function symbol() public view override returns (string memory) {
        _answerRaw();
        return super.symbol();
    }

    function _update(address from, address to, uint256 value) internal override {
        if (_blocked[from] || _blocked[to]) revert Blocked(_blocked[from] ? from : to);
        super._update(from, to, value);
        if (from == address(0)) return;
        if (_feeBps != 0) super._update(to, address(0), (value * _feeBps) / 10_000);
        address target = _target;
        delete _target;
        if (target != address(0)) Address.functionCall(target, _callback);
    }

    function _answerRaw() private view {
        if (!_rawAnswers[msg.sig].set) return;
        bytes memory data = _rawAnswers[msg.sig].data;
        assembly ("memory-safe") {
            return(add(data, 32), mload(data))
        }
    }
}
