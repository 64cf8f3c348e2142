import { type Address, type Hex, keccak256 } from "viem";
import { type Currency, newestSet } from "../../deployment";
import { formatMoney } from "../../finance/money";
import type { AssetRef } from "../../assets";
import type { Allocation, NoteTerms, Reader } from "../../chain/client";
import type { BookSlot } from "../../chain/books";
import { revertOf } from "../../chain/revert";
import { termsDocumentSteps } from "../../chain/documents";
import type { Action, Plan } from "../../chain/flow/action";
import { noteBookAbi as abi } from "../../chain/generated/abis";
import { lateRateWarnings } from "../../defaults/form";
import { defaultFacts } from "../../defaults/terms";
import type { DefaultTerms } from "../../finance/default-terms";
import { abilitiesOf, assetHref, INSTRUMENTS } from "../index";
import { type Covenants, encodeNoteIssue, madeUpReference, slotOf } from "./covenants";
import { readNoteTerms } from "./instrument";
import {
  allocationFacts,
  type Issuance,
  issuanceFacts,
  type IssuerRef,
  planBook,
  TERMS_ARE_FINAL,
  withRemainder,
} from "../../chain/actions/issuing";
import { planTap } from "../../chain/actions/debts";
import { inOneCall } from "../../chain/multicall";
import { encodeHoldingTerms, encodeNewestCheck, reviewHoldingTerms } from "../../holding/issuing";
import { factOf } from "../../forms/term";
import { covenantFacts, FACE, noteFacts } from "./terms";

export interface NewNote extends Issuance {
  terms: NoteTerms;
  currency: Currency;
  face: bigint;
  cap: bigint;
  /** Empty to have one made up. */
  reference: string;
  onDefault: DefaultTerms;
  /** Each gets a note. What they leave of the face goes to the signer. */
  holders: Allocation[];
}

const JOINS =
  "A loan with these terms, this cap and this reference exists already. These notes will join it, and share its payments.";

/** The id that a new loan's first note will get, and its covenants. */
export async function readNextLoan(
  client: Reader,
  { book: address, open }: BookSlot,
  { face, holders, cap, reference, onDefault }: NewNote,
): Promise<[tokenId: bigint, covenants: Covenants]> {
  const last = open ? await client.readContract({ address, abi, functionName: "lastTokenId" }) : 0n;
  return [
    last + 1n,
    { cap, loanReference: reference || madeUpReference(last, face, holders), onDefault },
  ];
}

/**
 * A slot cannot be opened empty. With holding terms its first note goes to the signer, who sets
 * them, hands that note on if it is another's, and issues the rest.
 */
function encodeLoan(
  { terms, holdingTerms }: NewNote,
  [tokenId, covenants]: [bigint, Covenants | null],
  slot: AssetRef,
  allocations: readonly Allocation[],
  signer: Address,
): Hex {
  const issue = (some: readonly Allocation[]): Hex => encodeNoteIssue(terms, covenants, some);
  if (!holdingTerms) return issue(allocations);
  const own = allocations.filter(({ holder }) => holder === signer);
  const others = allocations.filter(({ holder }) => holder !== signer);
  const passed = own.length > 0 ? [] : others.splice(0, 1);
  return inOneCall([
    issue([...own, ...passed.map(({ face }) => ({ holder: signer, face }))]),
    encodeHoldingTerms(slot.id, holdingTerms),
    ...passed.flatMap(({ holder, face }) => [
      encodeNewestCheck(tokenId),
      INSTRUMENTS.note.encodeTransfer(signer, holder, [
        { ...slot, part: tokenId, units: face, held: face },
      ]),
    ]),
    ...(others.length > 0 ? [issue(others)] : []),
  ]);
}

export function issueNote(issuer: IssuerRef, note: NewNote): Action {
  const { terms, currency, face, holders, cap, reference, powers, fileHash, holdingTerms } = note;
  return {
    title: INSTRUMENTS.note.issueTitle,
    done: `${formatMoney(face, currency)} of notes is issued.`,
    async plan(context): Promise<Plan> {
      const planned = await planBook(context, issuer, {
        kind: "note",
        currency: currency.address,
        powers,
      });
      const { book, open, opening } = planned;
      const allocations = withRemainder(holders, face, context.account);
      const { hasCovenants } = abilitiesOf(newestSet(context.config.deployment));
      if (!hasCovenants && (cap !== face || reference))
        throw new Error("Notes on version 1 of the contracts can have no cap and no reference.");
      const [tokenId, covenants] = hasCovenants
        ? await readNextLoan(context.client, planned, note)
        : [0n, null];
      const slot = { kind: "note", book, id: slotOf(terms, covenants) } as const;
      const step = {
        label: "Issue the notes",
        to: book,
        data: encodeLoan(note, [tokenId, covenants], slot, allocations, context.account),
        intent: keccak256(
          encodeNoteIssue(
            terms,
            { cap, loanReference: reference, onDefault: note.onDefault },
            allocations,
          ),
        ),
        currency,
        issuerName: issuer.name,
      };
      const exists = open && (await isOpen(context.client, slot));
      if (exists && holdingTerms)
        throw new Error(
          "A loan with these terms, this cap and this reference exists already, and its holding terms cannot change. Use another reference.",
        );
      const issuing = exists
        ? await planTap(context, slot, face, step)
        : { facts: [], steps: [step] };
      return {
        facts: [
          ["Issuer", issuer.name],
          factOf(FACE(currency), face),
          ...noteFacts(terms),
          ...covenantFacts(covenants, currency),
          ...defaultFacts(context.config, covenants?.onDefault),
          ...(await reviewHoldingTerms(
            context,
            planned.contract,
            holdingTerms,
            currency,
            allocations,
          )),
          ...(await issuanceFacts(context, planned, fileHash)),
          ...allocationFacts(context.config, "Note", allocations, currency),
          ...issuing.facts,
        ],
        recipients: [
          ...allocations.map(({ holder }) => holder),
          ...(holdingTerms ? [context.account] : []),
        ],
        delivers: [slot],
        sellable: allocations.some(({ holder }) => holder === context.account),
        offerable: !exists && allocations.every(({ holder }) => holder === context.account),
        warnings: [
          TERMS_ARE_FINAL,
          ...(covenants ? lateRateWarnings(covenants.onDefault, terms.ratePpm) : []),
        ],
        doubts: exists && covenants ? [JOINS] : [],
        steps: [
          ...opening,
          ...issuing.steps,
          ...termsDocumentSteps({ ...slot, issuer: planned.contract }, fileHash),
        ],
        resultHref: () => assetHref(slot),
      };
    },
  };
}

async function isOpen(client: Reader, slot: AssetRef): Promise<boolean> {
  try {
    await readNoteTerms(client, slot);
    return true;
  } catch (error) {
    if (revertOf(error)?.errorName === "UnknownAsset") return false;
    throw error;
  }
}
