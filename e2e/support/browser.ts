import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "@playwright/test";

// The headless shell comes first: it has no window to draw, which saves much of the tests' time.
const NAMES = [
  "chromium-headless-shell",
  "chromium",
  "chromium-browser",
  "google-chrome-stable",
  "google-chrome",
];
const MAC_CHROME = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";

/** The browser that SCRIP_CHROMIUM names, else an installed one, else the one that npm brought. */
export async function findChromium(): Promise<string> {
  const chosen = process.env.SCRIP_CHROMIUM;
  if (chosen) {
    if (existsSync(chosen)) return chosen;
    throw new Error(`SCRIP_CHROMIUM names ${chosen}, which does not exist.`);
  }

  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  const installed = [...onPath, MAC_CHROME, chromium.executablePath()].find(existsSync);
  if (installed) return installed;

  if (process.platform === "linux" && process.arch === "x64") {
    const { default: packaged } = await import("@sparticuz/chromium");
    return packaged.executablePath();
  }
  throw new Error(
    "No Chromium was found. Install Chrome, or set SCRIP_CHROMIUM to a browser's path.",
  );
}
