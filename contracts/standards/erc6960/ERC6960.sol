// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC165} from "@openzeppelin/contracts/utils/introspection/ERC165.sol";
import {Receivers, Reply} from "../Receivers.sol";
import {IDLT, IDLTErrors, IDLTReceiver} from "./IDLT.sol";

/// @title ERC-6960 with batches, supplies and main balances.
/// @dev The sub ids of a main id run from 1 to `_subIdCount(mainId)`. Main figures are summed when read, so a
/// transfer writes one slot per account.
abstract contract ERC6960 is ERC165, IDLT, IDLTErrors {
    struct SubToken {
        uint256 supply;
        mapping(address account => uint256) balances;
        mapping(address owner => mapping(address spender => uint256)) allowances;
    }

    mapping(uint256 mainId => mapping(uint256 subId => SubToken)) private _tokens;

    /// @inheritdoc IDLT
    mapping(address owner => mapping(address operator => bool)) public isApprovedForAll;

    function setApprovalForAll(address operator, bool approved) external {
        _checkOperator(operator);
        isApprovedForAll[msg.sender][operator] = approved;
        emit ApprovalForAll(msg.sender, operator, approved);
    }

    /// @notice An allowance of `type(uint256).max` is never used up.
    function approve(address operator, uint256 mainId, uint256 subId, uint256 amount) external returns (bool) {
        _checkOperator(operator);
        _tokens[mainId][subId].allowances[msg.sender][operator] = amount;
        emit Approval(msg.sender, operator, mainId, subId, amount);
        return true;
    }

    function safeTransferFrom(
        address sender,
        address recipient,
        uint256 mainId,
        uint256 subId,
        uint256 amount,
        bytes calldata data
    ) external returns (bool) {
        _transferAsCaller(sender, recipient, mainId, subId, amount);
        _checkReceived(sender, recipient, mainId, subId, amount, data);
        return true;
    }

    /// @notice Moves several positions at once. A spender needs an allowance for each.
    /// @param sender The holder.
    /// @param recipient Who gets the units.
    /// @param mainIds Each position's main id. The three lists have one length, which is not zero.
    /// @param subIds Each position's sub id.
    /// @param amounts What moves of each, in base units.
    /// @param data It is passed to the recipient's hook.
    /// @return Always true: a failure reverts.
    function safeBatchTransferFrom(
        address sender,
        address recipient,
        uint256[] calldata mainIds,
        uint256[] calldata subIds,
        uint256[] calldata amounts,
        bytes calldata data
    ) external returns (bool) {
        uint256 count = mainIds.length;
        if (count == 0 || subIds.length != count || amounts.length != count) revert DLTInvalidArrayLength();
        bool managesAll = _checkTransfer(sender, recipient);
        for (uint256 i; i < count; ++i) {
            if (!managesAll) _spendAllowance(sender, mainIds[i], subIds[i], amounts[i]);
            _update(sender, recipient, mainIds[i], subIds[i], amounts[i]);
        }
        emit TransferBatch(sender, recipient, mainIds, subIds, amounts);
        if (recipient.code.length != 0) {
            _requireAcceptance(
                recipient,
                abi.encodeCall(IDLTReceiver.onDLTBatchReceived, (msg.sender, sender, mainIds, subIds, amounts, data))
            );
        }
        return true;
    }

    function balanceOfBatch(
        address[] calldata accounts,
        uint256[] calldata mainIds,
        uint256[] calldata subIds
    ) external view returns (uint256[] memory balances) {
        if (mainIds.length != accounts.length || subIds.length != accounts.length) revert DLTInvalidArrayLength();
        balances = new uint256[](accounts.length);
        for (uint256 i; i < accounts.length; ++i) balances[i] = subBalanceOf(accounts[i], mainIds[i], subIds[i]);
    }

    /// @param account Any account.
    /// @param mainId Any main id.
    /// @return balance The account's balance, summed over the sub ids, in base units.
    function mainBalanceOf(address account, uint256 mainId) external view returns (uint256 balance) {
        for (uint256 subId = _subIdCount(mainId); subId != 0; --subId) balance += subBalanceOf(account, mainId, subId);
    }

    /// @param mainId Any main id.
    /// @return supply The supply, summed over the sub ids, in base units.
    function mainTotalSupply(uint256 mainId) external view returns (uint256 supply) {
        for (uint256 subId = _subIdCount(mainId); subId != 0; --subId) supply += subTotalSupply(mainId, subId);
    }

    function allowance(address owner, address operator, uint256 mainId, uint256 subId) external view returns (uint256) {
        return _tokens[mainId][subId].allowances[owner][operator];
    }

    function subBalanceOf(address account, uint256 mainId, uint256 subId) public view returns (uint256) {
        return _tokens[mainId][subId].balances[account] & _balanceMask();
    }

    /// @param mainId Any main id.
    /// @param subId One of its sub ids, counted from 1.
    /// @return The supply, in base units.
    function subTotalSupply(uint256 mainId, uint256 subId) public view returns (uint256) {
        return _tokens[mainId][subId].supply;
    }

    function supportsInterface(bytes4 id) public view virtual override returns (bool) {
        return id == type(IDLT).interfaceId || super.supportsInterface(id);
    }

    /// @dev With the caller's authority. It does not ask the recipient.
    function _transferAsCaller(address from, address to, uint256 mainId, uint256 subId, uint256 amount) internal {
        if (!_checkTransfer(from, to)) _spendAllowance(from, mainId, subId, amount);
        _transfer(from, to, mainId, subId, amount);
    }

    /// @dev Checks no authority, and does not ask the recipient.
    function _transfer(address from, address to, uint256 mainId, uint256 subId, uint256 amount) internal {
        _checkParties(from, to);
        _update(from, to, mainId, subId, amount);
        emit Transfer(from, to, mainId, subId, amount);
    }

    /// @dev Does not ask the recipient: call `_checkReceived` once the state is whole.
    function _mint(address to, uint256 mainId, uint256 subId, uint256 amount) internal {
        if (to == address(0)) revert DLTInvalidReceiver(to);
        _update(address(0), to, mainId, subId, amount);
        emit Transfer(address(0), to, mainId, subId, amount);
    }

    function _burn(address from, uint256 mainId, uint256 subId, uint256 amount) internal {
        if (from == address(0)) revert DLTInvalidSender(from);
        _update(from, address(0), mainId, subId, amount);
        emit Transfer(from, address(0), mainId, subId, amount);
    }

    function _checkReceived(
        address from,
        address to,
        uint256 mainId,
        uint256 subId,
        uint256 amount,
        bytes memory data
    ) internal {
        if (to.code.length == 0) return;
        _requireAcceptance(
            to,
            abi.encodeCall(IDLTReceiver.onDLTReceived, (msg.sender, from, mainId, subId, amount, data))
        );
    }

    /// @dev The one hook. It runs before every balance change, once `from` is known to hold `amount`. `from` is
    /// zero for a mint, `to` for a burn. It must change no balance, and let no outside code change one.
    function _beforeMove(address from, address to, uint256 mainId, uint256 subId, uint256 amount) internal virtual;

    function _subIdCount(uint256 mainId) internal view virtual returns (uint256);

    /// @dev Whether the failure of a hook that `recipient` does not declare is forgiven.
    function _excusesHook(address recipient) internal view virtual returns (bool) {
        return Receivers.isCallerOrKey(recipient);
    }

    /// @dev The bits of a balance's word that hold the balance. An heir that keeps supplies within fewer bits can use
    /// those above them as it likes, in `_beforeMove` too.
    function _balanceMask() internal pure virtual returns (uint256) {
        return type(uint256).max;
    }

    function _balanceWords(
        uint256 mainId,
        uint256 subId
    ) internal view returns (mapping(address account => uint256) storage) {
        return _tokens[mainId][subId].balances;
    }

    function _update(address from, address to, uint256 mainId, uint256 subId, uint256 amount) private {
        SubToken storage token = _tokens[mainId][subId];
        if (from != address(0)) {
            uint256 held = token.balances[from] & _balanceMask();
            if (held < amount) revert DLTInsufficientBalance(from, held, amount, mainId, subId);
        }
        _beforeMove(from, to, mainId, subId, amount);
        if (from == address(0)) token.supply += amount;
        if (to == address(0)) token.supply -= amount;
        // No balance is above the supply, which is checked as it grows.
        unchecked {
            if (from != address(0)) token.balances[from] -= amount;
            if (to != address(0)) token.balances[to] += amount;
        }
    }

    /// @dev Someone with no allowance cannot even send nothing, which would forge a line of the owner's history.
    function _spendAllowance(address owner, uint256 mainId, uint256 subId, uint256 amount) private {
        mapping(address spender => uint256) storage allowances = _tokens[mainId][subId].allowances[owner];
        uint256 allowed = allowances[msg.sender];
        if (allowed == 0 || allowed < amount)
            revert DLTInsufficientAllowance(msg.sender, allowed, amount, mainId, subId);
        if (allowed != type(uint256).max) allowances[msg.sender] = allowed - amount;
    }

    function _requireAcceptance(address recipient, bytes memory hookCall) private {
        Reply memory reply = Receivers.ask(recipient, hookCall, type(IDLTReceiver).interfaceId);
        if (reply.accepted || (reply.excusable && _excusesHook(recipient))) return;
        Receivers.passOnReason(reply);
        revert DLTInvalidReceiver(recipient);
    }

    /// @return managesAll Whether the caller needs no allowance.
    function _checkTransfer(address sender, address recipient) private view returns (bool managesAll) {
        _checkParties(sender, recipient);
        return msg.sender == sender || isApprovedForAll[sender][msg.sender];
    }

    function _checkOperator(address operator) private view {
        if (operator == address(0) || operator == msg.sender) revert DLTInvalidOperator(operator);
    }

    function _checkParties(address from, address to) private pure {
        if (from == address(0)) revert DLTInvalidSender(from);
        if (to == address(0)) revert DLTInvalidReceiver(to);
    }
}
