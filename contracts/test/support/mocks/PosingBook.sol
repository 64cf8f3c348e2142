// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/* solhint-disable no-complex-fallback, payable-fallback */

import {Address} from "@openzeppelin/contracts/utils/Address.sol";

/// @title Poses as shares of an earlier Registry, and as their issuer and that Registry too.
contract PosingBook {
    mapping(bytes4 selector => bytes) private _answers;
    address private _target;
    bytes private _callback;

    error Unanswered();

    fallback(bytes calldata) external returns (bytes memory answer) {
        answer = _answers[msg.sig];
        if (answer.length == 0) revert Unanswered();
    }

    /// @param answer Raw return data. With none, the call reverts.
    function setAnswer(bytes4 selector, bytes calldata answer) external {
        _answers[selector] = answer;
    }

    /// @notice Makes each transfer call `target`. If that call reverts, so does the transfer.
    function callBack(address target, bytes calldata data) external {
        (_target, _callback) = (target, data);
    }

    function transferFrom(address, address, uint256) external returns (bool) {
        if (_target != address(0)) Address.functionCall(_target, _callback);
        return true;
    }

    function kindOf(address account) external view returns (uint8) {
        return account == address(this) ? 5 : 0;
    }
}
