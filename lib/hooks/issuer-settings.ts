import type { Address } from "viem";
import { issuerAbi as abi } from "../chain/generated/abis";
import type { Loading } from "./heads";
import { useChainQuery } from "./queries";

export interface IssuerSettings {
  admin: Address;
  pendingAdmin: Address;
  allowListed: boolean;
  renounced: boolean;
}

export function useIssuerSettings(address: Address): Loading<IssuerSettings> {
  return useChainQuery(["issuer settings", address], async (client) => {
    const [admin, pendingAdmin, allowListed, renounced] = await Promise.all([
      client.readContract({ address, abi, functionName: "admin" }),
      client.readContract({ address, abi, functionName: "pendingAdmin" }),
      client.readContract({ address, abi, functionName: "allowListed" }),
      client.readContract({ address, abi, functionName: "powersRenounced" }),
    ]);
    return { admin, pendingAdmin, allowListed, renounced };
  });
}
