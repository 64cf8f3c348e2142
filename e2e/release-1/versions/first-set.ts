import { expect, test } from "vitest";
import { offer } from "../../../cli/seed/offer";
import { some } from "../../../cli/seed/stage";
import { carryOver } from "../../../lib/chain/actions/carry-over";
import { renouncePowers } from "../../../lib/chain/actions/issuer-admin";
import { prepare } from "../../../lib/chain/flow/run";
import { knownName } from "../../../lib/config";
import { Chain } from "../../support/chain";
import { readFixture } from "../stored";
import { chain, today } from "./support";

/** Release 1's answers, and its deployment file. */
export function testFirstSet() {
  test("after an upgrade the index gives each of release 1's answers", async () => {
    const stored = Object.entries(readFixture("api.json.gz")).filter(
      ([path, { status }]) => status === 200 && /^indexer\/(?!head)/.test(path),
    );
    expect(stored.length).toBeGreaterThan(150);
    for (const [path, { body }] of stored)
      expect(await (await fetch(`/api/${path}`)).json(), path).toMatchObject(body);
  });

  test("a file that names version 1 alone is served by version 1's calls", async () => {
    const { upgrades, ...first } = chain.deployment;
    const plain = new Chain(chain.rpcUrl, first);
    const issuer = await plain.newIssuer();
    const invoice = await issuer.invoice({
      number: "1",
      debtorName: "Marlowe Stores",
      amount: "5",
    });
    const share = await issuer.share({ name: "Quay", symbol: "QUAY", shares: "10" });
    expect([invoice.version, share.version]).toEqual([1, 1]);
    const listed = await offer(plain, issuer.admin, some(share, "1"), 1n, today);
    expect(listed.market).toBe(first.contracts.market);
    expect(knownName({ deployment: first, sandbox: null }, listed.market)).toBe("Scrip's Market");

    const context = {
      client: chain.client,
      config: { deployment: first },
      account: issuer.admin.address,
    };
    const { steps, warnings } = await prepare(renouncePowers(issuer), context);
    expect(steps).toMatchObject([
      { label: "Give up freezing, forcing and recovery", to: issuer.address },
    ]);
    expect(warnings).toHaveLength(1);
    await expect(prepare(carryOver(issuer), context)).rejects.toThrow(
      "on the newest contracts already",
    );
  });
}
