import { useRef, useState } from "react";
import type { Hex } from "viem";
import { explain } from "../chain/explain";
import type { Answers, InvoiceSheet } from "../files/fields";
import { inWorker } from "./files";

export interface ImportedFile {
  hash: Hex;
  name: string;
  /** Whether it is one e-invoice, and not a list. */
  isDocument: boolean;
  answers: Answers;
  sheet: InvoiceSheet;
}

export interface Imports {
  files: ImportedFile[];
  /** Why each file that could not be read was refused. */
  refusals: string[];
  reading: boolean;
  add: (files: readonly File[]) => void;
  /** Changes a file's answers, and reads it again with them. */
  answer: (hash: Hex, change: (answers: Answers) => Answers) => void;
  clear: () => void;
}

/** The files of one import. A file's answers outlast a reload: dropping it again brings them back. */
export function useImports(): Imports {
  const [files, setFiles] = useState<ImportedFile[]>([]);
  const [refusals, setRefusals] = useState<string[]>([]);
  const [busy, setBusy] = useState(0);
  const latest = useRef(new Map<Hex, Answers>());

  async function track(work: () => Promise<void>, name: string): Promise<void> {
    setBusy((count) => count + 1);
    await work().catch((error: unknown) =>
      setRefusals((known) => [...known, `${name}: ${explain(error)}`]),
    );
    setBusy((count) => count - 1);
  }

  async function add(dropped: readonly File[]): Promise<void> {
    setRefusals([]);
    for (const file of dropped) {
      await track(async () => {
        const { hash, kind } = await inWorker("open", file);
        const answers = recall(hash);
        latest.current.set(hash, answers);
        const read = {
          hash,
          name: file.name,
          isDocument: kind === "e-invoice",
          answers,
          sheet: await inWorker("invoices", { hash, answers }),
        };
        setFiles((known) => [...known.filter((other) => other.hash !== hash), read]);
      }, file.name);
    }
  }

  function answer(hash: Hex, change: (answers: Answers) => Answers): void {
    const answers = change(latest.current.get(hash) ?? {});
    latest.current.set(hash, answers);
    const update = (fields: Partial<ImportedFile>): void =>
      setFiles((known) =>
        known.map((file) => (file.hash === hash ? { ...file, ...fields } : file)),
      );
    update({ answers });
    void track(async () => {
      update({ sheet: await inWorker("invoices", { hash, answers }) });
      sessionStorage.setItem(storageKey(hash), JSON.stringify(answers));
    }, "Your change");
  }

  return {
    ...{ files, refusals, answer },
    reading: busy > 0,
    add: (dropped) => void add(dropped),
    clear: (): void => {
      for (const { hash } of files) sessionStorage.removeItem(storageKey(hash));
      setFiles([]);
      setRefusals([]);
    },
  };
}

function storageKey(hash: Hex): string {
  return `scrip.import.1.${hash}`;
}

function recall(hash: Hex): Answers {
  return JSON.parse(sessionStorage.getItem(storageKey(hash)) ?? "{}") as Answers;
}
