// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ReleaseState, Standing} from "../finance/Standing.sol";
import {IIssuer} from "../issuer/IIssuer.sol";

/// @notice Face, in base units of the currency, that goes to one holder at issuance.
struct Allocation {
    address holder;
    uint256 face;
}

/// @title What every book has, whatever its token standard.
/// @dev An asset's `id` is an invoice's `mainId`, a note's slot, or a bond's `classId << 128 | nonceId`.
interface IBook {
    event Paid(uint256 indexed id, address indexed payer, uint256 amount);
    event Claimed(uint256 indexed id, address indexed holder, uint256 amount);
    /// @notice ERC-4906. For notes, the id is a token's.
    event MetadataUpdate(uint256 id);
    event PausedSet(bool paused);

    error NotIssuer(address account);
    error UnknownAsset(uint256 id);
    /// @notice Everything owed is released: the units can be redeemed, and nothing else.
    error AlreadySettled(uint256 id);
    /// @notice The units cannot be redeemed until everything owed on them is released.
    error NotSettled(uint256 id);
    error ZeroPayment();
    error Overpayment(uint256 id, uint256 amount, uint256 most);
    /// @notice The issuer can retire only units that the calling account holds itself.
    error NotOwnUnits(address holder);
    /// @notice Units sent to their own book could never be moved or claimed for.
    error BookCannotHold();
    error TransfersPaused();
    /// @notice The issuer has given up freezing and forcing, for good.
    error PowersRenounced();
    error ForcedToSelf();

    /// @notice Only the Issuer contract can call this.
    function setAllowListed(bool enabled) external;

    /// @notice Pays cash in from the caller, who can be anyone. It takes no more than can still be owed.
    function pay(uint256 id, uint256 amount) external;

    /// @notice Sends a holder all the cash released to it. Anyone can call this, and no control stops it.
    function claim(uint256 id, address holder) external returns (uint256 cash);

    function claimable(uint256 id, address holder) external view returns (uint256 cash);

    /// @notice The asset's currency, and the decimals that it had at issuance.
    function currencyOf(uint256 id) external view returns (address currency, uint8 decimals);

    function issuer() external view returns (IIssuer);
    function allowListed() external view returns (bool);
    function standingOf(uint256 id) external view returns (Standing memory);

    /// @param part An invoice's tranche. Other books ignore it.
    function releaseOf(uint256 id, uint256 part) external view returns (ReleaseState memory);

    function version() external pure returns (uint256);
}
