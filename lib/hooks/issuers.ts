import { useState } from "react";
import { useAccount } from "wagmi";
import { type Passage, passageOf } from "../chain/actions/carry-over";
import type { IssuerRef } from "../chain/actions/issuing";
import { currentContract } from "../chain/issuer";
import type { Role } from "../chain/roles";
import { fetchIssuers } from "../index/client";
import { hasContract, type IssuerRow, type Page } from "../index/schemas";
import { useAppConfig } from "./config";
import { useIssuerSettings } from "./issuer-settings";
import { type IndexLoading, useIndexQueryOf } from "./queries";

export interface OwnIssuers {
  query: IndexLoading<Page<IssuerRow>>;
  /** The one that the account acts as now. */
  issuer: IssuerRow | undefined;
  /** That issuer's contract for new assets, if it has one and the account can issue there. */
  issuing: IssuerRef | undefined;
  /** Whether the account is an agent there, but not one that can issue. */
  lacksRole: boolean;
  /** The account's roles there, if it is an agent and not the admin. */
  agentRoles: readonly Role[];
  /** Set if that issuer began on earlier contracts. */
  passage: Passage | undefined;
  choose: (address: string) => void;
}

/** The issuers that the connected account acts for. It starts with the one that has the `asked` contract. */
export function useOwnIssuers(asked = ""): OwnIssuers {
  const { address } = useAccount();
  const { deployment } = useAppConfig();
  const [chosen, choose] = useState(asked);
  const query = useIndexQueryOf(["own issuers"], address, (_, member) => fetchIssuers(member));
  const issuers = query.data?.items ?? [];
  const issuer = issuers.find((row) => hasContract(row, chosen)) ?? issuers[0];

  const contracts = useIssuerSettings(issuer).data ?? [];
  const current = currentContract(deployment, contracts);
  return {
    query,
    issuer,
    issuing:
      issuer && current?.roles.includes("issuing")
        ? { address: current.address, name: issuer.name }
        : undefined,
    lacksRole: Boolean(current?.roles.length && !current.roles.includes("issuing")),
    agentRoles: current && current.admin !== address ? current.roles : [],
    passage: passageOf(deployment, contracts),
    choose,
  };
}
