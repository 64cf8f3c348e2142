import { afterEach, expect, it, type Mock, vi } from "vitest";
import { loadLink } from "./link";

const LINK = "https://tokens.example/1";

function serve(body: BodyInit | null, type = "text/plain", status = 200): Mock<typeof fetch> {
  const stub = vi.fn<typeof fetch>(() =>
    Promise.resolve(new Response(body, { status, headers: { "content-type": type } })),
  );
  vi.stubGlobal("fetch", stub);
  return stub;
}

async function problemOf(url = LINK): Promise<string | undefined> {
  const content = await loadLink(url);
  return content.type === "problem" ? content.message : undefined;
}

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

it("loads JSON of any declared type, with no cookies and no referrer", async () => {
  const text = '{"name":"é 5%25"}';
  const stub = serve(text, "application/octet-stream");
  expect(await loadLink(LINK)).toEqual({ type: "json", json: { name: "é 5%25" }, text });
  expect(stub.mock.calls).toMatchObject([
    [LINK, { credentials: "omit", referrerPolicy: "no-referrer" }],
  ]);
});

it.each([
  ["image/png", "image/png", 2_000_000],
  ["Image/SVG+xml; charset=utf-8", "image/svg+xml", 300],
])("gives %s as a data URI", async (header, type, length) => {
  const bytes = Uint8Array.from({ length }, (_, index) => index % 251);
  serve(bytes, header);
  const image = `data:${type};base64,${Buffer.from(bytes).toString("base64")}`;
  expect(await loadLink(LINK)).toEqual({ type: "image", image });
});

it.each([
  ["an error", "{}", "application/json", 404, "tokens.example answered with status 404."],
  ["no body", null, "application/json", 204, "is empty"],
  ["an empty image", "", "image/png", 200, "is empty"],
  ["a web page", "<html><svg></svg></html>", "text/html", 200, "neither"],
  ["another link", "https://tokens.example/2", "text/plain", 200, "neither"],
])("says what is wrong with %s", async (_, body, type, status, message) => {
  serve(body, type, status);
  expect(await problemOf()).toContain(message);
});

it.each(["http://tokens.example/1", "data:,{}", "not a link"])("does not fetch %s", async (url) => {
  const stub = serve("{}");
  expect(await problemOf(url)).toContain("Only https");
  expect(stub).not.toHaveBeenCalled();
});

it.each([
  ["application/json", 200, "over 1 MB"],
  ["image/png", 200, "over 10 MB"],
  ["text/html", 500, "status 500"],
])("hangs up on a body of %s that never ends", async (type, status, message) => {
  const cancel = vi.fn<() => void>();
  const pull = (stream: ReadableStreamDefaultController): void =>
    stream.enqueue(new Uint8Array(65_536));
  serve(new ReadableStream({ pull, cancel }), type, status);
  expect(await problemOf()).toContain(message);
  expect(cancel).toHaveBeenCalledOnce();
});

it("gives up on a body that stalls", async () => {
  const clock = new AbortController();
  const timeout = vi.spyOn(AbortSignal, "timeout").mockReturnValue(clock.signal);
  vi.stubGlobal("fetch", (_: string, { signal }: RequestInit) => {
    const body = new ReadableStream({
      start: (stream): void => signal?.addEventListener("abort", () => stream.error(signal.reason)),
      pull: (): void => clock.abort(),
    });
    return Promise.resolve(new Response(body));
  });
  expect(await problemOf()).toBe("tokens.example did not send the file within 30 seconds.");
  expect(timeout).toHaveBeenCalledWith(30_000);
});

it("names a host that cannot be reached", async () => {
  serve(null).mockRejectedValue(new TypeError("Failed to fetch"));
  expect(await problemOf()).toContain("tokens.example could not be reached");
});
