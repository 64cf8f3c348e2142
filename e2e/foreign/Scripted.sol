// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

/// Answers what a test told it to, so that it can stand for a contract of any standard.
contract Scripted {
    mapping(bytes call => bytes) private _answers;
    bytes private _otherwise;

    error NoAnswer();

    /// A call of four bytes stands for every call of that function. With no `otherwise`, the rest revert.
    constructor(bytes[] memory calls, bytes[] memory answers, bytes memory otherwise) {
        for (uint256 i; i < calls.length; ++i) _answers[calls[i]] = answers[i];
        _otherwise = otherwise;
    }

    // solhint-disable-next-line no-complex-fallback
    fallback(bytes calldata call) external returns (bytes memory answer) {
        answer = _answers[call];
        if (answer.length == 0) answer = _answers[call[:4]];
        if (answer.length == 0) answer = _otherwise;
        if (answer.length == 0) revert NoAnswer();
    }
}
