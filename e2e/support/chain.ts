import { type Account, type Address, erc20Abi } from "viem";
import { generatePrivateKey, privateKeyToAccount } from "viem/accounts";
import { register } from "../../cli/seed/company";
import { Stage } from "../../cli/seed/stage";
import { ensureGasMoney, faucet } from "../../lib/chain/actions/faucet";
import { readDeployment, setting } from "../../lib/server/deployment-file";
import { joinDay, splitDay } from "../../lib/finance/day";

/** The stack's chain. Tests keep apart by using accounts of their own. */
export class Chain extends Stage {
  constructor(rpcUrl = setting("SCRIP_RPC_URL"), deployment = readDeployment()) {
    super(rpcUrl, deployment);
  }

  /** With gas money and a million of each currency. */
  async newAccount(): Promise<Account> {
    const account = privateKeyToAccount(generatePrivateKey());
    await ensureGasMoney(this.client, account.address);
    await this.act(account, faucet);
    return account;
  }

  async newIssuer(name = "Tidewater Packaging") {
    const admin = await this.newAccount();
    return { admin, ...(await register(this, admin, name)) };
  }

  /** Moves the clock on to the 10th of next month, so that every month's dates are alike. */
  async startOnATenth() {
    const day = joinDay(splitDay(await this.today()).month + 1, 10);
    await this.goTo(day);
    return day;
  }

  cashOf({ address }: { address: Address }, symbol = "USD") {
    return this.client.readContract({
      address: this.currency(symbol),
      abi: erc20Abi,
      functionName: "balanceOf",
      args: [address],
    });
  }
}
