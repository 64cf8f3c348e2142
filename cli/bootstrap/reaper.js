// Reads "watch PID" and "forget PID" lines. Its input ends when its parent dies, however that
// happens; it then kills the process groups that it is still watching.
import { createInterface } from "node:readline";
import { signalGroup } from "./tied.js";

/** @type {Set<number>} */
const groups = new Set();

for await (const line of createInterface({ input: process.stdin })) {
  const [order, pid] = line.split(" ");
  if (order === "watch") groups.add(Number(pid));
  else groups.delete(Number(pid));
}
for (const pid of groups) signalGroup(pid, "SIGKILL");
