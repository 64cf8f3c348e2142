import { Wallet } from "lucide-react";
import type { ReactNode } from "react";
import { useAccount } from "wagmi";
import { Button } from "@/components/ui/button";
import { knownName } from "@/lib/config";
import { useAppConfig } from "@/lib/hooks/config";
import { shortAddress } from "@/lib/input/address";
import { useWalletModal } from "./wallet-provider";

export function ConnectButton(): ReactNode {
  const open = useWalletModal();
  return (
    <Button look="primary" onClick={() => open("connect")}>
      Connect a wallet
    </Button>
  );
}

export function WalletButton(): ReactNode {
  const config = useAppConfig();
  const { address, chain } = useAccount();
  const open = useWalletModal();
  if (!address) return <ConnectButton />;
  if (!chain) return <Button onClick={() => open("chain")}>Wrong network: switch</Button>;
  const name = knownName(config, address) ?? shortAddress(address);
  return (
    <Button onClick={() => open("account")} aria-label={`Connected as ${name}`}>
      <Wallet size={16} aria-hidden />
      {name}
    </Button>
  );
}
