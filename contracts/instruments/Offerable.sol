// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IOfferable} from "../offering/IOfferable.sol";
import {Holdings} from "./holding/Holdings.sol";

/// @title The part of a book that lets an offering sell one of its assets.
abstract contract Offerable is Holdings, IOfferable {
    /// @inheritdoc IOfferable
    function startOffer(
        uint256 id,
        address holder,
        address escrow
    ) external cold onlyKeeper returns (uint256 units, bytes32 termsHash) {
        if (!_holdsAll(id, holder)) revert NotSoleHolder(id, holder);
        _offered[id] = true;
        _addEscrow(escrow);
        _escrowing = true;
        units = _moveAll(id, holder, escrow);
        _escrowing = false;
        termsHash = keccak256(abi.encode(_termsHash(id), powers, holdingTermsOf(id)));
    }

    /// @inheritdoc IOfferable
    function endOffer(uint256 id, address escrow, uint256 unsold) external cold onlyKeeper {
        _offered[id] = false;
        if (unsold == 0) return;
        _forcing = true;
        _retireEscrowed(id, escrow, unsold);
        _endForcing();
    }

    /// @inheritdoc IOfferable
    function deliver(uint256 id, address escrow, address to, uint256 units) external cold onlyKeeper returns (uint256) {
        return _deliver(id, escrow, to, units);
    }

    /// @inheritdoc IOfferable
    function claimEscrowed(uint256 id, address escrow) external cold onlyKeeper {
        _claimEscrowed(id, escrow);
    }

    /// @inheritdoc IOfferable
    function checkSubscriber(uint256 id, address account, uint256 units) external view cold {
        _checkControls(address(0), account);
        _checkHoldings(id, address(0), account, units, 0, 0);
        if (units % _step() != 0) revert NotAMultiple(units, _step());
    }

    /// @dev `holder` holds all of the asset. It must call no outside code.
    function _moveAll(uint256 id, address holder, address escrow) internal virtual returns (uint256 units);

    /// @dev It must call no outside code.
    function _retireEscrowed(uint256 id, address escrow, uint256 units) internal virtual;

    function _deliver(uint256 id, address escrow, address to, uint256 units) internal virtual returns (uint256 sent);

    function _claimEscrowed(uint256 id, address escrow) internal virtual;

    function _termsHash(uint256 id) internal view virtual returns (bytes32);

    function _checkNotOffered(uint256 id) internal view {
        if (_hasEscrows && _offered[id]) revert UnderOffer(id);
    }

    /// @dev What the asset's supply must stay a multiple of.
    function _step() internal pure virtual returns (uint256) {
        return 1;
    }
}
