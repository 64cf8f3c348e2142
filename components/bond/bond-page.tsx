import Link from "next/link";
import type { ReactNode } from "react";
import { maxUint128 } from "viem";
import { AssetView } from "@/components/asset/asset-view";
import { CashFlows } from "@/components/asset/cash-flows";
import { type BookPageProps, Found, idsOf, UnknownAsset } from "@/components/asset/found";
import { IssuerLine } from "@/components/asset/issuer-line";
import { PageHeader, Section } from "@/components/ui/layout";
import { seriesId } from "@/lib/assets";
import { classFacts, seriesFacts } from "@/lib/chain/actions/issue-bond";
import { type Book, readAsset, readDecimals } from "@/lib/chain/asset";
import {
  bondSchedule,
  describeCoupon,
  readBondTerms,
  readClassTerms,
} from "@/lib/chain/instruments/bond";
import { currencyOf } from "@/lib/config";
import { cashFlowsOf } from "@/lib/finance/schedule";
import { useAppConfig } from "@/lib/hooks/config";
import { useChainQuery } from "@/lib/hooks/queries";
import { ClassView } from "./class-view";
import { FieldTable } from "./field-table";
import { OptionSchedules } from "./option-schedules";

/** `/1` is a class, and `/1/2` one of its series. */
export function BondPage({ book, path }: BookPageProps): ReactNode {
  const [classId, nonceId, ...more] = idsOf(path, maxUint128);
  if (classId === undefined || more.length > 0) return <UnknownAsset book={book} />;
  return nonceId === undefined ? (
    <Class book={book} classId={classId} />
  ) : (
    <Series book={book} classId={classId} nonceId={nonceId} />
  );
}

function Class({ book, classId }: { book: Book; classId: bigint }): ReactNode {
  const query = useChainQuery(["class", book.book, classId], async (client) => {
    const terms = await readClassTerms(client, book.book, classId);
    return { terms, decimals: await readDecimals(client, terms.currency) };
  });
  return (
    <Found book={book} query={query}>
      {({ terms, decimals }) => (
        <>
          <PageHeader
            title={terms.name}
            eyebrow={
              <span className="eyebrow text-accent">Bond class · {describeCoupon(terms)}</span>
            }
          >
            <IssuerLine book={book} />
          </PageHeader>
          <ClassView
            book={book.book}
            classId={classId}
            of={{ currency: terms.currency, decimals }}
          />
        </>
      )}
    </Found>
  );
}

function Series({
  book,
  classId,
  nonceId,
}: {
  book: Book;
  classId: bigint;
  nonceId: bigint;
}): ReactNode {
  const config = useAppConfig();
  const ref = { ...book, id: seriesId(classId, nonceId) };
  const query = useChainQuery(["series", ref], (client) =>
    Promise.all([readAsset(client, book, ref.id), readBondTerms(client, ref)]),
  );
  return (
    <Found book={book} query={query}>
      {([asset, terms]) => (
        <AssetView
          asset={asset}
          terms={[
            [
              "Class",
              <Link key="class" href={`/asset/${book.book}/${classId}`} className="link">
                {terms.classTerms.name}
              </Link>,
            ],
            ...classFacts(terms.classTerms, currencyOf(config, asset)),
            ...seriesFacts(terms.series, currencyOf(config, asset)),
          ]}
          ids={[
            ["Class id", `${classId}`],
            ["Nonce", `${nonceId}`],
          ]}
          tabs={{
            Schedule: (
              <div className="grid grid-cols-1 items-start gap-8 lg:grid-cols-[3fr_2fr]">
                <Section title="Cash flows to maturity">
                  <CashFlows flows={cashFlowsOf(bondSchedule(terms), asset.supply)} of={asset} />
                </Section>
                <OptionSchedules series={terms.series} />
              </div>
            ),
            Class: (
              <ClassView book={book.book} classId={classId} of={asset}>
                <Section title={`Series ${nonceId} metadata`}>
                  <FieldTable book={book.book} classId={classId} nonceId={nonceId} of={asset} />
                </Section>
              </ClassView>
            ),
          }}
        />
      )}
    </Found>
  );
}
