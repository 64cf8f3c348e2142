import { createHash } from "node:crypto";
import { createWalletClient, http, parseUnits, stringToHex, zeroHash } from "viem";
import { offer } from "../cli/seed/offer";
import { some } from "../cli/seed/stage";
import { pay } from "../lib/chain/actions/pay";
import { send } from "../lib/chain/actions/send";
import { issuerAbi } from "../lib/chain/generated/abis";
import { assetHref, INSTRUMENTS } from "../lib/instruments";
import { formatDay, isoDay } from "../lib/finance/day";
import { watchCash } from "./support/cash";
import { expect, test } from "./support/fixtures";

const usd = (amount: string) => parseUnits(amount, 6);

test("an unlisted buyer is refused and admitted, is frozen and still claims, and its units are forced away", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  const [issuer, ann, annAgain] = [
    await chain.newIssuer("Tidewater"),
    await chain.newAccount(),
    await chain.newAccount(),
  ];
  const today = await chain.today();
  const invoice = await issuer.invoice({
    number: "TP-61",
    debtorName: "Quill & Co",
    amount: "1000",
    powers: "enforceable",
  });
  const position = "Invoice TP-61, tranche 1";
  await offer(chain, issuer.admin, some(invoice, "1000", 1n), 1_000_000n, today + 5);
  const expectCash = await watchCash(chain, { ann, annAgain });

  await page.goto("/issuer");
  await wallet.use(issuer.admin);
  await app.tab("Investors");
  await app.click("Allow only listed investors");
  await app.confirm();

  await page.goto(assetHref(invoice));
  await wallet.use(ann);
  await expect(app.fact("Investor list")).toContainText("In force");
  const nonce = await chain.client.getTransactionCount({ address: ann.address });
  await app.click("Buy");
  await app.fill({ "To buy": "400" }, app.dialog);
  await app.click("Review");
  await expect(app.dialog.getByRole("alert")).toContainText(
    "This address is not on Tidewater's investor list",
  );
  expect(await chain.client.getTransactionCount({ address: ann.address })).toBe(nonce);

  await page.goto("/issuer");
  await wallet.use(issuer.admin);
  await app.tab("Investors");
  await app.perform(
    "Add investors",
    {
      Addresses: `${ann.address},\n${annAgain.address.toLowerCase()}\n`,
      "Last day (optional)": isoDay(today + 30),
    },
    { "In all": "2" },
  );
  await expect(app.rows("Investors")).toHaveText([
    new RegExp(formatDay(today + 30)),
    new RegExp(formatDay(today + 30)),
    /No expiry/,
  ]);
  await app.expectAccessible();

  await page.goto(assetHref(invoice));
  await wallet.use(ann);
  await app.perform("Buy", { "To buy": "400" });
  await app.click(`Send ${position}`);
  await app.fill({ Recipient: (await chain.newAccount()).address, [position]: "1" }, app.dialog);
  await app.click("Review");
  await expect(app.dialog.getByRole("alert")).toContainText(
    "is not on Tidewater's investor list, so it cannot receive",
  );
  await app.click("Back");
  await app.click("Cancel");

  await wallet.use(issuer.admin);
  await app.perform(
    "Freeze or unfreeze",
    { Holder: ann.address, "Tranche number": "1" },
    { "Frozen after this": "400.00 USD" },
  );
  await chain.act(issuer.admin, pay(invoice, usd("250")));
  await wallet.use(ann);
  await expect(app.rows("Holdings")).toContainText("400.00 USD frozen by the issuer");
  await expect(app.rows("Holdings").getByRole("button")).toHaveCount(0);
  await app.click("Claim");
  await app.confirm({ "In all": "100.00 USD" });

  await wallet.use(issuer.admin);
  await app.perform(
    "Force a transfer",
    { Holder: ann.address, "Tranche number": "1", Recipient: annAgain.address },
    { [position]: "400.00 USD" },
  );
  await app.tab("History");
  await expect(app.rows("History").first()).toContainText("Forced by the issuer");
  await chain.act(issuer.admin, pay(invoice, usd("750")));
  await wallet.use(annAgain);
  await app.click(`Redeem ${position}`);
  await app.confirm({ "You receive": "300.00 USD" });
  await expectCash({ ann: "-300", annAgain: "300" });
});

test("an agent pauses and freezes, the admin hands over, and the powers are given up", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  const [issuer, agent, heir] = [
    await chain.newIssuer("Tidewater"),
    await chain.newAccount(),
    await chain.newAccount(),
  ];
  const note = await issuer.note({
    face: "100",
    rate: "5",
    powers: "enforceable",
    holders: [{ address: heir.address, face: "100" }],
  });
  await page.goto("/issuer");
  await wallet.use(issuer.admin);
  await app.tab("People");
  await app.perform("Appoint an agent", { Account: agent.address });
  await app.perform("Hand over", { Account: heir.address });
  await app.expectAccessible();

  await wallet.use(agent);
  await app.tab("Controls");
  await expect(page.getByRole("button", { name: "Give them up for good" })).toHaveCount(0);
  await app.click("Pause");
  await app.confirm();
  await page.goto(assetHref(note));
  await expect(app.fact("Pausing transfers")).toHaveText("Paused now");
  await expect(chain.act(heir, send(agent.address, [some(note, "1", 1n)]))).rejects.toThrow(
    "paused by Tidewater",
  );
  await app.perform("Freeze or unfreeze", { Holder: heir.address, "Note number": "1" });

  await page.goto("/issuer");
  await wallet.use(heir);
  await app.click("Accept");
  await app.confirm();
  expect(
    await chain.client.readContract({
      address: issuer.address,
      abi: issuerAbi,
      functionName: "admin",
    }),
  ).toBe(heir.address);
  await app.tab("Controls");
  await app.click("Resume");
  await app.confirm();
  await expect(chain.act(heir, send(agent.address, [some(note, "1", 1n)]))).rejects.toThrow(
    "Note 1 is frozen by Tidewater",
  );
  await app.click("Give them up for good");
  await app.confirm();

  await page.goto(assetHref(note));
  await expect(app.fact("Freezing and forced transfers")).toHaveText("Given up for good");
  await expect(page.getByRole("button", { name: "Force a transfer" })).toHaveCount(0);
  expect(
    await INSTRUMENTS.note.controls.readFrozen(chain.client, some(note, "1", 1n), heir.address),
  ).toBe(0n);
});

test("a document is hashed in the browser, and an investor checks a file against it", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  const issuer = await chain.newIssuer();
  const invoice = await issuer.invoice({ number: "TP-62", debtorName: "Quill & Co", amount: "10" });
  const fund = await issuer.share({ name: "Timber Fund", symbol: "TIMBER", shares: "10" });
  const file = (text: string) => ({
    name: "deed.txt",
    mimeType: "text/plain",
    buffer: Buffer.from(text),
  });
  const content = "The assignment of invoice TP-62.";
  const sent: string[] = [];
  page.on("request", (request) => sent.push(request.postData() ?? ""));

  await page.goto("/");
  await wallet.use(issuer.admin);
  for (const asset of [fund, invoice]) {
    await page.goto(assetHref(asset));
    await app.tab("Documents");
    await app.click("Attach a document");
    await app.dialog.locator("input[type=file]").setInputFiles(file(content));
    await expect(app.dialog.getByText("Hashed: deed.txt")).toBeVisible();
    await app.fill(
      { Title: "Assignment", "Link (optional)": "https://example.org/deed.txt" },
      app.dialog,
    );
    await app.click("Review");
    await app.confirm({ "SHA-256": `0x${createHash("sha256").update(content).digest("hex")}` });
    await expect(app.rows("Documents")).toHaveCount(1);
  }
  expect(sent.join()).not.toMatch(new RegExp(`${content}|${stringToHex(content).slice(2)}`));

  await createWalletClient({ account: issuer.admin, transport: http(chain.rpcUrl) }).writeContract({
    ...{ chain: null, address: issuer.address, abi: issuerAbi },
    functionName: "setAssetDocument",
    args: [
      invoice.book,
      invoice.id,
      stringToHex("<b>Odd</b>", { size: 32 }),
      "javascript:void(0)",
      zeroHash,
    ],
  });
  await expect(app.rows("Documents")).toHaveText([/^Assignment/, /^<b>Odd<\/b>javascript:/]);
  await expect(app.rows("Documents").getByRole("link")).toHaveText([
    "https://example.org/deed.txt",
  ]);

  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "copy.txt"));
    return transfer;
  }, content);
  await page.getByText("Drop a file here").dispatchEvent("drop", { dataTransfer });
  await expect(page.getByText("copy.txt is the attached “Assignment”")).toBeVisible();
  await page.locator("input[type=file]").setInputFiles(file(`${content} `));
  await expect(page.getByText("deed.txt is not any of the attached documents.")).toBeVisible();
  await app.expectAccessible();

  await app.click("Remove", app.rows("Documents").last());
  await app.confirm();
  await expect(app.rows("Documents")).toHaveCount(1);
});
