import type { AppConfig } from "../config";
import { readDeployment, setting } from "./deployment-file";

export function isSandbox(): boolean {
  return process.env.SCRIP_SANDBOX === "1";
}

export function readAppConfig(): AppConfig {
  return {
    deployment: readDeployment(),
    sandbox: isSandbox() ? { rpcUrl: setting("SCRIP_RPC_URL") } : null,
  };
}
