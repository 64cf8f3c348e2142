// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @notice An asset's optional terms on who holds how much. Each is zero for none, and sizes are base units of face, or
/// of shares. For an invoice they apply to each tranche, and for notes to all of an owner's notes in the slot together.
struct HoldingTerms {
    /// The least that a move may leave with either side, and what its size must be a multiple of. A whole holding can
    /// always pass both.
    uint104 least;
    uint104 multiple;
    /// The most that one account may hold. It does not bind the issuer's people.
    uint104 most;
    /// The first day on which anyone but the issuer's people can send units, in days since 1970.
    uint32 resaleFrom;
}

/// @title Setting and reading an asset's `HoldingTerms`.
/// @dev The sizes in its errors are base units of face, or of shares.
interface IHoldingTerms {
    event HoldingTermsSet(uint256 indexed id, HoldingTerms terms);

    error HoldingTermsFixed(uint256 id);
    /// @notice It takes an account that holds all of the asset's units.
    error NotSoleHolder(uint256 id, address account);
    /// @notice The move would leave `account` with `holding` units.
    error BelowLeastHolding(address account, uint256 holding, uint256 least);
    error AboveMostHolding(address account, uint256 holding, uint256 most);
    /// @notice An escrow can deliver only `room` units before their recipient has the most. `Offerings` sends those.
    error OnlyPartFits(uint256 room);
    error NotAMultiple(uint256 units, uint256 multiple);
    /// @param resaleFrom In days since 1970.
    error ResaleLocked(uint32 resaleFrom);
    /// @notice See `checkNewest`, in the invoice and note books.
    error NotNewest(uint256 id);

    /// @notice Gives an asset these terms, once, while nobody but the calling agent holds any of it.
    /// @param id The asset's id.
    /// @param terms The limits on a holding, and the first day for resale.
    function setHoldingTerms(uint256 id, HoldingTerms calldata terms) external;

    /// @param id The asset's id.
    /// @return Its terms; all zero if it has none.
    function holdingTermsOf(uint256 id) external view returns (HoldingTerms memory);
}
