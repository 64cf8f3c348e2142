import { createWalletClient, http, keccak256 } from "viem";
import { toAccount } from "viem/accounts";
import { beforeAll, expect, test } from "vitest";
import { companyOf, register } from "../../../cli/seed/company";
import { offer } from "../../../cli/seed/offer";
import { some, type Stage } from "../../../cli/seed/stage";
import { startStage } from "../../../e2e/support/stage";
import { INSTRUMENTS } from "../../instruments";
import { checkInvoice, invoiceDraft } from "../../instruments/invoice/form";
import { importInvoices } from "../../instruments/invoice/import";
import { canForce, canRecover, OFFERED_POWERS, POWER_TERMS } from "../../powers";
import { SANDBOX_ACCOUNTS } from "../../sandbox";
import { readDocuments, removeDocument } from "../documents";
import { issuerAbi } from "../generated/abis";
import { readRecovery } from "../recovery";
import { readRoles, ROLES } from "../roles";
import { buy } from "./buy";
import { freeze, setPaused } from "./controls";
import { faucet } from "./faucet";
import { setRoles } from "./issuer-admin";
import { carryOutRecovery } from "./recovery";

const [ADMIN, AGENT, ANN, BEN] = SANDBOX_ACCOUNTS.map(({ address }) => toAccount(address));

let stage: Stage;
let issuer;

beforeAll(async () => {
  const chain = await startStage();
  stage = chain.stage;
  await stage.act(ANN, faucet);
  issuer = await register(stage, ADMIN, "Tidewater");
  return chain.stop;
});

const invoice = (number: string, fields = {}) => ({
  number,
  amount: "100",
  debtorName: "Quill",
  ...fields,
});
const announcing = ({ book }) => ({
  ...{ account: ADMIN, address: issuer.address, abi: issuerAbi },
  functionName: "announceRecovery",
  args: [book, ANN.address, BEN.address],
});
const passes = (attempt) =>
  attempt.then(
    () => true,
    () => false,
  );

test.each(OFFERED_POWERS)(
  "a buyer is told what the contracts let the issuer do: %s",
  async (powers) => {
    const asset = await issuer.invoice(invoice(powers, { powers }));
    const units = some(asset, "10", 1n);
    expect(
      await Promise.all([
        passes(stage.review(ADMIN, setPaused([{ book: asset.book, name: "Invoices" }], true))),
        passes(stage.client.simulateContract(announcing(asset))),
        passes(stage.review(ADMIN, freeze(asset, 1n, ADMIN.address, 1n))),
      ]),
    ).toEqual([
      POWER_TERMS[powers].restricts,
      canRecover(asset.controls),
      canForce(asset.controls),
    ]);

    const listing = await offer(stage, ADMIN, units, 990_000n, (await stage.today()) + 5);
    const { facts } = await stage.review(ANN, buy(asset, listing, units.units));
    expect(facts).toContainEqual(["Issuer's powers", POWER_TERMS[powers].name]);
    expect(facts).toContainEqual(["Which means", POWER_TERMS[powers].meaning]);
  },
);

test("an invoice's number is taken in all of the issuer's books", async () => {
  await issuer.invoice(invoice("T-1", { powers: "bearer" }));
  await expect(issuer.invoice(invoice("t-1"))).rejects.toThrow(/number/);
  const context = await stage.formContext();
  const { value } = checkInvoice(
    { ...invoiceDraft(context), ...invoice("T-1") },
    context,
    "Tidewater",
  );
  await expect(stage.review(ADMIN, importInvoices(issuer, "enforceable", [value]))).rejects.toThrow(
    "1 of these are issued already",
  );
});

test("a new series has the powers of its class, whatever the form says", async () => {
  const terms = { name: "Harbour Bonds", coupon: "5", face: "1000" };
  await issuer.bond(terms);
  const first = await issuer.bond({ ...terms, powers: "bearer" });
  const second = await issuer.bond({ face: "500", powers: "enforceable" }, first);
  expect([second.book, second.id, second.controls.powers]).toEqual([
    first.book,
    first.id + 1n,
    "bearer",
  ]);
});

test("a file given at issuance is locked, for every instrument", async () => {
  const fileHash = keccak256("0x01");
  for (const asset of [
    await issuer.invoice(invoice("T-2", { fileHash })),
    await issuer.note({ face: "100", rate: "5", fileHash }),
    await issuer.bond({ name: "Quay Bonds", coupon: "5", face: "1000", fileHash }),
    await issuer.share({ name: "Barn", symbol: "BRN", shares: "5", fileHash }),
  ]) {
    const documents = await readDocuments(stage.client, asset);
    expect(documents).toMatchObject([{ hash: fileHash, locked: true }]);
    await expect(stage.review(ADMIN, removeDocument(asset, documents[0]))).rejects.toThrow(
      "locked for good",
    );
  }
});

test("an agent has the roles that it was given, and is told which it lacks", async () => {
  for (const roles of [ROLES, [], ["treasury", "enforcement"]]) {
    await stage.act(ADMIN, setRoles(issuer, AGENT.address, roles));
    expect(await readRoles(stage.client, { issuer: issuer.address }, AGENT.address)).toEqual(roles);
  }
  await expect(companyOf(stage, AGENT, issuer).invoice(invoice("T-3"))).rejects.toThrow(
    "issuing role",
  );
});

test("an heir takes more deeds than one transaction can move, and many notes", async () => {
  const to = (face: string) => ({ address: ANN.address, face });
  const assets = [
    await issuer.share({ name: "Mill", symbol: "MILL", shares: "3000", holders: [to("2100.5")] }),
    await issuer.note({ face: "25", rate: "6", holders: Array(25).fill(to("1")) }),
  ];
  const wallet = createWalletClient({ transport: http(stage.rpcUrl) });
  for (const asset of assets) await wallet.writeContract({ chain: null, ...announcing(asset) });
  const action = carryOutRecovery(await readRecovery(stage.client, assets[0], ANN.address), assets);
  await expect(stage.review(BEN, action)).rejects.toThrow("can still veto");

  await stage.goTo((await stage.today()) + 31);
  expect((await stage.review(BEN, action)).steps).toHaveLength(4);
  await stage.act(BEN, action);
  const [shares, notes] = await Promise.all(
    assets.map((asset) => INSTRUMENTS[asset.kind].readHoldings(stage.client, asset, BEN.address)),
  );
  expect([shares[0].units, notes.length]).toEqual([some(assets[0], "2100.5").units, 25]);
  await expect(stage.review(BEN, action)).rejects.toThrow("nothing left");
});
