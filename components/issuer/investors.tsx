import { type ReactNode, useState } from "react";
import type { Address } from "viem";
import { useTransaction } from "@/components/transaction/transaction-provider";
import { Button } from "@/components/ui/button";
import { Section } from "@/components/ui/layout";
import { Empty, Indexed } from "@/components/ui/states";
import { Pager, Table } from "@/components/ui/table";
import { Account } from "@/components/ui/values";
import { removeInvestor, setAllowListed } from "@/lib/chain/actions/issuer-admin";
import type { Door } from "@/lib/chain/admission";
import { type Day, dayOfTimestamp, formatDay } from "@/lib/finance/day";
import { useDoor, useIsListed } from "@/lib/hooks/admission";
import { useToday } from "@/lib/hooks/heads";
import { useIndexQuery } from "@/lib/hooks/queries";
import { fetchInvestors } from "@/lib/index/client";
import { PAGE_SIZE } from "@/lib/index/schemas";
import { type EntryDraft, entryDraft } from "@/lib/forms/investors";
import { LAST_DAY } from "@/lib/input/date";
import { AdmitDialog } from "./admit-dialog";
import { DoorSettings } from "./door-settings";
import { Queue } from "./queue";
import { assetsOf, type IssuerTabProps, Setting, Uneven } from "./setting";

export function Investors({ issuer, contracts, administered }: IssuerTabProps): ReactNode {
  const start = useTransaction();
  const today = useToday();
  const listing = contracts.filter(({ allowListed }) => allowListed);
  const allowListed = administered.every((contract) => listing.includes(contract));
  const mayEdit = contracts.some(({ roles }) => roles.includes("compliance"));
  const [page, setPage] = useState(0);
  // What the form opens with.
  const [entry, setEntry] = useState<EntryDraft | null>(null);
  const investors = useIndexQuery(["investors", issuer.address, page], () =>
    fetchInvestors(issuer.address, page),
  );

  const door = useDoor(issuer.address).data;

  return (
    <div className="flex flex-col gap-9">
      {door && <Queue {...{ issuer, door, mayEdit }} />}
      <Section
        title="Investor list"
        aside={
          mayEdit && (
            <Button onClick={() => setEntry({ addresses: "", lastDay: "" })}>Add investors</Button>
          )
        }
      >
        <Setting
          action={
            administered.length > 0 && (
              <Button size="small" onClick={() => start(setAllowListed(issuer, !allowListed))}>
                {allowListed ? "Allow anyone" : "Allow only listed investors"}
              </Button>
            )
          }
        >
          {listing.length === 0
            ? "The list is not in force: anyone can hold your assets."
            : listing.length === contracts.length
              ? "The list is in force: only those on it can move or receive your assets, other than Bearer ones."
              : `The list is in force only for ${assetsOf(listing)}. Anyone can hold the others.`}
        </Setting>
        <Indexed
          query={investors}
          empty={<Empty title="Nobody is listed">Add one address, or paste many at once.</Empty>}
        >
          {({ items, total }) => (
            <>
              <Table
                label="Investors"
                rows={items}
                rowKey={({ account }) => account}
                columns={[
                  {
                    name: "Investor",
                    cell: (row) => (
                      <div>
                        <Account address={row.account} />
                        {dayOfTimestamp(row.until - 1n) >= today && <Uneven row={row} />}
                      </div>
                    ),
                  },
                  {
                    name: "Listed until",
                    cell: ({ account, until }) => (
                      <LastDay day={dayOfTimestamp(until - 1n)} {...{ today, account, door }} />
                    ),
                  },
                  {
                    name: "Actions",
                    right: true,
                    unnamed: true,
                    cell: ({ account, until }) =>
                      mayEdit && (
                        <div className="flex gap-1.5 md:justify-end">
                          <Button size="small" onClick={() => setEntry(entryDraft(account, until))}>
                            Change
                          </Button>
                          <Button
                            size="small"
                            onClick={() => start(removeInvestor(issuer, account))}
                          >
                            Remove
                          </Button>
                        </div>
                      ),
                  },
                ]}
              />
              <Pager page={page} size={PAGE_SIZE.rows} total={total} onPage={setPage} />
            </>
          )}
        </Indexed>
        {door && <DoorSettings {...{ issuer, door, mayEdit }} />}
        {entry && (
          <AdmitDialog
            title={entry.addresses ? "Change an investor" : "Add investors"}
            {...{ issuer, entry }}
            onClose={() => setEntry(null)}
          />
        )}
      </Section>
    </div>
  );
}

function LastDay({
  day,
  today,
  account,
  door,
}: {
  day: Day;
  today: Day;
  account: Address;
  door: Door | null | undefined;
}): ReactNode {
  if (day > LAST_DAY) return "No expiry";
  return day < today ? (
    <div>
      <span className="text-warn">Expired after {formatDay(day)}</span>
      {door?.registry && <StillListed {...{ door, account }} />}
    </div>
  ) : (
    formatDay(day)
  );
}

function StillListed({ door, account }: { door: Door; account: Address }): ReactNode {
  return (
    useIsListed(door.address, account).data && (
      <p className="text-xs text-muted">Still counts: the outside registry vouches for it</p>
    )
  );
}
