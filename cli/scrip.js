#!/usr/bin/env node
import { launch } from "./bootstrap/launch.js";

await launch("cli/main.ts");
