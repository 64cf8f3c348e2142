import clsx from "clsx";
import Link from "next/link";
import type { ReactNode } from "react";
import type { Address } from "viem";
import { useAppConfig } from "@/lib/hooks/config";
import { useDebtorRecord, useIssuerRecord } from "@/lib/hooks/record";
import { debtorLine, issuerLine, type RecordLine } from "@/lib/record/lines";
import { debtorHref, issuerHref } from "@/lib/record/links";

// Each shows nothing without the index, since "no history" would then be a guess.

export function IssuerRecordLine({ issuer }: { issuer: Address }): ReactNode {
  const config = useAppConfig();
  const { data, error } = useIssuerRecord(issuer);
  return <Line href={issuerHref(issuer)} line={data && !error && issuerLine(config, data)} />;
}

export function DebtorRecordLine({ debtor }: { debtor: Address }): ReactNode {
  const config = useAppConfig();
  const { data, error } = useDebtorRecord(debtor);
  return <Line href={debtorHref(debtor)} line={data && !error && debtorLine(config, data)} />;
}

function Line({ href, line }: { href: string; line: RecordLine | false | undefined }): ReactNode {
  if (!line) return null;
  return (
    <Link
      href={href}
      prefetch={false}
      title="See the whole record"
      // Above a card's own link, which covers it.
      className={clsx("link relative z-2", line.isBad ? "text-bad" : "text-muted")}
    >
      {line.text}
    </Link>
  );
}
