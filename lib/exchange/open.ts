import {
  type Address,
  encodeFunctionData,
  getAddress,
  getContractAddress,
  type Log,
  parseEventLogs,
  zeroAddress,
  zeroHash,
} from "viem";
import { planApprovals } from "../chain/actions/cash";
import type { Asset } from "../chain/asset";
import type { Action, Fact, Plan, PlanContext, Step } from "../chain/flow/action";
import { exchangesAbi as abi } from "../chain/generated/abis";
import { simulate } from "../chain/flow/run";
import { currencyOf } from "../config";
import { newestSet } from "../deployment";
import { formatMoney } from "../finance/money";
import { abilitiesOf, assetHref, INSTRUMENTS, positionName, unitOf } from "../instruments";
import { attachmentSteps, EXCHANGE_DOCUMENT_TITLE } from "../offering/pitch";
import { offeringHref, type OfferingRef } from "../offering/reads";
import { PRICED_UNITS } from "../offering/rules";
import { exchangeFacts } from "./facts";
import type { NewExchange } from "./form";
import type { Proposal } from "./reads";
import { givenFor, isRetired } from "./rules";
import { readPreparation } from "./version-1";

export function openExchange({ link, ...proposal }: NewExchange): Action {
  const {
    asset,
    newAsset,
    terms: { part, ...terms },
  } = proposal;
  return {
    title: "Make an exchange offer",
    done: "The exchange offer is open.",
    async plan(context): Promise<Plan> {
      const { config } = context;
      const { exchanges } = newestSet(config.deployment).contracts;
      if (!exchanges) throw new Error("This chain's contracts are too old for exchange offers.");
      const currency = currencyOf(config, asset);
      const cash = givenFor(terms.maximum, terms.cashRate);
      const old = { book: asset.book, id: asset.id, part };
      const args = [
        { ...terms, old, newBook: newAsset?.book ?? zeroAddress, newId: newAsset?.id ?? 0n },
      ] as const;
      const document = { title: EXCHANGE_DOCUMENT_TITLE, uri: link, hash: terms.documentHash };
      const inEscrow: (Fact | false)[] = [
        cash > 0n && ["Cash into escrow", formatMoney(cash, currency)],
        newAsset !== undefined && [
          "New units into escrow",
          formatMoney(newAsset.supply, unitOf(config, newAsset)),
        ],
      ];
      return {
        facts: [
          ["Offer for", part ? positionName(asset, part) : asset.title],
          ...exchangeFacts(config, proposal),
          ...inEscrow.filter((fact) => fact !== false),
        ],
        warnings: [
          "These terms can never be changed. You can cancel until it closes, and everything then goes back.",
          `At the close, what was handed in ${isRetired(asset) ? "is retired" : "becomes yours"}${newAsset ? ", and the new units that nobody took are retired for good" : ""}. Whoever does not accept keeps all its rights.`,
        ],
        doubts: isGenerous(proposal)
          ? ["This gives over twice the face of what is handed in."]
          : [],
        currencies: [asset.currency],
        steps: [
          ...(document.hash === zeroHash ? [] : attachmentSteps(asset, document)),
          ...(await planApprovals(context, [{ spender: exchanges, currency, amount: cash }])),
          {
            label: "Fill the escrow, and open the exchange offer",
            to: exchanges,
            data: encodeFunctionData({ abi, functionName: "open", args }),
            currency,
            unit: unitOf(config, newAsset ?? asset),
            issuerName: asset.issuerName,
          },
          ...(await planPreparation(context, asset, exchanges)),
        ],
        resultHref(logs): string {
          const opened = exchangeOpenedIn(logs);
          return opened ? offeringHref(opened) : assetHref(asset);
        },
      };
    },
  };
}

export function exchangeOpenedIn(logs: Log[]): OfferingRef | undefined {
  const [opened] = parseEventLogs({ abi, eventName: "ExchangeOpened", logs });
  return (
    opened && {
      offerings: getAddress(opened.address),
      offeringId: opened.args.exchangeId,
      isExchange: true,
    }
  );
}

/** As when a total is typed where the figure for 100 of face belongs. */
function isGenerous({ asset, newAsset, terms }: Proposal): boolean {
  const newFace = newAsset && isRetired(newAsset) ? terms.unitsRate : 0n;
  return !INSTRUMENTS[asset.kind].unit && terms.cashRate + newFace > 2n * PRICED_UNITS;
}

/**
 * For the escrow that the opening will make. Should another opening come first, these steps name its
 * escrow, which can do nothing with them, and the offer's page asks for them again.
 */
async function planPreparation(
  context: PlanContext,
  asset: Asset,
  exchanges: Address,
): Promise<Step[]> {
  if (abilitiesOf(asset).hasRemedies) return [];
  const { client } = context;
  const count = await client.readContract({
    address: exchanges,
    abi,
    functionName: "exchangeCount",
  });
  const steps = await readPreparation(
    client,
    asset,
    getContractAddress({ from: exchanges, nonce: count + 1n }),
  );
  // The flow simulates nothing that follows an approval, and only the admin can appoint.
  await Promise.all(steps.map((step) => simulate(step, context)));
  return steps;
}
