import { createWalletClient, http, parseUnits, toHex, zeroAddress } from "viem";
import { bondBookAbi, invoiceBookAbi, noteBookAbi } from "../lib/chain/generated/abis";
import { assetHref } from "../lib/instruments";
import { decodeUri } from "./support/app";
import { expect, test } from "./support/fixtures";

test("an investor with no wallet searches, filters and reads an invoice", async ({
  page,
  app,
  chain,
}) => {
  const issuer = await chain.newIssuer("Ångström 100% Optik");
  const invoice = await issuer.invoice({
    number: "ÅO_1",
    debtorName: "Lumen & Lens",
    amount: "980.40",
  });
  await issuer.note({ face: "100", rate: "3" });
  const cards = page.getByRole("list", { name: "Assets" }).getByRole("listitem");

  await page.goto("/");
  await expect(cards.first()).toContainText("Ångström");
  await app.expectAccessible();
  await app.fill({ Search: "northwind nf-20418" });
  // Its debtor has paid 70,000 of 184,500.
  await expect(cards).toHaveText([/Invoice NF-20418.*114,500\.00/]);
  await app.fill({ Search: "_%'" });
  await expect(page.getByText("No asset matches")).toBeVisible();
  await app.fill({ Search: "angstrom 100%" });
  await expect(cards).toHaveCount(2);
  await app.fill({ Status: "Overdue" });
  await expect(page.getByText("No asset matches")).toBeVisible();
  await app.fill({ Status: "Active", Kind: "Invoices" });
  await expect(cards).toHaveCount(1);
  await page.reload();
  await page.getByRole("link", { name: "Invoice ÅO_1" }).click();

  const { svg, json } = decodeUri(
    await chain.client.readContract({
      address: invoice.book,
      abi: invoiceBookAbi,
      functionName: "uri",
      args: [1n],
    }),
  );
  expect(await app.svgOf("Certificate of Invoice ÅO_1")).toBe(svg);
  await expect(app.fact("Face outstanding")).toHaveText("980.40 USD");
  await app.expectAccessible();
  await app.tab("Holders");
  await expect(app.rows("Holders")).toHaveText([
    new RegExp(`${issuer.admin.address.slice(0, 6)}.*980\\.40.*100%`),
  ]);
  await app.tab("History");
  await expect(app.rows("History")).toHaveText([/^Issued tranche 1/]);
  await app.tab("Metadata");
  expect(JSON.parse(await page.locator("pre").innerText())).toEqual(json);
  await app.expectAccessible();
});

test("an investor reads a note and its slot", async ({ page, app, chain }) => {
  const [issuer, fund] = [await chain.newIssuer(), await chain.newAccount()];
  const note = await issuer.note({
    face: "900",
    rate: "6.25",
    reference: "L-7",
    holders: [{ address: fund.address, face: "600" }],
  });
  const book = { address: note.book, abi: noteBookAbi } as const;
  const slot = decodeUri(
    await chain.client.readContract({ ...book, functionName: "slotURI", args: [note.id] }),
  );
  const terms = await chain.client.readContract({
    ...book,
    functionName: "termsOf",
    args: [note.id],
  });

  await page.goto(assetHref(note));
  expect(await app.svgOf(/^Certificate of/)).toBe(slot.svg);
  await page.getByText("Intrinsic properties", { exact: true }).click();
  await expect(app.rows("Intrinsic properties").locator("td:last-child")).toHaveText(
    [...Object.values(terms), 900_000_000, "L-7", 82_500, 1, zeroAddress].map(
      (value) => new RegExp(`^${value}$`, "i"),
    ),
  );
  await expect(app.rows("Notes in this slot")).toHaveText([/Note 1.*600\.00/, /Note 2.*300\.00/]);
  await app.expectAccessible();

  await page.getByRole("link", { name: "Note 2" }).click();
  const token = decodeUri(
    await chain.client.readContract({ ...book, functionName: "tokenURI", args: [2n] }),
  );
  expect(await app.svgOf(/^Certificate of .*note 2$/)).toBe(token.svg);
  await expect(app.fact("This note's face")).toHaveText("300.00 USD");
  await app.tab("Metadata");
  await expect(page.locator("pre")).toContainText(`"slot": ${note.id}`);
  await expect(page.getByTitle(toHex(note.id, { size: 32 }))).toBeVisible();
});

test("an investor reads a bond and its class", async ({ page, app, chain }) => {
  const issuer = await chain.newIssuer();
  const classFields = [{ title: "Secured", type: "bool" as const, value: "yes" }];
  const bond = await issuer.bond({
    name: "Harbour Bonds",
    coupon: "4.5",
    face: "8000",
    classFields,
  });
  await issuer.bond({ face: "2500" }, bond);
  const book = { address: bond.book, abi: bondBookAbi } as const;
  const lots = [{ classId: 1n, nonceId: 1n, _amount: parseUnits("1500", 6) }];
  await createWalletClient({ account: issuer.admin, transport: http(chain.rpcUrl) }).writeContract({
    ...book,
    chain: null,
    functionName: "burn",
    args: [issuer.admin.address, lots],
  });

  await page.goto(assetHref(bond));
  expect(await app.svgOf(/^Certificate of/)).toBe(
    decodeUri(await chain.client.readContract({ ...book, functionName: "uri", args: [1n, 1n] }))
      .svg,
  );
  await app.expectAccessible();
  await page.getByRole("link", { name: "Harbour Bonds", exact: true }).click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Harbour Bonds");

  const [achieved, remaining] = await chain.client.readContract({
    ...book,
    functionName: "getProgress",
    args: [1n, 1n],
  });
  expect(achieved * 1000n).toBeLessThan(remaining);
  await expect(app.rows("Series in this class")).toHaveText([
    /Series 1.*6,500\.00\sUSD0\.00\sUSD1,500\.00\sUSD<?0\.1%/,
    /Series 2.*2,500\.00\sUSD0\.00\sUSD0\.00\sUSD/,
  ]);
  const titles = await Promise.all(
    Array.from(
      { length: 12 },
      async (_, id) =>
        (
          await chain.client.readContract({
            ...book,
            functionName: "classMetadata",
            args: [BigInt(id)],
          })
        ).title,
    ),
  );
  await expect(app.rows("Class metadata").locator("td:first-child")).toHaveText(titles);
  await expect(app.rows("Class metadata").first()).toContainText("4.5%45000");
  await expect(app.rows("Class metadata").last()).toHaveText(/^Secured.*true$/);
  await app.expectAccessible();
});

test("a bad address or an unknown asset gives a plain message @full", async ({ page, chain }) => {
  const issuer = await chain.newIssuer();
  const invoice = await issuer.invoice({ number: "1", debtorName: "Quill & Co", amount: "1" });
  const note = await issuer.note({ face: "1", rate: "1" });
  const bond = await issuer.bond({ name: "Harbour Bonds", coupon: "1", face: "1" });
  const unknown = [
    `${chain.currency("USD")}/1`,
    ...["2", "one", "1/1", "-1", `${2n ** 256n}`].map((id) => `${invoice.book}/${id}`),
    ...["0", "9", "slot/7", "slot"].map((id) => `${note.book}/${id}`),
    ...["2", "1/2", "1/0", `1/${2n ** 128n}`].map((id) => `${bond.book}/${id}`),
  ];
  for (const path of unknown) {
    await page.goto(`/asset/${path}`);
    await expect(page.getByRole("heading", { level: 1 })).toHaveText("Unknown asset");
  }
  await page.goto("/asset/0x12/1");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Not an address");
  await page.goto("/portfolio?address=nobody");
  await expect(page.getByText("This is not an address.")).toBeVisible();
});

test("an unreachable chain gives a plain message, and the page recovers @full", async ({
  page,
  watch,
}) => {
  watch.expectFailedRequests();
  const message = page.getByText("The chain cannot be reached").first();
  await page.route("**/api/rpc", (route) => route.abort());
  await page.goto("/");
  await expect(message).toBeVisible();
  await page.unroute("**/api/rpc");
  await expect(page.getByRole("list", { name: "Assets" })).toBeVisible();
  await page.route("**/api/rpc", (route) => route.abort());
  await expect(message).toContainText("may be out of date");
});
