import { defineConfig } from "@wagmi/cli";
import { hardhat } from "@wagmi/cli/plugins";

/** Each gets a typed ABI: `InvoiceBook` is exported as `invoiceBookAbi`. */
const CONTRACTS = [
  "Registry",
  "Issuer",
  "Claimer",
  "Market",
  "Book",
  "Controls",
  "IBook",
  "DebtBook",
  "InvoiceBook",
  "NoteBook",
  "BondBook",
  "ShareToken",
  "DeedMirror",
  // Linked libraries, for their errors.
  "Invoices",
  "Notes",
  "Shares",
  "BondCatalog",
  "BondReader",
  "Servicing",
  "Options",
  "InvoiceRenderer",
  "NoteRenderer",
  "BondRenderer",
  "ShareRenderer",
  "TestCurrency",
];

const artifacts = hardhat({
  project: ".",
  include: CONTRACTS.map((name) => `${name}.json`),
  commands: { build: false },
});

export default defineConfig({
  out: "lib/chain/generated/abis.ts",
  // The plugin's validation only asks a package manager whether Hardhat is installed, slowly.
  plugins: [{ ...artifacts, validate: undefined }],
});
