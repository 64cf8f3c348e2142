import { createHardhatRuntimeEnvironment } from "hardhat/hre";
import type { HardhatUserConfig } from "hardhat/types/config";
import type { HardhatRuntimeEnvironment } from "hardhat/types/hre";
import config from "../../hardhat.config";
import { ROOT } from "../bootstrap/project.js";

/** Hardhat with Scrip's plugins and artifacts, whatever the working directory is. */
export function openHardhat(changes: HardhatUserConfig = {}): Promise<HardhatRuntimeEnvironment> {
  return createHardhatRuntimeEnvironment(
    { ...config, ...changes, paths: { ...config.paths, ...changes.paths } },
    {},
    ROOT,
  );
}
