// npm runs this before it packs, also for an install from git, and after every install in a
// checkout. Only the first two need a build.
import { realpathSync } from "node:fs";
import { launch } from "./launch.js";
import { IS_PACKAGE, ROOT } from "./project.js";

const { npm_command: command = "", npm_config_local_prefix: project = ROOT } = process.env;
const packing = ["pack", "publish"].includes(command) || realpathSync(project) !== ROOT;

if (packing && !IS_PACKAGE) await launch("cli/tasks/main.ts", ["build:package"]);
