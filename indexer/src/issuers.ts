import { ponder } from "ponder:registry";
import { agent, book, issuer } from "ponder:schema";
import { kindOfBook } from "../../lib/chain/instruments";

ponder.on("Registry:IssuerRegistered", async ({ event: { args }, context: { db } }) => {
  await db.insert(issuer).values({ address: args.issuer, name: args.name, admin: args.admin });
});

ponder.on("Registry:BookOpened", async ({ event: { args }, context: { db } }) => {
  const kind = kindOfBook(args.kind);
  const owner = await db.find(issuer, { address: args.issuer });
  if (!kind || !owner) throw new Error(`Book ${args.book} has no known kind or issuer.`);
  await db
    .insert(book)
    .values({ address: args.book, kind, issuer: args.issuer, issuerName: owner.name });
});

ponder.on("Issuer:AdminChanged", async ({ event: { args, log }, context: { db } }) => {
  await db.update(issuer, { address: log.address }).set({ admin: args.admin });
});

ponder.on("Issuer:AgentSet", async ({ event: { args, log }, context: { db } }) => {
  const key = { account: args.agent, issuer: log.address };
  if (args.enabled) await db.insert(agent).values(key).onConflictDoNothing();
  else await db.delete(agent, key);
});
