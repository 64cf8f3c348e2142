import type { Address } from "viem";
import type { AssetRef } from "../assets";
import type { Page } from "../index/schemas";
import { fetchAbout, fetchDebtorRecord, fetchIssuerRecord, fetchTrades } from "../record/client";
import type { About, DebtorRecord, IssuerRecord, Trade } from "../record/schemas";
import { type IndexLoading, useIndexQuery } from "./queries";

export function useIssuerRecord(issuer: Address): IndexLoading<IssuerRecord[]> {
  return useIndexQuery(["issuer's record", issuer], (today) => fetchIssuerRecord(issuer, today));
}

export function useDebtorRecord(debtor: Address): IndexLoading<DebtorRecord[]> {
  return useIndexQuery(["debtor's record", debtor], (today) => fetchDebtorRecord(debtor, today));
}

/** Undefined while the index cannot say. */
export function useAbout(asset: AssetRef): About | undefined {
  const about = useIndexQuery(["about", asset.book, asset.id], (today) => fetchAbout(asset, today));
  return about.data ?? undefined;
}

/** A record as a list, which is called empty only when the index is up to date. */
export function asList<Row>(query: IndexLoading<Row[]>): IndexLoading<Page<Row>> {
  return { ...query, data: query.data && { items: query.data, total: query.data.length } };
}

export function useTrades(asset: AssetRef): Page<Trade> | undefined {
  return useIndexQuery(["trades", asset.book, asset.id], () => fetchTrades(asset)).data;
}
