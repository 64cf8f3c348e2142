import { getAddress, maxUint256, toHex } from "viem";
import { toAccount } from "viem/accounts";
import { beforeAll, describe, expect, test } from "vitest";
import { ALDER, CEDAR, NORTHWIND, SOLVANE } from "../../../cli/seed/cast";
import { companyOf } from "../../../cli/seed/company";
import { declineAdmissions } from "../../../lib/chain/actions/admissions";
import { askAdmission } from "../../../lib/chain/actions/ask-admission";
import { carryOver } from "../../../lib/chain/actions/carry-over";
import {
  acceptAdmin,
  admitInvestors,
  proposeAdmin,
  removeInvestor,
  renouncePowers,
  setRoles,
  setAllowListed,
} from "../../../lib/chain/actions/issuer-admin";
import { readIsAgent } from "../../../lib/chain/asset";
import { readRoles, ROLES } from "../../../lib/chain/roles";
import { divide } from "../../../lib/chain/flow/lists";
import { readListedUntil } from "../../../lib/chain/issuer";
import {
  fetchAdmissions,
  fetchAgents,
  fetchInvestors,
  fetchInvitations,
  fetchIssuers,
  fetchUncopied,
} from "../../../lib/index/client";
import { actOn, chain, direct, issuerOf, settingsOf, stack, today } from "./support";

/** An issuer copies its people to a new contract, and then keeps both. */
export function testCarryingOver() {
  describe("an issuer with a long investor list", () => {
    const crowd = Array.from({ length: 260 }, (_, index) =>
      getAddress(toHex(0xc0de0000 + index, { size: 20 })),
    );
    let solvane, agents, investors, old, successor;
    const listedIn = (address, accounts) =>
      Promise.all(accounts.map((account) => readListedUntil(chain.client, address, account)));

    beforeAll(async () => {
      solvane = await issuerOf(SOLVANE);
      old = solvane.address;
      agents = (await fetchAgents(old)).map(({ account }) => account);
      investors = (await fetchInvestors(old, 0)).items;
      await chain.act(SOLVANE, admitInvestors(solvane, crowd, today + 400));
      await stack.indexed();
    });

    test("cannot issue until it has carried over, which only its admin can do", async () => {
      const [agent] = agents.map(toAccount);
      const shares = { name: "Roofs", symbol: "ROOF", shares: "10" };
      await expect(companyOf(chain, agent, solvane).share(shares)).rejects.toThrow(
        "Its admin must first choose Carry over",
      );
      for (const account of [agent, ALDER])
        await expect(chain.review(account, carryOver(solvane))).rejects.toThrow(
          `Only Solvane Energy's admin, ${SOLVANE.address}, can carry it over.`,
        );
    });

    test("copies nobody whom the chain has dropped, though the index still has them", async () => {
      const { fetch } = globalThis;
      const stale = [
        { role: "agent", account: ALDER.address },
        { role: "investor", account: NORTHWIND.address },
      ];
      globalThis.fetch = async (url, options) =>
        String(url).includes("/uncopied")
          ? Response.json({ items: stale, total: 2 })
          : fetch(url, options);
      const plan = await chain
        .review(SOLVANE, carryOver(solvane))
        .finally(() => (globalThis.fetch = fetch));
      expect(plan.steps.map(({ label }) => label)).toEqual(["Make Solvane Energy's new contract"]);
    });

    test("stops half way, and then copies only what is left", async () => {
      const { facts, steps } = await chain.review(SOLVANE, carryOver(solvane));
      successor = Object.fromEntries(facts)["New contract"];
      expect(facts.filter(([label]) => label === "Agent").map(([, agent]) => agent)).toEqual(
        agents,
      );
      expect(Object.fromEntries(facts)["Investors to copy"]).toBe("267");
      expect(steps).toHaveLength(2);
      // As on a chain where the copying does not fit in one transaction.
      const [firstHalf, secondHalf] = divide(steps[1], 2);
      expect(secondHalf.label).toBe(
        `Copy your people and investors: ${secondHalf.list.before + 1} to 269 of 269`,
      );
      await actOn(SOLVANE, [steps[0], firstHalf]);

      // Dropped on purpose, from the new contract alone.
      await direct(SOLVANE, successor, "setAgent", agents[1], false);
      await direct(SOLVANE, successor, "listInvestors", [crowd[0]], 0n);
      await stack.indexed();
      const rest = await chain.review(SOLVANE, carryOver(solvane));
      expect(rest.facts.slice(2)).toEqual([
        ["Investors to copy", `${269 - secondHalf.list.before}`],
      ]);
      await actOn(SOLVANE, rest.steps);

      // The index is not waited for: the chain says that these are copied.
      await expect(chain.review(SOLVANE, carryOver(solvane))).rejects.toThrow(
        "carried over already",
      );
      await stack.indexed();
      expect((await fetchUncopied(old, { successor, today, page: 0 })).total).toBe(0);
    });

    test("has its agents and investors, each with its expiry, and not the expired", async () => {
      const now = BigInt(today * 86_400);
      expect(
        await listedIn(
          successor,
          investors.map(({ account }) => account),
        ),
      ).toEqual(investors.map(({ until }) => (until > now ? until : 0n)));
      expect(await listedIn(successor, crowd)).toEqual([
        0n,
        ...(await listedIn(old, crowd.slice(1))),
      ]);
      const areAgents = agents.map((agent) => readIsAgent(chain.client, successor, agent));
      expect(await Promise.all(areAgents)).toEqual([true, false]);
      expect((await settingsOf(solvane)).map(({ allowListed }) => allowListed)).toEqual([
        true,
        true,
      ]);
    });

    test("is one issuer to the app, and two contracts to release 1's callers", async () => {
      expect((await fetchIssuers(SOLVANE.address)).items).toMatchObject([
        { address: successor, contracts: [old, successor] },
      ]);
      expect(await fetchAgents(successor)).toEqual([
        { account: agents[0], roles: ROLES, uneven: false },
        { account: agents[1], roles: ROLES, uneven: true },
      ]);
      expect((await fetchInvestors(successor, 0)).total).toBe(investors.length + crowd.length);
      const apart = await (await fetch(`/api/indexer/issuers?member=${SOLVANE.address}`)).json();
      expect(apart.items.map(({ version }) => version).sort()).toEqual([1, 2]);
    });

    test("takes on its new contract a request that is made of its old one, and answers on both", async () => {
      const newcomer = await chain.newAccount();
      const states = async () => {
        await stack.indexed();
        const { items } = await fetchAdmissions(old, { account: newcomer.address });
        return items.map(({ issuer, state }) => [issuer, state]);
      };
      const ask = askAdmission({ ...solvane, address: old });
      for (const [account, action, state] of [
        [newcomer, ask, "requested"],
        [SOLVANE, declineAdmissions(solvane, [newcomer.address]), "declined"],
        [newcomer, ask, "requested"],
        [SOLVANE, admitInvestors(solvane, [newcomer.address], null), "listed"],
      ]) {
        await chain.act(account, action);
        expect(await states()).toEqual([[successor, state]]);
      }
      expect(await listedIn(old, [newcomer.address])).toEqual([maxUint256]);
      await chain.act(SOLVANE, removeInvestor(solvane, newcomer.address));
      expect(await states()).toEqual([[successor, "removed"]]);
      // None of those whom it listed unasked has an entry.
      expect((await fetchAdmissions(old, {})).total).toBe(1);
    });

    test("makes each change on both contracts", async () => {
      const onBoth = (read) => Promise.all([old, successor].map(read));
      const until = () =>
        onBoth((address) => readListedUntil(chain.client, address, NORTHWIND.address));
      const isAgent = () => onBoth((address) => readIsAgent(chain.client, address, agents[0]));

      await chain.act(toAccount(agents[0]), admitInvestors(solvane, [NORTHWIND.address], null));
      expect(await until()).toEqual([maxUint256, maxUint256]);
      await chain.act(SOLVANE, removeInvestor(solvane, NORTHWIND.address));
      expect(await until()).toEqual([0n, 0n]);
      // Version 1 cannot limit an agent, and must not leave it every role.
      await chain.act(SOLVANE, setRoles(solvane, agents[0], ["issuing"]));
      expect(await onBoth((issuer) => readRoles(chain.client, { issuer }, agents[0]))).toEqual([
        [],
        ["issuing"],
      ]);
      await chain.act(SOLVANE, setRoles(solvane, agents[0], []));
      expect(await isAgent()).toEqual([false, false]);
      await chain.act(SOLVANE, setAllowListed(solvane, false));
      await chain.act(SOLVANE, renouncePowers(solvane));
      await chain.act(SOLVANE, proposeAdmin(solvane, CEDAR.address));
      await stack.indexed();
      expect((await fetchInvitations(CEDAR.address)).total).toBe(1);
      await chain.act(CEDAR, acceptAdmin(solvane));
      const settled = { allowListed: false, renounced: true, admin: CEDAR.address };
      expect(await settingsOf(solvane)).toMatchObject([settled, settled]);
      await expect(
        chain.review(SOLVANE, setRoles(solvane, SOLVANE.address, ROLES)),
      ).rejects.toThrow("Only the issuer's admin");
    });

    test("lets an agent of one contract change that one, and says what is left out", async () => {
      const plan = await chain.review(
        toAccount(agents[1]),
        admitInvestors(solvane, [ALDER.address], null),
      );
      expect(plan.steps.map(({ to }) => to)).toEqual([old]);
      expect(plan.warnings).toEqual([
        expect.stringMatching(/leaves out .* version 2 .* its compliance agent/),
      ]);
    });
  });
}
