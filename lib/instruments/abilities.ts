/** What the contracts of one version can do, beyond what those of every version can. */
export interface Abilities {
  /** Its Market has `buyAsReviewed`, and its books `payUpTo` and `spendAtMost`. */
  bindsReviews: boolean;
  /** Its Registry can continue an earlier Registry's issuer, and its Issuers name their predecessor. */
  carriesOver: boolean;
  /** Its Issuers publish a profile, and describe their assets and their predecessors'. */
  describes: boolean;
  /** Its assets have a choice of powers, its agents have roles, and its documents can be locked. */
  dividesPowers: boolean;
  /** Its books deliver to an upgraded key, a buyer or an account that opted in, with no receiver hook. */
  excusesHooks: boolean;
  /** Its books let a holder claim to another address. */
  claimsElsewhere: boolean;
  /** Its invoices can have a fee, recourse and credit notes, and be paid by transfer or by bank. */
  financesInvoices: boolean;
  /** Its notes can have a cap and a reference, and its series a closing day for tenders. */
  hasCovenants: boolean;
  /** Its debts can carry late interest and be accelerated, and its Registry has exchange offers and bundles. */
  hasRemedies: boolean;
  /** Its notes, bonds and shares can be sold by an offering. */
  hasOfferings: boolean;
  /** Its bond series can have a table of rows, with floating rates and prepayments. */
  hasTables: boolean;
  /** Its assets can have a least holding, a multiple, a most for one holder and a first day of resale. */
  hasHoldingTerms: boolean;
  /** Its Issuers take requests to be listed, and can accept an outside identity registry. */
  takesRequests: boolean;
  /** Its Market takes listings of earlier Registries' assets as well as its own. */
  listsEarlierAssets: boolean;
  /** A tender cannot use up other holders' prefunding, and its bond books have `paymentsTo`. */
  keepsFundingApart: boolean;
}

/** Version 1 first. */
const VERSIONS: readonly [Abilities, ...Abilities[]] = [
  {
    bindsReviews: false,
    carriesOver: false,
    describes: false,
    dividesPowers: false,
    excusesHooks: false,
    claimsElsewhere: false,
    financesInvoices: false,
    hasCovenants: false,
    hasRemedies: false,
    hasOfferings: false,
    hasTables: false,
    hasHoldingTerms: false,
    takesRequests: false,
    listsEarlierAssets: false,
    keepsFundingApart: false,
  },
  {
    bindsReviews: true,
    carriesOver: true,
    describes: true,
    dividesPowers: true,
    excusesHooks: true,
    claimsElsewhere: true,
    financesInvoices: true,
    hasCovenants: true,
    hasRemedies: true,
    hasOfferings: true,
    hasTables: true,
    hasHoldingTerms: true,
    takesRequests: true,
    listsEarlierAssets: true,
    keepsFundingApart: true,
  },
];

/** A version keeps all that the one before it could do, so one too new for the table counts as its last. */
export function abilitiesOf({ version }: { version: number }): Abilities {
  return VERSIONS.slice(0, version).at(-1) ?? VERSIONS[0];
}
