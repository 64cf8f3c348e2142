import dynamic from "next/dynamic";
import type { ReactNode } from "react";
import type { Address } from "viem";
import { useOwnExchanges } from "@/lib/hooks/offerings";

const Acceptances = dynamic(async () => (await import("./acceptance")).Acceptances, { ssr: false });

/** In a portfolio. It shows nothing unless an exchange offer concerns the account. */
export function OwnExchanges({ account }: { account: Address }): ReactNode {
  const rows = useOwnExchanges(account).data?.items ?? [];
  return rows.length > 0 && <Acceptances account={account} rows={rows} />;
}
