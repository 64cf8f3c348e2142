// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC1271} from "@openzeppelin/contracts/interfaces/IERC1271.sol";
import {IERC721} from "@openzeppelin/contracts/token/ERC721/IERC721.sol";
import {Address} from "@openzeppelin/contracts/utils/Address.sol";
import {MessageHashUtils} from "@openzeppelin/contracts/utils/cryptography/MessageHashUtils.sol";
import {SignatureChecker} from "@openzeppelin/contracts/utils/cryptography/SignatureChecker.sol";
import {ERC165} from "@openzeppelin/contracts/utils/introspection/ERC165.sol";
import {Limits} from "../finance/Limits.sol";
import {CloneArgs} from "../instruments/CloneArgs.sol";
import {Custody} from "../offering/Custody.sol";
import {IERC6551Account, IERC6551Executable} from "../standards/IERC6551.sol";
import {Bundle, IBundles} from "./IBundles.sol";

/// @title A bundle's ERC-6551 account. `Bundles` does all that its owner usually needs.
/// @dev Until the owner first uses `execute`, the account has approved nobody else and signs nothing. Only such a
/// bundle can be pledged, so no approval or signature, earlier or later, can take from a pledge.
contract BundleAccount is Custody, ERC165, IERC1271, IERC6551Account, IERC6551Executable {
    // solhint-disable-next-line no-empty-blocks
    receive() external payable {}

    /// @notice Makes any call for the bundle's owner. The bundle can never be pledged afterwards.
    /// @param to The account to call.
    /// @param value In wei.
    /// @param data The call, ABI-encoded. It is ignored if `to` has no code.
    /// @param operation Zero: a plain call is the only kind.
    /// @return What the call returned.
    function execute(
        address to,
        uint256 value,
        bytes calldata data,
        uint8 operation
    ) external payable returns (bytes memory) {
        (, address bundles, uint256 bundleId) = token();
        if (msg.sender != _owner()) revert IBundles.NotBundleOwner(bundleId, msg.sender);
        Limits.check("operation", operation, 0, 0);
        IBundles(bundles).markOpened(bundleId);
        if (to.code.length != 0) return Address.functionCallWithValue(to, data, value);
        Address.sendValue(payable(to), value);
        return "";
    }

    /// @return The bundle's `state`: see `Bundle`.
    function state() external view returns (uint256) {
        return _bundle().state;
    }

    function isValidSigner(address signer, bytes calldata) external view returns (bytes4) {
        bool valid = signer == _owner() && _bundle().debtBook == address(0);
        return valid ? IERC6551Account.isValidSigner.selector : bytes4(0);
    }

    /// @notice Only an opened bundle signs. So that nothing which the owner signed for itself counts, it signs the
    /// hash of this account, the chain's id and `hash`, as a personal message.
    /// @param hash What is to count as signed by this account.
    /// @param signature The owner's, of that personal message.
    /// @return This function's selector if it is valid, and otherwise 0xffffffff.
    function isValidSignature(bytes32 hash, bytes calldata signature) external view returns (bytes4) {
        bytes32 digest = MessageHashUtils.toEthSignedMessageHash(keccak256(abi.encode(this, block.chainid, hash)));
        bool valid = _bundle().opened && SignatureChecker.isValidSignatureNow(_owner(), digest, signature);
        return valid ? IERC1271.isValidSignature.selector : bytes4(0xffffffff);
    }

    /// @return chainId The chain that the account was made for.
    /// @return tokenContract The `Bundles` contract.
    /// @return tokenId The bundle's id.
    function token() public view returns (uint256 chainId, address tokenContract, uint256 tokenId) {
        return (uint256(CloneArgs.wordAt(32)), _keeper(), uint256(CloneArgs.wordAt(96)));
    }

    function supportsInterface(bytes4 id) public view override returns (bool) {
        return
            id == type(IERC6551Account).interfaceId ||
            id == type(IERC6551Executable).interfaceId ||
            id == type(IERC1271).interfaceId ||
            super.supportsInterface(id);
    }

    function _keeper() internal view override returns (address) {
        return address(uint160(uint256(CloneArgs.wordAt(64))));
    }

    function _owner() private view returns (address) {
        (, address bundles, uint256 bundleId) = token();
        return IERC721(bundles).ownerOf(bundleId);
    }

    function _bundle() private view returns (Bundle memory) {
        (, address bundles, uint256 bundleId) = token();
        return IBundles(bundles).bundleOf(bundleId);
    }
}
