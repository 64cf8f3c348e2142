import { encodeFunctionData, zeroAddress } from "viem";
import type { Holding } from "../chain/actions/send";
import { explain } from "../chain/explain";
import type { Action, Plan } from "../chain/flow/action";
import { debtBookAbi as abi } from "../chain/generated/abis";
import { currencyOf, describeAccount } from "../config";
import { formatMoney } from "../finance/money";
import { positionName } from "../instruments";
import { positionOf, readDefaultState } from "./reads";

const LOCKS =
  "These units cannot be sent, split or sold until you withdraw the demand, the default is cured or the debt is accelerated. They still earn, and you can still claim.";
const MAY_ACCELERATE =
  "If other holders' demands bring the total to 25%, the debt is accelerated, and that cannot be undone.";
const ACCELERATES =
  "This brings the demands to 25%, so all principal and accrued interest fall due, for every holder. That cannot be undone.";

/** Sets a position's whole demand to `holding.units`. Zero withdraws it. */
export function setDemand(holding: Holding): Action {
  const { book, id, part, units } = holding;
  const isWithdrawal = units === 0n;
  return {
    title: isWithdrawal ? "Withdraw your demand" : "Demand repayment",
    done: isWithdrawal ? "Your demand is withdrawn." : "Your demand is made.",
    async plan({ client, config, account }): Promise<Plan> {
      const currency = currencyOf(config, holding);
      const call = { abi, functionName: "setDemand", args: [id, part, units] } as const;
      const [state] = await Promise.all([
        readDefaultState(client, holding, positionOf(part, account)),
        client.simulateContract({ ...call, address: book, account }).catch((error: unknown) => {
          throw new Error(explain(error, { currency }));
        }),
      ]);
      if (!state || (isWithdrawal && state.ownDemand === 0n))
        throw new Error("You have no demand to withdraw: it has ended already.");
      const { demanded, ownDemand, needed, secured, terms } = state;
      const total = demanded - ownDemand + units;
      const accelerates = total >= needed;
      const money = (face: bigint): string => formatMoney(face, currency);
      const handover =
        accelerates && secured && terms.securityAgent !== zeroAddress
          ? [
              `The collateral can then be handed to the security agent, ${describeAccount(config, terms.securityAgent)}.`,
            ]
          : [];
      return {
        facts: [
          [positionName(holding, part), money(isWithdrawal ? ownDemand : units)],
          ["All demands then come to", money(total)],
          ["Acceleration takes", money(needed)],
        ],
        warnings: isWithdrawal || accelerates ? handover : [LOCKS, MAY_ACCELERATE],
        doubts: accelerates ? [ACCELERATES] : [],
        steps: [
          {
            label: isWithdrawal ? "Withdraw the demand" : "Make the demand",
            to: book,
            data: encodeFunctionData(call),
            currency,
          },
        ],
      };
    },
  };
}
