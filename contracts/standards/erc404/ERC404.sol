// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {IERC20Permit} from "@openzeppelin/contracts/token/ERC20/extensions/IERC20Permit.sol";
import {ECDSA} from "@openzeppelin/contracts/utils/cryptography/ECDSA.sol";
import {MessageHashUtils} from "@openzeppelin/contracts/utils/cryptography/MessageHashUtils.sol";
import {ERC165} from "@openzeppelin/contracts/utils/introspection/ERC165.sol";
import {ERC404Ledger} from "./ERC404Ledger.sol";
import {IDeedMirror, IERC7631Base, IERC7631BaseNFTSkippable} from "./IERC404.sol";
import {PermitDomain} from "./PermitDomain.sol";

/// @title The base of an ERC-404 pair: a strict ERC-20 with permit, in which a number is always an amount.
/// @dev The signing domain is worked out at each use, because each clone has a name of its own.
abstract contract ERC404 is ERC165, ERC404Ledger, IERC20Permit, PermitDomain {
    bytes32 private constant DOMAIN_TYPE = keccak256(
        "EIP712Domain(string name,string version,uint256 chainId,address verifyingContract)"
    );
    bytes32 private constant PERMIT_TYPE = keccak256(
        "Permit(address owner,address spender,uint256 value,uint256 nonce,uint256 deadline)"
    );

    /// @inheritdoc IERC20
    mapping(address owner => mapping(address spender => uint256)) public allowance;
    /// @inheritdoc IERC20Permit
    mapping(address owner => uint256) public nonces;

    function transfer(address to, uint256 amount) external hot returns (bool) {
        _transfer(msg.sender, to, amount);
        return true;
    }

    /// @notice An allowance of `type(uint256).max` is never used up.
    function transferFrom(address from, address to, uint256 amount) external hot returns (bool) {
        uint256 allowed = allowance[from][msg.sender];
        if (allowed < amount) revert ERC20InsufficientAllowance(msg.sender, allowed, amount);
        if (allowed != type(uint256).max) allowance[from][msg.sender] = allowed - amount;
        _transfer(from, to, amount);
        return true;
    }

    function approve(address spender, uint256 amount) external hot returns (bool) {
        _approve(msg.sender, spender, amount);
        return true;
    }

    function permit(
        address owner,
        address spender,
        uint256 value,
        uint256 deadline,
        uint8 v,
        bytes32 r,
        bytes32 s
    ) external hot {
        if (block.timestamp > deadline) revert ERC2612ExpiredSignature(deadline);
        bytes32 message = keccak256(abi.encode(PERMIT_TYPE, owner, spender, value, nonces[owner]++, deadline));
        (address signer, , ) = ECDSA.tryRecover(MessageHashUtils.toTypedDataHash(DOMAIN_SEPARATOR(), message), v, r, s);
        if (signer == address(0) || signer != owner) revert ERC2612InvalidSigner(signer, owner);
        _approve(owner, spender, value);
    }

    /// @notice Sends one deed, and one whole unit with it, by the mirror's rules and approvals.
    /// @param from The deed's owner.
    /// @param to Who gets it.
    /// @param id The deed's id, never an amount.
    function safeTransferFrom(address from, address to, uint256 id) external hot {
        IDeedMirror(mirrorERC721).safeTransferFor(msg.sender, from, to, id, "");
    }

    /// @param from The deed's owner.
    /// @param to Who gets it.
    /// @param id The deed's id, never an amount.
    /// @param data It is passed to the recipient's hook.
    function safeTransferFrom(address from, address to, uint256 id, bytes calldata data) external hot {
        IDeedMirror(mirrorERC721).safeTransferFor(msg.sender, from, to, id, data);
    }

    /// @param account Any account.
    /// @return What `balanceOf` gives, in base units.
    function erc20BalanceOf(address account) external view returns (uint256) {
        return balanceOf(account);
    }

    /// @return What `totalSupply` gives, in base units.
    function erc20TotalSupply() external view returns (uint256) {
        return totalSupply();
    }

    /// @param account Any account.
    /// @return What `getSkipNFT` gives.
    function erc721TransferExempt(address account) external view returns (bool) {
        return getSkipNFT(account);
    }

    function decimals() external pure returns (uint8) {
        return 18;
    }

    // solhint-disable-next-line func-name-mixedcase
    function DOMAIN_SEPARATOR() public view returns (bytes32) {
        return
            keccak256(abi.encode(DOMAIN_TYPE, keccak256(bytes(name())), keccak256("1"), block.chainid, address(this)));
    }

    function name() public view virtual returns (string memory);

    function supportsInterface(bytes4 id) public view virtual override returns (bool) {
        return
            id == type(IERC20).interfaceId ||
            id == type(IERC7631Base).interfaceId ||
            id == type(IERC7631BaseNFTSkippable).interfaceId ||
            super.supportsInterface(id);
    }

    function _permitDomainName() internal view override returns (string memory) {
        return name();
    }

    function _approve(address owner, address spender, uint256 amount) private {
        if (spender == address(0)) revert ERC20InvalidSpender(spender);
        allowance[owner][spender] = amount;
        emit Approval(owner, spender, amount);
    }
}
