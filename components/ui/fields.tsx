import clsx from "clsx";
import {
  type ClipboardEvent,
  type ComponentProps,
  type ReactNode,
  useEffect,
  useId,
  useRef,
  useState,
} from "react";
import { useController, useFormContext, useWatch } from "react-hook-form";
import { isAddress, getAddress } from "viem";
import { knownName } from "@/lib/config";
import { useAppConfig } from "@/lib/hooks/config";
import { withoutMarksOf } from "@/lib/input/chain-mark";
import { UNFINISHED_DATE } from "@/lib/input/date";
import { SANDBOX_ACCOUNTS } from "@/lib/sandbox";
import { CONTROL, OptionList, type Options } from "./control";
import { useProblem } from "./form";
import { Prose } from "./prose";

export interface FieldProps {
  name: string;
  label: string;
  hint?: ReactNode;
  /** Spans both columns of a fieldset. */
  wide?: boolean;
}

type InputProps = FieldProps &
  Pick<ComponentProps<"input">, "type" | "inputMode" | "placeholder" | "list"> & {
    suffix?: string;
    aside?: ReactNode;
    /** Turns what is typed into the form's value. */
    settle?: (typed: string) => string;
    /** Shown under the field's note. */
    below?: ReactNode;
  };
type ControlProps = Pick<ComponentProps<"input">, "id" | "aria-invalid" | "aria-describedby">;

function Field({
  name,
  label,
  hint,
  wide,
  aside,
  below,
  children,
}: FieldProps &
  Pick<InputProps, "aside" | "below"> & {
    children: (control: ControlProps) => ReactNode;
  }): ReactNode {
  const id = useId();
  const problem = useProblem(name, useWatch({ name }));
  return (
    <div className={clsx("flex min-w-0 flex-col gap-1", wide && "sm:col-span-2")}>
      <div className="flex items-baseline justify-between gap-3 text-sm">
        <label htmlFor={id} className="min-w-0 font-medium wrap-anywhere">
          <Prose money="hover">{label}</Prose>
        </label>
        {aside}
      </div>
      {children({ id, "aria-invalid": problem !== undefined, "aria-describedby": `${id}-note` })}
      <p
        id={`${id}-note`}
        aria-live="polite"
        className={clsx(
          "text-[0.8125rem] wrap-anywhere empty:-mt-1",
          problem ? "text-bad" : "text-muted",
        )}
      >
        {/* A limit that is refused must be the figure that can be typed. */}
        <Prose money={problem ? "exact" : "tap"}>{problem ?? hint}</Prose>
      </p>
      {below}
    </div>
  );
}

export function TextField(props: InputProps): ReactNode {
  return props.type === "date" ? <DateField {...props} /> : <LineField {...props} />;
}

/** A browser calls a half-typed or impossible date empty, and fires no change for it. */
function DateField({ name, label, hint, wide }: FieldProps): ReactNode {
  const { field } = useController<Record<string, string>>({ name });
  const { value, onChange } = field;
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => {
    if (input.current && dateIn(input.current) !== value) input.current.value = value;
  }, [value]);

  function read(): void {
    if (input.current && dateIn(input.current) !== value) onChange(dateIn(input.current));
  }

  return (
    <Field {...{ name, label, hint, wide }}>
      {(control) => (
        <input
          {...control}
          ref={input}
          type="date"
          name={name}
          onInput={read}
          onKeyDown={read}
          onKeyUp={read}
          onBlur={read}
          className={CONTROL}
        />
      )}
    </Field>
  );
}

function dateIn({ validity, value }: HTMLInputElement): string {
  return validity.badInput ? UNFINISHED_DATE : value;
}

function LineField({
  name,
  label,
  hint,
  wide,
  aside,
  suffix,
  settle,
  below,
  ...input
}: InputProps): ReactNode {
  const { register } = useFormContext();
  const [refusedPaste, setRefusedPaste] = useState(false);

  // A browser would join the lines without a word, and a column of amounts would become one amount.
  function paste(event: ClipboardEvent): void {
    const lines = /[\r\n]/.test(event.clipboardData.getData("text").trim());
    setRefusedPaste(lines);
    if (lines) event.preventDefault();
  }

  return (
    <Field {...{ name, label, hint, wide, aside, below }}>
      {(control) => (
        <div className="relative" onInput={() => setRefusedPaste(false)}>
          <input
            {...input}
            {...control}
            {...register(name, { setValueAs: settle })}
            onPaste={paste}
            spellCheck={false}
            className={clsx(CONTROL, suffix && "pr-16 text-right")}
          />
          {suffix && (
            <span className="pointer-events-none absolute top-0 right-0 h-10 w-14 truncate text-sm leading-10 text-muted">
              <Prose>{suffix}</Prose>
            </span>
          )}
          {refusedPaste && (
            <p role="alert" className="mt-1 text-[0.8125rem] text-bad">
              That was not pasted: it has a line break, and this must fit on one line.
            </p>
          )}
        </div>
      )}
    </Field>
  );
}

/** Addresses, as many as are pasted. */
export function LinesField(field: FieldProps): ReactNode {
  const { chainId } = useAppConfig().deployment;
  const { register } = useFormContext();
  return (
    <Field {...field}>
      {(control) => (
        <textarea
          {...control}
          {...register(field.name, {
            setValueAs: (typed: string) => withoutMarksOf(chainId, typed),
          })}
          translate="no"
          spellCheck={false}
          className={clsx(CONTROL, "h-40! py-2 font-mono")}
        />
      )}
    </Field>
  );
}

/** A few sentences, or if it is `tall` a few paragraphs. */
export function ParagraphField({ tall, ...field }: FieldProps & { tall?: boolean }): ReactNode {
  const { register } = useFormContext();
  return (
    <Field {...field}>
      {(control) => (
        <textarea
          {...control}
          {...register(field.name)}
          className={clsx(CONTROL, tall ? "h-56!" : "h-24!", "py-2")}
        />
      )}
    </Field>
  );
}

/** A percentage or a count, with its unit. Money and shares take an `AmountField`. */
export function NumberField(props: InputProps & { suffix: string }): ReactNode {
  return <TextField inputMode="decimal" {...props} />;
}

export function AddressField({
  hint,
  ...props
}: FieldProps & Pick<InputProps, "placeholder">): ReactNode {
  const config = useAppConfig();
  const list = useId();
  const typed = String(useWatch({ name: props.name })).trim();
  const name = isAddress(typed) ? knownName(config, getAddress(typed)) : undefined;
  return (
    <>
      <TextField
        placeholder="0x…"
        {...props}
        settle={(text) => withoutMarksOf(config.deployment.chainId, text)}
        hint={name ?? hint}
        list={config.sandbox ? list : undefined}
      />
      {config.sandbox && (
        <datalist id={list} translate="no">
          {SANDBOX_ACCOUNTS.map((account) => (
            <option key={account.id} value={account.address} label={account.name} />
          ))}
        </datalist>
      )}
    </>
  );
}

export function SelectField({ options, ...field }: FieldProps & { options: Options }): ReactNode {
  const { register } = useFormContext();
  const value = String(useWatch({ name: field.name }));
  return (
    <Field {...field}>
      {(control) => (
        <select {...control} {...register(field.name)} value={value} className={CONTROL}>
          <OptionList options={options} />
        </select>
      )}
    </Field>
  );
}

export function CheckField({ name, label, hint, wide }: FieldProps): ReactNode {
  const { register } = useFormContext();
  const id = useId();
  const problem = useProblem(name, undefined);
  return (
    <div className={clsx("grid grid-cols-[auto_1fr] gap-x-2.5 text-sm", wide && "sm:col-span-2")}>
      <input
        id={id}
        type="checkbox"
        aria-describedby={`${id}-note`}
        {...register(name)}
        className="mt-0.5 size-4 accent-ink"
      />
      <label htmlFor={id} className="font-medium">
        <Prose money="hover">{label}</Prose>
      </label>
      <p
        id={`${id}-note`}
        className={clsx(
          "col-start-2 text-[0.8125rem] wrap-anywhere",
          problem ? "text-bad" : "text-muted",
        )}
      >
        <Prose>{problem ?? hint}</Prose>
      </p>
    </div>
  );
}
