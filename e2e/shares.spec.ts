import { type Account, type Address, parseEther } from "viem";
import { deedMirrorAbi, shareTokenAbi as abi } from "../lib/chain/generated/abis";
import { assetHref } from "../lib/instruments";
import { decodeUri } from "./support/app";
import { watchCash } from "./support/cash";
import type { Chain } from "./support/chain";
import { expect, test } from "./support/fixtures";

async function holdingOf({ client }: Chain, address: Address, owner: Account) {
  const shares = await client.readContract({
    address,
    abi,
    functionName: "balanceOf",
    args: [owner.address],
  });
  const deeds = await client.readContract({
    address,
    abi,
    functionName: "owned",
    args: [owner.address],
  });
  return { shares, deeds: deeds.map(Number).sort((a, b) => a - b) };
}

test("a property is issued, its shares and a deed change hands, and its rent is claimed", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  const [{ admin }, ann, ben] = [
    await chain.newIssuer(),
    await chain.newAccount(),
    await chain.newAccount(),
  ];
  const expectCash = await watchCash(chain, { admin, ann, ben });
  const name = `Mill <Lane> & "Wharf"`;

  await page.goto("/issue/share");
  await wallet.use(admin);
  await expect(app.shownFields).toHaveCount(6);
  await app.fill({ Name: name, Symbol: "MILL", "Whole shares": "1,000" });
  await app.addRow("holder", { "Holder's address": ann.address, "Holder's shares": "10.5" });
  await expect.poll(() => app.svgOf("Preview of the certificate")).toContain(">1,000<");
  const preview = await app.svgOf("Preview of the certificate");
  await app.expectAccessible();
  await app.click("Review and issue");
  await app.confirm({ Supply: "1,000.00 shares" }, "Open it");
  await page.waitForURL(/\/asset\//);
  const book = new URL(page.url()).pathname.split("/")[2] as Address;
  expect(await app.svgOf(/^Certificate of/)).toBe(preview);
  expect(await holdingOf(chain, book, admin)).toEqual({ shares: parseEther("989.5"), deeds: [] });

  await wallet.use(ann);
  await expect(page.getByText("You hold 1 to 10.")).toBeVisible();
  const third = decodeUri(
    await chain.client.readContract({ address: book, abi, functionName: "tokenURI", args: [3n] }),
  );
  await expect(
    page.getByRole("list", { name: "Your deeds" }).getByRole("img").nth(2),
  ).toHaveAttribute("src", third.json.image);
  await app.expectAccessible();
  await app.perform(
    `Send ${name}`,
    { Recipient: ben.address, [name]: "2.75" },
    { "Deeds that leave you": "8 to 10", "Deeds that the recipient gains": "2" },
  );
  await app.perform("Send deed 3", { Recipient: ben.address }, { "Deeds that leave you": "3" });
  expect(await holdingOf(chain, book, ann)).toEqual({
    shares: parseEther("6.75"),
    deeds: [1, 2, 4, 5, 6, 7],
  });
  expect(await holdingOf(chain, book, ben)).toEqual({
    shares: parseEther("3.75"),
    deeds: [3, 9, 10],
  });
  await expect(app.fact("Deeds in the bank")).toHaveText("1");
  await app.click("Opt out of deeds");
  await app.confirm({ "Deeds that go to the bank": "1 to 2, 4 to 7" });
  await expect(page.getByText("Deed 1 is in the bank")).toBeVisible();

  await wallet.use(admin);
  await app.perform(
    "Distribute income",
    { "Amount, for all shares": "4 200" },
    { "Comes back to you as a holder": "4,155.90 USD" },
  );
  await app.tab("Income");
  await expect(app.rows("Income")).toHaveText([/4\.20\sUSD4,200\.00\sUSD/]);
  await app.tab("Holders");
  await expect(app.rows("Holders")).toHaveText([
    /989\.50\sshares/,
    /6\.75\sshares/,
    /3\.75\sshares/,
  ]);

  await page.goto("/portfolio");
  for (const [holder, cash] of [
    [ann, "28.35 USD"],
    [ben, "15.75 USD"],
    [admin, "4,155.90 USD"],
  ] as const) {
    await wallet.use(holder);
    await expect(app.rows("Cash to claim")).toContainText(cash);
    await app.click("Claim all");
    await app.confirm({ "In all": cash });
  }
  await expectCash({ admin: "-44.1", ann: "28.35", ben: "15.75" });
  await expect(app.fact("Face held, USD")).toHaveCount(0);

  await page.goto(`/asset/${book}/3`);
  await expect(app.fact("Owner")).toContainText(ben.address.slice(0, 6));
  await page.goto(`/asset/${book}/1`);
  await expect(page.getByText("That deed is in the bank")).toBeVisible();
});

test("more deeds than one transaction can move go in parts @full", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  const [issuer, ann] = [await chain.newIssuer(), await chain.newAccount()];
  const fund = await issuer.share({ name: "Timber Fund", symbol: "TIMBER", shares: "5000" });
  const deedCount = async () => (await holdingOf(chain, fund.book, ann)).deeds.length;
  const steps = app.dialog.getByRole("listitem");
  await page.goto(assetHref(fund));
  await wallet.use(issuer.admin);
  await app.click("Send Timber Fund");
  await app.fill({ Recipient: ann.address, "Timber Fund": "1200.5" }, app.dialog);
  await app.click("Review");
  await expect(app.dialog.getByText("at most 1,000. Confirm to send it in 2 parts.")).toBeVisible();
  await expect(steps).toHaveText(["Send 1,000.00 shares", "Send 200.50 shares"]);
  await app.confirm();
  expect(await deedCount()).toBe(1200);

  await wallet.use(ann);
  await app.click("Opt out of deeds");
  await expect(steps).toHaveCount(2);
  await app.confirm();
  expect(await deedCount()).toBe(0);
  await app.click("Opt in to deeds");
  await expect(steps).toHaveText(["Draw 1,000 deeds", "Opt in, and draw 200 deeds"]);
  await app.confirm();
  expect(await deedCount()).toBe(1200);
});

test("the portfolio lists and revokes approvals of shares and of deeds", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  const [issuer, ann] = [await chain.newIssuer(), await chain.newAccount()];
  const fund = await issuer.share({ name: "Timber Fund", symbol: "TIMBER", shares: "50" });
  const args = [issuer.admin.address, ann.address] as const;
  const mirror = await chain.client.readContract({
    address: fund.book,
    abi,
    functionName: "mirrorERC721",
  });
  const onChain = () =>
    Promise.all([
      chain.client.readContract({ address: fund.book, abi, functionName: "allowance", args }),
      chain.client.readContract({
        address: mirror,
        abi: deedMirrorAbi,
        functionName: "isApprovedForAll",
        args,
      }),
    ]);
  await page.goto("/portfolio");
  await wallet.use(issuer.admin);
  await app.perform("Approve Timber Fund", { Account: ann.address, Allowance: "2.5" });
  await app.perform("Approve Timber Fund", {
    Account: ann.address,
    "It may move": "All I hold in this contract (operator)",
  });
  await app.tab("Listings and approvals");
  await expect(app.rows("Approvals")).toHaveText([
    /Up to 2\.50 shares of Timber Fund/,
    /Every deed of Timber Fund/,
  ]);
  expect(await onChain()).toEqual([parseEther("2.5"), true]);

  for (const left of [1, 0]) {
    await app.click("Revoke", app.rows("Approvals").first());
    await app.confirm();
    await expect(app.rows("Approvals")).toHaveCount(left);
  }
  expect(await onChain()).toEqual([0n, false]);
});
