// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/* solhint-disable no-inline-assembly, no-complex-fallback, payable-fallback */

import {Address} from "@openzeppelin/contracts/utils/Address.sol";

/// @title A contract that holds tokens, and meets every receiver hook in the way that it was told to.
contract MockReceiver {
    enum Answer {
        Accept,
        WrongSelector,
        TooShort,
        Nothing,
        RevertWithReason,
        RevertSilently,
        RunOutOfGas
    }

    Answer private immutable ANSWER;
    bool private immutable DECLARES;

    address private _target;
    bytes private _callback;

    /// @param callbackResult What the call set by `callBackOnce` returned.
    event Hooked(address token, bytes hookCall, bytes callbackResult);

    error Refused();

    /// @param declares Whether it has ERC-165, and claims every hook through it.
    constructor(Answer answer, bool declares) {
        (ANSWER, DECLARES) = (answer, declares);
    }

    fallback(bytes calldata hookCall) external returns (bytes memory) {
        if (ANSWER == Answer.RevertWithReason) revert Refused();
        if (ANSWER == Answer.RevertSilently) _revertSilently();
        if (ANSWER == Answer.RunOutOfGas) {
            assembly ("memory-safe") {
                invalid()
            }
        }
        address target = _target;
        delete _target;
        bytes memory result = target == address(0) ? bytes("") : Address.functionCall(target, _callback);
        emit Hooked(msg.sender, hookCall, result);

        if (ANSWER == Answer.Nothing) return "";
        if (ANSWER == Answer.TooShort) return abi.encodePacked(msg.sig);
        return abi.encode(ANSWER == Answer.Accept ? msg.sig : ~msg.sig);
    }

    /// @notice Makes the next hook call `target` before it answers. If that call reverts, so does the hook.
    function callBackOnce(address target, bytes calldata data) external {
        (_target, _callback) = (target, data);
    }

    function execute(address target, bytes calldata data) external {
        Address.functionCall(target, data);
    }

    function supportsInterface(bytes4 id) external view returns (bool) {
        if (!DECLARES) _revertSilently();
        return id != 0xffffffff;
    }

    function _revertSilently() private pure {
        assembly ("memory-safe") {
            revert(0, 0)
        }
    }
}
