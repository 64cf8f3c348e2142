import { ponder } from "ponder:registry";
import { agent, issuer } from "ponder:schema";
import { type Address, isAddressEqual } from "viem";
import { bitsOf, ROLES } from "../../lib/chain/roles";
import { contractSets } from "../../lib/deployment";
import { kindOfBook } from "../../lib/instruments";
import { readDeployment } from "../../lib/server/deployment-file";
import { addBook } from "./books";

const sets = contractSets(readDeployment());

ponder.on("Registry:IssuerRegistered", async ({ event: { id, args, log }, context: { db } }) => {
  const { issuer: address, name, admin } = args;
  const set = sets[placeOf(log.address)];
  if (!set) throw new Error(`${log.address} is not a known Registry.`);
  await db.insert(issuer).values({
    ...{ address, name, admin },
    registry: log.address,
    version: set.version,
    origin: address,
    successors: [],
    createdBy: id,
  });
});

// Any contract can pose as a predecessor. Its successor is then an issuer by itself.
ponder.on("Registry:IssuerCarriedOver", async ({ event: { args, log }, context: { db } }) => {
  const earlier = await db.find(issuer, { address: args.predecessor });
  if (!earlier || placeOf(earlier.registry) >= placeOf(log.address)) return;
  await db
    .update(issuer, { address: args.issuer })
    .set({ predecessor: earlier.address, origin: earlier.origin });
  await db
    .update(issuer, { address: earlier.origin })
    .set(({ successors }) => ({ successors: [...successors, args.issuer] }));
});

ponder.on("Registry:BookOpened", ({ event: { args }, context }) =>
  addBook(context, args.issuer, args.book, kindOfBook(args.kind)),
);

ponder.on("Issuer:AdminChanged", async ({ event: { args, log }, context: { db } }) => {
  await db.update(issuer, { address: log.address }).set({ admin: args.admin, pendingAdmin: null });
});

ponder.on("Issuer:AdminProposed", async ({ event: { args, log }, context: { db } }) => {
  await db.update(issuer, { address: log.address }).set({ pendingAdmin: args.pendingAdmin });
});

ponder.on("Issuer:AgentSet", async ({ event: { args, log }, context: { db } }) => {
  const { agent: account, enabled } = args;
  const entry = { enabled, roles: bitsOf(enabled ? ROLES : []) };
  await db
    .insert(agent)
    .values({ account, issuer: log.address, ...entry })
    .onConflictDoUpdate(entry);
});

ponder.on("Issuer:RolesSet", async ({ event: { args, log }, context: { db } }) => {
  await db.update(agent, { account: args.agent, issuer: log.address }).set({ roles: args.roles });
});

function placeOf(registry: Address): number {
  return sets.findIndex(({ contracts }) => isAddressEqual(contracts.registry, registry));
}
