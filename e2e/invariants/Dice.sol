// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title Every choice of a run, drawn from its seed.
abstract contract Dice {
    uint256 internal _state;

    /// @dev From 0 to `count - 1`.
    function _roll(uint256 count) internal returns (uint256 result) {
        // solhint-disable-next-line no-inline-assembly
        assembly {
            mstore(0, sload(_state.slot))
            result := keccak256(0, 32)
            sstore(_state.slot, result)
        }
        return result % count;
    }

    function _chance(uint256 percent) internal returns (bool) {
        return _roll(100) < percent;
    }

    /// @dev Some of `most`, never nothing: often all of it or a crumb, and now and then one too many.
    function _some(uint256 most) internal returns (uint256) {
        uint256 roll = _roll(100);
        if (roll < 2 || most == 0) return most + 1;
        if (roll < 17) return most;
        return 1 + _roll(roll < 25 && most > 3 ? 3 : most);
    }

    /// @dev A round sum in a currency with these decimals, or any figure of up to 29 digits.
    function _sum(uint256 decimals) internal returns (uint256) {
        if (_chance(50)) return (1 + _roll(1000)) * 10 ** decimals;
        return 1 + _roll(10 ** (1 + _roll(29)));
    }
}
