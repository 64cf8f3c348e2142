import { describe, expect, test } from "vitest";
import { to } from "../../../cli/seed/cast";
import { issueMore, retire } from "../../../lib/chain/actions/debts";
import { overlapWarning } from "../../../lib/chain/flow/job";
import { prepare } from "../../../lib/chain/flow/run";
import { hashOfProperties, readContent } from "../../../lib/inspect/metadata";
import { INSTRUMENTS } from "../../../lib/instruments";
import { readCovenants } from "../../../lib/instruments/note/covenants";
import { checkNote, noteDraft } from "../../../lib/instruments/note/form";
import { issueNote } from "../../../lib/instruments/note/issue";
import { ann, ben, chain, issuers, jobOf, mine, usd } from "./support";

/** A note's slot and its cap. */
export function testNotes() {
  describe("notes", () => {
    const terms = { face: "1000", rate: "6" };
    const reviewNote = async (version, fields) => {
      const context = await chain.formContext();
      const { value } = checkNote({ ...noteDraft(context), ...terms, ...fields }, context);
      const { upgrades, ...first } = chain.deployment;
      return prepare(issueNote(issuers[version], value), {
        client: chain.client,
        config: version === 1 ? { deployment: first } : chain.config,
        account: issuers[version].admin.address,
      });
    };

    test("on equal terms never share a slot, even if both wait to be signed, and cannot be added to", async () => {
      const { admin } = issuers[2];
      const [one, two] = [await issuers[2].note(terms), await issuers[2].note(terms)];
      expect(one.id).not.toBe(two.id);
      expect(await readCovenants(chain.client, one)).toMatchObject({ cap: usd("1000") });
      await expect(chain.review(admin, issueMore(one, admin.address, 1n))).rejects.toThrow(
        "above the cap",
      );

      const waiting = [
        await reviewNote(2, { holders: [to(ann, "1000")] }),
        await reviewNote(2, { holders: [to(ben, "1000")] }),
      ];
      for (const plan of waiting) await mine(admin, plan);
      expect(waiting[0].resultHref([])).not.toBe(waiting[1].resultHref([]));
      const repeat = await reviewNote(2, { holders: [to(ann, "1000")] });
      expect(overlapWarning(jobOf(admin, repeat), [jobOf(admin, waiting[0])])).toBeDefined();
    });

    test("with a higher cap take more into their own slot, up to it, and retiring makes no room", async () => {
      const { admin } = issuers[2];
      const named = { cap: "1500", reference: 'Loan "7" <é>' };
      const note = await issuers[2].note({ ...terms, ...named });
      const { json } = readContent(await INSTRUMENTS.note.readUri(chain.client, note));
      expect(hashOfProperties(json)).toBe(note.id);
      expect((await reviewNote(2, { ...named, face: "1" })).doubts).toEqual([
        expect.stringContaining("join"),
      ]);

      await chain.act(admin, issueMore(note, ann.address, usd("500")));
      expect(await INSTRUMENTS.note.readSupply(chain.client, note)).toBe(usd("1500"));
      const [own] = await INSTRUMENTS.note.readHoldings(chain.client, note, admin.address);
      await chain.act(admin, retire([{ ...note, ...own, units: usd("100") }]));
      await expect(chain.review(admin, issueMore(note, ann.address, 1n))).rejects.toThrow(
        "above the cap",
      );
    });

    test("of version 1 have no cap, and refuse to be given one", async () => {
      const note = await issuers[1].note(terms);
      await chain.act(issuers[1].admin, issueMore(note, ann.address, usd("5000")));
      expect(await INSTRUMENTS.note.readSupply(chain.client, note)).toBe(usd("6000"));
      await expect(reviewNote(1, { cap: "2000" })).rejects.toThrow("version 1");
    });
  });
}
