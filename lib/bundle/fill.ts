// Making a bundle, and what goes into it.
import { type Address, encodeFunctionData, erc20Abi, type Hex } from "viem";
import type { Holding } from "../chain/actions/send";
import type { Action, Fact, Plan, PlanContext, Step } from "../chain/flow/action";
import { bundlesAbi as abi } from "../chain/generated/abis";
import { inOneCall } from "../chain/multicall";
import { readRegistration } from "../chain/registries";
import { type Currency, newestSet } from "../deployment";
import { formatMoney, sum } from "../finance/money";
import { groupBy } from "../group";
import { INSTRUMENTS, positionName, unitOf } from "../instruments";
import { countPositions, lookOnce, readOwn } from "./planning";
import { type Bundle, lotKey, MAX_POSITIONS, OPENED } from "./reads";
import { bundleHref, bundleName, type BundleRef } from "./security";

/** Units of the signer's, or with `arrived` a position that was sent to the bundle's account. */
export interface Addition extends Holding {
  arrived?: boolean;
}

const PLEDGED = "This bundle is pledged. What you add stays in it until the debt is paid in full.";

/** Makes a bundle for the signer, with these positions in it. */
export function makeBundle(additions: readonly Addition[] = []): Action {
  return {
    title: "Make a bundle",
    done: "The bundle is made.",
    async plan(context): Promise<Plan> {
      const { bundles } = newestSet(context.config.deployment).contracts;
      if (!bundles) throw new Error("Version 1 of the contracts has no bundles.");
      const count = await context.client.readContract({
        address: bundles,
        abi,
        functionName: "bundleCount",
      });
      const ref = { bundles, bundleId: count + 1n };
      checkRoom(additions.length);
      const { facts, steps } = await planAdding(context, ref, additions);
      const making = {
        label: `Make ${bundleName(ref).toLowerCase()}`,
        to: bundles,
        data: encodeFunctionData({ abi, functionName: "create", args: [ref.bundleId] }),
        prerequisite: true,
      };
      return {
        facts: [
          [bundleName(ref), additions.length > 0 ? countPositions(additions) : "Empty, and yours"],
          ...facts,
        ],
        steps: [making, ...steps],
        resultHref: () => bundleHref(ref),
      };
    },
  };
}

export function addPositions(ref: BundleRef, additions: readonly Addition[]): Action {
  return {
    title: "Add to a bundle",
    done: "It is in the bundle.",
    async plan(context): Promise<Plan> {
      const bundle = await readOwn(context, ref);
      // A note's value goes into a new note, so that is always a further position.
      checkRoom(new Set([...bundle.contents.map(({ lot }) => lot), ...additions].map(lotKey)).size);
      const { facts, steps } = await planAdding(context, ref, additions, bundle.account);
      return {
        facts: [[`Into ${bundleName(ref).toLowerCase()}`, countPositions(additions)], ...facts],
        warnings: warningsOf(bundle),
        steps,
      };
    },
  };
}

export function addCash(ref: BundleRef, currency: Currency, amount: bigint): Action {
  return {
    title: "Add cash to a bundle",
    done: "The cash is in the bundle.",
    async plan(context): Promise<Plan> {
      const bundle = await readOwn(context, ref);
      const args = [bundle.account, amount] as const;
      return {
        facts: [
          ["To", `${bundleName(ref)} (${bundle.account})`],
          ["You pay", formatMoney(amount, currency)],
        ],
        warnings: warningsOf(bundle),
        steps: [
          {
            label: "Send the cash to the bundle's account",
            to: currency.address,
            data: encodeFunctionData({ abi: erc20Abi, functionName: "transfer", args }),
            currency,
          },
        ],
      };
    },
  };
}

function warningsOf({ opened, pledge }: Bundle): string[] {
  return [...(opened ? [OPENED] : []), ...(pledge ? [PLEDGED] : [])];
}

function checkRoom(positions: number): void {
  if (positions > MAX_POSITIONS)
    throw new Error(
      `A bundle holds at most ${MAX_POSITIONS} positions, and this would make ${positions}. Choose fewer.`,
    );
}

/** A bundle that is yet to be made has no `account`. Its contract stands in: neither gets deeds. */
async function planAdding(
  context: PlanContext,
  { bundles, bundleId }: BundleRef,
  additions: readonly Addition[],
  account: Address = bundles,
): Promise<{ facts: Fact[]; steps: Step[] }> {
  const [first] = additions;
  if (!first) return { facts: [], steps: [] };
  const { config, account: owner } = context;
  const client = lookOnce(context);
  const calls = await Promise.all(
    additions.map(async (addition): Promise<Hex[]> => {
      const { kind, book, id, part, units, arrived } = addition;
      const add = (amount: bigint): Hex =>
        encodeFunctionData({
          abi,
          functionName: "add",
          args: [bundleId, { book, id, part }, amount],
        });
      if (!(await readRegistration(client, config.deployment, book)))
        throw new Error(`${book} is not one of Scrip's books on this chain.`);
      if (arrived) return [add(0n)];
      const held = await INSTRUMENTS[kind].readBalance(client, addition, owner);
      if (held < units)
        throw new Error(
          `You now hold only ${formatMoney(held, unitOf(config, addition))} of ${positionName(addition, part)}. Choose again.`,
        );
      const transfer = await INSTRUMENTS[kind].planTransfer?.(client, owner, account, addition);
      return (transfer && transfer.legs.length > 1 ? transfer.legs : [units]).map(add);
    }),
  );
  const moving = additions.filter(({ arrived }) => !arrived);
  const approvals = await Promise.all(
    groupBy(moving, ({ book }) => book).map((ofBook) => planApproval(context, bundles, ofBook)),
  );
  const isOneIssuer = additions.every(({ issuer }) => issuer === first.issuer);
  return {
    facts: additions.map((addition) => [
      positionName(addition, addition.part),
      formatMoney(addition.units, unitOf(config, addition)),
    ]),
    steps: [
      ...approvals.flat(),
      {
        label: "Put the positions in",
        to: bundles,
        data: inOneCall(calls.flat()),
        list: {},
        currency: additions.length === 1 ? unitOf(config, first) : undefined,
        issuerName: isOneIssuer ? first.issuerName : undefined,
      },
    ],
  };
}

/** `Bundles` uses an approval only at its owner's own call, so one serves a whole book. */
async function planApproval(
  { client, account: owner }: PlanContext,
  spender: Address,
  ofBook: readonly [Holding, ...Holding[]],
): Promise<Step[]> {
  const [{ kind, book, id, issuerName }] = ofBook;
  const instrument = INSTRUMENTS[kind];
  const scope = instrument.unit ? "amount" : "book";
  const grant = { kind, book, id, part: 0n, scope, owner, spender } as const;
  const needed = instrument.unit ? sum(ofBook.map(({ units }) => units)) : 1n;
  if ((await instrument.readGrant(client, grant)) >= needed) return [];
  return [
    {
      label: `Let Scrip's bundles move your ${instrument.plural.toLowerCase()} from ${issuerName} when you ask`,
      to: book,
      data: instrument.encodeGrant(grant, needed),
      prerequisite: true,
    },
  ];
}
