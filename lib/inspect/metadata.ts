import { encodeAbiParameters, keccak256 } from "viem";
import * as z from "zod";
import { svgDataUri } from "../chain/metadata";
import { clip } from "./ask";

export const MAX_METADATA = 1_000_000;
/** Far below the depth at which `JSON.stringify` runs out of stack. */
const MAX_DEPTH = 64;
const IPFS_GATEWAY = "https://ipfs.io/ipfs/";

export type Json = Record<string, unknown>;

export type Content =
  | { type: "json"; json: Json; text: string }
  | { type: "image"; image: string }
  | { type: "link"; url: string }
  | { type: "problem"; message: string };

const problem = (message: string): Content => ({ type: "problem", message });

/** Works out what a URI holds. It never throws, and never fetches. */
export function readContent(uri: string): Content {
  if (uri.length > MAX_METADATA)
    return problem("The metadata is over 1 MB, which is too large to show.");
  const text = uri.trim();
  if (text === "") return problem("The contract gives no metadata.");
  if (/^(https|ipfs):\/\//i.test(text)) return readLink(text);
  const header = /^data:([^,]*),/i.exec(text);
  if (!header)
    return /^[a-z][a-z\d+.-]*:/i.test(text)
      ? problem(`Only https and ipfs links can be loaded, and this is ${clip(text)}`)
      : readBody(text);

  const [prefix, type = ""] = header;
  const body = text.slice(prefix.length);
  if (/^image\/(?!svg)/i.test(type)) return { type: "image", image: text };
  if (!/;\s*base64$/i.test(type)) {
    // In a data URI, an SVG may have only a few characters escaped, such as the # of a colour.
    const escaped = /^\s*</.test(body) && /%(2[02357]|3[ce])/i.test(body);
    return readBody(escaped ? percentDecoded(body) : body);
  }
  try {
    const bytes = atob(percentDecoded(body).replaceAll("-", "+").replaceAll("_", "/"));
    return readBody(new TextDecoder().decode(Uint8Array.from(bytes, (char) => char.charCodeAt(0))));
  } catch {
    return problem("The metadata says that it is Base64, but is not.");
  }
}

function readLink(text: string): Content {
  try {
    const url = new URL(text.replace(/^ipfs:\/\/(ipfs\/)?/i, IPFS_GATEWAY));
    // Browsers do not fetch a link with a user name, which can also pass for its host.
    if (url.href !== IPFS_GATEWAY && !url.username && !url.password)
      return { type: "link", url: url.href };
  } catch {
    // Reported below.
  }
  return problem(`This is not a valid link: ${clip(text)}`);
}

/** JSON or SVG. It is tried as it stands first, since plain text may have a % of its own. */
export function readBody(body: string): Content {
  if (body.trim() === "") return problem("The metadata is empty.");
  return (
    readText(body.trim()) ??
    readText(percentDecoded(body).trim()) ??
    problem(`The metadata is neither a JSON object nor an SVG. It starts: ${clip(body, 80)}`)
  );
}

function readText(text: string): Content | undefined {
  return text.startsWith("<") ? readSvg(text) : readJson(text);
}

/** The first element must be the `<svg>`: a web page may have one as an icon. */
function readSvg(text: string): Content | undefined {
  for (const { 0: tag, index } of text.matchAll(/<!--[^]*?(?:-->|$)|<[a-z][^>]*/gi)) {
    if (tag.startsWith("<!--")) continue;
    if (!/^<svg(\s|\/?$)/.test(tag)) return undefined;
    // An `<img>` draws nothing without the namespace.
    const namespace = /\sxmlns\s*=/.test(tag) ? "" : ' xmlns="http://www.w3.org/2000/svg"';
    const end = index + "<svg".length;
    const svg = text.slice(0, end) + namespace + text.slice(end);
    return { type: "image", image: svgDataUri(svg.toWellFormed()) };
  }
  return undefined;
}

function percentDecoded(text: string): string {
  const decoder = new TextDecoder();
  return text.replace(/(?:%[\da-f]{2})+/gi, (run) =>
    decoder.decode(Uint8Array.from(run.slice(1).split("%"), (hex) => parseInt(hex, 16))),
  );
}

function readJson(text: string): Content | undefined {
  try {
    // A reviver recurses, so the depth is measured on a parse without one.
    if (isDeeperThan(MAX_DEPTH, JSON.parse(text)))
      return problem(`The metadata is nested over ${MAX_DEPTH} levels deep, too deep to show.`);
    const json: unknown = JSON.parse(text, keepDigits);
    return isObject(json) ? { type: "json", json, text } : undefined;
  } catch {
    return undefined;
  }
}

/** Integers above 2^53 keep their digits, as `bigint`. */
function keepDigits(_: string, item: unknown, context?: { source?: string }): unknown {
  const source = context?.source ?? "";
  return typeof item === "number" && !Number.isSafeInteger(item) && /^-?\d{1,100}$/.test(source)
    ? BigInt(source)
    : item;
}

function isDeeperThan(levels: number, value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  return levels === 0 || Object.values(value).some((item) => isDeeperThan(levels - 1, item));
}

function isObject(value: unknown): value is Json {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Any JSON value as a short line. */
export function showValue(value: unknown): string {
  if (value === undefined) return "";
  if (typeof value === "string" || typeof value === "bigint") return clip(String(value));
  return clip(
    JSON.stringify(value, (_, item: unknown) => (typeof item === "bigint" ? String(item) : item)),
  );
}

const integer = z.custom(
  (value) => typeof value === "bigint" || Number.isInteger(value),
  "expected an integer",
);
const common = z.object({ name: z.string(), description: z.string(), image: z.string() });
const object = z.custom(isObject, "expected an object");
const property = z
  .object({
    name: z.string(),
    description: z.string(),
    is_intrinsic: z.boolean(),
    order: integer,
    display_type: z.string(),
  })
  .partial();
const MOST_FAULTS = 5;

/** Stops early: listing each fault of a huge array would hold the page for seconds. */
const propertyList = z.array(z.unknown()).superRefine((items, context) => {
  for (const [index, item] of items.entries()) {
    if (context.issues.length >= MOST_FAULTS) return;
    for (const { path, message } of property.safeParse(item).error?.issues ?? [])
      context.addIssue({ code: "custom", path: [index, ...path], message });
  }
});

/** The texts give each member's type, and require none. */
const SCHEMAS = {
  "ERC-721": common.partial(),
  "ERC-1155": common.extend({ decimals: integer, properties: object }).partial(),
  "ERC-6909": common.extend({ properties: object }).partial(),
  "ERC-3525 contract": common
    .extend({ external_link: z.string(), valueDecimals: integer })
    .partial(),
  "ERC-3525 slot": common.extend({ properties: propertyList }).partial(),
  "ERC-3525 token": common
    .extend({ balance: integer, slot: integer, properties: object })
    .partial(),
};

export type SchemaName = keyof typeof SCHEMAS;

/** The first few ways in which the JSON departs from the schema. */
export function schemaFaults(json: Json, schema: SchemaName): string[] {
  const issues = SCHEMAS[schema].safeParse(json).error?.issues ?? [];
  return issues
    .slice(0, MOST_FAULTS)
    .map(({ path, message }) => `${path.join(".")}: ${message.replace("Invalid input: ", "")}`);
}

export function objectsIn(value: unknown): Json[] {
  return Array.isArray(value) ? value.filter(isObject) : [];
}

/** Scrip's rule for a slot: the hash of its intrinsic values, ABI-encoded in their order. */
export function hashOfProperties(json: Json): bigint | undefined {
  const intrinsic = objectsIn(json.properties).filter(({ is_intrinsic }) => is_intrinsic === true);
  if (intrinsic.length === 0) return undefined;
  try {
    intrinsic.sort((a, b) => Number(a.order) - Number(b.order));
    const types = intrinsic.map(({ abi_type }) => ({ type: String(abi_type) }));
    const values = intrinsic.map(({ abi_type, value }) =>
      String(abi_type).startsWith("uint") ? BigInt(String(value)) : value,
    );
    return BigInt(keccak256(encodeAbiParameters(types, values)));
  } catch {
    return undefined;
  }
}
