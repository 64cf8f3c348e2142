// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title What a Registry's own contracts ask of it.
interface IRegistry {
    // solhint-disable-next-line func-name-mixedcase
    function OFFERINGS() external view returns (address);

    // solhint-disable-next-line func-name-mixedcase
    function BUNDLES() external view returns (address);

    /// @notice Whether `account` is its `Offerings`, `Exchanges` or `Bundles`, which keep units for others.
    function isKeeper(address account) external view returns (bool);

    /// @return kind A `Registry.Kind`: zero unless the Registry made `account`.
    function kindOf(address account) external view returns (uint8 kind);

    /// @notice Whether `account` is one of its books of notes or bonds, or one of its shares.
    function isOfferable(address account) external view returns (bool);
}
