import type { ReactNode } from "react";
import type { Address } from "viem";
import { Notice } from "@/components/ui/notice";
import { isKnownCurrency } from "@/lib/config";
import { useAppConfig } from "@/lib/hooks/config";
import { shortAddress } from "@/lib/input/address";

/** Goes beside a certificate, which draws whatever symbol its currency claims. */
export function UnknownCurrency({ currency }: { currency: Address }): ReactNode {
  if (isKnownCurrency(useAppConfig(), currency)) return null;
  return (
    <Notice tone="warn">
      This pays in an unknown token, {shortAddress(currency)}, whatever symbol the certificate
      shows. It may be worth nothing.
    </Notice>
  );
}
