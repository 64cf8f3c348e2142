import { decodeText } from "../encoding";
import { MAX_ROWS, tooMany } from "../limits";
import { type EInvoice, invoiceOf } from "./invoice";
import { CFDI, FACTURAE, FATTURA_PA, GST, KSEF, NFE } from "./national";
import { fromBase64, withoutSignature } from "./signed";
import type { Syntax } from "./syntax";
import { type Branch, branchesAt, type Graft, grafter } from "./tree";
import { UBL_AND_CII } from "./ubl-cii";

export type { EInvoice };

const SYNTAXES: Syntax[] = [FACTURAE, ...UBL_AND_CII, FATTURA_PA, KSEF, CFDI, NFE, GST];

/** How often a document may be packed into another's text. The GST portal does it three times. */
const MAX_PACKINGS = 3;
/** Shorter than any invoice. */
const SHORT_TEXT = 100;

/** The invoices in this XML or JSON, bare or in envelopes; none if it is something else. */
export function readEInvoices(text: string): EInvoice[] {
  if (/^\s*<(!doctype\s+)?html/i.test(text)) return [];
  const top: Branch = { name: "", text: "" };
  const graft = grafter();
  graft(top, text);

  const invoices: EInvoice[] = [];
  let texts: Branch[] = [];
  function search(branch: Branch): void {
    const syntax = SYNTAXES.find((one) => isRoot(branch, one));
    if (syntax) {
      if (invoices.push(invoiceOf(branch, syntax)) > MAX_ROWS) throw tooMany(MAX_ROWS, "invoices");
    } else if (branch.children) {
      for (const children of branch.children.values()) children.forEach(search);
    } else if (branch.text.length > SHORT_TEXT) texts.push(branch);
  }
  search(top);
  for (let round = 0; round < MAX_PACKINGS && invoices.length === 0; round++) {
    const packed = texts;
    texts = [];
    for (const branch of packed) if (unpack(branch, graft)) search(branch);
  }
  return invoices;
}

function isRoot(branch: Branch, { roots, has }: Syntax): boolean {
  return (
    branch.children !== undefined &&
    (roots.length === 0 || roots.some((root) => root.toLowerCase() === branch.name)) &&
    has.some((path) => branchesAt(branch, path).length > 0)
  );
}

/** An envelope may hold its document as text, as base64, or as the middle of a signed token. */
function unpack(branch: Branch, graft: Graft): boolean {
  if (graft(branch, branch.text)) return true;
  const bytes = fromBase64(branch.text.split(".", 2).at(-1) ?? "");
  if (!bytes) return false;
  const content = withoutSignature(bytes);
  const start = String.fromCharCode(...content.subarray(0, 32));
  return (
    /^(?:\xef\xbb\xbf)?\s*(?:<[?\w][\s -~]{8}|\[?\s*\{\s*")/.test(start) &&
    graft(branch, decodeText(content))
  );
}
