import { keepPreviousData, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { FieldValues, UseFormReturn } from "react-hook-form";
import { zeroAddress } from "viem";
import { hashFn } from "wagmi/query";
import { Certificate } from "@/components/asset/certificate";
import { useTransaction } from "@/components/transaction/transaction-provider";
import { Button } from "@/components/ui/button";
import { Form } from "@/components/ui/form";
import { Section } from "@/components/ui/layout";
import type { Kind } from "@/lib/assets";
import type { IssuerRef, PreviewSite } from "@/lib/chain/actions/issuing";
import type { ChainClient } from "@/lib/chain/chain-client";
import type { Action } from "@/lib/chain/flow/action";
import { svgDataUri } from "@/lib/chain/metadata";
import { useAppConfig, useViews } from "@/lib/hooks/config";
import { useDebounced } from "@/lib/hooks/debounced";
import type { Checked } from "@/lib/input/problems";

const NO_ISSUER: IssuerRef = { address: zeroAddress, name: "Your organisation" };

interface IssueFormProps<Draft extends FieldValues, Value> {
  kind: Kind;
  form: UseFormReturn<Draft>;
  checked: Checked<Value>;
  issuer: IssuerRef | undefined;
  action: (issuer: IssuerRef, value: Value) => Action;
  draw: (client: ChainClient, site: PreviewSite, value: Value) => Promise<string>;
  /** What the terms will pay. */
  flows: ReactNode;
  children: ReactNode;
}

/** A form's fields beside the certificate that they make, drawn by the real renderer. */
export function IssueForm<Draft extends FieldValues, Value>(
  props: IssueFormProps<Draft, Value>,
): ReactNode {
  const { kind, form, checked, issuer, action, draw, flows, children } = props;
  const config = useAppConfig();
  const { client } = useViews();
  const start = useTransaction();

  const inputs = hashFn([kind, issuer, checked.value]);
  const settled = useDebounced(inputs);
  const preview = useQuery({
    queryKey: ["chain", "preview", inputs],
    queryFn: async () =>
      svgDataUri(await draw(client, { config, issuer: issuer ?? NO_ISSUER }, checked.value)),
    enabled: inputs === settled,
    placeholderData: keepPreviousData,
    // Terms that the renderer refuses will not do better in a moment.
    refetchInterval: false,
  });

  return (
    <div className="grid grid-cols-1 items-start gap-8 lg:grid-cols-[7fr_6fr]">
      <Form
        form={form}
        problems={checked.problems}
        onSubmit={() => issuer && start(action(issuer, checked.value))}
        className="gap-5"
      >
        {children}
        <div className="flex flex-wrap items-center gap-x-4 gap-y-2">
          <Button type="submit" look="primary" disabled={!issuer}>
            Review and issue
          </Button>
          <p className="text-sm text-muted">
            {issuer
              ? "Nothing is signed until you confirm."
              : "To issue this, first take the step at the top of the page."}
          </p>
        </div>
      </Form>
      <div className="flex flex-col gap-6 lg:sticky lg:top-4">
        <Section title="Preview">
          <Certificate
            image={preview.data}
            failed={preview.isError}
            alt="Preview of the certificate"
          />
        </Section>
        <Section title="What it pays">
          {flows ?? <p className="text-sm text-muted">Fill in the terms to see the payments.</p>}
        </Section>
      </div>
    </div>
  );
}
