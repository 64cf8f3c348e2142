// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC721Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {IERC721Enumerable} from "@openzeppelin/contracts/token/ERC721/extensions/IERC721Enumerable.sol";
import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";
import {DynamicArrayLib} from "solady/src/utils/DynamicArrayLib.sol";
import {Extended} from "../../Extended.sol";
import {IdList} from "./IdList.sol";
import {IERC3525, IERC3525Errors, IERC3525SlotEnumerable} from "./IERC3525.sol";

/// @title Who owns which ERC-3525 token, its slot and its value, with every enumeration. It checks no authority.
/// @dev Inside, a slot goes by its number: its place in the list of slots, counted from 1. Unlike the slot itself,
/// that fits in one word with the token's owner.
abstract contract ERC3525Ledger is
    Extended,
    IERC3525,
    IERC3525SlotEnumerable,
    IERC721Enumerable,
    IERC3525Errors,
    IERC721Errors
{
    struct Token {
        address owner;
        uint32 slotNumber;
        uint32 ownerPosition;
        uint32 transfers;
        /// The value, and above it the heir's memo: see `_valueBits`.
        uint192 value;
        uint32 slotPosition;
        uint32 position;
    }

    struct Slot {
        uint32 number;
        uint128 value;
    }

    uint32 private _lastTokenId;
    mapping(uint256 tokenId => Token) private _tokens;
    IdList private _allTokens;
    mapping(address owner => IdList) private _ownedTokens;
    mapping(uint256 slotNumber => IdList) private _slotTokens;
    uint256[] private _slotList;
    mapping(uint256 slot => Slot) private _slots;

    function totalSupply() external view hot returns (uint256) {
        return _allTokens.length();
    }

    function tokenByIndex(uint256 index) external view hot returns (uint256) {
        return _allTokens.get(index);
    }

    function balanceOf(address owner) external view returns (uint256) {
        if (owner == address(0)) revert ERC721InvalidOwner(owner);
        return _ownedTokens[owner].length();
    }

    function tokenOfOwnerByIndex(address owner, uint256 index) external view hot returns (uint256) {
        return _ownedTokens[owner].get(index);
    }

    function slotCount() external view hot returns (uint256) {
        return _slotList.length;
    }

    function slotByIndex(uint256 index) external view hot returns (uint256) {
        if (index >= _slotList.length) revert ERC3525IndexOutOfBounds(index, _slotList.length);
        return _slotList[index];
    }

    function tokenSupplyInSlot(uint256 slot) external view hot returns (uint256) {
        return _slotTokens[_slotNumber(slot)].length();
    }

    function tokenInSlotByIndex(uint256 slot, uint256 index) external view hot returns (uint256) {
        return _slotTokens[_slotNumber(slot)].get(index);
    }

    /// @param slot Any slot.
    /// @return The value of all its tokens together, with `valueDecimals` decimals.
    function valueInSlot(uint256 slot) public view returns (uint256) {
        return _slots[slot].value;
    }

    /// @return The id of the newest token; zero if there has been none. Ids count from 1 and are never used again.
    function lastTokenId() public view returns (uint256) {
        return _lastTokenId;
    }

    function ownerOf(uint256 tokenId) public view returns (address) {
        return _token(tokenId).owner;
    }

    function balanceOf(uint256 tokenId) public view returns (uint256) {
        return _valueOf(_token(tokenId));
    }

    function slotOf(uint256 tokenId) public view returns (uint256) {
        return _slotList[_token(tokenId).slotNumber - 1];
    }

    /// @dev Adds a slot that `_slotNumber` does not know yet.
    function _openSlot(uint256 slot) internal returns (uint32 number) {
        _slotList.push(slot);
        number = SafeCast.toUint32(_slotList.length);
        _slots[slot].number = number;
    }

    /// @dev Mints into an open slot. Does not tell the recipient: do that once the state is whole.
    function _mint(address to, uint256 slot, uint256 value) internal returns (uint256 tokenId) {
        Slot storage record = _slots[slot];
        record.value += SafeCast.toUint128(value);
        tokenId = _createToken(to, slot, record.number);
        _beforeMove(record.number, address(0), to, 0, tokenId, value);
        _tokens[tokenId].value += uint128(value);
        emit TransferValue(0, tokenId, value);
    }

    /// @dev Burns `value`, and the token with it if nothing is left.
    function _burn(uint256 tokenId, uint256 value) internal {
        Token storage token = _tokenHolding(tokenId, value);
        _beforeMove(token.slotNumber, token.owner, address(0), tokenId, 0, value);
        token.value -= uint128(value);
        _slots[slotOf(tokenId)].value -= uint128(value);
        emit TransferValue(tokenId, 0, value);
        if (_valueOf(token) == 0) _destroyToken(tokenId);
    }

    function _moveValue(uint256 fromTokenId, uint256 toTokenId, uint256 value) internal {
        Token storage source = _tokenHolding(fromTokenId, value);
        Token storage target = _token(toTokenId);
        if (source.slotNumber != target.slotNumber) revert ERC3525SlotMismatch(fromTokenId, toTokenId);
        _beforeMove(source.slotNumber, source.owner, target.owner, fromTokenId, toTokenId, value);
        source.value -= uint128(value);
        target.value += uint128(value);
        emit TransferValue(fromTokenId, toTokenId, value);
    }

    function _moveValueToNewToken(uint256 fromTokenId, address to, uint256 value) internal returns (uint256 tokenId) {
        tokenId = _createToken(to, slotOf(fromTokenId), _tokens[fromTokenId].slotNumber);
        _moveValue(fromTokenId, tokenId, value);
    }

    function _moveToken(uint256 tokenId, address to) internal {
        if (to == address(0)) revert ERC721InvalidReceiver(to);
        Token storage token = _token(tokenId);
        address from = token.owner;
        _beforeMove(token.slotNumber, from, to, tokenId, tokenId, _valueOf(token));
        _removeFromOwner(token);
        uint32 position = _ownedTokens[to].push(uint32(tokenId));
        (token.owner, token.ownerPosition, token.transfers) = (to, position, token.transfers + 1);
        emit Transfer(from, to, tokenId);
    }

    /// @dev A memo starts at zero and ends with its token. It must fit its bits, and can be set in `_beforeMove` too.
    function _setMemo(uint256 tokenId, int256 memo) internal {
        Token storage token = _tokens[tokenId];
        token.value = uint192(uint256(memo << _valueBits()) | _valueOf(token));
    }

    /// @dev The one hook. It runs before every change of a token's value or owner, once the source is known to hold
    /// `value`. A mint has no `from` side and a burn no `to` side; when a whole token moves, the two ids are equal.
    function _beforeMove(
        uint256 slotNumber,
        address from,
        address to,
        uint256 fromTokenId,
        uint256 toTokenId,
        uint256 value
    ) internal virtual;

    /// @dev Zero for a slot that was never opened.
    function _slotNumber(uint256 slot) internal view returns (uint256) {
        return _slots[slot].number;
    }

    function _exists(uint256 tokenId) internal view returns (bool) {
        return _tokens[tokenId].owner != address(0);
    }

    function _slotNumberOf(uint256 tokenId) internal view returns (uint256) {
        return _token(tokenId).slotNumber;
    }

    function _memoOf(uint256 tokenId) internal view returns (int256) {
        return int256(int192(_tokens[tokenId].value)) >> _valueBits();
    }

    /// @dev How many of the 192 bits that a token has for its value hold it. The others are a signed memo, which is
    /// the heir's to use. An heir that names fewer bits must keep each slot's value within them.
    function _valueBits() internal pure virtual returns (uint256) {
        return 128;
    }

    /// @dev The owner's tokens in one slot. It reads all of the owner's tokens, and anyone can send it more.
    function _tokensInSlotOf(address owner, uint256 slotNumber) internal view returns (uint256[] memory tokenIds) {
        IdList storage owned = _ownedTokens[owner];
        tokenIds = new uint256[](owned.length());
        uint256 count;
        for (uint256 i; i < tokenIds.length; ++i) {
            uint256 tokenId = owned.get(i);
            if (_tokens[tokenId].slotNumber == slotNumber) tokenIds[count++] = tokenId;
        }
        DynamicArrayLib.truncate(tokenIds, count);
    }

    /// @dev Names a token in its present hands. What is stored under this key lapses, for free, when it moves.
    function _tenure(uint256 tokenId) internal view returns (uint256) {
        return (tokenId << 32) | _token(tokenId).transfers;
    }

    function _createToken(address to, uint256 slot, uint32 slotNumber) private returns (uint32 tokenId) {
        if (to == address(0)) revert ERC721InvalidReceiver(to);
        tokenId = ++_lastTokenId;
        _tokens[tokenId] = Token({
            owner: to,
            slotNumber: slotNumber,
            ownerPosition: _ownedTokens[to].push(tokenId),
            transfers: 0,
            value: 0,
            slotPosition: _slotTokens[slotNumber].push(tokenId),
            position: _allTokens.push(tokenId)
        });
        emit Transfer(address(0), to, tokenId);
        emit SlotChanged(tokenId, 0, slot);
    }

    function _destroyToken(uint256 tokenId) private {
        Token storage token = _tokens[tokenId];
        emit SlotChanged(tokenId, slotOf(tokenId), 0);
        emit Transfer(token.owner, address(0), tokenId);
        _removeFromOwner(token);
        _tokens[_slotTokens[token.slotNumber].remove(token.slotPosition)].slotPosition = token.slotPosition;
        _tokens[_allTokens.remove(token.position)].position = token.position;
        delete _tokens[tokenId];
    }

    function _removeFromOwner(Token storage token) private {
        uint32 position = token.ownerPosition;
        _tokens[_ownedTokens[token.owner].remove(position)].ownerPosition = position;
    }

    function _token(uint256 tokenId) private view returns (Token storage token) {
        token = _tokens[tokenId];
        if (token.owner == address(0)) revert ERC721NonexistentToken(tokenId);
    }

    function _tokenHolding(uint256 tokenId, uint256 value) private view returns (Token storage token) {
        token = _token(tokenId);
        if (_valueOf(token) < value) revert ERC3525InsufficientBalance(tokenId, _valueOf(token), value);
    }

    function _valueOf(Token storage token) private view returns (uint256) {
        return token.value % (1 << _valueBits());
    }
}
