"use client";

import clsx from "clsx";
import dynamic from "next/dynamic";
import Link from "next/link";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { UnfinishedJobs } from "@/components/transaction/unfinished-jobs";
import { useAccount, useChains } from "wagmi";
import { SandboxBar } from "@/components/wallet/sandbox-bar";
import { WalletButton } from "@/components/wallet/wallet-button";
import { useAppConfig } from "@/lib/hooks/config";
import { Freshness } from "./freshness";

const TaskCount = dynamic(async () => (await import("@/components/tasks/task-count")).TaskCount, {
  ssr: false,
});

const WIDTH = "mx-auto w-full max-w-6xl px-4 sm:px-6";

const SECTIONS = [
  {
    href: "/",
    name: "Assets",
    pattern: /^\/($|(asset|offering|exchange|bundle|issuers|debtors)\/)/,
  },
  { href: "/portfolio", name: "Portfolio", pattern: /^\/portfolio/ },
  { href: "/issue", name: "Issue", pattern: /^\/issue($|\/)/ },
  { href: "/issuer", name: "Manage", pattern: /^\/issuer$/ },
  { href: "/inspect", name: "Inspect", pattern: /^\/inspect/ },
];

export function Shell({ children }: { children: ReactNode }): ReactNode {
  const { sandbox } = useAppConfig();
  const [chain] = useChains();
  const { address } = useAccount();
  const pathname = usePathname();
  return (
    <div className="flex min-h-dvh flex-col print:min-h-0">
      <a href="#main" className="sr-only bg-card focus:not-sr-only focus:p-3">
        Skip to the content
      </a>
      <header className="border-b bg-card print:hidden">
        {sandbox && (
          <div className="border-b bg-wash">
            <SandboxBar className={WIDTH} />
          </div>
        )}
        <div
          className={clsx(WIDTH, "flex flex-wrap items-center justify-between gap-x-2 md:gap-x-8")}
        >
          <Link
            href="/"
            translate="no"
            className="py-3 font-serif text-2xl font-semibold tracking-tight"
          >
            Scrip
            {!sandbox && (
              <span className="ml-2 font-sans text-sm font-normal tracking-normal text-muted">
                {" "}
                on {chain.name}
              </span>
            )}
          </Link>
          <nav
            aria-label="Main"
            className="order-last flex w-full gap-4 self-stretch sm:gap-6 md:order-none md:w-auto md:grow"
          >
            {SECTIONS.map(({ href, name, pattern }) => (
              <Link
                key={href}
                href={href}
                aria-current={pattern.test(pathname) ? "page" : undefined}
                className="-mb-px flex items-center border-b-2 border-transparent py-2.5 text-muted hover:text-ink aria-[current]:border-ink aria-[current]:text-ink"
              >
                {name}
              </Link>
            ))}
          </nav>
          <div className="ml-auto flex gap-2">
            {address && <TaskCount />}
            <WalletButton />
          </div>
        </div>
      </header>
      <main id="main" className={clsx(WIDTH, "grow py-8")}>
        <UnfinishedJobs />
        <Freshness />
        {children}
      </main>
      <footer className="border-t print:hidden">
        <p className={clsx(WIDTH, "py-6 text-sm text-muted")}>
          Scrip&apos;s contracts are unaudited, and nothing here is legal or investment advice.
          Issuers choose their own names: check the address.
        </p>
      </footer>
    </div>
  );
}
