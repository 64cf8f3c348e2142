import { once } from "node:events";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { ROOT } from "../bootstrap/project.js";
import { spawnTied } from "../bootstrap/tied.js";

/** Linux only: runs `scrip` at a terminal, and types each answer once its prompt has appeared. */
export async function runAtTerminal(
  args: string[],
  options: { cwd: string; env: NodeJS.ProcessEnv },
  dialogue: [prompt: string, keys: string][],
) {
  const command = [process.execPath, join(ROOT, "cli/scrip.js"), ...args]
    .map((word) => `'${word.replaceAll("'", `'\\''`)}'`)
    .join(" ");
  const child = spawnTied("script", ["-qec", command, "/dev/null"], { ...options, stdio: "pipe" });
  const left = [...dialogue];
  let screen = "";
  let answered = 0;
  child.stdout?.setEncoding("utf8").on("data", (text: string) => {
    screen += stripVTControlCharacters(text);
    const [next] = left;
    if (!next || !screen.includes(next[0], answered)) return;
    answered = screen.length;
    left.shift();
    child.stdin?.write(next[1]);
  });
  const [code] = await once(child, "close");
  return { code, screen, unasked: left.map(([prompt]) => prompt) };
}
