// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Clones} from "@openzeppelin/contracts/proxy/Clones.sol";
import {ERC721} from "@openzeppelin/contracts/token/ERC721/ERC721.sol";
import {Multicall} from "@openzeppelin/contracts/utils/Multicall.sol";
import {ReentrancyGuardTransient} from "@openzeppelin/contracts/utils/ReentrancyGuardTransient.sol";
import {LibERC6551} from "solady/src/accounts/LibERC6551.sol";
import {Limits} from "../finance/Limits.sol";
import {IBook} from "../instruments/IBook.sol";
import {Keeper} from "../offering/Keeper.sol";
import {BundleAccount} from "./BundleAccount.sol";
import {Bundle, IBundles} from "./IBundles.sol";

/// @title A bundle as an ERC-721, and its account.
abstract contract BundleToken is ERC721("", ""), IBundles, Keeper, Multicall, ReentrancyGuardTransient {
    /// @notice The implementation of every bundle's ERC-6551 account. Their salt is zero.
    address public immutable ACCOUNT = address(new BundleAccount());

    /// @notice Bundles are numbered from 1 to this.
    uint256 public bundleCount;
    mapping(uint256 bundleId => Bundle) internal _bundles;

    /// @notice Makes an empty bundle for the caller. Cash goes in by a plain transfer to its account.
    /// @param bundleId The next free id, so that a batch which goes on to use it cannot hit somebody else's.
    /// @return account Made by ERC-6551's registry where the chain has it, and otherwise in the same form here.
    function create(uint256 bundleId) external nonReentrant returns (address account) {
        ++bundleCount;
        Limits.check("bundleId", bundleId, bundleCount, bundleCount);
        account =
            LibERC6551.REGISTRY.code.length == 0
                ? Clones.cloneDeterministicWithImmutableArgs(ACCOUNT, abi.encode(0, block.chainid, this, bundleId), 0)
                : LibERC6551.createAccount(ACCOUNT, 0, block.chainid, address(this), bundleId);
        _bundles[bundleId].account = account;
        emit BundleCreated(bundleId, account);
        _mint(msg.sender, bundleId);
    }

    /// @inheritdoc IBundles
    function markOpened(uint256 bundleId) external nonReentrant {
        Bundle storage bundle = _bundles[bundleId];
        if (msg.sender != bundle.account) revert IBook.NotKeeper(msg.sender);
        _checkUnpledged(bundleId);
        ++bundle.state;
        if (!bundle.opened) emit BundleOpened(bundleId);
        bundle.opened = true;
    }

    /// @inheritdoc IBundles
    function bundleOf(uint256 bundleId) external view returns (Bundle memory) {
        _requireOwned(bundleId);
        return _bundles[bundleId];
    }

    function name() public pure override returns (string memory) {
        return "Scrip Bundles";
    }

    function symbol() public pure override returns (string memory) {
        return "BUNDLE";
    }

    function _update(address to, uint256 bundleId, address auth) internal override returns (address) {
        _checkUnpledged(bundleId);
        // An account for one of these tokens, whoever made it and whatever its implementation.
        if (to == address(this) || (to.code.length == 173 && LibERC6551.tokenContract(to) == address(this)))
            revert BundleInBundle(to);
        return super._update(to, bundleId, auth);
    }

    /// @dev Reverts unless the caller owns it. An operator can send a bundle whole, and nothing else.
    function _changeOwn(uint256 bundleId) internal returns (Bundle storage bundle) {
        if (msg.sender != ownerOf(bundleId)) revert NotBundleOwner(bundleId, msg.sender);
        bundle = _bundles[bundleId];
        ++bundle.state;
    }

    function _checkUnpledged(uint256 bundleId) internal view {
        if (_bundles[bundleId].debtBook != address(0)) revert BundlePledged(bundleId);
    }
}
