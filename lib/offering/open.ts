import {
  encodeFunctionData,
  getAddress,
  type Log,
  parseEventLogs,
  sha256,
  toHex,
  zeroHash,
} from "viem";
import type { AssetLabel } from "../chain/asset";
import { readDocuments } from "../chain/documents";
import type { Action, Fact, Plan, Step } from "../chain/flow/action";
import { offeringsAbi as abi } from "../chain/generated/abis";
import { readRegistration } from "../chain/registries";
import { currencyOf } from "../config";
import { formatMoney, min, type Unit } from "../finance/money";
import { oddityOfPrice } from "../finance/price-sense";
import { readHoldingTerms } from "../holding/reads";
import { type HoldingTerms, roundUp } from "../holding/rules";
import { linkOfText } from "../input/document";
import { assetHref, INSTRUMENTS, unitOf } from "../instruments";
import { offeringFacts } from "./facts";
import type { NewOffering } from "./form";
import { attachmentSteps, OFFER_DOCUMENT_TITLE, PITCH_TITLE, pitchIn } from "./pitch";
import { offeringHref, type OfferingRef, type OfferingTerms } from "./reads";
import { costOf, feeOn, PRICE_PER_PPM } from "./rules";
import { OFFERING_SENTENCES } from "./sentences";

const WARNINGS = [
  "All of the asset moves into escrow, and these terms can never be changed. You can cancel until it closes, and everyone is then refunded.",
  "At the close, the issuer's admin is paid and whatever is unsold is retired for good.",
];
const NO_ACCRUED =
  "No accrued interest is added to the price: subscribers get all that the asset pays from now on.";

export function openOffering(asset: AssetLabel, offering: NewOffering): Action {
  const { terms } = offering;
  return {
    title: "Open an offering",
    done: "The offering is open.",
    async plan({ client, config }): Promise<Plan> {
      const set = (await readRegistration(client, config.deployment, asset.book))?.set;
      const offerings = set?.contracts.offerings;
      if (!offerings) throw new Error(OFFERING_SENTENCES.NotOfferable);
      const instrument = INSTRUMENTS[asset.kind];
      const unit = unitOf(config, asset);
      const [supply, documents, holding] = await Promise.all([
        instrument.readSupply(client, asset),
        readDocuments(client, { ...asset, version: set.version }),
        readHoldingTerms(client, { ...asset, version: set.version }),
      ]);
      if (holding) checkAgainst(holding, terms, unit);
      const pitch = offering.pitch || pitchIn(documents);
      const proceeds = (label: string, units: bigint): Fact => {
        const raised = costOf(units, terms.price);
        return [
          label,
          formatMoney(raised - feeOn(raised, terms.feeBps), currencyOf(config, asset)),
        ];
      };
      const oddity =
        instrument.debt && oddityOfPrice(Number(terms.price / PRICE_PER_PPM), undefined);
      return {
        facts: [
          [asset.title, formatMoney(supply, unit)],
          ...offeringFacts(config, asset, terms),
          proceeds("Proceeds at the minimum", terms.minimum),
          proceeds("Proceeds at the maximum", terms.maximum),
          ...(pitch ? [["Pitch", pitch] as const] : []),
        ],
        warnings: instrument.debt ? [...WARNINGS, NO_ACCRUED] : WARNINGS,
        doubts: oddity ? [oddity] : [],
        payees: terms.feeBps > 0 ? [terms.arranger] : [],
        currencies: [asset.currency],
        steps: [
          ...documentSteps(asset, offering),
          {
            label: "Move the units into escrow, and open the offering",
            to: offerings,
            data: encodeFunctionData({
              abi,
              functionName: "open",
              args: [asset.book, asset.id, terms],
            }),
            currency: unit,
            issuerName: asset.issuerName,
          },
        ],
        resultHref(logs): string {
          const opened = offeringOpenedIn(logs);
          return opened ? offeringHref(opened) : assetHref(asset);
        },
      };
    },
  };
}

export function offeringOpenedIn(logs: Log[]): OfferingRef | undefined {
  const [opened] = parseEventLogs({ abi, eventName: "OfferingOpened", logs });
  return opened && { offerings: getAddress(opened.address), offeringId: opened.args.offeringId };
}

/** Refuses terms that the asset's own would let nobody, or too few, subscribe to. */
function checkAgainst(holding: HoldingTerms, terms: OfferingTerms, unit: Unit): void {
  const size = (units: bigint): string => formatMoney(units, unit);
  const smallest = roundUp(
    terms.least > holding.least ? terms.least : holding.least,
    holding.multiple,
  );
  const largest = min(terms.most, holding.most || terms.most);
  if (smallest > largest)
    throw new Error(
      `With the asset's holding terms, one investor must take at least ${size(smallest)}, and can take at most ${size(largest)}. Change the least or the most for one investor.`,
    );
  if (roundUp(terms.minimum, holding.multiple) > terms.maximum)
    throw new Error(
      `The asset is held in multiples of ${size(holding.multiple)}, and none lies between the minimum and the maximum. Lower the minimum.`,
    );
}

function documentSteps(asset: AssetLabel, { terms, pitch, link }: NewOffering): Step[] {
  const documents = [
    pitch !== "" && { title: PITCH_TITLE, uri: linkOfText(pitch), hash: sha256(toHex(pitch)) },
    terms.documentHash !== zeroHash && {
      title: OFFER_DOCUMENT_TITLE,
      uri: link,
      hash: terms.documentHash,
    },
  ].filter((document) => document !== false);
  return documents.flatMap((document) => attachmentSteps(asset, document));
}
