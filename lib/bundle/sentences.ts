import type { Sentences } from "../chain/sentences";
import { shortAddress as short } from "../input/address";

/** For the errors of `Bundles` and its accounts. */
export const BUNDLE_SENTENCES = {
  NotBundleOwner: "Only the bundle's owner can do this. Switch to that account.",
  NotInBundle: "That position is no longer in the bundle. Review again.",
  BundleFull: ([, limit]): string => `A bundle holds at most ${limit} positions. Make another.`,
  BundlePledged: "This bundle is pledged. Nothing can leave it until the debt is paid in full.",
  BundleNotPledged: "This bundle is no longer pledged. Reload the page.",
  BundleWasOpened: "This bundle has been opened, so it cannot be pledged. Make a new one.",
  BundleInBundle: "A bundle cannot hold a bundle. Use a wallet's address.",
  PositionCannotMove: ([book]): string =>
    `The recipient may not receive the bundle's units of ${short(book)}: an investor list, a pause, a freeze or a holding term stops them. Take them out first.`,
  NotSecurable:
    "Only an unpaid note or bond on the bundle's own contracts can be secured, and not once it is accelerated.",
  DebtNotPaid: "The debt is not paid in full, so the pledge stands. Collect or pay the rest first.",
  NotSeizable: "A bundle goes to a named security agent only while its accelerated debt is unpaid.",
} satisfies Partial<Sentences>;
