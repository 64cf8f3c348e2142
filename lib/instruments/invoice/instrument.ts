import { encodeFunctionData } from "viem";
import { invoiceBookAbi as abi } from "../../chain/generated/abis";
import type { Instrument } from "../instrument";
import { multiTokenControls } from "../multi-token";
import { invoiceCash, readTrancheBalance, readTrancheHoldings } from "./cash";
import { readInvoiceTerms, readTranches } from "./owing";
import { invoiceHook } from "./receiver-hook";

export const MAX_TRANCHES = 4;

export { readInvoiceTerms } from "./owing";

export const invoice: Instrument<typeof abi> = {
  name: "Invoice",
  plural: "Invoices",
  standard: "ERC-6960",
  summary:
    "Money that a customer owes you, in up to four tranches. Whatever the debtor pays goes to the senior tranche first.",
  issueTitle: "Issue an invoice",
  accent: { light: "#1a6553", dark: "#6fc4ac" },
  abi,
  registryKind: 2,
  grantScopes: ["amount", "book"],

  path: (id) => `${id}`,
  inspectedPath: (_, shownId) => `${shownId}`,
  partNoun: "Tranche",
  partName: (part) => `Tranche ${part}`,

  async readOutline(client, asset) {
    const terms = await readInvoiceTerms(client, asset);
    return {
      title: `Invoice ${terms.number}`,
      subtitle: terms.debtorName ? `Owed by ${terms.debtorName}` : "Debtor's name withheld",
      keywords: terms.seller,
      currency: terms.currency,
      maturity: terms.dueDate,
      graceDays: terms.graceDays,
      resaleFeeBps: terms.resaleFeeBps,
    };
  },

  readSupply: (client, { book, id }) =>
    client.readContract({ address: book, abi, functionName: "mainTotalSupply", args: [id] }),

  readParts: readTranches,

  readUri: (client, { book, id }) =>
    client.readContract({ address: book, abi, functionName: "uri", args: [id] }),

  readHoldings: readTrancheHoldings,

  readAhead: (client, asset, account) =>
    Promise.all(
      Array.from({ length: MAX_TRANCHES }, (_, index) =>
        invoice.readBalance(client, { ...asset, part: BigInt(index + 1) }, account),
      ),
    ),

  readBalance: readTrancheBalance,

  async readGrant(client, { book: address, id, part, scope, owner, spender }) {
    return scope === "book"
      ? BigInt(
          await client.readContract({
            address,
            abi,
            functionName: "isApprovedForAll",
            args: [owner, spender],
          }),
        )
      : client.readContract({
          address,
          abi,
          functionName: "allowance",
          args: [owner, spender, id, part],
        });
  },

  ...invoiceCash,
  priceBasis: "of unpaid face",

  receiverHook: invoiceHook,
  controls: multiTokenControls(({ id, part }) => (id << 128n) | part),

  encodePayUpTo: ({ id }, most) =>
    encodeFunctionData({ abi, functionName: "payUpTo", args: [id, most] }),

  encodeRedeem: (holder, { id, part }) =>
    encodeFunctionData({ abi, functionName: "redeem", args: [holder, id, part] }),

  encodeTransfer(from, to, moves) {
    const [only] = moves;
    if (only && moves.length === 1) {
      return encodeFunctionData({
        abi,
        functionName: "safeTransferFrom",
        args: [from, to, only.id, only.part, only.units, "0x"],
      });
    }
    return encodeFunctionData({
      abi,
      functionName: "safeBatchTransferFrom",
      args: [
        from,
        to,
        moves.map(({ id }) => id),
        moves.map(({ part }) => part),
        moves.map(({ units }) => units),
        "0x",
      ],
    });
  },

  encodeGrant: ({ id, part, scope, spender }, value) =>
    scope === "book"
      ? encodeFunctionData({ abi, functionName: "setApprovalForAll", args: [spender, value > 0n] })
      : encodeFunctionData({ abi, functionName: "approve", args: [spender, id, part, value] }),
};
