// What needs an account. Each kind of row has one query, and time alone can add or remove a row.
import { Hono } from "hono";
import { and, asc, between, count, eq, gt, inArray, isNotNull, lte, or, sql } from "ponder";
import { db } from "ponder:api";
import { activity, admission, agent, asset, issuer, offering, stake } from "ponder:schema";
import type { Address } from "viem";
import { z } from "zod";
import { type Role, rolesIn } from "../../../lib/chain/roles";
import { type Day, dayOfTimestamp, SECONDS_PER_DAY } from "../../../lib/finance/day";
import { addressSchema, PAGE_SIZE } from "../../../lib/index/schemas";
import { DAYS_TO_CLOSE } from "../../../lib/offering/rules";
import { byUrgency, outcomeOn, type Task, type TaskType } from "../../../lib/tasks/task";
import { isDueOn, isLiveOn, labelColumns } from "./asset-columns";
import { assetOfOffering, hasSomethingFor, isHeldBy } from "./offerings";
import { findRecoveries } from "./recoveries";
import { daySchema, pageResponse, pageSchema, parameters } from "./request";

interface Asker {
  account: Address;
  today: Day;
  /** The Issuer contracts in which it has that role, or without one, any role. */
  actsFor: (role?: Role) => Address[];
}

type Label = NonNullable<Task["asset"]>;

const filterSchema = z.object({ account: addressSchema, today: daySchema, page: pageSchema });

export const tasks = new Hono();

tasks.get("/accounts/:account/tasks", async (c) => {
  const { account, today, page } = parameters(c, filterSchema);
  const asker = { account, today, actsFor: await issuersOf(account) };
  const sources = [payments, windows, offers, recoveries, requests];
  const all = (await Promise.all(sources.map((source) => source(asker)))).flat().sort(byUrgency);
  const items = all.slice(page * PAGE_SIZE.rows, (page + 1) * PAGE_SIZE.rows);
  return pageResponse(c, items, [{ total: all.length }]);
});

async function issuersOf(account: Address): Promise<Asker["actsFor"]> {
  const isAgent = and(eq(agent.issuer, issuer.address), eq(agent.account, account));
  const rows = await db
    .select({ address: issuer.address, admin: issuer.admin, roles: agent.roles })
    .from(issuer)
    .leftJoin(agent, isAgent)
    .where(or(eq(issuer.admin, account), eq(agent.enabled, true)));
  const own = account.toLowerCase();
  return (role) =>
    rows
      .filter(({ admin, roles }) => admin === own || !role || rolesIn(roles ?? 0).includes(role))
      .map(({ address }) => address);
}

function onAsset(type: TaskType, date: Day | null, label: Label): Task {
  return { type, date, issuer: label.issuer, issuerName: label.issuerName, asset: label };
}

async function payments({ account, today, actsFor }: Asker): Promise<Task[]> {
  const isOwn = inArray(asset.issuer, actsFor("treasury"));
  const { dueDate, issuerDueDate, maturity, debtor, debtorOwes } = asset;
  const kinds = [
    ["pay", dueDate, and(isOwn, isDueOn(today))],
    ["recourse", issuerDueDate, and(isOwn, between(issuerDueDate, 1, today))],
    ["debtor", maturity, and(eq(debtor, account), gt(debtorOwes, 0n), lte(maturity, today))],
  ] as const;
  const lists = kinds.map(async ([type, column, where]) => {
    const rows = await db
      .select({ label: labelColumns, date: column })
      .from(asset)
      .where(and(where, isLiveOn(today)))
      .orderBy(asc(asset.createdBy));
    return rows.map(({ label, date }) => onAsset(type, date, label));
  });
  return (await Promise.all(lists)).flat();
}

async function windows({ account, today, actsFor }: Asker): Promise<Task[]> {
  const rows = await db
    .select({
      label: labelColumns,
      all: asset.windows,
      rateAgent: asset.rateAgent,
      units: stake.units,
    })
    .from(asset)
    .leftJoin(
      stake,
      and(eq(stake.holder, account), eq(stake.book, asset.book), eq(stake.id, asset.id)),
    )
    .where(
      and(
        isNotNull(asset.windows),
        or(eq(asset.rateAgent, account), gt(stake.units, 0n)),
        isLiveOn(today),
      ),
    )
    .orderBy(asc(asset.createdBy));
  const found: Task[] = [];
  for (const { label, all, rateAgent, units } of rows)
    for (const { type, first, last } of all ?? []) {
      if (today < first || today > last) continue;
      const isMine =
        type === "fix"
          ? rateAgent === account.toLowerCase()
          : !actsFor().includes(label.issuer) &&
            (units ?? 0n) > (await tenderedSince(first, label, account));
      if (isMine) found.push(onAsset(type, last, label));
    }
  return found;
}

async function tenderedSince(day: Day, { book, id }: Label, holder: Address): Promise<bigint> {
  const [row] = await db
    .select({ units: sql<string>`coalesce(sum(${activity.amount}), 0)::text` })
    .from(activity)
    .where(
      and(
        and(eq(activity.book, book), eq(activity.assetId, id), eq(activity.from, holder)),
        eq(activity.type, "tendered"),
        gt(activity.timestamp, BigInt(day * SECONDS_PER_DAY - 1)),
      ),
    );
  return BigInt(row?.units ?? 0);
}

async function offers({ account, today, actsFor }: Asker): Promise<Task[]> {
  const { offerings, offeringId, isExchange, closed, ended, hasMinimum, lastDay } = offering;
  const isOffered = and(eq(isExchange, true), eq(ended, false), isHeldBy(account));
  const isUnfinished = or(eq(ended, false), eq(offering.holdsAsset, true));
  const own = actsFor("issuing");
  const rows = await db
    .select({
      label: labelColumns,
      ref: { offerings, offeringId, isExchange },
      progress: { closed, ended, hasMinimum, lastDay },
      holdsAsset: offering.holdsAsset,
      waits: sql<boolean>`${hasSomethingFor(account)}`,
      offered: sql<boolean>`${isOffered}`,
    })
    .from(offering)
    .innerJoin(asset, assetOfOffering)
    .where(or(hasSomethingFor(account), isOffered, and(inArray(asset.issuer, own), isUnfinished)))
    .orderBy(asc(offering.createdBy));
  return rows.flatMap(({ label, ref, progress, holdsAsset, waits, offered }) => {
    const outcome = outcomeOn(progress, today);
    const isOwn = own.includes(label.issuer);
    const kinds = [
      ["exchange", progress.lastDay, outcome === "open" && offered && !isOwn],
      ["close", progress.lastDay + DAYS_TO_CLOSE, outcome === "closable" && isOwn],
      ["collect", null, outcome === "closed" && waits],
      ["refund", null, outcome === "failed" && waits],
      ["reclaim", null, outcome === "failed" && isOwn && holdsAsset],
    ] as const;
    return kinds
      .filter(([, , applies]) => applies)
      .map(([type, date]) => ({ ...onAsset(type, date, label), offering: ref }));
  });
}

/** A recovery stands even once it is carried out, so only those with something left to take count. */
async function recoveries({ account }: Asker): Promise<Task[]> {
  const [rows] = await findRecoveries({ account, linked: false, page: 0 });
  return rows
    .filter(({ atStake }) => atStake)
    .map(({ holder, opensAt, issuer, issuerName }) => ({
      type: holder === account.toLowerCase() ? "veto" : "inherit",
      ...{ date: dayOfTimestamp(opensAt), issuer, issuerName },
    }));
}

async function requests({ actsFor }: Asker): Promise<Task[]> {
  const rows = await db
    .select({ issuer: issuer.address, issuerName: issuer.name, count: count() })
    .from(admission)
    .innerJoin(issuer, eq(issuer.address, admission.issuer))
    .where(and(inArray(admission.issuer, actsFor("compliance")), eq(admission.state, "requested")))
    .groupBy(issuer.address, issuer.name)
    .orderBy(asc(issuer.address));
  return rows.map((row) => ({ type: "requests", date: null, ...row }));
}
