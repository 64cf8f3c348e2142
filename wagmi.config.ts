import { mkdirSync, writeFileSync } from "node:fs";
import { defineConfig, type Plugin } from "@wagmi/cli";
import { hardhat, react } from "@wagmi/cli/plugins";
import { abiModule, withoutNames } from "./cli/build/abi-module";
import { compileAbis } from "./cli/build/abis";

const FOLDER = "lib/chain/generated";

/** Each gets a typed ABI, as does each contract of an instrument: `Market` is `marketAbi`. */
const SHARED_CONTRACTS = [
  "Registry",
  "Issuer",
  "Claimer",
  "Market",
  "Offerings",
  "Exchanges",
  "Bundles",
  "BundleAccount",
  "Book",
  "Controls",
  "IBook",
  "DebtBook",
  "DeedMirror",
  // Linked libraries, for their errors.
  "Servicing",
  "Options",
  "Defaults",
  "TestCurrency",
];

const artifacts = hardhat({
  project: ".",
  include: [
    ...SHARED_CONTRACTS.map((name) => `${name}.json`),
    "instruments/*/*.sol/*.json",
    "render/*.sol/?*Renderer.json",
  ],
  exclude: [
    "test/**",
    // Past some 45 views the type checker gives up on a hook, so a book's own interface has one too.
    "instruments/*/*.sol/I[A-Z]*Renderer.json",
    "?*Controls.json",
    "NoteAccounts.json",
    "NoteOffers.json",
    "InvoiceCollections.json",
    "Holdings.json",
    "?*Extension.json",
  ],
  commands: { build: false },
  artifacts: compileAbis(process.cwd()),
});

/** Each ABI, and one of every error, since a book reverts with its libraries' and its currency's too. */
const abis: Plugin = {
  name: "ABIs",
  run({ contracts }) {
    const items = contracts
      .filter(({ name }) => !name.endsWith("Renderer"))
      .flatMap(({ abi }) => abi.filter((item) => item.type === "error"));
    const bySignature = new Map(
      items.map((item) => [`${item.name}(${item.inputs.map(({ type }) => type).join()})`, item]),
    );
    const own = Object.fromEntries(contracts.map(({ meta, abi }) => [meta.abiName, abi]));
    mkdirSync(FOLDER, { recursive: true });
    const all = { ...own, errorsAbi: [...bySignature.values()] };
    // The package exports them whole. The app has no use for most names, and loads these first.
    writeFileSync(`${FOLDER}/whole-abis.ts`, abiModule(all));
    const lean = Object.entries(all).map(([name, abi]) => [name, abi.map(withoutNames)] as const);
    writeFileSync(`${FOLDER}/abis.ts`, abiModule(Object.fromEntries(lean), "internalType"));
    return { content: "" };
  },
};

/**
 * One hook for each contract's views: `useReadMarket`. They go in a file of their own, so that what
 * imports the ABIs imports no React. Writes need none: the transaction flow sends calldata.
 */
const readHooks: Plugin = {
  name: "Read hooks",
  async run({ contracts, ...context }) {
    const readable = contracts
      .map((contract) => ({
        ...contract,
        abi: contract.abi.filter(
          (item) => item.type === "function" && item.stateMutability === "view",
        ),
      }))
      .filter(({ abi }) => abi.length > 0);
    const hooks = await react({ abiItemHooks: false }).run({ ...context, contracts: readable });
    const names = readable.map(({ meta }) => meta.abiName).join(", ");
    writeFileSync(
      `${FOLDER}/hooks.ts`,
      `${hooks.imports}import { ${names} } from './abis'\n\n${hooks.content}\n`,
    );
    return { content: "" };
  },
};

export default defineConfig({
  // The plugins write what is used. This has each ABI spelled out, for reading.
  out: "cache/abis/all.ts",
  // The plugin's validation only asks a package manager whether Hardhat is installed, slowly.
  plugins: [{ ...artifacts, validate: undefined }, abis, readHooks],
});
