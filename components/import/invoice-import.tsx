import dynamic from "next/dynamic";
import type { ReactNode } from "react";
import type { IssueFormProps } from "@/components/issue/form-props";
import { FileDrop } from "@/components/ui/file-drop";
import { Notice } from "@/components/ui/notice";
import { useImports } from "@/lib/hooks/imports";
import { TemplateLink } from "./template-link";

const ImportReview = dynamic(async () => (await import("./import-review")).ImportReview);

/** Files dropped here take the place of the form in `children`, which keeps what was typed in it. */
export function InvoiceImport({
  children,
  ...props
}: IssueFormProps & { children: ReactNode; forPool?: boolean }): ReactNode {
  const imports = useImports();
  const importing = imports.files.length > 0;
  return (
    <>
      <FileDrop
        multiple
        slim={importing}
        label="Drop e-invoices (XML, JSON, PDF) or lists (CSV, xlsx, xls, ods) here, or choose them. They are read in your browser, and never uploaded."
        onFiles={imports.add}
      />
      {!importing && <TemplateLink list="invoices" />}
      {imports.refusals.map((refusal, index) => (
        <Notice key={index} tone="bad">
          {refusal}
        </Notice>
      ))}
      {imports.reading && !importing && <Notice>Reading…</Notice>}
      {importing && <ImportReview imports={imports} {...props} />}
      <div hidden={importing}>{children}</div>
    </>
  );
}
