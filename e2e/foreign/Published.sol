// SPDX-License-Identifier: MIT
// solhint-disable one-contract-per-file
pragma solidity ^0.8.24;

import {ERC1155} from "@openzeppelin/contracts/token/ERC1155/ERC1155.sol";
import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";
import {ERC6909} from "@openzeppelin/contracts/token/ERC6909/ERC6909.sol";
import {ERC721} from "@openzeppelin/contracts/token/ERC721/ERC721.sol";
import {ERC3525MetadataDescriptor} from "@solvprotocol/erc-3525/periphery/ERC3525MetadataDescriptor.sol";

// solhint-disable-next-line no-empty-blocks
contract SolvDescriptor is ERC3525MetadataDescriptor {}

contract Plain20 is ERC20("Plain Coin", "PC") {
    constructor() {
        _mint(msg.sender, 1250e18);
    }
}

contract Plain721 is ERC721("Plain Pictures", "PP") {
    mapping(uint256 id => string) private _uris;

    function mint(uint256 id, string calldata uri) external {
        _mint(msg.sender, id);
        _uris[id] = uri;
    }

    /// Token 0 has over 1 MB of metadata, which no transaction could store.
    function tokenURI(uint256 id) public view override returns (string memory) {
        return id == 0 ? string(new bytes(1_100_000)) : _uris[id];
    }
}

contract Plain1155 is ERC1155("https://tokens.example/{id}.json") {
    constructor() {
        _mint(msg.sender, 26, 40, "");
    }
}

contract Plain6909 is ERC6909 {
    constructor() {
        _mint(msg.sender, 3, 77);
    }
}
