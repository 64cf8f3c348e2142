import { type ReactNode, useState } from "react";
import type { Hex } from "viem";
import { FileDrop } from "@/components/ui/file-drop";
import { Notice } from "@/components/ui/notice";
import { hashFile } from "@/lib/input/document";

/** Takes a file, and hashes it in the browser. */
export function HashDrop({
  label,
  onHashed,
}: {
  label: string;
  onHashed: (file: { name: string; hash: Hex } | null) => void;
}): ReactNode {
  const [failed, setFailed] = useState("");
  function take([file]: [File, ...File[]]): void {
    setFailed("");
    onHashed(null);
    hashFile(file).then(
      (hash) => onHashed({ name: file.name, hash }),
      () => setFailed(file.name),
    );
  }
  return (
    <>
      <FileDrop label={label} onFiles={take} />
      {failed && (
        <Notice tone="bad">
          {failed} could not be read. It must be one file, small enough to fit in memory.
        </Notice>
      )}
    </>
  );
}
