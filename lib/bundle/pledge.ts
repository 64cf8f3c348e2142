// A pledge's start, and its two ends.
import { type Address, encodeFunctionData, zeroAddress } from "viem";
import type { AssetLabel } from "../chain/asset";
import { readToday } from "../chain/clock";
import type { Action, Plan, PlanContext } from "../chain/flow/action";
import { bundlesAbi as abi, debtBookAbi } from "../chain/generated/abis";
import { readRegistration } from "../chain/registries";
import { currencyOf, describeAccount } from "../config";
import { formatMoney } from "../finance/money";
import { groupBy } from "../group";
import { assetHref } from "../instruments";
import { type Cover, EXCLUSIONS, formatCover } from "./cover";
import { countPositions, lookOnce, readAfresh, readOwn } from "./planning";
import { readCover } from "./read-cover";
import type { Bundle, Pledge } from "./reads";
import { bundleName, type BundleRef } from "./security";
import { BUNDLE_SENTENCES } from "./sentences";

const FINAL =
  "This cannot be undone. Until the debt is paid in full, nothing leaves the bundle except into the debt, and anyone can pay its cash in early. You can never issue more of the debt.";

export function pledgeBundle(ref: BundleRef, debt: AssetLabel): Action {
  return {
    title: "Pledge a bundle",
    done: "The bundle is pledged.",
    async plan(context): Promise<Plan> {
      const { client, config } = context;
      const { book, id } = debt;
      const made = await readRegistration(client, config.deployment, book);
      if (made?.set.contracts.bundles !== ref.bundles)
        throw new Error(BUNDLE_SENTENCES.NotSecurable);
      const [bundle, today, { terms }] = await Promise.all([
        readOwn(context, ref),
        readToday(client),
        client.readContract({
          address: book,
          abi: debtBookAbi,
          functionName: "defaultOf",
          args: [id, 0n],
        }),
      ]);
      const cover = await readCover(lookOnce(context), config.deployment, bundle, debt, today);
      const money = (amount: bigint): string => formatMoney(amount, currencyOf(config, debt));
      const worth = cover.cash + cover.owed;
      return {
        facts: [
          [bundleName(ref), countPositions(bundle.contents)],
          ["Pledged to", debt.title],
          ["It counts for", money(worth)],
          ["Left to pay on the debt", money(cover.debt)],
          ["Cover", formatCover(cover)],
          [
            "After acceleration",
            terms.securityAgent === zeroAddress
              ? "Collecting goes on"
              : `It goes to ${describeAccount(config, terms.securityAgent)}`,
          ],
        ],
        warnings: [FINAL, ...exclusionsIn(cover)],
        doubts: worth === 0n ? ["Nothing in this bundle counts towards the debt's cover."] : [],
        steps: [
          {
            label: `Pledge ${bundleName(ref).toLowerCase()}`,
            to: ref.bundles,
            data: encodeFunctionData({
              abi,
              functionName: "pledge",
              args: [ref.bundleId, book, id],
            }),
            issuerName: debt.issuerName,
          },
        ],
        resultHref: () => assetHref(debt),
      };
    },
  };
}

export function releaseBundle(ref: BundleRef): Action {
  return {
    title: "Release a bundle",
    done: "The pledge has ended.",
    plan: (context) => planEnd(context, ref, "release", ({ owner }) => owner),
  };
}

export function seizeBundle(ref: BundleRef): Action {
  return {
    title: "Hand a bundle to the security agent",
    done: "The security agent has the bundle.",
    plan: async (context) => ({
      ...(await planEnd(context, ref, "seize", (_, { securityAgent }) => securityAgent)),
      warnings: [
        "The security agent then owns the bundle outright, with its cash, and collecting into the debt ends. Only its agreement with the holders binds it to pay them. Collect first if any cash is waiting.",
      ],
    }),
  };
}

export function vetoForBundle(ref: BundleRef, issuer: Address, issuerName: string): Action {
  return {
    title: "Veto a recovery",
    done: "The recovery is vetoed.",
    plan: async () => ({
      facts: [
        ["Account", bundleName(ref)],
        ["Announced by", issuerName],
      ],
      steps: [
        {
          label: "Veto the recovery",
          to: ref.bundles,
          data: encodeFunctionData({
            abi,
            functionName: "vetoRecovery",
            args: [ref.bundleId, issuer],
          }),
        },
      ],
    }),
  };
}

async function planEnd(
  context: PlanContext,
  ref: BundleRef,
  functionName: "release" | "seize",
  heirOf: (bundle: Bundle, pledge: Pledge) => Address,
): Promise<Plan> {
  const bundle = await readAfresh(context, ref);
  const { pledge } = bundle;
  if (!pledge) throw new Error(BUNDLE_SENTENCES.BundleNotPledged);
  return {
    facts: [
      [bundleName(ref), countPositions(bundle.contents)],
      ["Debt", pledge.debt.title],
      ["Goes to", describeAccount(context.config, heirOf(bundle, pledge))],
    ],
    steps: [
      {
        label: "End the pledge",
        to: ref.bundles,
        data: encodeFunctionData({ abi, functionName, args: [ref.bundleId] }),
      },
    ],
  };
}

function exclusionsIn({ values }: Cover): string[] {
  const reasons = values.flatMap(({ exclusion }) => (exclusion ? EXCLUSIONS[exclusion] : []));
  return groupBy(reasons, (reason) => reason).map(
    (group) => `Counted for nothing: ${countPositions(group)}. ${group[0]}.`,
  );
}
