import { type Address, zeroAddress } from "viem";
import type { AssetLabel } from "../chain/asset";
import type { DatedReader } from "../chain/client";
import { readToday } from "../chain/clock";
import { formatMoney, type Unit } from "../finance/money";
import { readParties } from "../holding/sales";

/** How many of a subscription's units fit under the most for one holder, and why any others do not. */
export async function readFit(
  client: DatedReader,
  asset: AssetLabel,
  account: Address,
  units: bigint,
  unit: Unit,
): Promise<{ units: bigint; refusal?: string }> {
  const delivery = { asset, part: 0n, seller: zeroAddress, buyer: account };
  const parties = await readParties(client, delivery, await readToday(client));
  if (!parties || parties.terms.most === 0n || parties.to.isAgent) return { units };
  const room = parties.terms.most - parties.to.holding;
  if (units <= room) return { units };
  return {
    units: room,
    refusal: `${formatMoney(units - room, unit)} would pass the most for one holder, ${formatMoney(parties.terms.most, unit)}, and can be collected once there is room.`,
  };
}
