import clsx from "clsx";
import { Check, Copy } from "lucide-react";
import Link from "next/link";
import { type ReactNode, useState } from "react";
import type { Address } from "viem";
import { useAccount } from "wagmi";
import type { Kind } from "@/lib/assets";
import { INSTRUMENTS, unitOf } from "@/lib/instruments";
import { currencyOf, knownName } from "@/lib/config";
import { type Unit, formatAmount } from "@/lib/finance/money";
import { type Status, STATUS_NAMES } from "@/lib/finance/status";
import { useAppConfig } from "@/lib/hooks/config";
import { shortAddress } from "@/lib/input/address";
import { Cents } from "./prose";

const STATUS_COLOURS: Record<Status, string> = {
  active: "text-good",
  due: "text-warn",
  overdue: "text-warn",
  defaulted: "text-bad",
  called: "text-ink",
  settled: "text-muted",
  cancelled: "text-muted",
  unissued: "text-muted",
  retired: "text-muted",
};

/** Cash. `of` is any asset, or anything else that has a currency. */
export function Money({
  units,
  of,
  bare,
}: {
  units: bigint;
  of: { currency: Address; decimals: number };
  /** Under a heading that names the currency. */
  bare?: boolean;
}): ReactNode {
  return <Quantity units={units} unit={currencyOf(useAppConfig(), of)} bare={bare} />;
}

/** Some of an asset: face, or shares. */
export function Units({
  units,
  of,
}: {
  units: bigint;
  of: { kind: Kind; currency: Address; decimals: number };
}): ReactNode {
  return <Quantity units={units} unit={unitOf(useAppConfig(), of)} />;
}

/** Only a currency has cents: shares are shown whole. */
function Quantity({ units, unit, bare }: { units: bigint; unit: Unit; bare?: boolean }): ReactNode {
  return (
    <span translate="no">
      {units < 0n && "−"}
      <Cents
        figure={formatAmount(units < 0n ? -units : units, unit.decimals)}
        money={"address" in unit ? "tap" : "exact"}
      />
      {!bare && (
        <>
          &nbsp;<span className="text-muted">{unit.symbol}</span>
        </>
      )}
    </span>
  );
}

export function StatusBadge({ status }: { status: Status }): ReactNode {
  return <Badge colour={STATUS_COLOURS[status]}>{STATUS_NAMES[status]}</Badge>;
}

export function Badge({ colour, children }: { colour: string; children: string }): ReactNode {
  return (
    <span
      className={clsx(
        "inline-block rounded-full border border-current/35 px-2 py-px text-xs font-medium whitespace-nowrap",
        colour,
      )}
    >
      {children}
    </span>
  );
}

export function KindLabel({ kind }: { kind: Kind }): ReactNode {
  return (
    <span data-kind={kind} className="eyebrow text-accent">
      {INSTRUMENTS[kind].name}
    </span>
  );
}

export function CopyButton({ text, label }: { text: string; label: string }): ReactNode {
  const [copied, setCopied] = useState(false);
  return (
    <button
      type="button"
      aria-label={copied ? "Copied" : label}
      title={label}
      onClick={() =>
        void navigator.clipboard.writeText(text).then(
          () => setCopied(true),
          () => setCopied(false),
        )
      }
      onBlur={() => setCopied(false)}
      className="-my-1 inline-grid size-6 shrink-0 place-items-center rounded align-middle text-muted hover:bg-wash"
    >
      {copied ? <Check size={13} aria-hidden /> : <Copy size={13} aria-hidden />}
    </button>
  );
}

/** A contract's address, a hash or an id: short, and copyable in full. */
export function HexValue({ value, name }: { value: string; name: string }): ReactNode {
  return (
    <span className="whitespace-nowrap">
      <span translate="no" title={value} className="font-mono text-[0.8125rem]">
        {value.slice(0, 6)}…{value.slice(-4)}
      </span>
      <CopyButton text={value} label={`Copy the ${name}`} />
    </span>
  );
}

/** An account, by name where it has one, linked to its portfolio. */
export function Account({
  address,
  knownAs,
}: {
  address: Address;
  /** Its name, where only the caller knows it. */
  knownAs?: string;
}): ReactNode {
  const config = useAppConfig();
  const name = knownAs ?? knownName(config, address);
  const own = useAccount().address === address;
  return (
    <span>
      <Link
        href={`/portfolio?address=${address}`}
        prefetch={false}
        title={address}
        translate="no"
        className={clsx("link", !name && "font-mono text-[0.8125rem]")}
      >
        {name ?? shortAddress(address)}
      </Link>
      {own && <span className="text-muted"> (you)</span>}
      <CopyButton text={address} label={`Copy the address ${shortAddress(address)}`} />
    </span>
  );
}
