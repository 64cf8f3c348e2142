import { launch } from "./bootstrap/launch.js";

await launch("cli/tasks/main.ts");
