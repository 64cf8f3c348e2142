// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {LibString} from "solady/src/utils/LibString.sol";
import {DefaultState} from "../finance/IDefaults.sol";
import {DebtBook} from "../instruments/DebtBook.sol";
import {Registry} from "../issuer/Registry.sol";
import {Lot} from "../market/IMarket.sol";
import {Custody} from "../offering/Custody.sol";
import {BundleContents} from "./BundleContents.sol";
import {Bundle} from "./IBundles.sol";

/// @title Tokens that hold cash and assets, and can be pledged to a debt. Each Registry makes one, with no owner.
/// @dev A pledged bundle stays its owner's, but neither it nor anything in it can leave, except cash into the debt.
contract Bundles is BundleContents {
    /// @notice The bundle that is or was pledged to a note or a bond series; zero if none ever was.
    mapping(address book => mapping(uint256 id => uint256 bundleId)) public securityOf;

    /// @notice Pledges the caller's bundle, until the debt is paid in full. It takes the issuing role. No more of the
    /// debt can be issued afterwards.
    /// @param bundleId The bundle, counted from 1.
    /// @param book One of the Registry's books of notes or bonds.
    /// @param id A note's slot, or a bond's `classId << 128 | nonceId`.
    function pledge(uint256 bundleId, DebtBook book, uint256 id) external nonReentrant {
        _checkUnpledged(bundleId);
        Bundle storage bundle = _changeOwn(bundleId);
        if (bundle.opened) revert BundleWasOpened(bundleId);
        Registry.Kind kind = REGISTRY().kindOf(address(book));
        if (kind != Registry.Kind.Note && kind != Registry.Kind.Bond) revert NotSecurable(address(book), id);
        _checkIssuing(book);
        DefaultState memory debt = book.defaultOf(id, 0);
        if (debt.paidInFull || debt.acceleratedOn != 0) revert NotSecurable(address(book), id);

        (bundle.debtBook, bundle.debtId) = (address(book), id);
        securityOf[address(book)][id] = bundleId;
        emit Pledged(bundleId, address(book), id);
        book.secure(id);
    }

    /// @notice Claims these positions' cash into the account. If the bundle is pledged, it then pays the debt from all
    /// that the account has of its currency. Anyone can call this.
    /// @param bundleId The bundle, counted from 1.
    /// @param lots Any of the positions that `contentsOf` gives, or none.
    /// @return paid What the debt took, in base units of its currency; zero if the bundle is not pledged, or the debt
    /// is paid.
    function collect(uint256 bundleId, Lot[] calldata lots) external nonReentrant returns (uint256 paid) {
        _requireOwned(bundleId);
        for (uint256 i; i < lots.length; ++i) _claim(bundleId, lots[i]);
        Bundle storage bundle = _bundles[bundleId];
        if (bundle.debtBook == address(0) || _debtOf(bundleId).paidInFull) return 0;

        (DebtBook book, Custody account) = (DebtBook(bundle.debtBook), Custody(bundle.account));
        (address currency, ) = book.currencyOf(bundle.debtId);
        uint256 cash = IERC20(currency).balanceOf(address(account));
        if (cash == 0) return 0;
        ++bundle.state;
        account.run(currency, abi.encodeCall(IERC20.approve, (address(book), cash)));
        bytes memory payment = abi.encodeCall(book.payUpTo, (bundle.debtId, cash, type(uint32).max));
        paid = abi.decode(account.run(address(book), payment), (uint256));
        account.run(currency, abi.encodeCall(IERC20.approve, (address(book), 0)));
        emit CollectedForDebt(bundleId, paid);
    }

    /// @notice Ends the pledge, once the cash paid in covers all that the debt can ever owe. Anyone can call this.
    /// @param bundleId The bundle, counted from 1.
    function release(uint256 bundleId) external nonReentrant {
        if (!_debtOf(bundleId).paidInFull) revert DebtNotPaid(bundleId);
        emit Released(bundleId);
        _endPledge(bundleId);
    }

    /// @notice After acceleration, gives the bundle to the debt's security agent. Anyone can call this.
    /// @dev It asks no book, or the pledger could stop it by adding an asset that it has paused.
    /// @param bundleId The bundle, counted from 1.
    function seize(uint256 bundleId) external nonReentrant {
        DefaultState memory debt = _debtOf(bundleId);
        address agent = debt.terms.securityAgent;
        if (debt.acceleratedOn == 0 || debt.paidInFull || agent == address(0)) revert NotSeizable(bundleId);
        emit Seized(bundleId, agent);
        _endPledge(bundleId);
        _update(agent, bundleId, address(0));
    }

    /// @param bundleId The bundle, counted from 1.
    /// @return The bundle's JSON metadata, as a data URI.
    function tokenURI(uint256 bundleId) public view override returns (string memory) {
        _requireOwned(bundleId);
        Bundle storage bundle = _bundles[bundleId];
        // solhint-disable quotes
        return
            string.concat(
                'data:application/json;utf8,{"name":"Bundle ',
                LibString.toString(bundleId),
                '","description":"It holds what its account holds: ',
                LibString.toHexString(bundle.account),
                '","attributes":[{"trait_type":"Positions","value":',
                LibString.toString(_positionCount(bundleId)),
                '},{"trait_type":"Pledged","value":"',
                bundle.debtBook == address(0) ? "No" : "Yes",
                '"}]}'
            );
        // solhint-enable quotes
    }

    function _endPledge(uint256 bundleId) private {
        Bundle storage bundle = _bundles[bundleId];
        (bundle.debtBook, bundle.debtId) = (address(0), 0);
        ++bundle.state;
    }

    function _debtOf(uint256 bundleId) private view returns (DefaultState memory) {
        Bundle storage bundle = _bundles[bundleId];
        if (bundle.debtBook == address(0)) revert BundleNotPledged(bundleId);
        return DebtBook(bundle.debtBook).defaultOf(bundle.debtId, 0);
    }
}
