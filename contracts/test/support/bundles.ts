import { NO_DEFAULT_TERMS } from "../../../lib/finance/default-terms";
import { bondOf, DUE } from "./assets";
import { alice, by, carol, contractAt, stranger } from "./chain";
import { approveAll, lotOf, namedPositions } from "./exchanges";
import { withPowers } from "./powers";
import { dollars, fixture } from "./scrip";

/** A new bundle of `owner`'s. A stranger does what anyone can. */
export async function newBundle({ bundles }, owner = alice) {
  const { read, write } = bundles;
  const bundleId = (await read.bundleCount()) + 1n;
  await write.create([bundleId], by(owner));
  const state = () => read.bundleOf([bundleId]);
  const { account } = await state();
  const contents = () => read.contentsOf([bundleId]);
  return {
    bundleId,
    account,
    state,
    contents,
    wallet: await contractAt("BundleAccount", account),

    /** Puts in whole units of Alice's position. Returns the bundle's lot. */
    async add(position, count) {
      await approveAll(position, owner, bundles.address);
      await write.add([bundleId, lotOf(position), position.units(count)], by(owner));
      return (await contents()).at(-1);
    },
    remove: (lot, to, caller = owner) => write.remove([bundleId, lot, to], by(caller)),
    withdraw: (currency, cash, caller = owner) =>
      write.withdraw([bundleId, currency.address, dollars(cash), caller], by(caller)),
    send: (to, caller = owner) => write.transferFrom([owner, to, bundleId], by(caller)),
    pledge: ({ book, id }, caller = owner) =>
      write.pledge([bundleId, book.address, id], by(caller)),
    collect: async () => write.collect([bundleId, await contents()], by(stranger)),
    release: () => write.release([bundleId], by(stranger)),
    seize: () => write.seize([bundleId], by(stranger)),
  };
}

/** A series that owes Carol 530 on `DUE`, and can be accelerated. */
export const securable = (scrip, onDefault = {}) =>
  bondOf(scrip, [[carol, dollars(500)]], {
    terms: { couponPpm: 60_000, frequency: 1 },
    maturity: DUE,
    putClosingDays: 0,
    onDefault: { ...NO_DEFAULT_TERMS, accelerates: true, ...onDefault },
  });

/** `bundles`, an Enforceable position of each kind, and an empty `bundle` of Alice's. */
export const loadBundles = fixture(async (base) => {
  const bundles = await contractAt("Bundles", await base.registry.read.BUNDLES());
  const scrip = { ...(await withPowers(base, "Enforceable")), bundles };
  return { ...scrip, ...(await namedPositions(scrip)), bundle: await newBundle(scrip) };
});
