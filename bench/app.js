import { launch } from "../cli/bootstrap/launch.js";

await launch("bench/app/main.ts");
