import Link from "next/link";
import { type ReactNode, useState } from "react";
import type { Address } from "viem";
import { useAccount } from "wagmi";
import { Certificate } from "@/components/asset/certificate";
import { PartingDialog } from "@/components/holding/parting-dialog";
import { useTransaction } from "@/components/transaction/transaction-provider";
import { Button } from "@/components/ui/button";
import { AddressField } from "@/components/ui/fields";
import { useDraft } from "@/components/ui/form";
import { Section } from "@/components/ui/layout";
import { Empty, Loaded } from "@/components/ui/states";
import { Pager } from "@/components/ui/table";
import { Account } from "@/components/ui/values";
import { optInToDeeds, optOutOfDeeds, sendDeed } from "@/lib/instruments/share/actions";
import type { Asset } from "@/lib/chain/asset";
import { assetHref } from "@/lib/instruments";
import { readDeedOwner, readOwnDeeds } from "@/lib/instruments/share/deeds";
import { type DeedRange, describeDeeds, idsIn, ONE_SHARE, sliceRanges } from "@/lib/finance/deeds";
import { sum } from "@/lib/finance/money";
import { useChainQuery, useChainQueryOf } from "@/lib/hooks/queries";
import { parseAddress } from "@/lib/input/address";
import { Problems } from "@/lib/input/problems";

const PAGE = 6;

/** `made` is the highest deed id. */
export function DeedGallery({ share, made }: { share: Asset; made: bigint }): ReactNode {
  const { address } = useAccount();
  return (
    <div className="flex flex-col gap-9">
      {address && <OwnDeeds key={address} share={share} account={address} />}
      <Section title="All deeds">
        {made === 0n ? (
          <Empty title="No deed has been made yet">
            One is made when a whole share reaches an account that is not exempt.
          </Empty>
        ) : (
          <Deeds label="All deeds" share={share} ranges={[{ first: 1n, count: made }]} />
        )}
      </Section>
    </div>
  );
}

function OwnDeeds({ share, account }: { share: Asset; account: Address }): ReactNode {
  const start = useTransaction();
  const query = useChainQueryOf(["own deeds", share.book], account, (client, owner) =>
    readOwnDeeds(client, share.book, owner),
  );
  return (
    <Section title="Your deeds">
      <Loaded query={query} skeleton="h-12">
        {([{ exempt, deeds }, ranges]) => (
          <>
            <div className="panel flex flex-wrap items-center justify-between gap-3 px-4 py-3 text-sm">
              <p className="min-w-0 flex-1 basis-64">
                {exempt
                  ? "You are exempt: you get no deeds with your shares, and earn the same."
                  : "You get one deed for each whole share."}{" "}
                {deeds > 0n && `You hold ${describeDeeds(ranges, deeds)}.`}
              </p>
              {exempt && (
                <Button size="small" onClick={() => start(optInToDeeds(share))}>
                  Opt in to deeds
                </Button>
              )}
              {(!exempt || deeds > 0n) && (
                <Button size="small" onClick={() => start(optOutOfDeeds(share))}>
                  {exempt ? "Bank these deeds" : "Opt out of deeds"}
                </Button>
              )}
            </div>
            {deeds > 0n && (
              <Deeds
                label="Your deeds"
                share={share}
                ranges={ranges.toSorted((a, b) => Number(a.first - b.first))}
                own
              />
            )}
          </>
        )}
      </Loaded>
    </Section>
  );
}

function Deeds({
  label,
  share,
  ranges,
  own,
}: {
  label: string;
  share: Asset;
  ranges: readonly DeedRange[];
  own?: boolean;
}): ReactNode {
  const [page, setPage] = useState(0);
  const [sending, setSending] = useState<bigint | null>(null);
  return (
    <div>
      <ul aria-label={label} className="grid grid-cols-2 gap-2 sm:gap-5 lg:grid-cols-3">
        {idsIn(sliceRanges(ranges, BigInt(page * PAGE), BigInt(PAGE))).map((deedId) => (
          <DeedCard
            key={deedId}
            share={share}
            deedId={deedId}
            onSend={own ? (): void => setSending(deedId) : undefined}
          />
        ))}
      </ul>
      <Pager
        page={page}
        size={PAGE}
        total={Number(sum(ranges.map(({ count }) => count)))}
        onPage={setPage}
      />
      {sending !== null && (
        <SendDeedDialog share={share} deedId={sending} onClose={() => setSending(null)} />
      )}
    </div>
  );
}

function DeedCard({
  share,
  deedId,
  onSend,
}: {
  share: Asset;
  deedId: bigint;
  onSend?: () => void;
}): ReactNode {
  const { data, error } = useChainQuery(["deed", share.book, deedId], async (client) => {
    // Both at once, though a banked deed has no certificate.
    const certificate = client.readCertificate(share, deedId);
    certificate.catch(() => undefined);
    const owner = await readDeedOwner(client, share.book, deedId);
    return owner && { owner, image: (await certificate).image };
  });
  if (data === null)
    return (
      <li className="grid min-h-24 place-items-center rounded-lg border border-dashed border-edge text-sm text-muted">
        Deed {deedId} is in the bank
      </li>
    );
  return (
    <li className="panel flex flex-col gap-3 p-2 sm:p-3">
      <Certificate
        image={data?.image}
        failed={error !== null}
        alt={`Deed ${deedId}'s certificate`}
      />
      <div className="flex min-h-8 flex-wrap items-center justify-between gap-2 px-1 text-sm">
        <Link href={assetHref(share, deedId)} prefetch={false} className="link font-medium">
          Deed {deedId}
        </Link>
        {onSend ? (
          <Button size="small" aria-label={`Send deed ${deedId}`} onClick={onSend}>
            Send
          </Button>
        ) : (
          data && <Account address={data.owner} />
        )}
      </div>
    </li>
  );
}

function SendDeedDialog({
  share,
  deedId,
  onClose,
}: {
  share: Asset;
  deedId: bigint;
  onClose: () => void;
}): ReactNode {
  const { address } = useAccount();
  const [draft, form] = useDraft(() => ({ to: "" }));
  const problems = new Problems();
  const to = problems.read("to", () => parseAddress(draft.to));
  if (to && to === address) problems.add("to", "That is your own address.");
  return (
    <PartingDialog
      title={`Send deed ${deedId}`}
      description="One whole share goes with it."
      {...{ form, problems, onClose }}
      action={to && sendDeed(share, deedId, to)}
      leaving={[{ ...share, part: 0n, units: ONE_SHARE }]}
    >
      <AddressField name="to" label="Recipient" />
    </PartingDialog>
  );
}
