import type { AppConfig } from "../config";
import { isSandbox, readDeployment, setting } from "./deployment-file";

export function readAppConfig(): AppConfig {
  return {
    deployment: readDeployment(),
    sandbox: isSandbox() ? { rpcUrl: setting("SCRIP_RPC_URL") } : null,
  };
}
