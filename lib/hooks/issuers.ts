import { useState } from "react";
import { useAccount } from "wagmi";
import { fetchIssuers } from "../index/client";
import type { IssuerRow, Page } from "../index/schemas";
import { type IndexLoading, useIndexQueryOf } from "./queries";

export interface OwnIssuers {
  query: IndexLoading<Page<IssuerRow>>;
  /** The one that the account acts as now. */
  issuer: IssuerRow | undefined;
  choose: (address: string) => void;
}

/** The issuers that the connected account acts for. */
export function useOwnIssuers(): OwnIssuers {
  const { address } = useAccount();
  const [chosen, choose] = useState("");
  const query = useIndexQueryOf(["own issuers"], address, (_, member) => fetchIssuers(member));
  const issuers = query.data?.items ?? [];
  return {
    query,
    issuer: issuers.find((issuer) => issuer.address === chosen) ?? issuers[0],
    choose,
  };
}
