import { ponder } from "ponder:registry";
import { type Address, zeroAddress } from "viem";
import { deedMirrorAbi } from "../../../lib/chain/generated/abis";
import { addBook, booksOf } from "../books";
import { onPowersSet, onRecovered, recordForcing, recordFreeze } from "../controls";
import { onClaimRedirected } from "../flows/claims";
import { type Handling, readerOf } from "../handling";
import { onClaimed, onPaid } from "../payments";
import { addIncome } from "../record/follow";
import { addAsset, moveUnits, setGrant } from "../store";

// Deeds are read from the chain: only the shares, and who may move them, are indexed.

ponder.on("Registry:ShareCreated", ({ event: { args }, context }) =>
  addBook(context, args.issuer, args.share, "share"),
);

const books = booksOf("share");

books.on("share:Claimed", onClaimed);
books.on("share:ClaimRedirected", onClaimRedirected);
books.on("share:PowersSet", onPowersSet);
books.on("share:Recovered", onRecovered);

books.on("share:Paid", async (handling) => {
  await onPaid(handling);
  await addIncome(handling, handling.event.args.amount);
});

books.on("share:Transfer", async (handling) => {
  const { from, to, value: amount } = handling.event.args;
  if (from === zeroAddress) await addAsset(handling, 0n);
  await moveUnits(handling, {
    type: from === zeroAddress ? "issued" : to === zeroAddress ? "retired" : "transferred",
    id: 0n,
    from,
    to,
    amount,
  });
});

books.on("share:Approval", async (handling) => {
  const { owner, spender, value } = handling.event.args;
  await setGrant(handling, { scope: "amount", owner, spender }, value > 0n);
});

books.on("share:Frozen", async (handling) => {
  const { account, amount } = handling.event.args;
  await recordFreeze(handling, account, { id: 0n, amount });
});

books.on("share:ForcedTransfer", async (handling) => {
  const { args } = handling.event;
  await recordForcing(handling, args, { id: 0n, amount: args.amount });
});

ponder.on("DeedMirror:Approval", async (handling) => {
  const { owner, approved: spender, tokenId: part } = handling.event.args;
  if (spender !== zeroAddress)
    await setGrant(
      handling,
      { book: await baseOf(handling), scope: "token", owner, spender, part },
      true,
    );
});

ponder.on("DeedMirror:ApprovalForAll", async (handling) => {
  const { owner, operator: spender, approved } = handling.event.args;
  await setGrant(
    handling,
    { book: await baseOf(handling), scope: "book", owner, spender },
    approved,
  );
});

function baseOf(handling: Handling): Promise<Address> {
  return readerOf(handling).readContract({
    address: handling.event.log.address,
    abi: deedMirrorAbi,
    functionName: "baseERC20",
  });
}
