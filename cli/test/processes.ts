import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync, readlinkSync } from "node:fs";
import { expect } from "vitest";

interface Process {
  pid: number;
  parent: number;
  command: string;
}

function living(): Process[] {
  return execFileSync("ps", ["-A", "-ww", "-o", "pid=,ppid=,stat=,command="], { encoding: "utf8" })
    .trim()
    .split("\n")
    .map((line) => line.trim().split(/\s+/))
    .filter(([, , state]) => !state?.startsWith("Z"))
    .map(([pid, parent, , ...command]) => ({
      pid: Number(pid),
      parent: Number(parent),
      command: command.join(" "),
    }));
}

export function descendants(pid: number, all = living()): Process[] {
  return all
    .filter(({ parent }) => parent === pid)
    .flatMap((child) => [child, ...descendants(child.pid, all)]);
}

/** The first process under `pid` whose command line matches. */
export function descendant(pid: number, pattern: RegExp) {
  const found = descendants(pid).find(({ command }) => pattern.test(command));
  return found?.pid ?? expect.fail(`No process under ${pid} matches ${pattern}.`);
}

export async function expectGone(processes: Process[]) {
  expect(processes).not.toEqual([]);
  const left = () => living().filter(({ pid }) => processes.some((one) => one.pid === pid));
  await expect.poll(left, { timeout: 60_000 }).toEqual([]);
}

/** Linux only: the address of each TCP socket that the processes listen on, as /proc writes it. */
export function listeningAddresses(processes: Process[]) {
  const open = processes.flatMap(({ pid }) =>
    readdirSync(`/proc/${pid}/fd`).flatMap((descriptor) => {
      try {
        return readlinkSync(`/proc/${pid}/fd/${descriptor}`);
      } catch {
        return [];
      }
    }),
  );
  return readdirSync("/proc/net")
    .filter((name) => /^tcp6?$/.test(name))
    .flatMap((name) => readFileSync(`/proc/net/${name}`, "utf8").split("\n"))
    .map((line) => line.trim().split(/\s+/))
    .filter((columns) => columns[3] === "0A" && open.includes(`socket:[${columns[9]}]`))
    .map((columns) => columns[1]?.split(":")[0]);
}
