import { FileUp } from "lucide-react";
import { type ReactNode, useId, useState } from "react";
import type { Hex } from "viem";
import { Notice } from "@/components/ui/notice";
import { hashFile } from "@/lib/input/document";

/** Takes a file by a drop or a click, and hashes it in the browser. */
export function FileDrop({
  label,
  onHashed,
}: {
  label: string;
  onHashed: (file: { name: string; hash: Hex } | null) => void;
}): ReactNode {
  const id = useId();
  const [failed, setFailed] = useState("");

  function take(file: File | undefined): void {
    if (!file) return;
    setFailed("");
    onHashed(null);
    hashFile(file).then(
      (hash) => onHashed({ name: file.name, hash }),
      () => setFailed(file.name),
    );
  }

  return (
    <>
      <div
        onDragOver={(event) => event.preventDefault()}
        onDrop={(event) => {
          event.preventDefault();
          take(event.dataTransfer.files[0]);
        }}
        className="relative rounded-lg border border-dashed border-edge hover:bg-wash has-focus-visible:outline-2"
      >
        <label
          htmlFor={id}
          className="flex cursor-pointer items-center justify-center gap-2 px-4 py-7 text-center text-sm"
        >
          <FileUp size={16} aria-hidden className="shrink-0" />
          {label}
        </label>
        <input
          id={id}
          type="file"
          className="sr-only"
          onChange={({ target }) => {
            take(target.files?.[0]);
            target.value = "";
          }}
        />
      </div>
      {failed && (
        <Notice tone="bad">
          {failed} could not be read. It must be one file, small enough to fit in memory.
        </Notice>
      )}
    </>
  );
}
