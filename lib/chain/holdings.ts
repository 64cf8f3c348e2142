import type { Address } from "viem";
import type { Holding } from "./actions/send";
import type { DatedReader } from "./client";
import { INSTRUMENTS } from "../instruments";
import type { PositionState } from "../instruments/instrument";
import { readRoles } from "./roles";
import { min } from "../finance/money";

/** A position's state with the issuer's freeze taken off what can move or be redeemed. */
export interface HoldingState extends PositionState {
  frozen: bigint;
  /** No control stops a tender. */
  tenderable: bigint;
  /** Whether its owner has its issuer's issuing role. */
  ownIssue: boolean;
}

/** Adds to each of an account's positions what can be done with it today. */
export function readStates<Row extends Holding>(
  client: DatedReader,
  owner: Address,
  rows: readonly Row[],
): Promise<(Row & HoldingState)[]> {
  return Promise.all(
    rows.map(async (row) => {
      const instrument = INSTRUMENTS[row.kind];
      const [state, freeze, roles] = await Promise.all([
        instrument.readPosition(client, row, owner),
        instrument.controls.readFrozen(client, row, owner),
        readRoles(client, row, owner),
      ]);
      const frozen = min(freeze, row.units);
      const free = row.units - frozen;
      return {
        ...row,
        ...state,
        movable: min(state.movable, free),
        redeemable: min(state.redeemable, free),
        tenderable: state.tenderable ?? state.movable,
        frozen,
        ownIssue: roles.includes("issuing"),
      };
    }),
  );
}
