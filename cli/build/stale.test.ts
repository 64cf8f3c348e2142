import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { tempFolder } from "../test/support";
import { buildIfStale } from "./stale";

function project() {
  const root = tempFolder();
  mkdirSync(join(root, "source"));
  const write = (path: string, text: string) => writeFileSync(join(root, path), text);
  write("source/a.ts", "one");

  /** Whether it built. */
  async function build(during = async () => {}) {
    let built = false;
    await buildIfStale(root, {
      name: "sample",
      inputs: ["source", "absent"],
      outputs: ["output"],
      build: async () => {
        built = true;
        write("output", "result");
        await during();
      },
    });
    return built;
  }
  return { root, write, build };
}

test.each<[string, boolean, (files: ReturnType<typeof project>) => void]>([
  ["a source is saved unchanged", false, ({ write }) => write("source/a.ts", "one")],
  ["a test is added", false, ({ write }) => write("source/a.test.ts", "")],
  ["a source is edited", true, ({ write }) => write("source/a.ts", "two")],
  ["a source is added", true, ({ write }) => write("absent", "")],
  [
    "a source is renamed",
    true,
    ({ root }) => renameSync(join(root, "source/a.ts"), join(root, "source/b.ts")),
  ],
  ["the output is removed", true, ({ root }) => rmSync(join(root, "output"))],
  ["the output is replaced", true, ({ write }) => write("output", "other")],
])("after %s, stale is %s", async (_, stale, change) => {
  const files = project();
  expect(await files.build()).toBe(true);
  change(files);
  expect(await files.build()).toBe(stale);
  expect(await files.build()).toBe(false);
});

test("a build that failed, or whose source changed under it, runs again", async () => {
  const { build, write } = project();
  await expect(build(() => Promise.reject(new Error("broken")))).rejects.toThrow("broken");
  expect(await build(async () => write("source/a.ts", "two"))).toBe(true);
  expect(await build()).toBe(true);
});

test("two builds at once do the work once", async () => {
  const { build } = project();
  expect(await Promise.all([build(), build()])).toEqual([true, false]);
});
