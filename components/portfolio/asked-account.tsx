import { useSearchParams } from "next/navigation";
import type { ReactNode } from "react";
import type { Address } from "viem";
import { useAccount } from "wagmi";
import { Notice } from "@/components/ui/notice";
import { Empty } from "@/components/ui/states";
import { ConnectButton } from "@/components/wallet/wallet-button";
import { useAppConfig } from "@/lib/hooks/config";
import { parseAddress } from "@/lib/input/address";
import { Problems } from "@/lib/input/problems";

/** The account that the link names, or else the connected one. Without either, the link's `problem` if it has one. */
export function useAskedAccount(): { account: Address | undefined; problem: string | undefined } {
  const connected = useAccount().address;
  const asked = useSearchParams().get("address");
  const problems = new Problems();
  const { chainId } = useAppConfig().deployment;
  const account =
    asked === null ? connected : problems.read("address", () => parseAddress(asked, chainId));
  return { account, problem: problems.byField.address };
}

export function NoAccount({ problem }: { problem: string | undefined }): ReactNode {
  return problem === undefined ? (
    <Empty title="No wallet is connected">
      Connect one to see what it holds, or look up any address.
      <ConnectButton />
    </Empty>
  ) : (
    <Notice tone="bad">The address in this link cannot be used. {problem}</Notice>
  );
}
