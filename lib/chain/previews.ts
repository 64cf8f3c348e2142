import type { AppConfig } from "../config";
import { type NewBond, readNextSeries } from "./actions/issue-bond";
import type { NewInvoice } from "./actions/issue-invoice";
import type { NewNote } from "./actions/issue-note";
import type { BookSlot } from "./actions/issuing";
import type { Reader } from "./client";
import {
  bondRendererAbi,
  invoiceBookAbi,
  invoiceRendererAbi,
  noteBookAbi,
  noteRendererAbi,
} from "./generated/abis";

// Each gives the SVG that the asset would have if it were issued now, with the ids that it would get.

export interface PreviewSite extends BookSlot {
  config: AppConfig;
  issuerName: string;
}

export async function previewInvoice(
  client: Reader,
  { book, open, config, issuerName }: PreviewSite,
  { terms, tranches }: NewInvoice,
): Promise<string> {
  const last = open
    ? await client.readContract({
        address: book,
        abi: invoiceBookAbi,
        functionName: "invoiceCount",
      })
    : 0n;
  return client.readContract({
    address: config.deployment.contracts.invoiceRenderer,
    abi: invoiceRendererAbi,
    functionName: "preview",
    args: [book, issuerName, last + 1n, terms, tranches.map(({ face }) => face)],
  });
}

/** Of the first note, where there are several holders. */
export async function previewNote(
  client: Reader,
  { book, open, config, issuerName }: PreviewSite,
  { terms, face, holders }: NewNote,
): Promise<string> {
  const last = open
    ? await client.readContract({ address: book, abi: noteBookAbi, functionName: "lastTokenId" })
    : 0n;
  return client.readContract({
    address: config.deployment.contracts.noteRenderer,
    abi: noteRendererAbi,
    functionName: "preview",
    args: [book, issuerName, last + 1n, terms, holders[0]?.face || face],
  });
}

export async function previewBond(
  client: Reader,
  site: PreviewSite,
  bond: NewBond,
): Promise<string> {
  return client.readContract({
    address: site.config.deployment.contracts.bondRenderer,
    abi: bondRendererAbi,
    functionName: "preview",
    args: [
      site.book,
      site.issuerName,
      ...(await readNextSeries(client, site, bond.classId)),
      bond.classTerms,
      bond.series,
      bond.face,
    ],
  });
}
