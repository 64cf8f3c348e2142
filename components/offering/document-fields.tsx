import { type ReactNode, useState } from "react";
import { useFormContext } from "react-hook-form";
import { HashDrop } from "@/components/documents/hash-drop";
import { TextField } from "@/components/ui/fields";

/** Fills in a form's `fileHash` and `link`. */
export function DocumentFields(): ReactNode {
  const { setValue } = useFormContext();
  const [fileName, setFileName] = useState<string>();
  return (
    <>
      <div className="sm:col-span-2">
        <HashDrop
          label={
            fileName === undefined
              ? "Drop the offer document here, or choose it, to fix its hash in the terms. It is not uploaded."
              : `Hashed: ${fileName}`
          }
          onHashed={(file) => {
            setFileName(file?.name);
            setValue("fileHash", file?.hash);
          }}
        />
      </div>
      <TextField
        name="link"
        label="Link to the offer document"
        hint="Where investors can get it: https:// or ipfs://."
        wide
      />
    </>
  );
}
