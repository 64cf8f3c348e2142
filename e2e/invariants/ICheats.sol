// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title The cheat codes of the Solidity test runner that the suite uses.
interface ICheats {
    function addr(uint256 key) external pure returns (address);
    function sign(uint256 key, bytes32 digest) external pure returns (uint8 v, bytes32 r, bytes32 s);
    function prank(address sender) external;
    function warp(uint256 timestamp) external;
}

ICheats constant VM = ICheats(address(uint160(uint256(keccak256("hevm cheat code")))));
