// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title What a Registry's own contracts ask of it.
interface IRegistry {
    /// @return Its `Offerings` contract.
    // solhint-disable-next-line func-name-mixedcase
    function OFFERINGS() external view returns (address);

    /// @return Its `Bundles` contract.
    // solhint-disable-next-line func-name-mixedcase
    function BUNDLES() external view returns (address);

    /// @param account Any account.
    /// @return Whether it is the Registry's `Offerings`, `Exchanges` or `Bundles`, which keep units for others.
    function isKeeper(address account) external view returns (bool);

    /// @param account Any account.
    /// @return kind A `Registry.Kind`: zero unless the Registry made `account`.
    function kindOf(address account) external view returns (uint8 kind);

    /// @param account Any account.
    /// @return Whether it is one of the Registry's books of notes or bonds, or one of its shares.
    function isOfferable(address account) external view returns (bool);
}
