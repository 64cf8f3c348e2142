import { useAccountModal, useChainModal, useConnectModal } from "@rainbow-me/rainbowkit";
import { Wallet } from "lucide-react";
import type { ReactNode } from "react";
import { useAccount } from "wagmi";
import { Button } from "@/components/ui/button";
import { knownName } from "@/lib/config";
import { useAppConfig } from "@/lib/hooks/config";
import { shortAddress } from "@/lib/input/address";

export function ConnectButton(): ReactNode {
  const { openConnectModal } = useConnectModal();
  return (
    <Button look="primary" onClick={openConnectModal} disabled={!openConnectModal}>
      Connect a wallet
    </Button>
  );
}

export function WalletButton(): ReactNode {
  const config = useAppConfig();
  const { address, chain } = useAccount();
  const { openAccountModal } = useAccountModal();
  const { openChainModal } = useChainModal();
  if (!address) return <ConnectButton />;
  if (!chain) return <Button onClick={openChainModal}>Wrong network: switch</Button>;
  const name = knownName(config, address) ?? shortAddress(address);
  return (
    <Button onClick={openAccountModal} aria-label={`Connected as ${name}`}>
      <Wallet size={16} aria-hidden />
      {name}
    </Button>
  );
}
