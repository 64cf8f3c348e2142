import type { Sentences } from "../chain/sentences";

export const DEFAULT_SENTENCES = {
  CannotAccelerate:
    "No demand can be made: this is accelerated already, or its terms do not allow it. Reload the page to see which.",
  NotInDefault:
    "Repayment can be demanded only in default, and this is not in default. The late sum may just have been paid.",
  UnitsDemanded: ([, , demanded], _money, _issuer, units): string =>
    `A demand for repayment locks ${units(demanded)} of this holding. Its holder must withdraw the demand first.`,
  AlreadySecured:
    "Collateral has been pledged to this debt, so no more can be issued and no other bundle pledged. Start a new one.",
} satisfies Partial<Sentences>;
