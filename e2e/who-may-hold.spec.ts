import { createWalletClient, getAddress, http } from "viem";
import { offer } from "../cli/seed/offer";
import { some } from "../cli/seed/stage";
import { setIdentityLink } from "../lib/chain/actions/admissions";
import { setAllowListed } from "../lib/chain/actions/issuer-admin";
import { formatDay, isoDay } from "../lib/finance/day";
import { assetHref } from "../lib/instruments";
import { expect, test } from "./support/fixtures";

/** An invoice of 1,000 that is on offer at 98.5%, to listed investors only. */
async function listedOnly(chain) {
  const issuer = await chain.newIssuer("Tidewater");
  const invoice = await issuer.invoice({ number: "TP-70", debtorName: "Quill", amount: "1000" });
  await offer(chain, issuer.admin, some(invoice, "1000", 1n), 985_000n, (await chain.today()) + 5);
  await chain.act(issuer.admin, setAllowListed(issuer, true));
  return { issuer, invoice };
}

/** Deploys a registry whose whole code is `isVerified(account) = account == vouchedFor`. */
async function deployRegistry(chain, account, vouchedFor) {
  const code = `60043573${vouchedFor.address.slice(2)}145f5260205ff3`;
  const hash = await createWalletClient({ account, transport: http(chain.rpcUrl) }).sendTransaction(
    {
      chain: null,
      data: `0x7e${code}5f52601f6001f3`,
    },
  );
  return getAddress((await chain.client.waitForTransactionReceipt({ hash })).contractAddress);
}

test("an outside registry's word counts until the issuer stops accepting it @full", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  const { issuer, invoice } = await listedOnly(chain);
  const ann = await chain.newAccount();
  const registry = await deployRegistry(chain, issuer.admin, ann);
  await chain.act(issuer.admin, setIdentityLink(issuer, "javascript:alert(1)"));
  const standing = page.getByRole("group", { name: "Investor list" });
  async function openInvestors() {
    await page.goto("/issuer");
    await wallet.use(issuer.admin);
    await app.tab("Investors");
  }

  await openInvestors();
  await app.click("Accept a registry");
  await app.fill({ "Registry's address": ann.address }, app.dialog);
  await app.click("Review");
  await expect(app.dialog.getByRole("alert")).toContainText("is not a contract on this chain");
  await app.click("Back");
  await app.fill({ "Registry's address": invoice.currency }, app.dialog);
  await app.click("Review");
  await expect(app.dialog.getByRole("alert")).toContainText("does not answer isVerified");
  await app.click("Back");
  await app.fill({ "Registry's address": registry }, app.dialog);
  await app.click("Review");
  await app.confirm({ Registry: registry });

  await page.goto(assetHref(invoice));
  await wallet.use(ann);
  await expect(app.fact("Outside registry")).toContainText(registry.slice(-4));
  await app.perform("Buy", { "To buy": "100" });
  await expect(app.rows("Holdings")).toContainText("100.00 USD");
  await expect(standing).toHaveCount(0);

  await openInvestors();
  await app.click("Stop accepting it");
  await app.confirm({ Registry: "None" });
  await page.goto(assetHref(invoice));
  await wallet.use(ann);
  await expect(standing).toContainText("javascript:alert(1)");
  await expect(standing.getByRole("link")).toHaveCount(0);
  await expect(app.fact("Outside registry")).toHaveCount(0);
  await app.click("Buy");
  await app.click("Ask to be listed", app.dialog);
  await app.click("Confirm", app.dialog);
  await app.click("Done", app.dialog);
  await expect(app.dialog).toContainText("the issuer has not answered yet");
});

test("holding terms are issued, stated, and explained before anything is signed @full", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  const issuer = await chain.newIssuer();
  const [ann, ben] = [await chain.newAccount(), await chain.newAccount()];
  const today = await chain.today();
  const terms = {
    "Least holding": "20.00 shares",
    "In multiples of": "10.00 shares",
    "Most for one holder": "60.00 shares",
    "No resale before": formatDay(today + 10),
  };

  await page.goto("/issue/share");
  await wallet.use(issuer.admin);
  await page.getByText("More terms").click();
  await app.fill({
    ...{ Name: "Quay mill", Symbol: "QUAY", "Whole shares": "200" },
    "Least holding (optional)": "20",
    "In multiples of (optional)": "10",
    "Most for one holder (optional)": "60",
    "No resale before (optional)": isoDay(today + 10),
  });
  await app.addRow("holder", { "Holder's address": ann.address, "Holder's shares": "25" });
  await app.click("Review and issue");
  await expect(app.dialog.getByRole("alert")).toContainText("moves in multiples of 10.00 shares");
  await app.click("Back");
  await app.fill({ "Holder's shares": "40" });
  await app.click("Review and issue");
  await app.confirm(terms, "Open it");
  await app.perform("Sell Quay mill", { "For sale": "100", Price: "2" });
  for (const [label, value] of Object.entries(terms))
    await expect(app.fact(label)).toHaveText(value);

  await wallet.use(ann);
  await app.click("Send Quay mill");
  await app.fill({ Recipient: ben.address, "Quay mill": "40" }, app.dialog);
  await app.click("Review");
  await expect(app.dialog.getByRole("alert")).toContainText(
    `no resale before ${formatDay(today + 10)}`,
  );
  await app.click("Back");
  await app.click("Cancel");

  await app.click("Buy");
  await app.fill({ "To buy": "30" }, app.dialog);
  await expect(app.dialog).toContainText("most for one holder is 60.00 shares");
  await app.fill({ "To buy": "20" }, app.dialog);
  await app.click("Review");
  await app.confirm({ ...terms, Total: "40.00 USD" });
  await expect(app.rows("Listings")).toContainText("past the most for one holder, 60.00 shares");
  await expect(app.rows("Listings").getByRole("button", { name: "Buy" })).toHaveCount(0);
});
