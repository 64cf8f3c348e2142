import { type Address, encodeFunctionData } from "viem";
import { type AppConfig, currencyOf, describeAccount } from "../../config";
import { formatMoney, sum } from "../../finance/money";
import { groupBy } from "../../group";
import { fetchStakes } from "../../index/client";
import type { StakeRow } from "../../index/schemas";
import { INSTRUMENTS, unitOf } from "../../instruments";
import { canRecover } from "../../powers";
import { readAccountKind } from "../account-kind";
import type { AssetLabel } from "../asset";
import { readControls } from "../controls";
import type { Action, Fact, Plan, PlanContext, Step } from "../flow/action";
import { controlsAbi, issuerAbi as abi } from "../generated/abis";
import { readIssuerContracts } from "../issuer";
import { inOneCall } from "../multicall";
import { type Estate, readEstates, readRecovery, type Recovery } from "../recovery";
import { planChange } from "./issuer-change";
import type { IssuerRef } from "./issuing";

const ASSETS_NAMED = 10;

/** Covers every book of the issuer in which the holder has units or cash, and whose terms allow it. */
export function announceRecovery(issuer: IssuerRef, holder: Address, heir: Address): Action {
  return {
    title: "Recover a lost key",
    done: "It is announced. In 30 days the new address can carry it out, from its portfolio.",
    async plan(context): Promise<Plan> {
      const { client, config } = context;
      const { covered, uncovered } = await readExposure(context, issuer, holder);
      if (covered.length === 0)
        throw new Error(
          uncovered.length > 0
            ? `That account holds only assets that cannot be recovered: ${titlesOf(uncovered)}.`
            : `That account has no units of ${issuer.name}'s assets, and no cash to claim from them. Check the address.`,
        );
      const books = groupBy(covered, ({ asset }) => asset.book).map(([{ asset }]) => asset);
      const { steps, warnings } = await planChange(context, issuer, {
        by: "enforcement agent",
        isNeeded: ({ address }) => books.some((own) => own.issuer === address),
        calls: ({ address }) => [
          {
            label: "Announce the recovery",
            data: inOneCall(
              books
                .filter((own) => own.issuer === address)
                .map(({ book }) =>
                  encodeFunctionData({
                    abi,
                    functionName: "announceRecovery",
                    args: [book, holder, heir],
                  }),
                ),
            ),
          },
        ],
      });
      const [kind, earlier, admitted] = await Promise.all([
        readAccountKind(client, holder),
        Promise.all(books.map((book) => readRecovery(client, book, holder))),
        Promise.all(
          books.map(({ book }) =>
            client.readContract({
              address: book,
              abi: controlsAbi,
              functionName: "canReceive",
              args: [heir],
            }),
          ),
        ),
      ]);
      const cautions: [applies: boolean, warning: string][] = [
        [
          true,
          "The holder can veto this until it is carried out. Meanwhile the account can receive no more of these assets.",
        ],
        [uncovered.length > 0, `Left out, as they cannot be recovered: ${titlesOf(uncovered)}.`],
        [
          earlier.some(Boolean),
          "This replaces an earlier announcement, and the 30 days start again.",
        ],
        [
          kind === "contract",
          "The holder is a contract. It may hold for others, and be unable to veto.",
        ],
        [
          admitted.includes(false),
          "The new address cannot receive these assets now. Add it to the investor list, or end its own recovery, before it carries this out.",
        ],
      ];
      return {
        facts: [...partyFacts(config, { holder, heir }), ...estateFacts(config, covered)],
        warnings: [...warnings, ...cautions.filter(([applies]) => applies).map(([, text]) => text)],
        recipients: [heir],
        steps,
      };
    },
  };
}

export function withdrawRecovery(recovery: Recovery, books: readonly Address[]): Action {
  const { issuer, holder } = recovery;
  return {
    title: "Withdraw a recovery",
    done: "The recovery is withdrawn.",
    plan: async ({ config }) => ({
      facts: partyFacts(config, recovery),
      steps: [
        {
          label: "Withdraw it",
          to: issuer,
          data: inOneCall(
            books.map((book) =>
              encodeFunctionData({ abi, functionName: "withdrawRecovery", args: [book, holder] }),
            ),
          ),
        },
      ],
    }),
  };
}

export function vetoRecovery({ issuer, issuerName, heir }: Recovery): Action {
  return {
    title: "Veto the recovery",
    done: "The recovery is ended. What you hold stays yours.",
    plan: async ({ config }) => ({
      facts: [
        ["Issuer", issuerName],
        ["It would go to", describeAccount(config, heir)],
      ],
      warnings: [
        "This ends it for all of this issuer's assets. The issuer can announce another, which you would have 30 days to veto.",
      ],
      steps: [
        {
          label: "Veto it",
          to: issuer,
          data: encodeFunctionData({ abi, functionName: "vetoRecovery" }),
        },
      ],
    }),
  };
}

/** The heir takes what is left of these assets, so it can be run again. */
export function carryOutRecovery(recovery: Recovery, assets: readonly AssetLabel[]): Action {
  return {
    title: "Carry out the recovery",
    done: "The units and the cash are yours.",
    async plan(context): Promise<Plan> {
      const estates = await readEstates(context.client, assets, recovery.holder);
      if (estates.length === 0) throw new Error("The lost key has nothing left to recover.");
      const steps = await Promise.all(
        groupBy(estates, ({ asset }) => asset.book).map((ofBook) =>
          planTaking(context, recovery, ofBook),
        ),
      );
      return {
        facts: [...partyFacts(context.config, recovery), ...estateFacts(context.config, estates)],
        warnings: ["Units that are frozen or tendered come to you frozen or tendered."],
        steps: steps.flat(),
      };
    },
  };
}

/** One book's steps: one for all of it, unless a position must move in legs. */
async function planTaking(
  { client }: PlanContext,
  { holder, heir, issuerName }: Recovery,
  estates: readonly [Estate<AssetLabel>, ...Estate<AssetLabel>[]],
): Promise<Step[]> {
  const [
    {
      asset,
      positions: [position],
    },
  ] = estates;
  const instrument = INSTRUMENTS[asset.kind];
  const { encodeRecovery } = instrument.controls;
  const label = `Take over ${estates.length === 1 ? asset.title : `the ${instrument.plural.toLowerCase()}`}`;
  const step = { to: asset.book, issuerName };

  const legs =
    (position && (await instrument.planTransfer?.(client, holder, heir, position))?.legs) ?? [];
  if (position && legs.length > 1)
    return legs.map((units, index) => ({
      ...step,
      label: `${label}, part ${index + 1} of ${legs.length}`,
      data: inOneCall(encodeRecovery(asset, holder, [{ ...position, units }])),
      prerequisite: true,
    }));
  const calls = estates.flatMap((estate) => encodeRecovery(estate.asset, holder, estate.positions));
  return [{ ...step, label, data: inOneCall(calls), list: {} }];
}

/** The index names the holder's assets, and the chain says what it has of each, and under which powers. */
async function readExposure(
  { client, config }: PlanContext,
  issuer: IssuerRef,
  holder: Address,
): Promise<Record<"covered" | "uncovered", Estate<StakeRow>[]>> {
  const contracts = await readIssuerContracts(client, config.deployment, issuer.address);
  const stakes = await fetchStakes(holder);
  const own = stakes.filter((stake) => contracts.some(({ address }) => address === stake.issuer));
  const estates = await readEstates(client, own, holder);
  const recoverable = await Promise.all(
    estates.map(async ({ asset }) => canRecover(await readControls(client, asset))),
  );
  return {
    covered: estates.filter((_, index) => recoverable[index]),
    uncovered: estates.filter((_, index) => !recoverable[index]),
  };
}

function partyFacts(
  config: AppConfig,
  { holder, heir }: Pick<Recovery, "holder" | "heir">,
): Fact[] {
  return [
    ["Lost key", describeAccount(config, holder)],
    ["New address", describeAccount(config, heir)],
  ];
}

function estateFacts(config: AppConfig, estates: readonly Estate<AssetLabel>[]): Fact[] {
  const held = estates.filter(({ positions }) => positions.length > 0);
  const more = held.length - ASSETS_NAMED;
  return [
    ...held
      .slice(0, ASSETS_NAMED)
      .map(({ asset, positions }): Fact => [
        asset.title,
        formatMoney(sum(positions.map(({ units }) => units)), unitOf(config, asset)),
      ]),
    ...(more > 0 ? [["Other assets", `${more}`] as const] : []),
    ...groupBy(
      estates.filter(({ cash }) => cash > 0n),
      ({ asset }) => asset.currency,
    ).map((group): Fact => [
      "Unclaimed cash",
      formatMoney(sum(group.map(({ cash }) => cash)), currencyOf(config, group[0].asset)),
    ]),
  ];
}

function titlesOf(estates: readonly Estate<AssetLabel>[]): string {
  const titles = estates.slice(0, ASSETS_NAMED).map(({ asset }) => asset.title);
  const more = estates.length - titles.length;
  return titles.join(", ") + (more > 0 ? ` and ${more} more` : "");
}
