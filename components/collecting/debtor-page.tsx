"use client";

import dynamic from "next/dynamic";
import type { ReactNode } from "react";
import { getAddress, isAddress } from "viem";
import { useChains } from "wagmi";
import { Found, idsOf } from "@/components/asset/found";
import { IssuerLine } from "@/components/asset/issuer-line";
import { UnknownCurrency } from "@/components/asset/unknown-currency";
import { NotFound } from "@/components/shell/not-found";
import { Button, ButtonLink } from "@/components/ui/button";
import { type FactRow, Facts, PageHeader, Section } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { Loaded } from "@/components/ui/states";
import { CopyButton } from "@/components/ui/values";
import { type Asset, type Book, readBook } from "@/lib/chain/asset";
import { currencyOf } from "@/lib/config";
import { formatDay } from "@/lib/finance/day";
import { formatMoney } from "@/lib/finance/money";
import { factOf } from "@/lib/forms/term";
import { useAsset } from "@/lib/hooks/asset";
import { useAppConfig } from "@/lib/hooks/config";
import { useDeposit } from "@/lib/hooks/deposit";
import { useToday } from "@/lib/hooks/heads";
import { useChainQuery, useChainQueryOf } from "@/lib/hooks/queries";
import { together } from "@/lib/hooks/shown";
import { abilitiesOf, assetHref } from "@/lib/instruments";
import { type Deposit, transferRequest } from "@/lib/instruments/invoice/collecting/deposit";
import { formatReference, referenceOf } from "@/lib/instruments/invoice/collecting/reference";
import { readFinancing, readInvoiceTerms, readOwing } from "@/lib/instruments/invoice/owing";
import { DEBTOR, DUE_DATE, INVOICE_DATE, SELLER } from "@/lib/instruments/invoice/terms";
import { LateCost } from "@/components/defaults/late-cost";
import { lateRateFacts } from "@/lib/defaults/terms";

const QrCode = dynamic(async () => (await import("./qr-code")).QrCode, { ssr: false });

/** What a debtor needs in order to pay. It takes no wallet and no index, and prints on one page. */
export function DebtorRoute({ address, id }: { address: string; id: string }): ReactNode {
  const { deployment } = useAppConfig();
  const [mainId] = idsOf([id]);
  const asked = isAddress(address, { strict: false }) ? getAddress(address) : undefined;
  const query = useChainQueryOf(["book"], asked, (client, book) =>
    readBook(client, deployment, book),
  );
  const unknown = (
    <NotFound title="Unknown invoice">Check the link, and pay nothing by it.</NotFound>
  );
  if (!asked || mainId === undefined) return unknown;
  return (
    <Loaded query={query} skeleton="h-96">
      {(book) => {
        if (book?.kind !== "invoice") return unknown;
        if (abilitiesOf(book).financesInvoices) return <DebtorPage book={book} id={mainId} />;
        return (
          <div className="grid justify-items-start gap-4">
            <Notice>This invoice is on earlier contracts, and has no deposit address.</Notice>
            <WalletLink asset={{ ...book, id: mainId }} />
          </div>
        );
      }}
    </Loaded>
  );
}

function DebtorPage({ book, id }: { book: Book; id: bigint }): ReactNode {
  const config = useAppConfig();
  const today = useToday();
  const query = together(
    useAsset(book, id),
    useDeposit(book, id),
    useChainQuery(["debt", book.book, id], (client) =>
      Promise.all([
        readInvoiceTerms(client, { ...book, id }),
        readOwing(client, { ...book, id }),
        readFinancing(client, { ...book, id }),
      ]),
    ),
  );
  return (
    <Found book={book} query={query}>
      {([asset, deposit, [terms, { credited, debtorOwes, lateOwed }, financing]]): ReactNode => {
        const money = (label: string, units: bigint): FactRow[] =>
          units > 0n ? [[label, <Exact key={label} units={units} asset={asset} />]] : [];
        const isCancelled = asset.standing.status === "cancelled";
        const lateRatePpm = financing?.lateRatePpm ?? 0;
        const received = isCancelled ? 0n : terms.amount - credited - debtorOwes + lateOwed;
        const owes = deposit.toSend > 0n;
        return (
          <div data-kind="invoice" className="mx-auto flex max-w-3xl flex-col gap-5">
            <div className="-mb-4">
              <PageHeader
                title={asset.title}
                aside={
                  <div className="flex flex-wrap gap-2 print:hidden">
                    <Button onClick={() => print()}>Print</Button>
                    {owes && <WalletLink asset={asset} />}
                  </div>
                }
              >
                <IssuerLine issuer={asset.issuer} />
              </PageHeader>
            </div>
            <UnknownCurrency currency={asset.currency} />
            <dl className="panel px-4 py-3">
              <div>
                <dt className="text-sm text-muted">To pay, as of {formatDay(today)}</dt>
                <dd className="font-serif text-3xl wrap-anywhere">
                  <Exact units={deposit.toSend} asset={asset} />
                </dd>
              </div>
            </dl>
            {!owes && (
              <Notice tone={isCancelled ? "warn" : "good"}>
                {isCancelled ? "This invoice is cancelled." : "Nothing is left to pay."} Send
                nothing for it.
              </Notice>
            )}
            {owes && today > terms.dueDate && (
              <Notice tone="warn">This was due on {formatDay(terms.dueDate)}.</Notice>
            )}
            {owes && lateRatePpm > 0 && <LateCost asset={asset} />}
            <Facts
              rows={[
                factOf(SELLER, terms.seller),
                ...(terms.debtorName ? [factOf(DEBTOR, terms.debtorName)] : []),
                factOf(INVOICE_DATE, terms.issueDate),
                factOf(DUE_DATE, terms.dueDate),
                ...lateRateFacts(lateRatePpm),
                ...money("Invoiced", terms.amount),
                ...money("Credited", credited),
                ...money(lateRatePpm > 0 ? "Received, late interest aside" : "Received", received),
                ...money("Late interest unpaid", lateOwed),
                ...money("Arrived, and not yet swept", deposit.sweepable),
                ...money("Sent in excess", deposit.excess),
              ]}
            />
            {owes && (
              <WaysToPay asset={asset} deposit={deposit} chainId={config.deployment.chainId} />
            )}
          </div>
        );
      }}
    </Found>
  );
}

function WaysToPay(props: { asset: Asset; deposit: Deposit; chainId: number }): ReactNode {
  const { asset, deposit, chainId } = props;
  const [chain] = useChains();
  const { symbol } = currencyOf(useAppConfig(), asset);
  const reference = referenceOf(chainId, asset);
  const request = transferRequest(chainId, asset.currency, deposit);
  const whole = (label: string, text: string, shown = text): FactRow => [
    label,
    <span key={label} className="font-mono text-[0.8125rem]">
      {shown}
      <span className="print:hidden">
        <CopyButton text={text} label={`Copy the ${label.toLowerCase()}`} />
      </span>
    </span>,
  ];
  return (
    <>
      <Section title="By bank" className="gap-0!">
        <p className="text-sm text-muted">
          Pay into the account that is on your invoice, and quote this reference.
        </p>
        <Facts rows={[whole("Payment reference", reference, formatReference(reference))]} />
      </Section>
      <div className="flex items-center gap-x-6 gap-y-3 not-print:max-sm:flex-col">
        <Section title="By token transfer" className="grow gap-0! self-stretch">
          <p className="text-sm text-muted">
            Send only {symbol}, and only on this network. The address is for this invoice alone.
            Your transfer counts once it is swept, which anyone can do on the invoice&apos;s page.
          </p>
          <Facts
            rows={[
              whole("Deposit address", deposit.address),
              ["Network", `${chain.name} (chain ${chainId})`],
              whole("Token", asset.currency),
            ]}
          />
        </Section>
        <a href={request} className="size-44 shrink-0">
          <QrCode text={request} label="QR code of this transfer, for a wallet" />
        </a>
      </div>
    </>
  );
}

/** Never rounded to the cent: paying the sum shown must clear it. */
function Exact({ units, asset }: { units: bigint; asset: Asset }): ReactNode {
  return <span translate="no">{formatMoney(units, currencyOf(useAppConfig(), asset))}</span>;
}

function WalletLink({ asset }: { asset: Book & { id: bigint } }): ReactNode {
  return (
    <ButtonLink href={`${assetHref(asset)}?pay`} prefetch={false}>
      Pay from a wallet
    </ButtonLink>
  );
}
