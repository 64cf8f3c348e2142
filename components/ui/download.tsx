import { useMutation } from "@tanstack/react-query";
import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { explain } from "@/lib/chain/explain";
import { type Cell, toCsv } from "@/lib/files/export/csv";
import { Button } from "./button";
import { Notice } from "./notice";

const TYPES = {
  csv: "text/csv;charset=utf-8",
  ics: "text/calendar;charset=utf-8",
  svg: "image/svg+xml",
};

interface DownloadProps {
  label: string;
  /** The file's name, without its extension. It may hold users' text. */
  name: string;
}

export function DownloadButton({
  label,
  name,
  extension,
  content,
}: DownloadProps & { extension: keyof typeof TYPES; content: () => Promise<BlobPart> }): ReactNode {
  const download = useMutation({
    async mutationFn(): Promise<void> {
      const href = URL.createObjectURL(new Blob([await content()], { type: TYPES[extension] }));
      const fileName = `${name.replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "")}.${extension}`;
      Object.assign(document.createElement("a"), { href, download: fileName }).click();
      URL.revokeObjectURL(href);
    },
  });
  return (
    <div className="flex flex-col items-end gap-2">
      <Button
        size="small"
        aria-busy={download.isPending}
        onClick={() => download.isPending || download.mutate()}
      >
        <Download size={14} aria-hidden />
        {label}
      </Button>
      {download.error && <Notice tone="bad">{explain(download.error)}</Notice>}
    </div>
  );
}

export function CsvButton({
  rows,
  ...props
}: DownloadProps & { rows: () => Promise<Cell[][]> }): ReactNode {
  return <DownloadButton {...props} extension="csv" content={async () => toCsv(await rows())} />;
}
