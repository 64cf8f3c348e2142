// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @notice What happens if a note or a bond is not paid on time. All zero if nothing does.
struct DefaultTerms {
    /// Simple interest a year on each unpaid sum, from its due date, in parts per million. A year has 365 days.
    uint32 lateRatePpm;
    /// Whether the holders of a quarter of the units can make everything fall due, once it is in default.
    bool accelerates;
    /// Who gets a pledged bundle after acceleration; zero for nobody.
    address securityAgent;
}

/// @notice Where those terms stand today.
struct DefaultState {
    DefaultTerms terms;
    /// The late interest that is unpaid, in base units of the currency. It is part of what is due.
    uint256 lateOwed;
    /// How much of the level (see `ReleaseState`) is late interest: base units for one untendered unit, times 1e42.
    uint256 lateLevel;
    /// The units whose repayment is demanded, and how many it takes, in base units of face. Both are zero while no
    /// demand can be made.
    uint256 demanded;
    uint256 needed;
    /// The part of `demanded` that is of the position asked about.
    uint256 ownDemand;
    /// The day on which the demands reached a quarter, in days since 1970; zero if they never have.
    uint32 acceleratedOn;
    /// Whether a bundle has ever been pledged to it.
    bool secured;
    /// Whether the cash paid in covers all that it can ever owe.
    bool paidInFull;
}

/// @title What a book of notes or bonds does about a default.
/// @dev `id` is a note's slot, or a bond's `classId << 128 | nonceId`. Units are base units of face.
interface IDefaults {
    /// @param part The note, or zero for bonds.
    /// @param units The position's whole demand from now on.
    event DemandSet(uint256 indexed id, address indexed holder, uint256 part, uint256 units);
    /// @notice Every demand has ended: the default is cured, or a put has been paid and so there are fewer units.
    event DemandsEnded(uint256 indexed id);
    /// @notice It ends every demand too.
    /// @param endDate When all principal and accrued interest are due, in days since 1970.
    event Accelerated(uint256 indexed id, uint32 endDate);

    /// @notice Its terms do not allow it, or it has happened.
    error CannotAccelerate(uint256 id);
    error NotInDefault(uint256 id);
    /// @notice The move would leave fewer than the `demanded` units.
    error UnitsDemanded(uint256 id, address holder, uint256 demanded);
    /// @notice A bundle has been pledged to it, so no more can be issued, and no other bundle pledged.
    error AlreadySecured(uint256 id);

    /// @notice Demands repayment of some of the caller's units, which cannot then move. It replaces an earlier demand.
    /// @param id A note's slot, or a bond's `classId << 128 | nonceId`.
    /// @param part The caller's note, or zero for bonds.
    /// @param units In base units of face; zero withdraws the demand.
    function setDemand(uint256 id, uint256 part, uint256 units) external;

    /// @notice Closes the asset to new units, for good. Only the Registry's `Bundles` can call this.
    /// @param id A note's slot, or a bond's `classId << 128 | nonceId`.
    function secure(uint256 id) external;

    /// @param id A note's slot, or a bond's `classId << 128 | nonceId`.
    /// @param position A note's id, or a bond holder's address as a number; zero for none.
    /// @return state Where the asset's terms on default stand today.
    function defaultOf(uint256 id, uint256 position) external view returns (DefaultState memory state);
}
