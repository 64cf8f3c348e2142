import { isHex } from "viem";
import { z } from "zod";
import { messageOf } from "../bootstrap/project.js";

export const RPC_CODES = {
  reverted: 3,
  parse: -32700,
  invalidRequest: -32600,
  invalidParams: -32602,
  internal: -32603,
  unsupported: -32004,
} as const;

export class RpcError extends Error {
  constructor(
    readonly code: number,
    message: string,
  ) {
    super(message);
  }
}

export interface RpcErrorBody {
  code: number;
  message: string;
  data?: unknown;
}

const thrownSchema = z.object({ code: z.number().optional(), data: z.unknown().optional() });
const failureSchema = z.object({ data: z.string(), reason: z.object({ Revert: z.unknown() }) });

/** Puts a revert as geth does, with code 3 and the revert data, whichever way Hardhat threw it. */
export function toErrorBody(error: unknown): RpcErrorBody {
  const message = messageOf(error);
  const { code = RPC_CODES.internal, data } = thrownSchema.safeParse(error).data ?? {};
  const returned = failureSchema.safeParse(data).data?.data ?? data;
  if (isHex(returned)) return { code: RPC_CODES.reverted, message, data: returned };
  return { code, message, data };
}
