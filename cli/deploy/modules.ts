import { buildModule } from "@nomicfoundation/hardhat-ignition/modules";

/** Everything that Scrip needs on a chain. Nothing in it has an owner. */
export const scripModule = buildModule("Scrip", (m) => {
  const Dues = m.library("Dues");
  const Defaults = m.library("Defaults");
  const Servicing = m.library("Servicing", { libraries: { Defaults, Dues } });
  const Options = m.library("Options", { libraries: { Defaults } });
  const Tables = m.library("Tables");
  const HoldingRules = m.library("HoldingRules");
  const Invoices = m.library("Invoices");
  const Receivables = m.library("Receivables");
  const Notes = m.library("Notes");
  const Shares = m.library("Shares");
  const BondCatalog = m.library("BondCatalog");
  const BondReader = m.library("BondReader");

  const drawing = {
    Engraver: m.library("Engraver"),
    Figures: m.library("Figures"),
    Metadata: m.library("Metadata"),
  };
  const invoiceRenderer = m.contract("InvoiceRenderer", [], { libraries: drawing });
  const noteRenderer = m.contract("NoteRenderer", [], { libraries: drawing });
  const bondRenderer = m.contract("BondRenderer", [], { libraries: drawing });
  const shareRenderer = m.contract("ShareRenderer", [], { libraries: drawing });

  const invoiceLinks = { libraries: { HoldingRules, Invoices, Receivables } };
  const invoiceExtension = m.contract("InvoiceExtension", [invoiceRenderer], invoiceLinks);
  const invoiceBook = m.contract("InvoiceBook", [invoiceRenderer, invoiceExtension], invoiceLinks);
  const noteLinks = { libraries: { Defaults, Dues, HoldingRules, Notes, Servicing } };
  const noteExtension = m.contract("NoteExtension", [noteRenderer], noteLinks);
  const noteBook = m.contract("NoteBook", [noteRenderer, noteExtension], noteLinks);
  const bondLinks = {
    libraries: {
      BondCatalog,
      BondReader,
      Defaults,
      Dues,
      HoldingRules,
      Options,
      Servicing,
      Tables,
    },
  };
  const bondExtension = m.contract("BondExtension", [bondRenderer], bondLinks);
  const bondBook = m.contract("BondBook", [bondRenderer, bondExtension], bondLinks);
  const shareExtension = m.contract("ShareExtension", [shareRenderer], {
    libraries: { HoldingRules },
  });
  const shareToken = m.contract("ShareToken", [shareRenderer, shareExtension], {
    libraries: { HoldingRules, Shares },
  });
  const deedMirror = m.contract("DeedMirror");
  const registry = m.contract("Registry", [
    invoiceBook,
    noteBook,
    bondBook,
    shareToken,
    deedMirror,
    m.contract("Exchanges"),
    m.contract("Bundles"),
  ]);
  const market = m.contract("Market", [registry]);
  const claimer = m.contract("Claimer");

  return { registry, market, claimer, invoiceRenderer, noteRenderer, bondRenderer, shareRenderer };
});

/** Scrip with two currencies that anyone can mint. The euro has ERC-2612's permit. */
export const sandboxModule = buildModule("Sandbox", (m) => ({
  ...m.useModule(scripModule),
  usd: m.contract("TestCurrency", ["Test US dollar", "USD", 6], { id: "Usd" }),
  eur: m.contract("PermitCurrency", ["Test euro", "EUR", 18], { id: "Eur" }),
}));
