import type { ReactNode } from "react";
import { type Address, getAddress, isAddress } from "viem";
import { NotFound } from "@/components/shell/not-found";

/** A page whose link ends in an address. */
export function AddressRoute({
  address,
  children,
}: {
  address: string;
  children: (address: Address) => ReactNode;
}): ReactNode {
  if (isAddress(address, { strict: false })) return children(getAddress(address));
  return (
    <NotFound title="Not an address">
      The link should end in an address: 0x and 40 more characters.
    </NotFound>
  );
}
