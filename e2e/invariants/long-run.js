import { launch } from "../../cli/bootstrap/launch.js";

await launch("e2e/invariants/main.ts");
