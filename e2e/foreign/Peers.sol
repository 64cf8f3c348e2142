// SPDX-License-Identifier: MIT
// solhint-disable one-contract-per-file
pragma solidity ^0.8.24;

import {ERC3525SlotEnumerable} from "@solvprotocol/erc-3525/ERC3525SlotEnumerable.sol";
import {DN404} from "dn404/src/DN404.sol";
import {DN404Mirror} from "dn404/src/DN404Mirror.sol";

contract SolvToken is ERC3525SlotEnumerable("Solv Voucher", "SV", 6) {
    function mint(address to, uint256 slot, uint256 value) external {
        _mint(to, slot, value);
    }

    function describeWith(address descriptor) external {
        _setMetadataDescriptor(descriptor);
    }
}

contract DN404Token is DN404 {
    constructor(uint256 supply) {
        _initializeDN404(supply, msg.sender, address(new DN404Mirror(msg.sender)));
    }

    function name() public pure override returns (string memory) {
        return "Divisible";
    }

    function symbol() public pure override returns (string memory) {
        return "DN";
    }

    function _tokenURI(uint256) internal pure override returns (string memory) {
        return 'data:application/json,{"name":"One of many"}';
    }
}
