// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title Lets a book pass the limit on a contract's size, and keep one address and one ABI.
/// @dev Such a book is compiled twice, with the same storage. The front hands each `cold` function to the extension,
/// which runs it as the book. The optimiser drops the bodies of the `cold` functions from the front, and those of the
/// `hot` ones from the extension. Handing over costs some 3,000 gas, so transfers, payments and claims are never cold.
abstract contract Extended {
    enum Half {
        /// The book fits in one contract.
        Whole,
        Front,
        Extension
    }

    /// @dev For external functions alone: it answers the whole call.
    modifier cold() {
        if (_half() == Half.Front) _handOverCall();
        else _;
    }

    /// @dev The front never hands these over.
    modifier hot() {
        assert(_half() != Half.Extension);
        _;
    }

    function _half() internal pure virtual returns (Half) {
        return Half.Whole;
    }

    /// @dev Fixed when the book's implementation is deployed.
    function _extension() internal view virtual returns (address) {
        return address(0);
    }

    /// @dev Runs other code as the book, and ends the whole call with its answer. The compiler allows no `delegatecall`
    /// in a view, though the EVM does. Hence the cast.
    function _handOver(address target, bytes memory data) internal view {
        function(address, bytes memory) internal writing = _delegate;
        function(address, bytes memory) internal view reading;
        // solhint-disable-next-line no-inline-assembly
        assembly ("memory-safe") {
            reading := writing
        }
        reading(target, data);
        // solhint-disable-next-line no-inline-assembly
        assembly ("memory-safe") {
            invalid()
        }
    }

    function _handOverCall() private view {
        _handOver(_extension(), msg.data);
    }

    function _delegate(address target, bytes memory data) private {
        // solhint-disable-next-line avoid-low-level-calls
        (bool success, bytes memory answer) = target.delegatecall(data);
        // solhint-disable-next-line no-inline-assembly
        assembly ("memory-safe") {
            if success {
                return(add(answer, 32), mload(answer))
            }
            revert(add(answer, 32), mload(answer))
        }
    }
}
