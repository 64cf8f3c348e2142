import type { ReactNode } from "react";
import { Money } from "@/components/ui/values";
import type { AssetLabel } from "@/lib/chain/asset";
import { formatIncomeYield } from "@/lib/finance/income-yield";
import { useAbout, useTrades } from "@/lib/hooks/record";

/** What outsiders have got for a share in twelve months, and that as a yield on its last price. */
export function PastIncome({ share }: { share: AssetLabel }): ReactNode {
  const income = useAbout(share)?.income;
  const price = useTrades(share)?.items[0]?.price;
  if (!income) return income === undefined ? "Not known" : "None to outsiders";
  return (
    <>
      <Money units={income} of={share} /> a share
      {Boolean(price) && `, ${formatIncomeYield(income, price ?? 0n)} of the last price`}
    </>
  );
}
