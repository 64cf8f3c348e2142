import type { ReactNode } from "react";
import { AmountField } from "@/components/ui/amount-field";
import { NumberField, TextField } from "@/components/ui/fields";
import { hintOf } from "@/lib/forms/glossary";
import type { Term } from "@/lib/forms/term";

interface TermFieldProps {
  term: Term<string, unknown>;
  /** These two stand in place of the term's own. */
  label?: string;
  hint?: string | false;
  placeholder?: string;
  wide?: boolean;
}

/** The field in which a term is typed. */
export function TermField({
  term,
  label = term.fieldLabel ?? term.label,
  hint = term.hint,
  ...rest
}: TermFieldProps): ReactNode {
  const { name, input } = term;
  const field = {
    name,
    label,
    hint: hintOf({ word: term.word, hint: hint || undefined }),
    ...rest,
  };
  if (input.type === "amount") return <AmountField {...field} currency={input.unit} />;
  if (input.type === "number") return <NumberField {...field} suffix={input.suffix} />;
  return <TextField {...field} type={input.type} />;
}
