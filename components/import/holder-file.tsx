import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { FileDrop } from "@/components/ui/file-drop";
import { Notice } from "@/components/ui/notice";
import { inWorker } from "@/lib/hooks/files";

const PROBLEMS_SHOWN = 5;

interface HolderFileProps {
  label: string;
  most?: number;
  onRead: (rows: { address: string; amount: string | null }[]) => void;
}

/** Reads addresses, and any amounts, from a spreadsheet. A file with a problem adds nothing. */
export function HolderFile({ label, most = Infinity, onRead }: HolderFileProps): ReactNode {
  const read = useMutation({
    async mutationFn(file: File): Promise<void> {
      const { rows, problems } = await inWorker("holders", file);
      const shown = problems
        .slice(0, PROBLEMS_SHOWN)
        .map(({ row, message }) => (row === null ? message : `Row ${row}: ${message}`));
      if (problems.length > PROBLEMS_SHOWN)
        shown.push(`And ${problems.length - PROBLEMS_SHOWN} more.`);
      if (rows.length > most)
        shown.push(
          `It has ${rows.length} holders, and this issue has room for ${most}. Issue to yourself, and send the rest afterwards.`,
        );
      if (shown.length > 0) throw new Error(shown.join(" "));
      onRead(rows);
    },
  });
  return (
    <div className="flex flex-col gap-2 sm:col-span-full">
      <FileDrop slim label={label} onFiles={([file]) => read.mutate(file)} />
      {read.error && (
        <Notice tone="bad">
          Nothing was added from {read.variables.name}. {read.error.message}
        </Notice>
      )}
    </div>
  );
}
