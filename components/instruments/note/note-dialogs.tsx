import { type ReactNode, useState } from "react";
import { maxUint32 } from "viem";
import {
  type HoldingAction,
  type HoldingDialogProps,
  type HoldingRow,
  isMovable,
} from "@/components/holding/holding-action";
import { AmountField } from "@/components/ui/amount-field";
import { PartingDialog } from "@/components/holding/parting-dialog";
import { CheckField, TextField } from "@/components/ui/fields";
import { useDraft } from "@/components/ui/form";
import { mergeNotes, moveValue, splitNote } from "@/lib/instruments/note/actions";
import { currencyOf } from "@/lib/config";
import { formatMoney } from "@/lib/finance/money";
import { useAppConfig } from "@/lib/hooks/config";
import { parseAmountUpTo } from "@/lib/input/amount";
import { parseWhole } from "@/lib/input/number";
import { Problems } from "@/lib/input/problems";
import { Locked } from "@/components/holding/locked";

export const NOTE_ACTIONS: HoldingAction[] = [
  { name: "Split", offered: isMovable, Dialog: SplitDialog },
  {
    name: "Merge",
    offered: (row, holdings) =>
      (isMovable(row) || isLocked(row)) && !siblingsOf(row, holdings).every(isLocked),
    Dialog: MergeDialog,
  },
  { name: "Move", offered: isMovable, Dialog: MoveValueDialog },
];

/** The owner's other notes of the same slot. */
function siblingsOf(note: HoldingRow, holdings: readonly HoldingRow[]): HoldingRow[] {
  return holdings.filter(
    ({ book, id, part }) => book === note.book && id === note.id && part !== note.part,
  );
}

function isLocked({ demanded = 0n }: HoldingRow): boolean {
  return demanded > 0n;
}

/** What can leave a note, and the words for that limit. */
function limitOf(note: HoldingRow): [most: bigint, limit: string] {
  return isLocked(note) ? [note.movable, "Your demand leaves"] : [note.units, "This note holds"];
}

function SplitDialog({ chosen: [note], onClose }: HoldingDialogProps): ReactNode {
  const currency = currencyOf(useAppConfig(), note);
  const [draft, form] = useDraft(() => ({ amount: "" }));

  const problems = new Problems();
  const value =
    problems.read("amount", () => parseAmountUpTo(draft.amount, currency, ...limitOf(note))) ?? 0n;
  if (value === note.units)
    problems.add("amount", "That is the whole note. Leave something in it.");

  return (
    <PartingDialog
      title={`Split note ${note.part}`}
      description="Both notes stay yours, with the same terms."
      {...{ form, problems, onClose }}
      action={splitNote(note, note.part, value)}
      leaving={[{ ...note, units: value }]}
    >
      <Locked rows={[note]} />
      <AmountField
        name="amount"
        label="Face of the new note"
        currency={currency}
        hint={`Note ${note.part} keeps ${formatMoney(note.units - value, currency)}.`}
      />
    </PartingDialog>
  );
}

function MergeDialog({ chosen: [note], holdings, onClose }: HoldingDialogProps): ReactNode {
  const currency = currencyOf(useAppConfig(), note);
  const [siblings] = useState(() => siblingsOf(note, holdings).filter((row) => !isLocked(row)));
  const [draft, form] = useDraft(() => ({ included: siblings.map(() => true) }));

  const problems = new Problems();
  const fromIds = siblings.filter((_, index) => draft.included[index]).map(({ part }) => part);
  if (fromIds.length === 0) problems.add("included.0", "Choose at least one note.");

  return (
    <PartingDialog
      title={`Merge into note ${note.part}`}
      description="The notes that you tick are emptied into it, and cease to exist."
      {...{ form, problems, onClose }}
      action={mergeNotes(note, fromIds, note.part)}
      leaving={siblings.filter(({ part }) => fromIds.includes(part))}
    >
      <Locked rows={siblingsOf(note, holdings)} />
      {siblings.map(({ part, units }, index) => (
        <CheckField
          key={part}
          name={`included.${index}`}
          label={`Note ${part}`}
          hint={formatMoney(units, currency)}
        />
      ))}
    </PartingDialog>
  );
}

function MoveValueDialog({ chosen: [note], holdings, onClose }: HoldingDialogProps): ReactNode {
  const currency = currencyOf(useAppConfig(), note);
  const [most, limit] = limitOf(note);
  const own = siblingsOf(note, holdings).map(({ part }) => part);
  const [draft, form] = useDraft(() => ({ target: `${own[0] ?? ""}`, amount: "" }));

  const problems = new Problems();
  const target = problems.read("target", () => parseWhole(draft.target, 1n, maxUint32)) ?? 0n;
  if (target === note.part) problems.add("target", "That is this same note.");
  const value =
    problems.read("amount", () => parseAmountUpTo(draft.amount, currency, most, limit)) ?? 0n;

  return (
    <PartingDialog
      title={`Move value from note ${note.part}`}
      description="Value can move to any note with the same terms, yours or another's. To reach an address, use Send."
      {...{ form, problems, onClose }}
      action={moveValue(note, note.part, target, value)}
      leaving={[{ ...note, units: value }]}
    >
      <Locked rows={[note]} />
      <TextField
        name="target"
        label="To note number"
        inputMode="numeric"
        hint={own.length > 0 && `Your other notes with these terms: ${own.join(", ")}.`}
      />
      <AmountField name="amount" label="Amount" currency={currency} {...{ most, limit }} />
    </PartingDialog>
  );
}
