import type { ReactNode } from "react";
import { CheckField, SelectField } from "@/components/ui/fields";
import { FREQUENCIES, frequencyName } from "@/lib/finance/schedule";
import { GLOSSARY } from "@/lib/forms/glossary";
import { type BondClass, classKey } from "@/lib/instruments/bond/classes";
import type { BondDraft, CheckedBond } from "@/lib/instruments/bond/form";
import { POWER_TERMS } from "@/lib/powers";

const TABLE_FREQUENCIES = [1, 2, 3, 4, 6, 12];

/** What each layout of the bond form is given. */
export interface LayoutProps {
  draft: BondDraft;
  bond: CheckedBond;
  classes: readonly BondClass[];
  hasTables: boolean;
}

/** Nothing until the issuer has a class. */
export function ClassField({ draft, classes }: LayoutProps): ReactNode {
  if (classes.length === 0 && !draft.classId) return null;
  const isMixed = new Set(classes.map((known) => known.powers)).size > 1;
  const nameOf = ({ terms, powers }: BondClass): string =>
    terms.name + (isMixed ? ` (${POWER_TERMS[powers].name})` : "");
  return (
    <SelectField
      name="classId"
      label="Class"
      wide
      options={[
        ["", "A new class"],
        ...classes.map((known) => [classKey(known), nameOf(known)] as const),
      ]}
    />
  );
}

export function FrequencyField({
  draft,
  hasTables,
  ...field
}: Pick<LayoutProps, "draft" | "hasTables"> & { label: string; hint?: string }): ReactNode {
  const offered = hasTables
    ? [...(draft.shape === "plain" ? [0] : []), ...TABLE_FREQUENCIES]
    : Object.keys(FREQUENCIES).map(Number);
  return (
    <SelectField
      {...field}
      name="frequency"
      options={offered.map((frequency) => [`${frequency}`, frequencyName(frequency)])}
    />
  );
}

export function RightFields(): ReactNode {
  return (
    <>
      <CheckField name="callable" label="Callable" hint={GLOSSARY.Callable} />
      <CheckField name="puttable" label="Puttable" hint={GLOSSARY.Puttable} />
    </>
  );
}
