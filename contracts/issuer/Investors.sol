// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {LowLevelCall} from "@openzeppelin/contracts/utils/LowLevelCall.sol";
import {IBundles} from "../bundle/IBundles.sol";
import {Text} from "../text/Text.sol";
import {IIssuer} from "./IIssuer.sol";
import {IRegistry} from "./IRegistry.sol";
import {Roles} from "./Roles.sol";

/// @title The one function of ERC-3643's identity registry that an issuer needs.
interface IIdentityRegistry {
    /// @param account Any account.
    /// @return Whether the registry vouches for it.
    function isVerified(address account) external view returns (bool);
}

/// @title An issuer's investor list: those whom it has listed, and those whom an outside registry vouches for.
abstract contract Investors is IIssuer {
    /// @dev What the outside registry may use for one answer.
    uint256 private constant REGISTRY_GAS = 500_000;
    uint256 private constant LINK_LIMIT = 200;

    /// @notice The first second at which an investor is no longer listed, in Unix seconds; zero if it never was, or has
    /// been removed.
    mapping(address investor => uint256 timestamp) public listedUntil;
    /// @notice Whoever it says is verified counts as listed; zero for none.
    address public identityRegistry;
    /// @notice Where an investor goes for the issuer's identity checks; empty for none.
    string public identityLink;

    /// @param until As in `listInvestors`: in Unix seconds, or zero for a removal.
    event InvestorListed(address indexed investor, uint256 until);
    /// @notice The request stands until the investor's next `InvestorListed` or `AdmissionDeclined`.
    event AdmissionRequested(address indexed investor);
    event AdmissionDeclined(address indexed investor);
    event IdentityRegistrySet(address indexed registry);
    event IdentityLinkSet(string link);

    error NotAContract(address account);

    modifier onlyCompliance() {
        Roles.check(rolesOf(msg.sender), Roles.COMPLIANCE);
        _;
    }

    /// @notice Puts investors on the list, or takes them off. It takes the compliance role.
    /// @param investors Their accounts.
    /// @param until The first second at which they are no longer listed, in Unix seconds. Zero removes them;
    /// `type(uint256).max` never expires.
    function listInvestors(address[] calldata investors, uint256 until) external onlyCompliance {
        for (uint256 i; i < investors.length; ++i) {
            listedUntil[investors[i]] = until;
            emit InvestorListed(investors[i], until);
        }
    }

    /// @notice Asks to be listed. It records the caller's address, and nothing else.
    function requestAdmission() external {
        emit AdmissionRequested(msg.sender);
    }

    /// @notice Answers these investors' requests with no. It takes nobody off the list.
    /// @param investors Their accounts.
    function declineAdmissions(address[] calldata investors) external onlyCompliance {
        for (uint256 i; i < investors.length; ++i) emit AdmissionDeclined(investors[i]);
    }

    /// @param registry An ERC-3643 identity registry, or zero for none.
    function setIdentityRegistry(address registry) external onlyCompliance {
        if (registry != address(0) && registry.code.length == 0) revert NotAContract(registry);
        identityRegistry = registry;
        emit IdentityRegistrySet(registry);
    }

    /// @param link Where an investor goes for identity checks, in at most 200 characters; empty for none.
    function setIdentityLink(string calldata link) external onlyCompliance {
        Text.checkOptional(link, "link", LINK_LIMIT);
        identityLink = link;
        emit IdentityLinkSet(link);
    }

    /// @inheritdoc IIssuer
    function areListed(address from, address to) external view returns (bool fromListed, bool toListed) {
        return (_isListed(from, false), _isListed(to, true));
    }

    function rolesOf(address account) public view virtual returns (uint8);

    /// @dev A bundle's account counts as its owner, but only while `Bundles` moves its units, and so knows of them.
    function _isListed(address account, bool receiving) private view returns (bool) {
        if (_isListedItself(account)) return true;
        if (account.code.length == 0) return false;
        address owner = IBundles(IRegistry(this.REGISTRY()).BUNDLES()).movingFor(account, receiving);
        return owner != address(0) && _isListedItself(owner);
    }

    function _isListedItself(address account) private view returns (bool) {
        return account == address(0) || block.timestamp < listedUntil[account] || _isVerified(account);
    }

    /// @dev Anything but a plain yes is a no: a revert, a strange answer, or running out of gas.
    function _isVerified(address account) private view returns (bool) {
        address registry = identityRegistry;
        if (registry == address(0)) return false;
        bytes memory question = abi.encodeCall(IIdentityRegistry.isVerified, (account));
        bool success;
        uint256 answer;
        // Solidity's own call would copy an answer of any length.
        // solhint-disable-next-line no-inline-assembly
        assembly ("memory-safe") {
            success := staticcall(REGISTRY_GAS, registry, add(question, 32), mload(question), 0, 32)
            answer := mload(0)
        }
        return success && LowLevelCall.returnDataSize() == 32 && answer == 1;
    }
}
