import type { FileTasks } from "./files.worker";

let worker: Worker | undefined;

/** Runs one of the file readers in a worker, which is loaded on first use. */
export function inWorker<Task extends keyof FileTasks>(
  task: Task,
  input: Parameters<FileTasks[Task]>[0],
): Promise<Awaited<ReturnType<FileTasks[Task]>>> {
  const reader = (worker ??= new Worker(new URL("./files.worker.ts", import.meta.url), {
    type: "module",
  }));
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve, reject) => {
    const fail = (): void => {
      worker = undefined;
      reject(new Error("The file reader could not be started. Reload the page and try again."));
    };
    reader.addEventListener("error", fail, { once: true });
    port1.onmessage = ({
      data,
    }: MessageEvent<{ result: Awaited<ReturnType<FileTasks[Task]>>; error?: string }>): void => {
      reader.removeEventListener("error", fail);
      port1.close();
      if (data.error === undefined) resolve(data.result);
      else reject(new Error(data.error));
    };
    reader.postMessage({ task, input }, [port2]);
  });
}
