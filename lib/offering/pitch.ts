// A pitch is a document of the asset whose link holds the text itself, as a `data:` URI.
import type { AssetLabel } from "../chain/asset";
import { type AssetDocument, attachingSteps } from "../chain/documents";
import type { Step } from "../chain/flow/action";
import { textOfLink } from "../input/document";

export const PITCH_TITLE = "Pitch";
export const OFFER_DOCUMENT_TITLE = "Offer document";
export const EXCHANGE_DOCUMENT_TITLE = "Exchange offer document";

export function pitchIn(documents: readonly AssetDocument[]): string | undefined {
  const pitch = documents.find(({ title }) => title === PITCH_TITLE);
  return pitch && textOfLink(pitch.uri);
}

/** Nothing depends on these, so the opening is simulated before any of them is signed. */
export function attachmentSteps(
  asset: AssetLabel,
  document: Pick<AssetDocument, "title" | "uri" | "hash">,
): Step[] {
  return attachingSteps(asset, { ...document, locked: false }).map((step) => ({
    ...step,
    label: `Attach the ${document.title.toLowerCase()}`,
    prerequisite: false,
  }));
}
