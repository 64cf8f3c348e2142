import dynamic from "next/dynamic";
import type { ReactNode } from "react";
import { zeroAddress } from "viem";
import { AssetView } from "@/components/asset/asset-view";
import { type BookPageProps, Found, idsOf, UnknownAsset } from "@/components/asset/found";
import { DepositNotice, GettingPaid } from "@/components/collecting/getting-paid";
import { DebtorRecordLine } from "@/components/record/record-line";
import type { FactRow } from "@/components/ui/layout";
import { Account, HexValue } from "@/components/ui/values";
import type { Book } from "@/lib/chain/asset";
import type { InvoiceTerms } from "@/lib/chain/client";
import { Tranches } from "./tranches";
import { InvoiceButtons } from "./invoice-buttons";
import { useReadInvoiceBook } from "@/lib/chain/generated/hooks";
import { useAsset } from "@/lib/hooks/asset";
import { useDeposit } from "@/lib/hooks/deposit";
import { together, useShown } from "@/lib/hooks/shown";
import { factOf } from "@/lib/forms/term";
import { DEBTOR, paymentFacts, SELLER } from "@/lib/instruments/invoice/terms";
import { useChainHead } from "@/lib/hooks/heads";
import { useChainQuery } from "@/lib/hooks/queries";
import { financingFacts } from "@/lib/instruments/invoice/financing";
import { advanceOf, readFinancing, readOwing } from "@/lib/instruments/invoice/owing";

const WhoOwes = dynamic(async () => (await import("./who-owes")).WhoOwes, { ssr: false });
const InvoiceReturn = dynamic(async () => (await import("./invoice-return")).InvoiceReturn, {
  ssr: false,
});

export function InvoicePage({ book, path }: BookPageProps): ReactNode {
  const [id, ...more] = idsOf(path);
  return id === undefined || more.length > 0 ? (
    <UnknownAsset book={book} />
  ) : (
    <Invoice book={book} id={id} />
  );
}

function Invoice({ book, id }: { book: Book; id: bigint }): ReactNode {
  const invoice = { address: book.book, args: [id] } as const;
  const deposit = useDeposit(book, id).data;
  const query = together(
    useAsset(book, id),
    useShown(useReadInvoiceBook({ ...invoice, functionName: "termsOf" })),
    useShown(useReadInvoiceBook({ ...invoice, functionName: "tranchesOf" })),
    useShown(useReadInvoiceBook({ ...invoice, functionName: "isAcknowledged" })),
    useChainQuery(["owing", book.book, id], (client) =>
      Promise.all([readOwing(client, { ...book, id }), readFinancing(client, { ...book, id })]),
    ),
  );
  const today = useChainHead().data?.today ?? 0;
  return (
    <Found book={book} query={query}>
      {([found, terms, faces, acknowledged, [owing, financing]]) => {
        const asset = { ...found, hasAccount: financing !== undefined || owing.credited > 0n };
        const advance = advanceOf(financing, faces, owing, [today, terms.dueDate]);
        return (
          <AssetView
            asset={asset}
            terms={[...termRows(terms, acknowledged), ...financingFacts(financing)]}
            notice={<DepositNotice {...{ asset, deposit }} />}
            buttons={
              <>
                <InvoiceButtons {...{ asset, terms, acknowledged, owing }} />
                <GettingPaid {...{ asset, deposit }} />
              </>
            }
            owing={asset.hasAccount && <WhoOwes {...{ asset, owing, advance }} />}
            ids={[
              ["mainId", `${id}`],
              ["subIds", faces.map((_, index) => index + 1).join(", ")],
            ]}
            tabs={{
              Tranches: <Tranches {...{ faces, owing, advance }} of={asset} />,
              Return: <InvoiceReturn {...{ asset, advance }} />,
            }}
          />
        );
      }}
    </Found>
  );
}

function termRows(terms: InvoiceTerms, acknowledged: boolean): FactRow[] {
  const wallet: FactRow[] =
    terms.debtor === zeroAddress
      ? []
      : [
          ["Debtor's wallet", <Account key="debtor" address={terms.debtor} />],
          ["Acknowledged by the debtor", acknowledged ? "Yes" : "Not yet"],
          ["Debtor's record", <DebtorRecordLine key="record" debtor={terms.debtor} />],
        ];
  return [
    factOf(SELLER, terms.seller),
    terms.debtorName
      ? factOf(DEBTOR, terms.debtorName)
      : ["Debtor, as a salted hash", <HexValue key="hash" value={terms.debtorHash} name="hash" />],
    ...wallet,
    ...paymentFacts(terms),
  ];
}
