import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { zeroAddress } from "viem";
import { behavesLikeErc165 } from "../behaviours/erc165";
import { behavesLikeErc4906 } from "../behaviours/erc4906";
import { behavesLikeErc6960 } from "../behaviours/erc6960";
import { admin, alice, bob, by } from "../support/chain";
import { TODAY, travelTo } from "../support/dates";
import { eventsOf, reverts } from "../support/expect";
import { invoiceTerms, issueInvoice, tranchesFor } from "../support/invoices";
import { jsonOf } from "../support/metadata";
import { callTo, deployCurrency, deployReceiver, seenInHook } from "../support/mocks";
import { fixture, fund } from "../support/scrip";

const load = fixture(async (scrip) => {
  const token = scrip.invoices;
  await issueInvoice(scrip, tranchesFor(alice, 600n, 400n));
  await issueInvoice(scrip, tranchesFor(alice, 50n));
  return { token };
});

/** Invoice 1 has its senior tranche paid. The issuer holds all of invoice 2, which Bob owes. */
const loadWatched = fixture(async (scrip) => {
  const token = scrip.invoices;
  await issueInvoice(scrip, tranchesFor(alice, 600n, 400n));
  await issueInvoice(scrip, tranchesFor(admin, 50n), { debtor: bob });
  await fund(scrip.usd, admin, token, 1000n);
  await token.write.pay([1n, 600n]);
  return { token, watched: new Map([1n, 2n].map((id) => [id, () => token.read.uri([id])])) };
});

describe("InvoiceBook's standards", () => {
  behavesLikeErc165(load, ["ERC6960", "ERC4906", "ERC1643", "ERC2981", "ERC7943MultiToken"]);
  behavesLikeErc6960(load);
  behavesLikeErc4906(loadWatched, {
    changing: {
      "a payment": ({ token }) => token.write.pay([2n, 5n]),
      "an acknowledgement": ({ token }) => token.write.acknowledge([2n], by(bob)),
      "a cancellation": ({ token }) => token.write.cancel([2n]),
    },
    neutral: {
      "a transfer": ({ token }) =>
        token.write.safeTransferFrom([alice, bob, 1n, 2n, 5n, "0x"], by(alice)),
      "a claim": ({ token }) => token.write.claim([1n, alice]),
      "a redemption": ({ token }) => token.write.redeem([alice, 1n, 1n]),
    },
  });

  describe("ERC-6960 issuance", () => {
    const issue = (scrip, holder) =>
      scrip.token.write.issue([
        invoiceTerms(scrip, { number: "INV-3", amount: 30n }),
        tranchesFor(holder, 10n, 20n),
      ]);

    it("MUST emit Transfer from the zero address; departs: it emits no URI", async () => {
      const scrip = await load();
      assert.deepEqual(await eventsOf(issue(scrip, bob), scrip.token), [
        ["InvoiceIssued", 3n],
        ["Transfer", zeroAddress, bob, 3n, 1n, 10n],
        ["Transfer", zeroAddress, bob, 3n, 2n, 20n],
      ]);
    });

    it("departs: the URI follows live state, and changes with no transaction", async () => {
      const { token } = await load();
      const status = async () => (await jsonOf(token.read.uri([1n]))).properties.status;
      assert.match(await status(), /^active$/i);
      await travelTo(TODAY + 61);
      assert.match(await status(), /^overdue$/i);
    });

    it("calls a contract's hook only once the whole invoice exists", async () => {
      const scrip = await load();
      const receiver = await deployReceiver();
      await receiver.write.callBackOnce(callTo(scrip.token, "mainTotalSupply", [3n]));
      assert.equal(await seenInHook(issue(scrip, receiver.address), receiver), 30n);
    });

    it("MUST revert for the zero address, and for a contract without the hook", async () => {
      const scrip = await load();
      for (const address of [zeroAddress, (await deployCurrency()).address]) {
        await reverts(issue(scrip, address), "DLTInvalidReceiver", address);
      }
    });
  });
});
