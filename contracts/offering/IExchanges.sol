// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Lot} from "../market/IMarket.sol";
import {IOfferable} from "./IOfferable.sol";
import {Stage} from "./IOfferings.sol";

/// @notice What an issuer offers for an asset's units. Units are base units of face, or of shares.
struct ExchangeTerms {
    /// The asset that is handed in, of any version. Its part is an invoice's tranche, and otherwise zero.
    Lot old;
    /// The asset that is given for it, in the same currency; both zero if only cash is.
    IOfferable newBook;
    uint256 newId;
    /// For 1e18 old units: the new units, and the base units of the currency. A holder's totals are rounded down.
    uint256 unitsRate;
    uint256 cashRate;
    /// In old units. It fails unless others than the issuer's people hand in the minimum, which may be zero.
    uint104 minimum;
    uint104 maximum;
    /// The last second for accepting, in Unix seconds.
    uint64 deadline;
    /// The hash of the offer document; zero if there is none.
    bytes32 documentHash;
}

/// @notice An exchange offer as it stands now. Units are base units of face, or of shares.
struct Exchange {
    ExchangeTerms terms;
    address currency;
    address escrow;
    /// Who put the cash in, and gets back what is not needed.
    address funder;
    Stage stage;
    /// The old units that are handed in, or were at the deadline or the cancellation, and those of them that count
    /// towards the minimum.
    uint104 accepted;
    uint104 counted;
    /// Whether the issuer has taken all that it can: the new units after a failure, or bought ones after the close.
    bool reclaimed;
    /// A hash of these terms and of the new asset's.
    bytes32 fingerprint;
}

/// @notice One account's part in an exchange. Units are base units of face, or of shares.
struct Acceptance {
    /// The old units that it has handed in, and not had back.
    uint256 handedIn;
    /// The new units that it has yet to receive if the exchange closes.
    uint256 newUnits;
    /// The cash that it gets for them in all, in base units of the currency.
    uint256 cash;
}

/// @title What exchanges emit and revert with. They also use the errors of `IOfferings`.
/// @dev Units are base units of face, or of shares, and cash is in base units of the currency.
interface IExchanges {
    event ExchangeOpened(
        uint256 indexed exchangeId,
        address indexed book,
        uint256 indexed id,
        address escrow,
        ExchangeTerms terms
    );
    /// @param units The old units that the account has just handed in.
    /// @param insider Whether all of the account's are now left out of the minimum.
    event Accepted(uint256 indexed exchangeId, address indexed account, uint256 units, bool insider);
    /// @notice Old units have gone back: by a withdrawal, or after a failure.
    event Returned(uint256 indexed exchangeId, address indexed account, uint256 units);
    /// @param accepted The old units, for which holders get `newUnits` and `cash`.
    event ExchangeClosed(uint256 indexed exchangeId, uint256 accepted, uint256 newUnits, uint256 cash);
    event ExchangeCancelled(uint256 indexed exchangeId);
    event ExchangeReclaimed(uint256 indexed exchangeId, address indexed to);
    /// @param units New units.
    event Delivered(uint256 indexed exchangeId, address indexed account, uint256 units);
    /// @param cash All that `claimable` counted, in base units of the currency.
    event ExchangePaid(uint256 indexed exchangeId, address indexed account, address to, uint256 cash);

    error UnknownExchange(uint256 exchangeId);
    /// @notice The new asset is the old one, or is in another currency.
    error UnsuitableNewAsset(address book, uint256 id);
    /// @notice The terms, or so few units, would give a holder nothing.
    error NothingInReturn();
}
