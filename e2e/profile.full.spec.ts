import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:https";
import type { AddressInfo } from "node:net";
import { startOffering } from "../cli/seed/offerings";
import { formatDay, isoDay } from "../lib/finance/day";
import { assetHref } from "../lib/instruments";
import { describeAsset } from "../lib/record/describe";
import { debtorHref, issuerHref } from "../lib/record/links";
import { expect, test } from "./support/fixtures";

// The website is a server of the test's own, with a certificate that nobody has signed.
test.use({ ignoreHTTPSErrors: true });

test("a reader's browser checks an issuer's website, and only when it is asked to", async ({
  page,
  app,
  chain,
  wallet,
  watch,
}, testInfo) => {
  const [key, cert] = [testInfo.outputPath("key.pem"), testInfo.outputPath("cert.pem")];
  const request = "req -x509 -newkey rsa:2048 -nodes -subj /CN=127.0.0.1".split(" ");
  execFileSync("openssl", [...request, "-keyout", key, "-out", cert], { stdio: "ignore" });
  const asked: unknown[] = [];
  let answer = { status: 404, headers: {}, body: "" };
  const site = createServer({ key: readFileSync(key), cert: readFileSync(cert) }, (req, res) => {
    asked.push([req.url, req.headers["sec-fetch-mode"], req.headers.referer]);
    res.writeHead(answer.status, { "access-control-allow-origin": "*", ...answer.headers });
    res.end(answer.body);
  }).listen(0, "127.0.0.1");
  await once(site, "listening");
  const host = `127.0.0.1:${(site.address() as AddressInfo).port}`;
  watch.expectRequestsTo(new RegExp(`^https://${host}$`));
  watch.expectFailedRequests();

  try {
    const issuer = await chain.newIssuer();
    await page.goto(issuerHref(issuer.address));
    await wallet.use(issuer.admin);
    await expect(page.getByText("No history of payments")).toBeVisible();
    await app.perform(
      "Edit the profile",
      { Description: "We make boxes.", Website: `${host}/about`, Contact: "desk@tide.example" },
      { Website: `https://${host}/about` },
    );
    await expect(app.fact("Contact")).toHaveText("desk@tide.example");
    await page.reload();
    await expect(page.getByText("Not checked yet")).toBeVisible();
    expect(asked).toEqual([]);

    const line = `eip155:${chain.deployment.chainId}:${issuer.address}`;
    for (const [next, verdict] of [
      [{ status: 404 }, /Not confirmed: .* status 404/],
      [{ body: issuer.admin.address }, /Not confirmed: .* does not name this issuer/],
      [{ status: 302, headers: { location: "/elsewhere" } }, /Not confirmed: .* redirects/],
      [{ body: line, headers: { "content-type": "text/html" } }, /Not confirmed: .* a web page/],
      [{ body: `${line}\n${"#".repeat(200_000)}` }, /Not confirmed: .* over 100 kB/],
      [{ body: `# Ours\n${line}\n` }, `Confirmed: ${host} names this issuer`],
    ] as const) {
      answer = { status: 200, headers: {}, body: "", ...next };
      await app.click("Check the website");
      await expect(page.getByRole("region", { name: "Identity" })).toContainText(verdict);
    }
    expect(asked).toEqual(Array(6).fill(["/.well-known/scrip.txt", "cors", undefined]));
    await app.expectAccessible();
  } finally {
    site.closeAllConnections();
    site.close();
  }
});

test("a shared link carries its own title and summary", async ({ page, chain }) => {
  const issuer = await chain.newIssuer('Tide "&" <Sons>');
  const day = await chain.today();
  const note = await issuer.note({ face: "1000", rate: "5", maturity: isoDay(day + 90) });
  const bond = await issuer.bond({ name: "Tide Bonds", face: "1000", coupon: "5" });
  const { offerings, offeringId } = await startOffering(chain, issuer.admin, bond, {
    minimum: "1000",
  });
  await chain.act(issuer.admin, describeAsset(note, ["For a </title> press."]));
  await page.goto(assetHref(note));
  await expect(page.getByRole("region", { name: "About" })).toBeVisible();

  const ofNote = `Note issued by Tide "&" <Sons>, due ${formatDay(day + 90)}. ${note.subtitle}. For a </title> press.`;
  for (const [path, title, summary] of [
    [assetHref(note), note.title, ofNote],
    [assetHref(note, 1n), note.title, ofNote],
    [assetHref(bond), bond.title, /^Bond issued by Tide/],
    [`/offering/${offerings}/${offeringId}`, `Offering of ${bond.title}`, /^An offering with/],
    [issuerHref(issuer.address), issuer.name, /record of payments/],
  ] as const) {
    await page.goto(path);
    await expect(page).toHaveTitle(`${title} · Scrip`);
    await expect(page.locator('meta[property="og:title"]')).toHaveAttribute("content", title);
    await expect(page.locator('meta[property="og:description"]')).toHaveAttribute(
      "content",
      summary,
    );
  }
  await page.goto(`/asset/${note.book}/99`);
  await expect(page).toHaveTitle("Asset · Scrip");
  await page.goto(issuerHref(issuer.admin.address));
  await expect(page.getByRole("heading", { name: "Unknown issuer" })).toBeVisible();
});

test("an invoice leads to its debtor's record", async ({ page, app, chain }) => {
  const [issuer, debtor] = [await chain.newIssuer(), await chain.newAccount()];
  const invoice = await issuer.invoice({
    ...{ number: "D-1", amount: "70", debtorName: "Quill", debtorWallet: debtor.address },
  });
  await page.goto(assetHref(invoice));
  await app.fact("Debtor's record").getByRole("link", { name: "No history of payments" }).click();
  await expect(page).toHaveURL(debtorHref(debtor.address));
  const unacknowledged = page.getByRole("group", { name: "On the issuer's word alone" });
  await expect(app.fact("Outstanding", unacknowledged)).toHaveText("70.00 USD");
  await app.expectAccessible();
});
