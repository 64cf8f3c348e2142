// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC165Checker} from "@openzeppelin/contracts/utils/introspection/ERC165Checker.sol";
import {LowLevelCall} from "@openzeppelin/contracts/utils/LowLevelCall.sol";
import {IERC3525Errors, IERC3525Receiver} from "./IERC3525.sol";

/// @title Calls a recipient's ERC-3525 hook if it has one.
library ValueReceivers {
    bytes4 private constant ACCEPTED = IERC3525Receiver.onERC3525Received.selector;

    /// @dev The only way to find a hook that ERC-165 does not declare is to call it. Silence, from an empty fallback
    /// or a missing function, means that there is none; any other answer but the selector is a refusal.
    function notify(address to, uint256 fromTokenId, uint256 toTokenId, uint256 value) internal {
        if (to.code.length == 0) return;
        bytes memory hookCall = abi.encodeCall(
            IERC3525Receiver.onERC3525Received,
            (msg.sender, fromTokenId, toTokenId, value, "")
        );
        uint256 gasBefore = gasleft();
        (bool success, bytes32 answer, ) = LowLevelCall.callReturn64Bytes(to, hookCall);
        uint256 answerSize = LowLevelCall.returnDataSize();

        bool refused;
        if (answerSize != 0) {
            if (!success) LowLevelCall.bubbleRevert();
            refused = answerSize < 32 || answer != bytes32(ACCEPTED);
        } else {
            // A hook that ran out of gas is silent too: the sender must not skip it by starving it.
            refused =
                (!success && gasleft() < gasBefore / 8) || ERC165Checker.supportsERC165InterfaceUnchecked(to, ACCEPTED);
        }
        if (refused) revert IERC3525Errors.ERC3525InvalidReceiver(to);
    }
}
