import { issueBond } from "../../lib/chain/actions/issue-bond";
import { issueInvoice } from "../../lib/chain/actions/issue-invoice";
import { issueNote } from "../../lib/chain/actions/issue-note";
import type { IssuerRef } from "../../lib/chain/actions/issuing";
import type { Asset } from "../../lib/chain/asset";
import { readClasses } from "../../lib/chain/instruments/bond-class";
import { type BondDraft, bondDraft, checkBond } from "../../lib/forms/bond";
import { checkInvoice, type InvoiceDraft, invoiceDraft } from "../../lib/forms/invoice";
import { checkNote, type NoteDraft, noteDraft } from "../../lib/forms/note";
import type { Actor, Stage } from "./stage";

/** A sandbox account that has registered, filling in the issue forms. */
export interface Company {
  invoice(fields: Partial<InvoiceDraft>): Promise<Asset>;
  note(fields: Partial<NoteDraft>): Promise<Asset>;
  /** With `sibling`, it can name an existing class of that bond's book. */
  bond(fields: Partial<BondDraft>, sibling?: Asset): Promise<Asset>;
}

export async function found(stage: Stage, actor: Actor): Promise<Company> {
  const issuer: IssuerRef = await stage.register(actor);
  return {
    invoice: (fields) =>
      stage.issue(
        actor,
        checkInvoice({ ...invoiceDraft(stage.context), ...fields }, stage.context, issuer.name),
        (value) => issueInvoice(issuer, value),
      ),
    note: (fields) =>
      stage.issue(
        actor,
        checkNote({ ...noteDraft(stage.context), ...fields }, stage.context),
        (value) => issueNote(issuer, value),
      ),
    async bond(fields, sibling) {
      const classes = sibling ? await readClasses(stage.client, sibling.book) : [];
      return stage.issue(
        actor,
        checkBond({ ...bondDraft(stage.context), ...fields }, stage.context, classes),
        (value) => issueBond(issuer, value),
      );
    },
  };
}
