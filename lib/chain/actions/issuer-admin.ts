import { type Address, encodeFunctionData, type Hex, maxUint256, zeroAddress } from "viem";
import { describeAccount } from "../../config";
import { type Day, formatDay, SECONDS_PER_DAY } from "../../finance/day";
import type { Action, Fact, Plan, Step } from "../flow/action";
import { issuerAbi as abi } from "../generated/abis";
import type { IssuerRef } from "./issuing";

const INVESTORS_PER_TRANSACTION = 300;
const INVESTORS_NAMED = 10;

/** `lastDay` is null for entries that never expire. */
export function admitInvestors(
  issuer: IssuerRef,
  investors: readonly Address[],
  lastDay: Day | null,
): Action {
  const until = lastDay === null ? maxUint256 : BigInt((lastDay + 1) * SECONDS_PER_DAY);
  return {
    title: "Add to the investor list",
    done:
      investors.length === 1
        ? "The investor is listed."
        : `${investors.length} investors are listed.`,
    plan: async ({ config }) => ({
      facts: [
        ...investors
          .slice(0, INVESTORS_NAMED)
          .map((investor): Fact => ["Investor", describeAccount(config, investor)]),
        ["In all", `${investors.length}`],
        ["Listed until", lastDay === null ? "No expiry" : formatDay(lastDay)],
      ],
      steps: Array.from(
        { length: Math.ceil(investors.length / INVESTORS_PER_TRANSACTION) },
        (_, index) => {
          const batch = investors.slice(
            index * INVESTORS_PER_TRANSACTION,
            (index + 1) * INVESTORS_PER_TRANSACTION,
          );
          return step(
            issuer,
            batch.length === 1 ? "List the investor" : `List ${batch.length} investors`,
            listCall(batch, until),
          );
        },
      ),
    }),
  };
}

export function removeInvestor(issuer: IssuerRef, investor: Address): Action {
  return oneStep(
    issuer,
    "Remove from the investor list",
    "The investor is removed.",
    listCall([investor], 0n),
    {
      account: ["Investor", investor],
      warning:
        "While the list is in force, it can neither move nor receive your assets. It can still claim their cash.",
    },
  );
}

export function setAllowListed(issuer: IssuerRef, enabled: boolean): Action {
  return {
    title: enabled ? "Allow only listed investors" : "Allow anyone",
    done: enabled
      ? "Only listed investors can move your assets now."
      : "Anyone can hold your assets now.",
    async plan({ client, account }): Promise<Plan> {
      const [listed] = await client.readContract({
        address: issuer.address,
        abi,
        functionName: "areListed",
        args: [account, zeroAddress],
      });
      return {
        facts: [
          [`Who may hold ${issuer.name}'s assets`, enabled ? "Listed investors only" : "Anyone"],
        ],
        warnings: enabled
          ? [
              "Present holders who are not on the list keep their units and their cash, but cannot move the units.",
            ]
          : [],
        steps: [
          ...(enabled && !listed
            ? [
                step(
                  issuer,
                  "List your own wallet, so that you can go on issuing",
                  listCall([account], maxUint256),
                ),
              ]
            : []),
          step(
            issuer,
            enabled ? "Put the list in force" : "Set the list aside",
            encodeFunctionData({ abi, functionName: "setAllowListed", args: [enabled] }),
          ),
        ],
      };
    },
  };
}

export function setAgent(issuer: IssuerRef, agent: Address, enabled: boolean): Action {
  const data = encodeFunctionData({ abi, functionName: "setAgent", args: [agent, enabled] });
  return oneStep(
    issuer,
    enabled ? "Appoint an agent" : "Dismiss an agent",
    enabled ? "The agent is appointed." : "The agent is dismissed.",
    data,
    {
      account: ["Agent", agent],
      warning: enabled
        ? "An agent can issue, call, take back surplus cash, edit the investor list, pause, freeze and force transfers."
        : undefined,
    },
  );
}

/** The zero address withdraws the proposal. */
export function proposeAdmin(issuer: IssuerRef, admin: Address): Action {
  const data = encodeFunctionData({ abi, functionName: "proposeAdmin", args: [admin] });
  if (admin === zeroAddress)
    return oneStep(issuer, "Withdraw the hand-over", "The hand-over is withdrawn.", data, {});
  return oneStep(
    issuer,
    "Propose a new admin",
    "It takes effect when that account accepts.",
    data,
    {
      account: ["New admin", admin],
      warning:
        "Once it accepts, you no longer act for this issuer, and resale fees go to it. Units in your wallet stay there.",
    },
  );
}

export function acceptAdmin(issuer: IssuerRef): Action {
  return oneStep(
    issuer,
    "Become the admin",
    `You are the admin of ${issuer.name}.`,
    encodeFunctionData({ abi, functionName: "acceptAdmin" }),
    {},
  );
}

export function renouncePowers(issuer: IssuerRef): Action {
  return oneStep(
    issuer,
    "Give up freezing and forcing",
    "These powers are gone for good.",
    encodeFunctionData({ abi, functionName: "renouncePowers" }),
    {
      warning:
        "This cannot be undone. Every freeze ends, and you will never be able to recover a lost wallet's units.",
    },
  );
}

function oneStep(
  issuer: IssuerRef,
  title: string,
  done: string,
  data: Hex,
  { account, warning }: { account?: [string, Address]; warning?: string },
): Action {
  return {
    title,
    done,
    plan: async ({ config }) => ({
      facts: [
        ["Issuer", issuer.name],
        ...(account ? [[account[0], describeAccount(config, account[1])] as const] : []),
      ],
      warnings: warning ? [warning] : [],
      steps: [step(issuer, title, data)],
    }),
  };
}

function listCall(investors: readonly Address[], until: bigint): Hex {
  return encodeFunctionData({ abi, functionName: "listInvestors", args: [investors, until] });
}

function step(issuer: IssuerRef, label: string, data: Hex): Step {
  return { label, to: issuer.address, data };
}
