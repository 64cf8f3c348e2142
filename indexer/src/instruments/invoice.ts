import { asset } from "ponder:schema";
import { isAddressEqual, zeroAddress } from "viem";
import { splitSeriesId } from "../../../lib/assets";
import { readAdmin } from "../../../lib/instruments/invoice/cash";
import { readInvoiceTerms } from "../../../lib/instruments/invoice/instrument";
import { invoiceFingerprint } from "../../../lib/index/search";
import { booksOf } from "../books";
import { onPowersSet, onRecovered, recordForcing, recordFreeze } from "../controls";
import { onClaimRedirected } from "../flows/claims";
import { enter, findAsset } from "../flows/ledger";
import { readerOf } from "../handling";
import { onClaimed, onPaid } from "../payments";
import { expectCash, refreshAccount, takeCash } from "../receivables";
import { addDebtor, bindDebtor } from "../record/invoices";
import { addAsset, addStake, moveUnits, record, refreshAsset, setGrant } from "../store";

const books = booksOf("invoice");

books.on("invoice:Claimed", onClaimed);
books.on("invoice:ClaimRedirected", onClaimRedirected);
books.on("invoice:PowersSet", onPowersSet);
books.on("invoice:Recovered", onRecovered);

books.on("invoice:InvoiceIssued", async (handling) => {
  const row = await addAsset(handling, handling.event.args.mainId);
  const terms = await readInvoiceTerms(readerOf(handling), row);
  const fingerprint = invoiceFingerprint(terms, row.decimals);
  const debtor = terms.debtor === zeroAddress ? null : terms.debtor;
  await handling.context.db
    .update(asset, { book: row.book, id: row.id })
    .set({ fingerprint, debtor, debtorOwes: terms.amount, credited: 0n, issuerDueDate: 0 });
  await addDebtor(handling, row, terms.debtor);
});

books.on("invoice:InvoiceFinanced", (handling) =>
  refreshAccount(handling, handling.event.args.mainId),
);

books.on("invoice:Paid", async (handling) => {
  const { id, payer, amount } = handling.event.args;
  await bindDebtor(handling, id, payer);
  await onPaid(handling, await takeCash(handling, id, amount));
});

books.on("invoice:Swept", (handling) =>
  expectCash(handling, handling.event.args.mainId, "deposit"),
);

books.on("invoice:BankLinePaid", (handling) =>
  expectCash(handling, handling.event.args.mainId, "bank"),
);

books.on("invoice:IssuerPaid", async (handling) => {
  const { mainId: id, recoverable } = handling.event.args;
  await expectCash(handling, id, "issuer");
  if (recoverable === 0n) return;
  const invoice = { kind: "invoice", book: handling.event.log.address, id } as const;
  await addStake(handling, id, await readAdmin(readerOf(handling), invoice), 0n);
});

books.on("invoice:IssuerRepaid", async (handling) => {
  const { mainId: id, admin, amount } = handling.event.args;
  await addStake(handling, id, admin, 0n);
  await record(handling, { type: "repaid", id, to: admin, amount });
  // It is claimed like a holder's cash, and is no interest.
  const entry = { type: "received", holder: admin, principal: amount } as const;
  await enter(handling, await findAsset(handling, id), entry);
});

books.on("invoice:InvoiceCredited", async (handling) => {
  const { mainId: id, amount, cash } = handling.event.args;
  await refreshAccount(handling, id);
  if (cash > 0n) await expectCash(handling, id, "credit");
  await record(handling, { type: "credited", id, amount });
});

books.on("invoice:DepositRecovered", async (handling) => {
  const { mainId: id, token, to, amount } = handling.event.args;
  const row = await handling.context.db.find(asset, { book: handling.event.log.address, id });
  // An entry's amount is in the invoice's currency, so another token's has none.
  const isCash = row !== null && isAddressEqual(row.currency, token);
  await record(handling, { type: "returned", id, to, amount: isCash ? amount : 0n });
});

books.on("invoice:InvoiceAcknowledged", async (handling) => {
  const { mainId: id, debtor } = handling.event.args;
  await bindDebtor(handling, id, debtor);
  await refreshAsset(handling, id);
  await record(handling, { type: "acknowledged", id, from: debtor, amount: 0n });
});

books.on("invoice:InvoiceCancelled", async (handling) => {
  const { mainId: id } = handling.event.args;
  await refreshAsset(handling, id);
  await handling.context.db
    .update(asset, { book: handling.event.log.address, id })
    .set({ debtorOwes: 0n, issuerDueDate: 0, feeAtRisk: false });
  await record(handling, { type: "cancelled", id, amount: 0n });
});

books.on("invoice:Transfer", async (handling) => {
  const { sender: from, recipient: to, mainId: id, subId: part, amount } = handling.event.args;
  const row = await handling.context.db.find(asset, { book: handling.event.log.address, id });
  if (row && from === zeroAddress) {
    const [faces, index] = [[...(row.tranches ?? [])], Number(part) - 1];
    faces[index] = `${BigInt(faces[index] ?? 0) + amount}`;
    await handling.context.db.update(asset, { book: row.book, id }).set({ tranches: faces });
  }
  const burned = row?.lastStatus === "cancelled" ? "retired" : "redeemed";
  const type = from === zeroAddress ? "issued" : to === zeroAddress ? burned : "transferred";
  await moveUnits(handling, { type, id, part, from, to, amount });
});

books.on("invoice:TransferBatch", async (handling) => {
  const { sender: from, recipient: to, mainIds, subIds, amounts } = handling.event.args;
  for (const [index, id] of mainIds.entries()) {
    await moveUnits(handling, {
      type: "transferred",
      id,
      part: subIds[index],
      from,
      to,
      amount: amounts[index] ?? 0n,
      index,
    });
  }
});

books.on("invoice:Approval", async (handling) => {
  const { owner, operator: spender, mainId: id, subId: part, amount } = handling.event.args;
  await setGrant(handling, { scope: "amount", owner, spender, id, part }, amount > 0n);
});

books.on("invoice:ApprovalForAll", async (handling) => {
  const { owner, operator: spender, approved } = handling.event.args;
  await setGrant(handling, { scope: "book", owner, spender }, approved);
});

books.on("invoice:Frozen", async (handling) => {
  const { account, tokenId, amount } = handling.event.args;
  const [id, part] = splitSeriesId(tokenId);
  await recordFreeze(handling, account, { id, part, amount });
});

books.on("invoice:ForcedTransfer", async (handling) => {
  const { tokenId, amount } = handling.event.args;
  const [id, part] = splitSeriesId(tokenId);
  await recordForcing(handling, handling.event.args, { id, part, amount });
});
