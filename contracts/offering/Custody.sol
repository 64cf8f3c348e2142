// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Address} from "@openzeppelin/contracts/utils/Address.sol";
import {Cash, ICashSender} from "../finance/Cash.sol";
import {IBook} from "../instruments/IBook.sol";
import {IDLTReceiver} from "../standards/erc6960/IDLT.sol";

/// @title An account that holds cash and units for others, and acts only at its keeper's word.
abstract contract Custody is ICashSender {
    modifier onlyKeeper() {
        if (msg.sender != _keeper()) revert IBook.NotKeeper(msg.sender);
        _;
    }

    /// @inheritdoc ICashSender
    function send(address currency, address to, uint256 amount) external onlyKeeper {
        Cash.push(currency, to, amount);
    }

    /// @notice Makes a call as this account.
    /// @param target The contract to call.
    /// @param data The call, ABI-encoded.
    /// @return answer What it returned.
    function run(address target, bytes calldata data) external onlyKeeper returns (bytes memory answer) {
        return Address.functionCall(target, data);
    }

    /// @notice It takes invoices.
    /// @return Its own selector, always.
    function onDLTReceived(address, address, uint256, uint256, uint256, bytes calldata) external pure returns (bytes4) {
        return IDLTReceiver.onDLTReceived.selector;
    }

    function _keeper() internal view virtual returns (address);
}
