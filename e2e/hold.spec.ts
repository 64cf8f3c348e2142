import { type Account, type Address, parseUnits, createWalletClient, http } from "viem";
import { some } from "../cli/seed/stage";
import { send } from "../lib/chain/actions/send";
import { bondBookAbi, invoiceBookAbi, noteBookAbi } from "../lib/chain/generated/abis";
import { assetHref } from "../lib/instruments";
import { moveValue, splitNote } from "../lib/instruments/note/actions";
import type { Chain } from "./support/chain";
import { expect, test } from "./support/fixtures";

const usd = (amount: string) => parseUnits(amount, 6);

/** A holder with two tranches of an invoice, a note and a bond; and someone else. */
async function portfolio(chain: Chain) {
  const [issuer, holder, other] = [
    await chain.newIssuer(),
    await chain.newAccount(),
    await chain.newAccount(),
  ];
  const holders = (face: string) => [{ address: holder.address, face }];
  const invoice = await issuer.invoice({
    number: "TP-7",
    debtorName: "Quill & Co",
    amount: "1000",
    tranches: [
      { face: "700", holders: holders("700") },
      { face: "", holders: holders("300") },
    ],
  });
  const note = await issuer.note({ face: "1200", rate: "5", holders: holders("1200") });
  const bond = await issuer.bond({
    name: "Harbour Bonds",
    coupon: "4",
    face: "5000",
    holders: holders("5000"),
  });
  return { holder, other, invoice, note, bond };
}

/** An account's notes, as `{id: value}`. */
async function notesOf(chain: Chain, address: Address, owner: Account) {
  const book = { address, abi: noteBookAbi } as const;
  const notes: Record<string, bigint> = {};
  for (
    let index = 0n;
    index <
    (await chain.client.readContract({
      ...book,
      functionName: "balanceOf",
      args: [owner.address],
    }));
    index++
  ) {
    const id = await chain.client.readContract({
      ...book,
      functionName: "tokenOfOwnerByIndex",
      args: [owner.address, index],
    });
    notes[`${id}`] = await chain.client.readContract({
      ...book,
      functionName: "balanceOf",
      args: [id],
    });
  }
  return notes;
}

test("a holder splits a note, moves value, sends some and merges the rest", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  const { holder, other, note } = await portfolio(chain);
  const name = (id: number) => `${note.title}, note ${id}`;
  await page.goto("/portfolio");
  await wallet.use(holder);
  await expect(app.rows("Holdings")).toHaveCount(4);
  await app.expectAccessible();

  await app.perform(
    `Split ${name(1)}`,
    { "Face of the new note": "200,5" },
    { "Note 1 keeps": "999.50 USD", "A new note gets": "200.50 USD" },
  );
  await expect(app.rows("Holdings")).toHaveCount(5);
  await app.perform(`Split ${name(1)}`, { "Face of the new note": "100" });
  expect(await notesOf(chain, note.book, holder)).toEqual({
    1: usd("899.5"),
    2: usd("200.5"),
    3: usd("100"),
  });

  await app.click(`Move ${name(2)}`);
  await app.fill({ "To note number": "3", Amount: "0.000001" }, app.dialog);
  await app.click("Review");
  await app.click("100.00", app.fact("Note 3 will hold", app.dialog));
  await app.confirm({ Amount: "<0.01 USD", "Note 3 will hold": "100.000001 USD" });
  await app.perform(
    `Send ${name(1)}`,
    { Recipient: other.address, [name(1)]: "99.5" },
    { To: other.address },
  );
  expect(await notesOf(chain, note.book, other)).toEqual({ 4: usd("99.5") });

  await app.click(`Merge ${name(1)}`);
  await app.expectAccessible();
  await app.click("Review");
  await app.confirm({ "Note 1 will hold": "1,100.50 USD" });
  expect(await notesOf(chain, note.book, holder)).toEqual({ 1: usd("1100.5") });
  await expect(app.rows("Holdings")).toHaveCount(4);

  await page.goto(assetHref(note));
  await app.tab("History");
  await expect(app.rows("History")).toHaveText([
    /^Merged/,
    /^Merged/,
    /^Transferred note 1 to note 4.*99\.50/,
    /^Value moved/,
    /^Split/,
    /^Split/,
    /^Issued/,
  ]);
});

test("a note that has been emptied is not listed @full", async ({ page, app, chain, wallet }) => {
  const { holder, note } = await portfolio(chain);
  await chain.act(holder, splitNote(note, 1n, note.supply / 2n));
  await chain.act(holder, moveValue(note, 1n, 2n, note.supply / 2n));
  expect(await notesOf(chain, note.book, holder)).toEqual({ 1: 0n, 2: note.supply });
  await page.goto("/portfolio");
  await wallet.use(holder);
  await expect(app.rows("Holdings").filter({ hasText: note.title })).toHaveText([
    /note 2.*1,200\.00/,
  ]);
  await page.goto(assetHref(note));
  await expect(app.rows("Holdings")).toHaveText([/^Note 2/]);
});

test("a holder sends several positions at once", async ({ page, app, chain, wallet }) => {
  const { holder, other, invoice, note, bond } = await portfolio(chain);
  await page.goto("/portfolio");
  await wallet.use(holder);
  await expect(app.rows("Holdings")).toHaveCount(4);
  for (const box of await page.getByRole("checkbox").all()) await box.check();
  await app.click("Send selected (4)");
  await app.fill({ Recipient: holder.address, "Invoice TP-7, tranche 1": "700.01" }, app.dialog);
  await expect(app.field("Recipient")).toHaveAccessibleDescription("That is your own address.");
  await expect(app.field("Invoice TP-7, tranche 1", app.dialog)).toHaveAttribute(
    "aria-invalid",
    "true",
  );

  for (const all of await app.dialog.getByRole("button", { name: "Use all" }).all())
    await all.click();
  await app.fill(
    {
      Recipient: other.address,
      "Invoice TP-7, tranche 1": "0.333333",
      "Harbour Bonds, series 1": "1 250,75",
    },
    app.dialog,
  );
  await app.click("Review");
  await expect(app.dialog.getByRole("listitem")).toHaveCount(3);
  await app.confirm({ "Invoice TP-7, tranche 2": "300.00 USD" });

  const args = [
    [other.address, other.address],
    [1n, 1n],
    [1n, 2n],
  ] as const;
  expect(
    await chain.client.readContract({
      address: invoice.book,
      abi: invoiceBookAbi,
      functionName: "balanceOfBatch",
      args,
    }),
  ).toEqual([333_333n, usd("300")]);
  expect(
    await chain.client.readContract({
      address: bond.book,
      abi: bondBookAbi,
      functionName: "balanceOf",
      args: [other.address, 1n, 1n],
    }),
  ).toBe(usd("1250.75"));
  expect(await notesOf(chain, note.book, other)).toEqual({ 1: usd("1200") });
  await expect(app.rows("Holdings")).toHaveText([/699\.67\s/, /3,749\.25/]);
  await expect(app.rows("Holdings").getByTitle("699.666667")).toBeVisible();
});

test("a holder grants allowances and operators, and revokes them @full", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  const { holder, other, invoice, note, bond } = await portfolio(chain);
  const pair = [holder.address, other.address] as const;
  const [invoices, notes, bonds] = [
    { address: invoice.book, abi: invoiceBookAbi },
    { address: note.book, abi: noteBookAbi },
    { address: bond.book, abi: bondBookAbi },
  ] as const;
  const onChain = () =>
    Promise.all([
      chain.client.readContract({
        ...invoices,
        functionName: "allowance",
        args: [...pair, 1n, 2n],
      }),
      chain.client.readContract({ ...notes, functionName: "allowance", args: [1n, other.address] }),
      chain.client.readContract({ ...bonds, functionName: "allowance", args: [...pair, 1n, 1n] }),
      chain.client.readContract({ ...invoices, functionName: "isApprovedForAll", args: pair }),
      chain.client.readContract({ ...notes, functionName: "isApprovedForAll", args: pair }),
      chain.client.readContract({ ...bonds, functionName: "isApprovedFor", args: pair }),
      chain.client.readContract({
        ...notes,
        functionName: "isApprovedForSlot",
        args: [holder.address, note.id, other.address],
      }),
      chain.client
        .readContract({ ...notes, functionName: "getApproved", args: [1n] })
        .then((approved) => approved === other.address),
    ]);
  await page.goto("/portfolio");
  await wallet.use(holder);

  const noteName = `${note.title}, note 1`;
  for (const position of ["Invoice TP-7, tranche 2", noteName, "Harbour Bonds, series 1"]) {
    await app.perform(
      `Approve ${position}`,
      { Account: other.address, Allowance: "25" },
      { "May move": `Up to 25.00 USD of ${position}` },
    );
    await app.perform(`Approve ${position}`, {
      Account: other.address,
      "It may move": "All I hold in this contract (operator)",
    });
  }
  for (const scope of ["This whole note", "All my notes with these terms (slot operator)"]) {
    await app.perform(`Approve ${noteName}`, { Account: other.address, "It may move": scope });
  }
  expect(await onChain()).toEqual([usd("25"), usd("25"), usd("25"), true, true, true, true, true]);
  await app.tab("Listings and approvals");
  await expect(app.rows("Approvals")).toHaveCount(8);
  await app.expectAccessible();

  for (let left = 7; left >= 0; left--) {
    await app.click("Revoke", app.rows("Approvals").first());
    await app.confirm();
    await expect(app.rows("Approvals")).toHaveCount(left);
  }
  expect(await onChain()).toEqual([0n, 0n, 0n, false, false, false, false, false]);
});

test("a page shows somebody else's transaction by itself", async ({ page, app, chain }) => {
  const { holder, other, bond } = await portfolio(chain);
  await page.goto(`/portfolio?address=${other.address}`);
  await expect(page.getByText("This account holds nothing yet")).toBeVisible();
  await chain.act(holder, send(other.address, [some(bond, "40")]));
  await expect(app.rows("Holdings")).toHaveText([/Harbour Bonds, series 1.*40\.00/]);
  await expect(app.fact("Face held, USD")).toHaveText("40.00 USD");
  await expect(page.getByRole("button", { name: /^Send/ })).toHaveCount(0);
});

test("a recipient that cannot take the units is explained before anything is signed @full", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  const { holder, invoice } = await portfolio(chain);
  await page.goto(assetHref(invoice));
  await wallet.use(holder);
  await app.click("Send Invoice TP-7, tranche 1");
  // A contract whose whole code is a revert.
  const deployer = createWalletClient({ account: holder, transport: http(chain.rpcUrl) });
  const hash = await deployer.sendTransaction({ data: "0x6460006000fd6000526005601bf3" });
  const { contractAddress: stranger } = await chain.client.waitForTransactionReceipt({ hash });
  await app.fill({ Recipient: chain.currency("USD"), "Invoice TP-7, tranche 1": "5" }, app.dialog);
  await app.click("Review");
  await expect(app.dialog.getByRole("alert")).toContainText("the contract of the currency USD");
  await app.click("Back");
  await app.fill({ Recipient: stranger }, app.dialog);
  await app.click("Review");
  await expect(app.dialog.getByRole("alert")).toContainText(/cannot hold invoices.*onDLTReceived/);
  await app.click("Back");
  await expect(app.field("Invoice TP-7, tranche 1", app.dialog)).toHaveValue("5");
});

test("with the index down, lists say so and an asset's page still sends @full", async ({
  page,
  app,
  chain,
  wallet,
  watch,
}) => {
  const { holder, other, bond } = await portfolio(chain);
  watch.expectFailedRequests();
  await page.route("**/api/indexer/**", (route) => route.abort());
  await page.goto("/");
  await expect(page.getByText("The index is not answering").last()).toBeVisible();

  await page.goto(assetHref(bond));
  await wallet.use(holder);
  await app.perform("Send Harbour Bonds, series 1", {
    Recipient: other.address,
    "Harbour Bonds, series 1": "1000",
  });
  await expect(app.rows("Holdings")).toHaveText([/4,000\.00/]);
  await app.tab("Holders");
  await expect(page.getByText("The index is not answering").last()).toBeVisible();

  await page.unroute("**/api/indexer/**");
  await expect(app.rows("Holders")).toHaveText([/4,000\.00.*80%/, /1,000\.00.*20%/]);
});
