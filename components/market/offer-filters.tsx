import type { ReactNode } from "react";
import { CONTROL, OptionList, type Options } from "@/components/ui/control";
import { KINDS } from "@/lib/assets";
import { formatPpm } from "@/lib/finance/money";
import { useAppConfig } from "@/lib/hooks/config";
import type { ListingFilter } from "@/lib/index/client";
import { INSTRUMENTS } from "@/lib/instruments";

export type OfferFilter = Pick<ListingFilter, "kind" | "currency" | "term" | "minYield">;

const TERMS: Options = [
  ["31", "Within a month"],
  ["92", "Within 3 months"],
  ["366", "Within a year"],
  ["1096", "Within 3 years"],
  ["3653", "Within 10 years"],
];
const YIELDS_PPM = [20_000, 40_000, 60_000, 80_000, 100_000, 150_000, 200_000];

export function OfferFilters({
  filter,
  onChange,
}: {
  filter: OfferFilter;
  onChange: (filter: OfferFilter) => void;
}): ReactNode {
  const { currencies } = useAppConfig().deployment;
  const selects: [name: keyof OfferFilter, label: string, any: string, Options][] = [
    ["kind", "Offers' kind", "Any kind", KINDS.map((kind) => [kind, INSTRUMENTS[kind].plural])],
    ["currency", "Offers' currency", "Any currency", currencies.map((c) => [c.address, c.symbol])],
    ["term", "Offers' term", "Any term", TERMS],
    [
      "minYield",
      "Offers' yield",
      "Any yield",
      YIELDS_PPM.map((ppm) => [`${ppm}`, `${formatPpm(ppm)} or more`]),
    ],
  ];
  return (
    <div className="grid grid-cols-2 gap-2 md:grid-cols-4">
      {selects.map(([name, label, any, options]) => (
        <select
          key={name}
          aria-label={label}
          value={filter[name] ?? ""}
          onChange={({ target }) => onChange({ ...filter, [name]: target.value })}
          className={CONTROL}
        >
          <OptionList options={[["", any], ...options]} />
        </select>
      ))}
    </div>
  );
}
