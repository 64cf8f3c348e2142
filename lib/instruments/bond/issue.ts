import { type Address, type ContractFunctionArgs, encodeFunctionData, type Hex } from "viem";
import { seriesId } from "../../assets";
import { type Currency, newestSet } from "../../deployment";
import { formatMoney } from "../../finance/money";
import type { BookSlot } from "../../chain/books";
import { termsDocumentSteps } from "../../chain/documents";
import type { Allocation, Reader } from "../../chain/client";
import type { Action, Fact, Plan } from "../../chain/flow/action";
import { bondBookAbi as abi } from "../../chain/generated/abis";
import { lateRateWarnings } from "../../defaults/form";
import { defaultFacts } from "../../defaults/terms";
import type { DefaultTerms } from "../../finance/default-terms";
import { abilitiesOf, assetHref, INSTRUMENTS } from "../index";
import type { ChainTable } from "./chain-table";
import { type BondTerms, encodeBondIssue } from "./instrument";
import { inOneCall } from "../../chain/multicall";
import {
  allocationFacts,
  type Issuance,
  issuanceFacts,
  type IssuerRef,
  planBook,
  TERMS_ARE_FINAL,
  withRemainder,
} from "../../chain/actions/issuing";
import { issuingCalls, reviewHoldingTerms } from "../../holding/issuing";
import { factOf } from "../../forms/term";
import { readToday } from "../../chain/clock";
import { describeOption, pastRowWarnings, tableReview } from "./table-review";
import { classFacts, closingFacts, FACE, PROGRAMME, seriesFacts } from "./terms";

export type CustomField = ContractFunctionArgs<
  typeof abi,
  "nonpayable",
  "createClasses"
>[0][number]["fields"][number];

export interface NewBond extends BondTerms, Issuance {
  /** The class that the series joins, or null to create one with `classTerms`. */
  classId: bigint | null;
  classFields: CustomField[];
  seriesFields: CustomField[];
  /** The days from the last one for tendering to each put date, or zero with no puts. */
  putClosingDays: number;
  onDefault: DefaultTerms;
  /** The rows that it pays by, if not by its class's coupon. `series.maturity` is their last payment date. */
  table?: ChainTable;
  /** For the review: the rules that made the table's dates. */
  conventions?: Fact[];
  currency: Currency;
  face: bigint;
  /** What they leave of the face goes to the signer. */
  holders: Allocation[];
}

/** The coupon, or the highest of the rates that a table starts with. */
export function highestRateOf({
  classTerms,
  table,
}: Pick<NewBond, "classTerms" | "table">): number {
  return Math.max(classTerms.couponPpm, ...(table?.rows ?? []).map(({ ratePpm }) => ratePpm));
}

/** The ids that a new series will have. */
export async function readNextSeries(
  client: Reader,
  { book: address, open }: BookSlot,
  classId: bigint | null,
): Promise<[classId: bigint, nonceId: bigint]> {
  if (!open) return [1n, 1n];
  if (classId === null)
    return [1n + (await client.readContract({ address, abi, functionName: "classCount" })), 1n];
  return [
    classId,
    1n +
      (await client.readContract({ address, abi, functionName: "latestNonce", args: [classId] })),
  ];
}

export function issueBond(issuer: IssuerRef, bond: NewBond): Action {
  const { classTerms, series, table, currency, face, powers, fileHash } = bond;
  return {
    title: INSTRUMENTS.bond.issueTitle,
    done: `${formatMoney(face, currency)} of ${classTerms.name} is issued.`,
    async plan(context): Promise<Plan> {
      const { opening, ...slot } = await planBook(context, issuer, {
        kind: "bond",
        currency: currency.address,
        powers,
      });
      const [classId, nonceId] = await readNextSeries(context.client, slot, bond.classId);
      const id = seriesId(classId, nonceId);
      const allocations = withRemainder(bond.holders, face, context.account);
      const newClass = bond.classId === null;
      const { hasCovenants, hasRemedies, hasTables } = abilitiesOf(
        newestSet(context.config.deployment),
      );
      if (table && !hasTables)
        throw new Error("The contracts on this network can issue plain bonds only.");
      const putClosingDays = hasCovenants ? bond.putClosingDays : 0;
      const calls = [
        ...(newClass ? [encodeClass(bond, classId)] : []),
        encodeSeries(bond, classId, nonceId, hasCovenants),
        ...issuingCalls(id, bond.holdingTerms, allocations, context.account, encodeBondIssue),
      ];
      return {
        facts: [
          ["Issuer", issuer.name],
          [newClass ? "New class" : PROGRAMME.label, classTerms.name],
          ...classFacts(classTerms, currency),
          ...bond.classFields.map(fieldFact),
          ["Series", `${nonceId}`],
          factOf(FACE(currency), face),
          ...seriesFacts(series, currency),
          ...(bond.conventions ?? []),
          ...(table ? tableReview({ table, face, currency }, series.issueDate) : []),
          ["Calls", describeOption(series.calls)],
          ["Puts", describeOption(series.puts)],
          ...closingFacts(series, putClosingDays),
          ...(hasRemedies ? defaultFacts(context.config, bond.onDefault) : []),
          ...bond.seriesFields.map(fieldFact),
          ...(await reviewHoldingTerms(
            context,
            slot.contract,
            bond.holdingTerms,
            currency,
            allocations,
          )),
          ...(await issuanceFacts(context, slot, fileHash)),
          ...allocationFacts(context.config, "Bonds", allocations, currency),
        ],
        recipients: allocations.map(({ holder }) => holder),
        sellable: allocations.some(({ holder }) => holder === context.account),
        offerable: allocations.every(({ holder }) => holder === context.account),
        warnings: [
          TERMS_ARE_FINAL,
          ...(hasRemedies ? lateRateWarnings(bond.onDefault, highestRateOf(bond)) : []),
          ...(table
            ? pastRowWarnings({ table, face, currency }, await readToday(context.client))
            : []),
        ],
        steps: [
          ...opening,
          {
            label: `Create ${newClass ? "the class and " : ""}the series, and issue it`,
            to: slot.book,
            data: inOneCall(calls),
            currency,
            issuerName: issuer.name,
          },
          ...termsDocumentSteps({ issuer: slot.contract, book: slot.book, id }, fileHash),
        ],
        resultHref: () => assetHref({ kind: "bond", book: slot.book, id }),
      };
    },
  };
}

function encodeClass({ classTerms, classFields, table }: NewBond, classId: bigint): Hex {
  const input = { classId, terms: classTerms, fields: classFields };
  return table
    ? encodeFunctionData({ abi, functionName: "createTableClass", args: [input] })
    : encodeFunctionData({ abi, functionName: "createClasses", args: [[input]] });
}

function encodeSeries(bond: NewBond, classId: bigint, nonceId: bigint, hasCovenants: boolean): Hex {
  const { series, seriesFields, putClosingDays, onDefault, table } = bond;
  const input = { classId, nonceId, terms: series, fields: seriesFields };
  const covenants = { putClosingDays, onDefault };
  if (table)
    return encodeFunctionData({
      abi,
      functionName: "createTableSeries",
      args: [input, covenants, table],
    });
  return hasCovenants
    ? encodeFunctionData({ abi, functionName: "createSeriesWith", args: [input, covenants] })
    : encodeFunctionData({ abi, functionName: "createSeries", args: [[input]] });
}

function fieldFact({ metadata, value }: CustomField): Fact {
  const texts: Record<string, string | Address> = {
    string: value.stringValue,
    uint: `${value.uintValue}`,
    address: value.addressValue,
    bool: value.boolValue ? "Yes" : "No",
  };
  return [metadata.title, texts[metadata._type] ?? ""];
}
