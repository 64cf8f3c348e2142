import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";
import { LOOPBACK, localUrl } from "../system/ports";

/** Etherscan's verification API, for one key. It compiles nothing: `accepts` decides. */
export async function startExplorer(key: string, accepts: (contract: string) => boolean) {
  const submissions: Record<string, string>[] = [];
  const verified = new Set<string | undefined>();

  function answer(fields: Record<string, string>): [status: string, result: unknown] {
    if (fields.apikey !== key) return ["0", `Invalid API Key ${fields.apikey}`];
    if (fields.action === "getsourcecode") {
      return ["1", [{ SourceCode: verified.has(fields.address) ? "{}" : "" }]];
    }
    if (fields.action === "verifysourcecode") return ["1", String(submissions.push(fields) - 1)];
    const submission = submissions[Number(fields.guid)];
    if (!accepts(String(submission?.contractname))) return ["0", "Fail - Unable to verify"];
    verified.add(submission?.contractaddress);
    return ["1", "Pass - Verified"];
  }

  const server = createServer(async (request, response) => {
    const form = new URLSearchParams(`${request.url?.split("?")[1]}&${await text(request)}`);
    const [status, result] = answer(Object.fromEntries(form));
    response.end(JSON.stringify({ status, message: "", result }));
  });
  await once(server.listen(0, LOOPBACK), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return { url: `${localUrl((server.address() as AddressInfo).port)}/api`, submissions };
}
