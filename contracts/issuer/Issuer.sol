// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Multicall} from "@openzeppelin/contracts/utils/Multicall.sol";
import {Limits} from "../finance/Limits.sol";
import {IBook} from "../instruments/IBook.sol";
import {Text} from "../text/Text.sol";
import {VERSION} from "../Version.sol";
import {Descriptions} from "./Descriptions.sol";
import {Documents} from "./Documents.sol";
import {IIssuer} from "./IIssuer.sol";
import {Investors} from "./Investors.sol";
import {Recoveries} from "./Recoveries.sol";
import {Roles} from "./Roles.sol";

/// @title One issuer: its name, its people, its investor list, its documents and its recoveries.
/// @dev The Registry makes a clone for each.
contract Issuer is Descriptions, Documents, Investors, Recoveries, Multicall {
    /// @dev Few enough that `setAllowListed` can reach them all in one transaction.
    uint256 private constant MAX_BOOKS = 500;

    address public immutable REGISTRY = msg.sender;

    address public admin;
    /// @notice Whether only listed investors may hold and move its assets. Each book keeps a copy.
    bool public allowListed;
    /// @inheritdoc IIssuer
    bool public powersRenounced;
    /// @notice Who can take over by `acceptAdmin`; zero for nobody.
    address public pendingAdmin;
    /// @inheritdoc IIssuer
    string public name;

    mapping(address account => uint8) private _roles;
    IBook[] private _books;

    /// @notice The earlier Registry's issuer that this one continues; zero if it was registered anew.
    address public predecessor;

    /// @notice Whether a line of its bank statement has paid invoices.
    mapping(bytes32 lineHash => bool) public bankLineUsed;

    event BankLineUsed(bytes32 indexed lineHash);
    event AdminProposed(address indexed pendingAdmin);
    event AdminChanged(address indexed previousAdmin, address indexed admin);
    event AgentSet(address indexed agent, bool enabled);
    /// @notice It follows every `AgentSet`.
    /// @param roles The sum of its bits in `Roles`.
    event RolesSet(address indexed agent, uint8 roles);
    event AllowListedSet(bool allowListed);
    event PowersGivenUp();

    error NotRegistry(address account);
    error BankLineAlreadyUsed(bytes32 lineHash);
    error TooManyBooks(uint256 limit);
    error NotAdmin(address account);
    error NotPendingAdmin(address account);

    modifier onlyRegistry() {
        if (msg.sender != REGISTRY) revert NotRegistry(msg.sender);
        _;
    }

    modifier onlyAdmin() {
        if (msg.sender != admin) revert NotAdmin(msg.sender);
        _;
    }

    /// @dev The Registry calls this once, in the transaction that makes the clone.
    /// @param firstAdmin Whoever registered the issuer.
    /// @param issuerName From 1 to 80 characters.
    function initialize(address firstAdmin, string calldata issuerName) external onlyRegistry {
        Text.check(issuerName, "name", Text.NAME_LIMIT);
        admin = firstAdmin;
        name = issuerName;
    }

    /// @dev The Registry calls this at most once, straight after `initialize`. The settings are copied and never read
    /// again, so a contract that poses as a predecessor cannot take back a renunciation.
    /// @param earlier The earlier Registry's Issuer contract that this one continues.
    function succeed(address earlier) external onlyRegistry {
        predecessor = earlier;
        if (Issuer(earlier).allowListed()) _setAllowListed(true);
        if (Issuer(earlier).powersRenounced()) _renouncePowers();
    }

    /// @dev The Registry calls this, in the transaction that makes the book.
    /// @param book A new book or share of this issuer's.
    function addBook(IBook book) external onlyRegistry {
        if (_books.length == MAX_BOOKS) revert TooManyBooks(MAX_BOOKS);
        _books.push(book);
        if (allowListed) book.setAllowListed(true);
    }

    /// @notice The first step of a hand-over.
    /// @param account Who can then call `acceptAdmin`; zero withdraws the proposal.
    function proposeAdmin(address account) external onlyAdmin {
        pendingAdmin = account;
        emit AdminProposed(account);
    }

    /// @notice The second step of a hand-over: the proposed account becomes the admin.
    function acceptAdmin() external {
        if (msg.sender != pendingAdmin) revert NotPendingAdmin(msg.sender);
        address previous = admin;
        emit AdminChanged(previous, msg.sender);
        admin = msg.sender;
        delete pendingAdmin;
        _afterRolesChange(previous, Roles.ALL);
    }

    /// @notice Gives an account every role, or takes them all away.
    /// @param account Whose roles change.
    /// @param enabled True gives them all.
    function setAgent(address account, bool enabled) external onlyAdmin {
        _setRoles(account, enabled ? Roles.ALL : 0);
    }

    /// @param account Whose roles change.
    /// @param roles The sum of those that it has from now on: 1 issuing, 2 treasury, 4 compliance and 8 enforcement.
    /// Zero for none.
    function setRoles(address account, uint8 roles) external onlyAdmin {
        Limits.check("roles", roles, 0, Roles.ALL);
        _setRoles(account, roles);
    }

    /// @notice Turns the investor list on or off, in every book whose powers include it.
    /// @param enabled Whether only those on the list may send and receive units.
    function setAllowListed(bool enabled) external onlyAdmin {
        _setAllowListed(enabled);
    }

    /// @notice Gives up freezing, forcing and recovery in every book, for good. Those that are in place end.
    function renouncePowers() external onlyAdmin {
        _renouncePowers();
    }

    /// @inheritdoc IIssuer
    function useBankLine(bytes32 lineHash) external {
        if (!_isOwnBook(msg.sender)) revert NotOwnBook(msg.sender);
        if (bankLineUsed[lineHash]) revert BankLineAlreadyUsed(lineHash);
        bankLineUsed[lineHash] = true;
        emit BankLineUsed(lineHash);
    }

    /// @inheritdoc IIssuer
    function isAgent(address account) external view returns (bool) {
        return rolesOf(account) != 0;
    }

    /// @return The version of Scrip's contracts that it was built from, counted from 1.
    function version() external pure returns (uint256) {
        return VERSION;
    }

    /// @inheritdoc IIssuer
    function rolesOf(
        address account
    ) public view override(Descriptions, Documents, Investors, Recoveries) returns (uint8) {
        return account == admin ? Roles.ALL : _roles[account];
    }

    function _isOwnBook(address account) internal view override(Documents, Recoveries) returns (bool) {
        for (uint256 i; i < _books.length; ++i) {
            if (address(_books[i]) == account) return true;
        }
        return false;
    }

    function _setRoles(address account, uint8 roles) private {
        uint8 rolesBefore = rolesOf(account);
        _roles[account] = roles;
        emit AgentSet(account, roles != 0);
        emit RolesSet(account, roles);
        _afterRolesChange(account, rolesBefore);
    }

    function _setAllowListed(bool enabled) private {
        allowListed = enabled;
        emit AllowListedSet(enabled);
        for (uint256 i; i < _books.length; ++i) _books[i].setAllowListed(enabled);
    }

    function _renouncePowers() private {
        powersRenounced = true;
        emit PowersGivenUp();
    }
}
