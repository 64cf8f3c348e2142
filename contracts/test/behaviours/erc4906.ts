import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { toEventSelector } from "viem";
import { eventsOf } from "../support/expect";

/**
 * `load` gives `{ token, watched }`, where `watched` maps ids to functions that read their URIs.
 * Each action takes the fixture and sends one transaction. Those in `changing` alter some of that
 * metadata, and those in `neutral` do not.
 */
export function behavesLikeErc4906(load, { changing = {}, neutral = {} }) {
  async function observe(action) {
    const fixture = await load();
    const ids = [...fixture.watched.keys()];
    const read = () => Promise.all(ids.map((id) => fixture.watched.get(id)()));
    const before = await read();
    const events = await eventsOf(action(fixture), fixture.token);
    const after = await read();
    const ranges = events
      .filter(([name]) => name === "MetadataUpdate" || name === "BatchMetadataUpdate")
      .map(([, first, last = first]) => [first, last]);
    return {
      changed: ids.filter((_, index) => before[index] !== after[index]),
      announced: ids.filter((id) => ranges.some(([first, last]) => first <= id && id <= last)),
    };
  }

  describe("ERC-4906", () => {
    it("has the text's MetadataUpdate event, with nothing indexed", async () => {
      const { token } = await load();
      const event = token.abi.find(({ name }) => name === "MetadataUpdate");
      assert.equal(toEventSelector(event), toEventSelector("MetadataUpdate(uint256)"));
      assert.equal(event.inputs[0].indexed, false);
    });

    for (const [name, action] of Object.entries(changing)) {
      it(`MUST announce just the metadata that ${name} changes`, async () => {
        const { changed, announced } = await observe(action);
        assert.notDeepEqual(changed, []);
        assert.deepEqual(announced, changed);
      });
    }

    for (const [name, action] of Object.entries(neutral)) {
      it(`changes no metadata, and announces none, on ${name}`, async () => {
        assert.deepEqual(await observe(action), { changed: [], announced: [] });
      });
    }
  });
}
