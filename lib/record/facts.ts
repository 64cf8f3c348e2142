// What the index adds to a buyer's review. Nothing that is signed rests on it.
import { zeroAddress } from "viem";
import type { AssetLabel } from "../chain/asset";
import type { Fact, PlanContext } from "../chain/flow/action";
import { currencyOf } from "../config";
import type { Day } from "../finance/day";
import { formatIncomeYield } from "../finance/income-yield";
import { formatMoney } from "../finance/money";
import { INSTRUMENTS } from "../instruments";
import { readInvoiceTerms } from "../instruments/invoice/owing";
import { fetchAbout, fetchDebtorRecord, fetchIssuerRecord } from "./client";
import { debtorLine, issuerLine } from "./lines";

const PATIENCE_MS = 5_000;
const UNKNOWN = "Not known: the index is not answering";

/** A review of many offers asks once about each issuer and debtor. */
const asked = new WeakMap<PlanContext, Map<string, Promise<string>>>();

/** The records of whoever has to pay, and for shares at this `price` their past income. */
export async function recordFacts(
  context: PlanContext,
  asset: AssetLabel,
  price: bigint,
  today: Day,
): Promise<Fact[]> {
  const { client, config } = context;
  const debtor =
    asset.kind === "invoice" ? (await readInvoiceTerms(client, asset)).debtor : zeroAddress;
  const fact = async (label: string, about: string, ask: () => Promise<string>): Promise<Fact> => [
    label,
    await askOnce(context, `${label} ${about}`, ask),
  ];
  async function income(): Promise<string> {
    const about = await fetchAbout(asset, today);
    if (!about) return UNKNOWN;
    if (about.income === 0n) return "None";
    const cash = formatMoney(about.income, currencyOf(config, asset));
    return `${cash} a share, ${formatIncomeYield(about.income, price)} of this price`;
  }
  const ofIssuer = async (): Promise<string> =>
    issuerLine(config, await fetchIssuerRecord(asset.issuer, today)).text;
  const ofDebtor = async (): Promise<string> =>
    debtorLine(config, await fetchDebtorRecord(debtor, today)).text;

  const facts = [fact("Issuer's record", asset.issuer, ofIssuer)];
  if (debtor !== zeroAddress) facts.push(fact("Debtor's record", debtor, ofDebtor));
  if (INSTRUMENTS[asset.kind].unit)
    facts.unshift(fact("Income, last 12 months", `${asset.book} ${price}`, income));
  return Promise.all(facts);
}

/** A purchase does not wait long for the index, and works without it. */
function askOnce(context: PlanContext, key: string, ask: () => Promise<string>): Promise<string> {
  const answers = asked.get(context) ?? new Map<string, Promise<string>>();
  const answer =
    answers.get(key) ??
    new Promise<string>((resolve) => {
      AbortSignal.timeout(PATIENCE_MS).addEventListener("abort", () => resolve(UNKNOWN));
      ask().then(resolve, () => resolve(UNKNOWN));
    });
  asked.set(context, answers.set(key, answer));
  return answer;
}
