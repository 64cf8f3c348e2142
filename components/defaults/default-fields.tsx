import type { ReactNode } from "react";
import { TermField } from "@/components/issue/term-field";
import { AddressField, CheckField } from "@/components/ui/fields";
import { Notice } from "@/components/ui/notice";
import { lateRateWarnings, usualLateRate } from "@/lib/defaults/form";
import { ACCELERATION, LATE_RATE, SECURITY_AGENT } from "@/lib/defaults/terms";
import { newestSet } from "@/lib/deployment";
import type { DefaultTerms } from "@/lib/finance/default-terms";
import { formatPpm } from "@/lib/finance/money";
import { GLOSSARY, hintOf } from "@/lib/forms/glossary";
import { useAppConfig } from "@/lib/hooks/config";
import { abilitiesOf } from "@/lib/instruments";

/** The fields of a `DefaultsDraft`. `terms` are what they come to, and `ratePpm` is the debt's own rate. */
export function DefaultFields({
  terms,
  ratePpm,
}: {
  terms: DefaultTerms;
  ratePpm: number;
}): ReactNode {
  if (!abilitiesOf(newestSet(useAppConfig().deployment)).hasRemedies) return null;
  const { name, fieldLabel = "" } = SECURITY_AGENT;
  return (
    <>
      <TermField
        term={LATE_RATE}
        hint={`If empty, ${formatPpm(usualLateRate(ratePpm))} a year: two points above the debt's own. Enter 0 for none.`}
      />
      <AddressField name={name} label={fieldLabel} hint={hintOf(SECURITY_AGENT)} />
      {lateRateWarnings(terms, ratePpm).map((warning) => (
        <div key={warning} className="sm:col-span-2">
          <Notice tone="warn">{warning}</Notice>
        </div>
      ))}
      <CheckField
        name={ACCELERATION.name}
        label={ACCELERATION.label}
        hint={GLOSSARY.Acceleration}
        wide
      />
    </>
  );
}
