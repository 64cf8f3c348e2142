// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {LibMap} from "solady/src/utils/LibMap.sol";
import {IERC3525Errors} from "./IERC3525.sol";

/// @dev Lane 0 holds the length and the ids follow, eight lanes to a word, so a first id takes one new slot where
/// an array takes two. A position is a lane, and so counts from 1.
struct IdList {
    LibMap.Uint32Map lanes;
}

using IdLists for IdList global;

/// @title An unordered list of 32-bit token ids.
library IdLists {
    using LibMap for LibMap.Uint32Map;

    function push(IdList storage list, uint32 id) internal returns (uint32 position) {
        mapping(uint256 => uint256) storage words = list.lanes.map;
        uint256 first = words[0];
        position = uint32(first) + 1;
        // A lane past the length is zero, and a short list's new lane is in the same word as its length.
        uint256 lane = uint256(id) << ((position & 7) << 5);
        if (position < 8) {
            words[0] = (first + 1) | lane;
        } else {
            words[0] = first + 1;
            words[position >> 3] |= lane;
        }
    }

    /// @return moved The id that was last, and is now at `position` unless it is the one removed.
    function remove(IdList storage list, uint32 position) internal returns (uint32 moved) {
        uint32 last = length(list);
        moved = list.lanes.get(last);
        list.lanes.set(position, moved);
        list.lanes.set(last, 0);
        list.lanes.set(0, last - 1);
    }

    function length(IdList storage list) internal view returns (uint32) {
        return list.lanes.get(0);
    }

    function get(IdList storage list, uint256 index) internal view returns (uint256) {
        if (index >= length(list)) revert IERC3525Errors.ERC3525IndexOutOfBounds(index, length(list));
        return list.lanes.get(index + 1);
    }
}
