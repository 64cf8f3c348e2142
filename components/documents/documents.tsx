import { type ReactNode, useState } from "react";
import type { Hex } from "viem";
import { ActionDialog } from "@/components/transaction/action-dialog";
import { useTransaction } from "@/components/transaction/transaction-provider";
import { Button } from "@/components/ui/button";
import { CheckField, TextField } from "@/components/ui/fields";
import { useDraft } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import { Empty, Loaded } from "@/components/ui/states";
import { type Column, Table } from "@/components/ui/table";
import { HexValue } from "@/components/ui/values";
import type { Asset } from "@/lib/chain/asset";
import {
  type AssetDocument,
  attachDocument,
  lockDocument,
  removeDocument,
} from "@/lib/chain/documents";
import { formatTimestamp } from "@/lib/finance/day";
import { useDocuments } from "@/lib/hooks/asset";
import { useRoles } from "@/lib/hooks/servicing";
import {
  isSafeLink,
  parseDocumentLink,
  parseDocumentTitle,
  textOfLink,
} from "@/lib/input/document";
import { Problems } from "@/lib/input/problems";
import { abilitiesOf } from "@/lib/instruments";
import { HashDrop } from "./hash-drop";

type Hashed = { name: string; hash: Hex } | null;

export function Documents({ asset }: { asset: Asset }): ReactNode {
  const start = useTransaction();
  const mayEdit = useRoles(asset).includes("issuing");
  const canLock = abilitiesOf(asset).dividesPowers;
  const [attaching, setAttaching] = useState(false);
  const documents = useDocuments(asset);

  const actions: Column<AssetDocument> = {
    name: "Actions",
    right: true,
    unnamed: true,
    cell: (document) =>
      !document.locked && (
        <div className="flex gap-1.5 md:justify-end">
          {canLock && (
            <Button size="small" onClick={() => start(lockDocument(asset, document))}>
              Lock
            </Button>
          )}
          <Button size="small" onClick={() => start(removeDocument(asset, document))}>
            Remove
          </Button>
        </div>
      ),
  };
  const columns: Column<AssetDocument>[] = [
    { name: "Document", cell: ({ title }) => <bdi className="font-medium">{title}</bdi> },
    {
      name: "Link or text",
      cell: ({ uri }) => (
        <span className="wrap-anywhere">
          {isSafeLink(uri) ? (
            <a href={uri} target="_blank" rel="noreferrer" className="link">
              {uri}
            </a>
          ) : (
            (textOfLink(uri) ?? uri)
          )}
        </span>
      ),
    },
    { name: "SHA-256", cell: ({ hash }) => <HexValue value={hash} name="hash" /> },
    { name: "Can change", cell: ({ locked }) => (locked ? "No: locked" : "Yes") },
    { name: "Attached", right: true, cell: ({ time }) => formatTimestamp(time) },
    ...(mayEdit ? [actions] : []),
  ];

  return (
    <div className="flex flex-col gap-4">
      <Loaded query={documents}>
        {(rows) =>
          rows.length === 0 ? (
            <Empty title="No documents are attached">
              The issuer can attach any file&apos;s hash and link.
            </Empty>
          ) : (
            <>
              <Table label="Documents" columns={columns} rows={rows} rowKey={({ key }) => key} />
              <Verifier documents={rows} />
            </>
          )
        }
      </Loaded>
      {mayEdit && (
        <Button className="self-start" onClick={() => setAttaching(true)}>
          Attach a document
        </Button>
      )}
      {attaching && <AttachDialog asset={asset} onClose={() => setAttaching(false)} />}
    </div>
  );
}

function Verifier({ documents }: { documents: readonly AssetDocument[] }): ReactNode {
  const [file, setFile] = useState<Hashed>(null);
  const match = documents.find(({ hash }) => hash === file?.hash);
  return (
    <>
      <HashDrop
        label="Drop a file here, or choose one, to check it. It is not uploaded."
        onHashed={setFile}
      />
      {file &&
        (match ? (
          <Notice tone="good">
            {file.name} is the attached “{match.title}”, byte for byte.
          </Notice>
        ) : (
          <Notice tone="bad">{file.name} is not any of the attached documents.</Notice>
        ))}
    </>
  );
}

function AttachDialog({ asset, onClose }: { asset: Asset; onClose: () => void }): ReactNode {
  const [file, setFile] = useState<Hashed>(null);
  const [draft, form] = useDraft(() => ({ title: "", uri: "", locked: false }));
  const problems = new Problems();
  const title = problems.read("title", () => parseDocumentTitle(draft.title)) ?? "";
  const uri = problems.read("uri", () => parseDocumentLink(draft.uri)) ?? "";
  if (!file) problems.add("title", "Choose the file too.");
  return (
    <ActionDialog
      title="Attach a document"
      description="The file is hashed in your browser, and is not uploaded."
      {...{ form, problems, onClose }}
      action={
        file
          ? attachDocument(asset, { title, uri, hash: file.hash, locked: draft.locked })
          : undefined
      }
    >
      <HashDrop
        label={file ? `Hashed: ${file.name}` : "Drop the file here, or choose it"}
        onHashed={setFile}
      />
      <TextField name="title" label="Title" />
      <TextField
        name="uri"
        label="Link (optional)"
        hint="Where investors can get it: https:// or ipfs://."
      />
      {abilitiesOf(asset).dividesPowers && (
        <CheckField
          name="locked"
          label="Lock it"
          hint="It can then never be replaced or removed."
        />
      )}
    </ActionDialog>
  );
}
