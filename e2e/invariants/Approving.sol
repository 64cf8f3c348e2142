// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ShareToken} from "../../contracts/instruments/share/ShareToken.sol";
import {ERC3475} from "../../contracts/standards/erc3475/ERC3475.sol";
import {ERC404} from "../../contracts/standards/erc404/ERC404.sol";
import {ERC6960} from "../../contracts/standards/erc6960/ERC6960.sol";
import {IERC721} from "@openzeppelin/contracts/token/ERC721/IERC721.sol";
import {Call} from "./Calls.sol";
import {VM} from "./ICheats.sol";
import {Checks} from "./Checks.sol";
import {Asset, HOLDERS, Kind, Move, VAULT} from "./Model.sol";

/// @title Operators and allowances, in each standard's own words.
abstract contract Approving is Checks {
    bytes32 private constant PERMIT = keccak256(
        "Permit(address owner,address spender,uint256 value,uint256 nonce,uint256 deadline)"
    );

    /// @dev A share's operator is one for its deeds.
    function _changeOperator() internal {
        Asset storage asset = _pickAny();
        (uint256 holder, bool approved) = (_roll(HOLDERS), _chance(75));
        _setOperator(asset, holder, OPERATOR, approved);
        _hasOperator[asset.book][holder] = approved;
    }

    function _setOperator(Asset storage asset, uint256 holder, address operator, bool approved) internal {
        address target = asset.kind == Kind.Share ? ShareToken(asset.book).mirrorERC721() : asset.book;
        bytes memory data =
            asset.kind == Kind.Bond
                ? abi.encodeCall(ERC3475.setApprovalFor, (operator, approved))
                : abi.encodeCall(IERC721.setApprovalForAll, (operator, approved));
        _call(Call.SetOperator, holder, target, data);
    }

    /// @param part A tranche's index, or a note's id.
    function _approve(Asset storage asset, uint256 holder, address spender, uint256 part, uint256 amount) internal {
        bytes memory data;
        if (asset.kind == Kind.Invoice) data = abi.encodeCall(ERC6960.approve, (spender, asset.id, part + 1, amount));
        else if (asset.kind == Kind.Bond) data = abi.encodeCall(ERC3475.approve, (spender, _lots(asset, amount)));
        else if (asset.kind == Kind.Note)
            data = abi.encodeWithSignature("approve(uint256,address,uint256)", part, spender, amount);
        else if (holder != VAULT && _chance(10)) return _permit(ShareToken(asset.book), holder, spender, amount);
        else data = abi.encodeCall(ERC404.approve, (spender, amount));
        _call(Call.ApproveAmount, holder, asset.book, data);
    }

    /// @dev Approves the spender for a move, or now and then for one unit less, which must bring `refusal`.
    function _approveSpender(Asset storage asset, Move memory move, uint256 part, bytes4 refusal) internal {
        bool short = _chance(5);
        _approve(asset, move.from, SPENDER, part, short ? move.units - 1 : move.units);
        _refuseIf(short, refusal);
    }

    function _permit(ShareToken share, uint256 holder, address spender, uint256 amount) private {
        address owner = _holders[holder];
        bytes32 digest = keccak256(abi.encode(PERMIT, owner, spender, amount, share.nonces(owner), block.timestamp));
        digest = keccak256(abi.encodePacked(hex"1901", share.DOMAIN_SEPARATOR(), digest));
        (uint8 v, bytes32 r, bytes32 s) = VM.sign(holder + 1, digest);
        bytes memory data = abi.encodeCall(ERC404.permit, (owner, spender, amount, block.timestamp, v, r, s));
        _call(Call.Permit, STRANGER, address(share), data);
    }
}
