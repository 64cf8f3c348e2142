import { launch } from "../cli/bootstrap/launch.js";

await launch("bench/gas/main.ts");
