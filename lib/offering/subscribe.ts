import { encodeFunctionData, parseAbi } from "viem";
import { securityFacts } from "../bundle/facts";
import { planApprovals } from "../chain/actions/cash";
import { paybackFacts } from "../chain/actions/payback";
import { type AssetLabel, readBook } from "../chain/asset";
import { readToday } from "../chain/clock";
import { readControls } from "../chain/controls";
import { explain } from "../chain/explain";
import type { Action, Plan, PlanContext } from "../chain/flow/action";
import { offeringsAbi as abi } from "../chain/generated/abis";
import { readStanding } from "../chain/standing";
import { currencyOf } from "../config";
import { formatTimestamp } from "../finance/day";
import { formatMoney } from "../finance/money";
import { readHoldingTerms } from "../holding/reads";
import { holdingFacts } from "../holding/terms";
import { INSTRUMENTS, unitOf } from "../instruments";
import { powersFacts } from "../powers";
import { recordFacts } from "../record/facts";
import { formatOfferingPrice, withdrawalFact } from "./facts";
import { type Offering, readOffering, readSubscription, unitsLeft } from "./reads";
import { costOf, lastSecondToClose, STAGE_TERMS } from "./rules";
import { outOfRange, tooLittleLeft } from "./sentences";
import { defaultFacts } from "../defaults/terms";

const offerableAbi = parseAbi([
  "function checkSubscriber(uint256 id, address account, uint256 units) view",
]);

/** `shown` is the offering as its subscriber saw it. */
export function subscribe(shown: Offering, units: bigint): Action {
  const { asset, offerings, offeringId, fingerprint } = shown;
  return {
    title: "Subscribe",
    done: "You have subscribed. Your cash waits in escrow.",
    async plan(context): Promise<Plan> {
      const { client, config, account } = context;
      const [currency, unit] = [currencyOf(config, asset), unitOf(config, asset)];
      const [offering, held, book, { due }, lateness] = await Promise.all([
        readOffering(client, asset, shown),
        readSubscription(client, shown, account),
        readBook(client, config.deployment, asset.book),
        readStanding(client, asset.book, asset.id),
        INSTRUMENTS[asset.kind].readLateness?.(client, asset),
      ]);
      if (!book || offering.fingerprint !== fingerprint)
        throw new Error("This offering is no longer the one on the page. Reload the page.");
      await checkSubscriber(context, offering, units, held.units + units);

      const { price, deadline } = offering.terms;
      const cash = costOf(held.units + units, price) - held.paid;
      const today = await readToday(client);
      const [payback, record] = await Promise.all([
        paybackFacts(context, asset, { part: 0n, units }, today),
        recordFacts(context, asset, price, today),
      ]);
      const arrears = `${formatMoney(due, currency)} is due on this asset and unpaid. The offering cannot close until it is paid.`;
      return {
        facts: [
          [asset.title, formatMoney(units, unit)],
          ["Price", formatOfferingPrice(config, asset, price)],
          ["You pay", formatMoney(cash, currency)],
          ...payback,
          ...record,
          withdrawalFact(offering),
          ["Refunded, unless it closes by", formatTimestamp(lastSecondToClose(deadline))],
          ...defaultFacts(config, lateness?.terms),
          ...(await securityFacts(context, asset)),
          ...holdingFacts(await readHoldingTerms(client, { ...book, id: asset.id }), unit),
          ...powersFacts(await readControls(client, book)),
        ],
        warnings: due > 0n ? [arrears] : [],
        recipients: [account],
        delivers: [asset],
        steps: [
          ...(await planApprovals(context, [{ spender: offerings, currency, amount: cash }])),
          {
            label: "Pay into the escrow",
            to: offerings,
            data: encodeFunctionData({
              abi,
              functionName: "subscribe",
              args: [offeringId, units, fingerprint],
            }),
            currency,
            unit,
            issuerName: asset.issuerName,
          },
        ],
      };
    },
  };
}

/** The subscription can be simulated only after its approval, and these refusals must come before anything is signed. */
async function checkSubscriber(
  context: PlanContext,
  offering: Offering,
  units: bigint,
  total: bigint,
): Promise<void> {
  const { asset, stage, terms } = offering;
  const unit = unitOf(context.config, asset);
  const size = (amount: bigint): string => formatMoney(amount, unit);
  const left = unitsLeft(offering);
  if (stage !== "open")
    throw new Error(`It is too late to subscribe. ${STAGE_TERMS[stage].meaning}`);
  if (units > left) throw new Error(tooLittleLeft(left, size));
  if ((total < terms.least && units < left) || total > terms.most)
    throw new Error(outOfRange(total, terms, size));
  await checkMayReceive(context, asset, total);
}

/** Throws, with the book's own reason, unless the signer could be issued that many units now. */
export async function checkMayReceive(
  { client, config, account }: PlanContext,
  asset: AssetLabel,
  units: bigint,
): Promise<void> {
  await client
    .readContract({
      address: asset.book,
      abi: offerableAbi,
      functionName: "checkSubscriber",
      args: [asset.id, account, units],
    })
    .catch((error: unknown) => {
      throw new Error(
        explain(error, { currency: unitOf(config, asset), issuerName: asset.issuerName }),
      );
    });
}

export function withdrawSubscription(offering: Offering, units: bigint): Action {
  const { asset, offerings, offeringId } = offering;
  return {
    title: "Withdraw",
    done: "The cash is back in your wallet.",
    async plan({ client, config, account }): Promise<Plan> {
      const unit = unitOf(config, asset);
      const call = { abi, functionName: "withdraw", args: [offeringId, units] } as const;
      const wording = { currency: unit, issuerName: asset.issuerName };
      const [held, { result: cash }] = await Promise.all([
        readSubscription(client, offering, account),
        client
          .simulateContract({ ...call, address: offerings, account })
          .catch((error: unknown) => {
            throw new Error(explain(error, wording));
          }),
      ]);
      return {
        facts: [
          [asset.title, formatMoney(units, unit)],
          ["You get back", formatMoney(cash, currencyOf(config, asset))],
          ["Still subscribed", formatMoney(held.units - units, unit)],
        ],
        steps: [
          {
            label: "Take the cash out of the escrow",
            to: offerings,
            data: encodeFunctionData(call),
            ...wording,
          },
        ],
      };
    },
  };
}
