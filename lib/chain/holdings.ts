import type { Address } from "viem";
import type { Holding } from "./actions/send";
import { readIsAgent } from "./asset";
import type { DatedReader } from "./client";
import { INSTRUMENTS } from "./instruments";
import type { PositionState } from "./instruments/instrument";

/** Adds to each of an account's positions what can be done with it today. */
export function readStates<Row extends Holding>(
  client: DatedReader,
  owner: Address,
  rows: readonly Row[],
): Promise<(Row & PositionState & { ownIssue: boolean })[]> {
  const agency = new Map(
    Array.from(new Set(rows.map(({ issuer }) => issuer)), (issuer) => [
      issuer,
      readIsAgent(client, issuer, owner),
    ]),
  );
  return Promise.all(
    rows.map(async (row) => {
      const [state, ownIssue = false] = await Promise.all([
        INSTRUMENTS[row.kind].readPosition(client, row, owner),
        agency.get(row.issuer),
      ]);
      return { ...row, ...state, ownIssue };
    }),
  );
}
