import type { Page } from "@playwright/test";
import { type Address, pad, parseEther, toFunctionSelector, zeroAddress } from "viem";
import { inspectHref } from "../lib/inspect/target";
import { type Answer, declares, Strangers } from "./foreign/strangers";
import { expect, test as base } from "./support/fixtures";

const test = base.extend({
  holder: async ({ chain }, use) => use(await chain.newAccount()),
  strangers: ({ chain, holder }, use) => use(new Strangers(chain, holder)),
});

const standards = (page: Page) =>
  page.getByRole("list", { name: "Standards" }).getByRole("listitem");
const short = (address: Address) => new RegExp(address.slice(0, 6));

test("a holder inspects, splits and sends a Solv token", async ({
  page,
  app,
  chain,
  wallet,
  holder,
  strangers,
}) => {
  const [solv, friend] = [await strangers.deploy("SolvToken"), await chain.newAccount()];
  await solv.write("describeWith", (await strangers.deploy("SolvDescriptor")).address);
  await solv.write("mint", holder.address, 7n, 1_000_000_000n);

  await page.goto("/inspect");
  await wallet.use(holder);
  await app.fill({ Contract: "0x12" });
  await app.click("Inspect");
  await expect(app.field("Contract")).toHaveAttribute("aria-invalid", "true");
  await app.fill({ Contract: solv.address });
  await app.click("Inspect");
  await expect(page).toHaveURL(inspectHref({ address: solv.address }));
  await expect(page.getByText("This contract is not one of Scrip's.")).toBeVisible();
  await expect(standards(page)).toHaveText(["ERC-165", "ERC-721", "ERC-3525"]);
  await expect(app.fact("Value").first()).toHaveText("1,000.00 SV");
  await expect(page.getByRole("group", { name: "Token metadata" })).toContainText(
    "Solv Voucher #1",
  );
  await app.expectAccessible();

  await app.perform("Split", { Amount: "250.5" }, { Amount: "250.50 SV" });
  await expect(app.rows("Tokens in this slot")).toHaveText([
    /Token 1.*749\.50/,
    /Token 2.*250\.50/,
  ]);
  expect(await solv.read("balanceOf", 2n)).toBe(250_500_000n);

  await page.getByRole("table").getByRole("link", { name: "Token 2" }).click();
  await app.perform("Send token 2", { Recipient: friend.address });
  await expect(app.fact("Owner")).toHaveText(short(friend.address));
  await expect(page.getByRole("button", { name: "Split" })).toHaveCount(0);
});

test("a holder inspects a DN404 pair from both sides, and sends from it @full", async ({
  page,
  app,
  chain,
  wallet,
  holder,
  strangers,
}) => {
  const [base, friend] = [
    await strangers.deploy("DN404Token", parseEther("10")),
    await chain.newAccount(),
  ];
  await base.write("transfer", friend.address, parseEther("2.5"));

  await page.goto(inspectHref({ address: base.address }));
  await wallet.use(friend);
  await expect(standards(page)).toContainText(["ERC-20", "ERC-404", "ERC-7631"]);
  await expect(page.getByText("The base and the mirror name each other.")).toBeVisible();
  await expect(app.fact("Whole tokens held")).toHaveText("2");
  await app.perform("Send an amount", { Recipient: holder.address, Amount: "1" });
  await expect(app.fact("Whole tokens held")).toHaveText("1");

  await app.fact("ERC-721 mirror").getByRole("link").click();
  await expect(app.fact("ERC-20 base")).toHaveText(base.address);
  await expect(app.fact("Balance")).toHaveText("1.50 DN");
  await expect(app.fact("name")).toHaveText("One of many");

  const impostor = await strangers.script([["baseERC20() returns (address)", base.address]]);
  await page.goto(inspectHref({ address: impostor }));
  await expect(page.getByText("does not name this one back")).toBeVisible();
  await expect(app.fact("Balance")).toHaveText("No answer");
});

test("it reads OpenZeppelin's tokens, and loads a link only when asked @full", async ({
  page,
  watch,
  app,
  holder,
  strangers,
}) => {
  const open = async (name: string, id?: bigint) => {
    const { address } = await strangers.deploy(name);
    await page.goto(inspectHref({ address, id, account: holder.address }));
  };
  await open("Plain20");
  await expect(standards(page)).toHaveText(["ERC-20 by its reads"]);
  await expect(app.fact("Balance")).toHaveText("1,250.00 PC");
  await open("Plain6909", 3n);
  await expect(standards(page)).toHaveText(["ERC-165", "ERC-6909"]);
  await expect(app.fact("Balance")).toHaveText("77 units");

  const asked: string[] = [];
  watch.expectRequestsTo(/tokens\.example$/);
  await page.route("https://tokens.example/*", (route) => {
    asked.push(route.request().url());
    return route.fulfill({
      json: { name: "Sword", decimals: "two" },
      headers: { "access-control-allow-origin": "*" },
    });
  });
  await open("Plain1155", 26n);
  await expect(app.fact("Balance")).toHaveText("40 units");
  await expect(page.getByRole("button", { name: "Load the link" })).toBeVisible();
  expect(asked).toEqual([]);
  await app.click("Load the link");
  await expect(app.fact("name")).toHaveText("Sword");
  await expect(page.getByText(/does not fit the ERC-1155 schema. decimals/)).toBeVisible();
  expect(asked).toEqual([`https://tokens.example/${"1a".padStart(64, "0")}.json`]);
});

test("odd contracts and odd metadata get a calm page @full", async ({
  page,
  app,
  holder,
  strangers,
}) => {
  await page.goto(inspectHref({ address: holder.address }));
  await expect(page.getByText("There is no contract at this address")).toBeVisible();
  await page.goto(inspectHref({ address: await strangers.script([]) }));
  await expect(page.getByText("No standard was recognised")).toBeVisible();
  await page.goto(inspectHref({ address: await strangers.script([], pad("0x01")) }));
  await expect(page.getByText("This contract says yes to everything")).toBeVisible();
  await expect(standards(page)).toHaveCount(0);

  const pictures = await strangers.deploy("Plain721");
  const open = async (id: bigint, uri: string) => {
    await pictures.write("mint", id, uri);
    await page.goto(inspectHref({ address: pictures.address, id }));
  };
  await open(0n, "");
  await expect(page.getByText("too large to show")).toBeVisible();
  await expect(app.fact("Owner")).toHaveText(short(holder.address));
  await open(1n, 'data:application/json,{"name":');
  await expect(page.getByText("neither a JSON object nor an SVG")).toBeVisible();
  await open(2n, `data:application/json,${encodeURIComponent('{"name":"<b>100%</b>"}')}`);
  await expect(app.fact("name")).toHaveText("<b>100%</b>");
  await open(
    3n,
    '<svg xmlns="http://www.w3.org/2000/svg" width="900" height="90"><script>top.document.title="ran"</script></svg>',
  );
  expect(await app.svgOf("Image from the token metadata")).toContain("<script>");
  await expect(page).toHaveTitle(/Inspect/);
  await open(4n, "<svg><g></svg>");
  await expect(page.getByText("The image is damaged")).toBeVisible();
});

test("it shows others' bonds, invoices and one-address ERC-404, and sends them @full", async ({
  page,
  app,
  chain,
  wallet,
  holder,
  strangers,
}) => {
  const uint = (call: string, value: bigint, args?: unknown[]): Answer => [
    `${call} returns (uint256)`,
    value,
    args,
  ];
  const friend = await chain.newAccount();
  /** Sends 5 units, and gives the transaction's input. */
  const send = async (button: string) => {
    await app.perform(button, { Recipient: friend.address, Amount: "5" });
    const { transactions } = await chain.client.getBlock({
      blockTag: "latest",
      includeTransactions: true,
    });
    return transactions[0].input;
  };
  const bonds = (values: Answer) =>
    strangers.script([
      uint("activeSupply(uint256,uint256)", 0n),
      uint("activeSupply(uint256,uint256)", 500n, [1n, 2n]),
      uint("redeemedSupply(uint256,uint256)", 0n),
      uint("balanceOf(address,uint256,uint256)", 120n),
      uint("transferFrom(address,address,(uint256,uint256,uint256)[])", 0n),
      [
        "classMetadata(uint256) returns ((string,string,string))",
        ["symbol", "string", "The ticker"],
        [1n],
      ],
      values,
    ]);
  const values = "classValues(uint256,uint256) returns ((string,uint256,address,bool";

  await page.goto(
    inspectHref({ address: await bonds([`${values}))`, ["FOUR", 0n, zeroAddress, false]]) }),
  );
  await wallet.use(holder);
  await expect(app.rows("Class metadata")).toHaveText([/symbol.*The ticker.*FOUR/]);
  await page.goto(
    inspectHref({
      address: await bonds([`${values},bytes))`, ["FIVE", 0n, zeroAddress, false, "0x01"]]),
    }),
  );
  await expect(app.rows("Class metadata")).toHaveText([/symbol.*FIVE/]);
  await expect(app.rows("Series in this class")).toHaveText([/Series 2.*500 units/]);
  expect(await send("Send bonds of series 2")).toContain(
    toFunctionSelector("transferFrom(address,address,(uint256,uint256,uint256)[])"),
  );

  const transfer = "safeTransferFrom(address,address,uint256,uint256,uint256,bytes)";
  const layered = await strangers.script([
    uint("subBalanceOf(address,uint256,uint256)", 0n),
    uint("subBalanceOf(address,uint256,uint256)", 30n, [holder.address, 1n, 4n]),
    uint(transfer, 1n),
  ]);
  await page.goto(inspectHref({ address: layered }));
  await expect(app.fact("Sub id 4: balance")).toHaveText("30 units");
  expect(await send("Send sub id 4")).toContain(toFunctionSelector(transfer));

  const hybrid = await strangers.script([
    ...[
      "totalSupply()",
      "balanceOf(address)",
      "allowance(address,address)",
      "erc721TotalSupply()",
    ].map((call) => uint(call, 9n)),
    uint("transfer(address,uint256)", 1n),
  ]);
  await page.goto(inspectHref({ address: hybrid }));
  await expect(app.fact("Layout")).toHaveText("Both tokens on one address");
  expect(await send("Send an amount")).toContain(toFunctionSelector("transfer(address,uint256)"));
});

test("it shows the reads of every smaller standard @full", async ({
  page,
  app,
  chain,
  holder,
  strangers,
}) => {
  const who = holder.address;
  const address = await strangers.script([
    ...declares(
      ...([
        "0x2a55205a",
        "0x49064906",
        "0x953c8dfa",
        "0xad092b5c",
        "0x076e1bbb",
        "0xb45a3c0e",
        "0x0489b56f",
      ] as const),
      ...([
        "0x72b68110",
        "0x06b4329a",
        "0x42b0e56f",
        "0x28bc9ae4",
        "0xcde244d9",
        "0x6faff5f1",
      ] as const),
    ),
    ["royaltyInfo(uint256,uint256) returns (address,uint256)", [who, 25_000n]],
    ...["consumerOf", "userOf", "getLocked"].map((name): Answer => [
      `${name}(uint256) returns (address)`,
      who,
    ]),
    ["userExpires(uint256) returns (uint256)", 1_900_000_000n],
    ["privilegeExpires(uint256,uint256) returns (uint256)", 1_900_000_000n, [1n, 2n]],
    ["locked(uint256) returns (bool)", true],
    ["burnAuth(uint256) returns (uint256)", 1n],
    ["getActiveAssets(uint256) returns (uint64[])", [8n]],
    ["directOwnerOf(uint256) returns (address,uint256,bool)", [who, 11n, true]],
    ["childrenOf(uint256) returns ((uint256,address)[])", [[12n, who]]],
    [
      "getAssetAndEquippableData(uint256,uint64) returns (string,uint64,address,uint64[])",
      ["", 0n, who, [3n]],
    ],
    [
      "getEquipment(uint256,address,uint64) returns (uint64,uint64,uint256,address)",
      [8n, 1n, 13n, who],
    ],
    ["rootOwnerOf(uint256) returns (bytes32)", `0xcd740db5${pad(who).slice(10)}`],
    ["token() returns (uint256,address,uint256)", [BigInt(chain.deployment.chainId), who, 14n]],
  ]);
  await page.goto(inspectHref({ address }));
  for (const [label, value] of Object.entries({
    Royalty: "2.5%",
    Metadata: "Can change",
    Consumer: short(who),
    User: short(who),
    "Use expires": /17 Mar 2030/,
    "Privilege 2": /17 Mar 2030/,
    Locked: "Yes",
    "Who may burn": "The owner",
    Unlocker: short(who),
    "Active assets": "8",
    Parent: "Token 11",
    Children: "Token 12",
    "Asset 8, part 3": "Token 13",
    "Root owner": short(who),
    "Bound to": "Token 14",
  }))
    await expect(app.fact(label)).toHaveText(value);
  await app.expectAccessible();
});

test("it knows Scrip's own contracts, and checks a slot's hash", async ({ page, chain }) => {
  const note = await (await chain.newIssuer()).note({ face: "900", rate: "6.25" });
  await page.goto(inspectHref({ address: note.book }));
  await expect(page.getByText("The slot is the hash of its intrinsic properties.")).toBeVisible();
  await expect(page.getByText(/^It fits the ERC-3525 \w+ schema/)).toHaveCount(3);
  await page.getByRole("link", { name: "Open its asset page" }).click();
  await expect(page).toHaveURL(`/asset/${note.book}/1`);
});
