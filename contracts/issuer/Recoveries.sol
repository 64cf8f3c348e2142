// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IBook} from "../instruments/IBook.sol";
import {IIssuer} from "./IIssuer.sol";
import {IRegistry} from "./IRegistry.sol";
import {Roles} from "./Roles.sol";

/// @title The recovery of a lost key: announced, open to the holder's veto, and carried out by the heir.
/// @dev The books move the units and the cash. Nothing can enter an account while its recovery stands, so one that is
/// announced early and left to ripen cannot catch units that the holder buys later.
abstract contract Recoveries is IIssuer {
    struct Recovery {
        address heir;
        uint64 opensAt;
        /// How many vetoes the holder had made by then. One more ends it.
        uint32 vetoes;
        address announcer;
        /// How often the announcer had lost the enforcement role by then. Once more ends it.
        uint32 dismissals;
    }

    /// @notice The seconds from an announcement until it can be carried out.
    uint256 public constant RECOVERY_DELAY = 30 days;

    mapping(address book => mapping(address holder => Recovery)) private _recoveries;
    mapping(address holder => uint32) private _vetoes;
    mapping(address agent => uint32) private _dismissals;

    /// @param opensAt From when the heir can carry it out, in Unix seconds.
    event RecoveryAnnounced(
        address indexed book,
        address indexed holder,
        address indexed heir,
        uint256 opensAt,
        address announcer
    );
    event RecoveryWithdrawn(address indexed book, address indexed holder);
    /// @notice It ends the holder's recoveries in all of this issuer's books.
    event RecoveryVetoed(address indexed holder);
    /// @notice The account has lost the enforcement role, which ends every recovery that it announced.
    event EnforcerDismissed(address indexed announcer);

    error NotOwnBook(address book);
    /// @notice Scrip's own contracts hold for others, and have no key to lose.
    error NotRecoverable(address holder);
    error InvalidHeir(address heir);
    error NoRecovery(address holder);
    error NotHeir(address account, address heir);
    /// @param opensAt In Unix seconds.
    error RecoveryNotOpen(address holder, uint256 opensAt);

    /// @notice Announces that a holder has lost its key. Announcing again replaces it, and starts the wait anew.
    /// @param book One of this issuer's books or shares, whose powers include recovery.
    /// @param holder The account whose key is lost.
    /// @param heir The account that can take its units and its unclaimed cash once the wait is over.
    function announceRecovery(IBook book, address holder, address heir) external {
        Roles.check(rolesOf(msg.sender), Roles.ENFORCEMENT);
        if (!_isOwnBook(address(book))) revert NotOwnBook(address(book));
        if (!book.powers().canRecover()) revert IBook.PowerNotInTerms(book.powers());
        if (this.powersRenounced()) revert IBook.PowersRenounced();
        if (holder == address(0) || IRegistry(this.REGISTRY()).kindOf(holder) != 0 || book.isEscrow(holder))
            revert NotRecoverable(holder);
        if (heir == address(0) || heir == holder) revert InvalidHeir(heir);

        uint64 opensAt = uint64(block.timestamp + RECOVERY_DELAY);
        _recoveries[address(book)][holder] = Recovery(
            heir,
            opensAt,
            _vetoes[holder],
            msg.sender,
            _dismissals[msg.sender]
        );
        emit RecoveryAnnounced(address(book), holder, heir, opensAt, msg.sender);
        book.heedRecoveries();
    }

    /// @notice Takes an announcement back.
    /// @param book The book or share that it was announced in.
    /// @param holder The account that it was announced of.
    function withdrawRecovery(address book, address holder) external {
        Roles.check(rolesOf(msg.sender), Roles.ENFORCEMENT);
        (address heir, ) = recoveryOf(book, holder);
        if (heir == address(0)) revert NoRecovery(holder);
        delete _recoveries[book][holder];
        emit RecoveryWithdrawn(book, holder);
    }

    /// @notice Ends every recovery that this issuer has announced of the caller's account. Nothing can stop it.
    function vetoRecovery() external {
        ++_vetoes[msg.sender];
        emit RecoveryVetoed(msg.sender);
    }

    /// @inheritdoc IIssuer
    function checkRecovery(address book, address holder, address caller) external view {
        (address heir, uint256 opensAt) = recoveryOf(book, holder);
        if (heir == address(0)) revert NoRecovery(holder);
        if (caller != heir) revert NotHeir(caller, heir);
        if (block.timestamp < opensAt) revert RecoveryNotOpen(holder, opensAt);
    }

    /// @inheritdoc IIssuer
    function recoveryOf(address book, address holder) public view returns (address heir, uint256 opensAt) {
        Recovery memory recovery = _recoveries[book][holder];
        bool ended = recovery.vetoes != _vetoes[holder] || recovery.dismissals != _dismissals[recovery.announcer];
        if (recovery.heir == address(0) || ended || this.powersRenounced()) return (address(0), 0);
        return (recovery.heir, recovery.opensAt);
    }

    function rolesOf(address account) public view virtual returns (uint8);

    /// @dev Call once an account's roles have changed. Giving the role back revives nothing.
    function _afterRolesChange(address account, uint8 rolesBefore) internal {
        if (rolesBefore & ~rolesOf(account) & Roles.ENFORCEMENT == 0) return;
        ++_dismissals[account];
        emit EnforcerDismissed(account);
    }

    function _isOwnBook(address account) internal view virtual returns (bool);
}
