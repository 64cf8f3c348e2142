// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @notice A bundle as it stands now.
struct Bundle {
    /// Its ERC-6551 account, which holds the cash and the units.
    address account;
    /// Whether its owner has ever made a call as that account. Others may then hold approvals, so it cannot be pledged.
    bool opened;
    /// It grows whenever the contents, the cash or the pledge are changed.
    uint64 state;
    /// The note or bond series that it is pledged to; both zero if none.
    address debtBook;
    uint256 debtId;
}

/// @title What bundles emit and revert with, and what their accounts and the issuers ask of them.
/// @dev A position is a `Lot`: a book, an asset's id, and an invoice's tranche or a note's id.
interface IBundles {
    event BundleCreated(uint256 indexed bundleId, address indexed account);
    event PositionAdded(uint256 indexed bundleId, address indexed book, uint256 indexed id, uint256 part);
    event PositionRemoved(uint256 indexed bundleId, address indexed book, uint256 indexed id, uint256 part);
    /// @param amount In base units of the currency.
    event CashWithdrawn(uint256 indexed bundleId, address indexed currency, address to, uint256 amount);
    event BundleOpened(uint256 indexed bundleId);
    event Pledged(uint256 indexed bundleId, address indexed book, uint256 indexed id);
    /// @param amount What was paid into the debt, in base units of its currency.
    event CollectedForDebt(uint256 indexed bundleId, uint256 amount);
    event Released(uint256 indexed bundleId);
    event Seized(uint256 indexed bundleId, address indexed agent);

    error NotBundleOwner(uint256 bundleId, address account);
    error NotInBundle(uint256 bundleId, address book, uint256 id, uint256 part);
    error BundleFull(uint256 bundleId, uint256 limit);
    error BundlePledged(uint256 bundleId);
    error BundleNotPledged(uint256 bundleId);
    error BundleWasOpened(uint256 bundleId);
    /// @notice No bundle can be owned by a bundle's account, so none can come to own itself.
    error BundleInBundle(address account);
    /// @notice The asset's book would refuse to move it to the bundle's new owner.
    error PositionCannotMove(address book, uint256 id, uint256 part);
    /// @notice Only a note or a bond of this Registry that is unpaid, and not accelerated, can be secured.
    error NotSecurable(address book, uint256 id);
    error DebtNotPaid(uint256 bundleId);
    /// @notice The debt is paid, is not accelerated, or names no security agent.
    error NotSeizable(uint256 bundleId);

    /// @notice Marks a bundle as opened, for good. Only its account can call this, and not while it is pledged.
    /// @param bundleId The bundle, counted from 1.
    function markOpened(uint256 bundleId) external;

    /// @param bundleId The bundle, counted from 1.
    /// @return bundle The bundle as it stands now. It reverts if there is none.
    function bundleOf(uint256 bundleId) external view returns (Bundle memory bundle);

    /// @param account Any address.
    /// @param receiving Whether the question is of units that come to it, or of units that leave it.
    /// @return owner The bundle's owner, if `account` is a bundle's and its units are being moved that way just now.
    function movingFor(address account, bool receiving) external view returns (address owner);
}
