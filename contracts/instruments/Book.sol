// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Clones} from "@openzeppelin/contracts/proxy/Clones.sol";
import {Multicall} from "@openzeppelin/contracts/utils/Multicall.sol";
import {IIssuer} from "../issuer/IIssuer.sol";
import {IBook} from "./IBook.sol";

/// @title The base of every book: whose it is, and the controls that its hook applies to every move.
/// @dev A book is a clone whose code ends with its issuer's address.
abstract contract Book is IBook, Multicall {
    bytes4 internal constant ERC4906_ID = 0x49064906;

    /// @dev Book-wide flags share this slot, so that a transfer reads them all at once.
    bool public allowListed;

    modifier onlyAgent() {
        _checkAgent();
        _;
    }

    /// @inheritdoc IBook
    function setAllowListed(bool enabled) external {
        if (msg.sender != address(issuer())) revert NotIssuer(msg.sender);
        allowListed = enabled;
    }

    function version() external pure returns (uint256) {
        return 1;
    }

    function issuer() public view returns (IIssuer) {
        return IIssuer(address(bytes20(Clones.fetchCloneArgs(address(this)))));
    }

    function _checkAgent() internal view {
        if (!issuer().isAgent(msg.sender)) revert IIssuer.NotAgent(msg.sender);
    }

    function _checkControls(address from, address to) internal view {
        if (to == address(this)) revert BookCannotHold();
        if (!allowListed) return;
        (bool fromListed, bool toListed) = issuer().areListed(from, to);
        if (!fromListed) revert ERC7943CannotSend(from);
        if (!toListed) revert ERC7943CannotReceive(to);
    }
}
