import { describe, it } from "node:test";
import { agent, by } from "../support/chain";
import { emits, outOfRange, reverts } from "../support/expect";
import { Role } from "../support/powers";
import { loadScrip } from "../support/scrip";

const LONGEST = Array(6).fill("é".repeat(800));

async function load() {
  const { issuer, bonds } = await loadScrip();
  const { setProfile, describeAsset } = issuer.write;
  return {
    issuer,
    book: bonds.address,
    writes: [
      (paragraphs, options) => setProfile([paragraphs, "", ""], options),
      (paragraphs, options) => describeAsset([bonds.address, 1n, paragraphs], options),
    ],
  };
}

describe("an issuer's profile and an asset's description", () => {
  it("are published as given, from the longest to none", async () => {
    const { issuer, book } = await load();
    for (const [paragraphs, line] of [
      [LONGEST, "a".repeat(200)],
      [[], ""],
    ]) {
      const profile = [paragraphs, line, line.toUpperCase()];
      await emits(issuer.write.setProfile(profile), issuer, ["ProfileSet", ...profile]);
      const asset = [book, 7n, paragraphs];
      await emits(issuer.write.describeAsset(asset), issuer, ["AssetDescribed", ...asset]);
    }
  });

  it("refuse text that is too long, empty or more than one line", async () => {
    const { issuer, writes } = await load();
    for (const write of writes) {
      await outOfRange(write(Array(7).fill("a")), "paragraphs", 7, 0, 6);
      await reverts(write(["a".repeat(801)]), "TextTooLong", "description", 800n);
      await reverts(write(["a", ""]), "TextMissing", "description");
      await reverts(write(["a\nb"]), "TextHasControl", "description", 10n);
    }
    const long = "a".repeat(201);
    await reverts(issuer.write.setProfile([[], long, ""]), "TextTooLong", "website", 200n);
    await reverts(issuer.write.setProfile([[], "", long]), "TextTooLong", "contact", 200n);
  });

  it("take the issuing role", async () => {
    const { issuer, writes } = await load();
    await issuer.write.setRoles([agent, Role.Treasury]);
    for (const write of writes)
      await reverts(write([], by(agent)), "MissingRole", agent, Role.Issuing);
  });
});
