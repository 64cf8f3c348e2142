// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ReleaseState, Standing} from "../finance/Standing.sol";
import {IIssuer} from "../issuer/IIssuer.sol";
import {Powers} from "./Powers.sol";

/// @notice Face, in base units of the currency, that goes to one holder at issuance.
struct Allocation {
    address holder;
    uint256 face;
}

/// @title What every book has, whatever its token standard.
/// @dev An asset's `id` is an invoice's `mainId`, a note's slot, a bond's `classId << 128 | nonceId`, or zero for a
/// share. Every sum in these events and errors is in base units of the asset's currency.
interface IBook {
    event Paid(uint256 indexed id, address indexed payer, uint256 amount);
    event Claimed(uint256 indexed id, address indexed holder, uint256 amount);
    /// @notice It follows `Claimed` when the cash went to another account: by `claimTo`, or to an heir.
    event ClaimRedirected(uint256 indexed id, address indexed holder, address indexed to, uint256 amount);
    /// @notice ERC-4906. For notes, the id is a token's.
    event MetadataUpdate(uint256 id);
    event PausedSet(bool paused);
    /// @notice Emitted once, as the book is made. A book without it has `Legacy` powers.
    event PowersSet(Powers powers);
    /// @notice An heir has taken units of a lost key, and `cash` that the key had not claimed.
    event Recovered(uint256 indexed id, address indexed holder, address indexed heir, uint256 cash);

    error NotIssuer(address account);
    error NotOwnRegistry(address account);
    /// @notice The caller is not its Registry's `Offerings`, `Exchanges` or `Bundles`.
    error NotKeeper(address account);
    error UnknownAsset(uint256 id);
    /// @notice Everything owed is released: the units can be redeemed, and nothing else.
    error AlreadySettled(uint256 id);
    /// @notice The units cannot be redeemed until everything owed on them is released.
    error NotSettled(uint256 id);
    error ZeroPayment();
    /// @notice Nothing is unpaid for the dates up to and including `through`.
    /// @param through In days since 1970.
    error AlreadyPaid(uint256 id, uint32 through);
    /// @notice Cash sent there would be lost.
    error InvalidPayee(address to);
    error Overpayment(uint256 id, uint256 amount, uint256 most);
    /// @notice The issuer can retire only units that the calling account holds itself.
    error NotOwnUnits(address holder);
    /// @notice Units sent to their own book could never be moved or claimed for.
    error BookCannotHold();
    error TransfersPaused();
    /// @notice The issuer has given up freezing, forcing and recovery, for good.
    error PowersRenounced();
    /// @notice The asset's `powers` do not include this one.
    error PowerNotInTerms(Powers powers);
    error ForcedToSelf();
    /// @notice An escrow holds for others, so nothing of its can be frozen, forced or recovered,
    /// and nothing forced to it.
    error EscrowIsExempt(address escrow);
    /// @notice The account can be sent no units and no cash until it vetoes the recovery that has been announced of it.
    error UnderRecovery(address account);

    /// @notice Only the Registry can call this, and it does so in the transaction that makes the book.
    /// @param term The powers of every asset in the book, for good.
    function setPowers(Powers term) external;

    /// @notice From now on the book asks its issuer about each recipient. Only the Issuer contract can call this.
    function heedRecoveries() external;

    /// @notice Makes an account an escrow, for good. Only its Registry's `Exchanges` calls this,
    /// round a transfer to it.
    /// @param escrow The account that holds units for an exchange.
    /// @param receiving Whether the transfer is about to be made, and so heeds no list and no holding terms.
    function admitEscrow(address escrow, bool receiving) external;

    /// @notice Only the Issuer contract can call this.
    /// @param enabled Whether only those on the issuer's investor list may send and receive units.
    function setAllowListed(bool enabled) external;

    /// @notice Pays cash in from the caller, who can be anyone. It takes no more than can still be owed.
    /// @param id The asset's id.
    /// @param amount In base units of the currency; not zero.
    function pay(uint256 id, uint256 amount) external;

    /// @notice Sends a holder all the cash released to it. Anyone can call this, and no control stops it;
    /// but while its key is reported lost, only the holder itself can.
    /// @param id The asset's id.
    /// @param holder Whose cash it is, and who gets it.
    /// @return cash What it sent, in base units of the currency; zero if nothing was waiting.
    function claim(uint256 id, address holder) external returns (uint256 cash);

    /// @notice Sends the cash released to the caller to another account, as when the currency has blocked its own.
    /// @param id The asset's id.
    /// @param to Who gets it: neither zero nor this book.
    /// @return cash What it sent, in base units of the currency; zero if nothing was waiting.
    function claimTo(uint256 id, address to) external returns (uint256 cash);

    /// @param id The asset's id.
    /// @param holder Any account.
    /// @return cash What `claim` would send today, in base units of the currency, rounded down.
    function claimable(uint256 id, address holder) external view returns (uint256 cash);

    /// @param id The asset's id.
    /// @return currency The ERC-20 that the asset pays in.
    /// @return decimals The decimals that it had at issuance: 6 or 18.
    function currencyOf(uint256 id) external view returns (address currency, uint8 decimals);

    /// @return The Issuer contract that the book belongs to.
    function issuer() external view returns (IIssuer);
    /// @return What the issuer can do to the holders of this book's assets.
    function powers() external view returns (Powers);

    /// @param account Any account.
    /// @return Whether it holds, or has held, one of this book's assets for an offering or an exchange.
    function isEscrow(address account) external view returns (bool);

    /// @return Whether only those on the issuer's investor list may send and receive units.
    function allowListed() external view returns (bool);
    /// @param id The asset's id.
    /// @return Where its payments stand today.
    function standingOf(uint256 id) external view returns (Standing memory);

    /// @param id The asset's id.
    /// @param part An invoice's tranche, counted from 1. Other books ignore it.
    /// @return How far one unit has been paid by today.
    function releaseOf(uint256 id, uint256 part) external view returns (ReleaseState memory);

    /// @return The version of Scrip's contracts that it was built from, counted from 1.
    function version() external pure returns (uint256);
}
