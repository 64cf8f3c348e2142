// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title ERC-3475, abstract storage bonds, in the form that deployed clients decode. ERC-165 id 0x794f0a0f.
interface IERC3475 {
    struct Values {
        string stringValue;
        uint256 uintValue;
        address addressValue;
        bool boolValue;
    }

    struct Metadata {
        string title;
        string _type;
        string description;
    }

    struct Transaction {
        uint256 classId;
        uint256 nonceId;
        uint256 _amount;
    }

    event Transfer(address indexed operator, address indexed from, address indexed to, Transaction[] transactions);
    event Issue(address indexed operator, address indexed to, Transaction[] transactions);
    event Redeem(address indexed operator, address indexed from, Transaction[] transactions);
    event Burn(address indexed operator, address indexed from, Transaction[] transactions);
    event ApprovalFor(address indexed owner, address indexed operator, bool approved);

    function transferFrom(address from, address to, Transaction[] calldata transactions) external;
    function transferAllowanceFrom(address from, address to, Transaction[] calldata transactions) external;
    function issue(address to, Transaction[] calldata transactions) external;
    function redeem(address from, Transaction[] calldata transactions) external;
    function burn(address from, Transaction[] calldata transactions) external;
    function approve(address spender, Transaction[] calldata transactions) external;
    function setApprovalFor(address operator, bool approved) external returns (bool);
    function totalSupply(uint256 classId, uint256 nonceId) external view returns (uint256);
    function redeemedSupply(uint256 classId, uint256 nonceId) external view returns (uint256);
    function activeSupply(uint256 classId, uint256 nonceId) external view returns (uint256);
    function burnedSupply(uint256 classId, uint256 nonceId) external view returns (uint256);
    function balanceOf(address account, uint256 classId, uint256 nonceId) external view returns (uint256);
    function classMetadata(uint256 metadataId) external view returns (Metadata memory);
    function nonceMetadata(uint256 classId, uint256 metadataId) external view returns (Metadata memory);
    function classValues(uint256 classId, uint256 metadataId) external view returns (Values memory);
    function nonceValues(uint256 classId, uint256 nonceId, uint256 metadataId) external view returns (Values memory);
    function getProgress(
        uint256 classId,
        uint256 nonceId
    ) external view returns (uint256 progressAchieved, uint256 progressRemaining);
    function allowance(
        address owner,
        address spender,
        uint256 classId,
        uint256 nonceId
    ) external view returns (uint256);
    function isApprovedFor(address owner, address operator) external view returns (bool);
}

/// @title Bonds that their issuer can repay early.
interface IERC3475Callable {
    /// @notice Retires called bonds and pays their holder.
    function call(address from, IERC3475.Transaction[] calldata transactions) external;
}

/// @title Bonds that their holder can hand back early.
interface IERC3475Puttable {
    /// @notice Tenders the caller's bonds for the next put date.
    function put(IERC3475.Transaction[] calldata transactions) external;
}

/// @title ERC-3475 errors, named in the manner of ERC-6093.
interface IERC3475Errors {
    error ERC3475InsufficientBalance(address sender, uint256 balance, uint256 needed, uint256 classId, uint256 nonceId);
    error ERC3475InsufficientAllowance(
        address spender,
        uint256 allowance,
        uint256 needed,
        uint256 classId,
        uint256 nonceId
    );
    error ERC3475MissingApproval(address operator, address owner);
    error ERC3475InvalidSender(address sender);
    error ERC3475InvalidReceiver(address receiver);
    error ERC3475InvalidOperator(address operator);
    /// @notice The batch is empty, or one of its amounts is zero.
    error ERC3475ZeroAmount();
}
