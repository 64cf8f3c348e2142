"use client";

import { ArrowRight } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { PageHeader } from "@/components/ui/layout";
import { KINDS } from "@/lib/assets";
import { INSTRUMENTS } from "@/lib/instruments";
import { useOwnIssuers } from "@/lib/hooks/issuers";
import { IssuerPanel } from "./issuer-panel";

export function IssueHome(): ReactNode {
  return (
    <>
      <PageHeader title="Issue">
        Turn what you are owed, what you borrow or what you own into tokens that can be held in any
        fraction.
      </PageHeader>
      <IssuerPanel issuers={useOwnIssuers()} />
      <ul className="mt-7 grid gap-5 sm:grid-cols-2 lg:grid-cols-4">
        {KINDS.map((kind) => (
          <li
            key={kind}
            data-kind={kind}
            className="panel relative flex flex-col gap-2 border-t-3 border-t-accent p-5 hover:bg-wash/50"
          >
            <span className="eyebrow text-muted">{INSTRUMENTS[kind].standard}</span>
            <h2 className="font-serif text-2xl">{INSTRUMENTS[kind].name}</h2>
            <p className="grow text-sm text-muted">{INSTRUMENTS[kind].summary}</p>
            <Link
              href={`/issue/${kind}`}
              className="mt-3 flex items-center gap-1.5 font-medium text-accent after:absolute after:inset-0"
            >
              New {kind}
              <ArrowRight size={16} aria-hidden />
            </Link>
          </li>
        ))}
      </ul>
      <p className="mt-6 text-sm text-muted">
        Or{" "}
        <Link href="/issue/pool" prefetch={false} className="link">
          borrow against a pool of invoices
        </Link>
        , with a note that they secure.
      </p>
    </>
  );
}
