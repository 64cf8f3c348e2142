import * as z from "zod/mini";

const JSON_PREFIX = "data:application/json;base64,";
const SVG_PREFIX = "data:image/svg+xml;base64,";

const metadataSchema = z.looseObject({
  name: z.string(),
  image: z.string().check(z.startsWith(SVG_PREFIX)),
});

const slotSchema = z.object({
  properties: z.array(
    z.object({
      name: z.string(),
      description: z.string(),
      value: z.union([z.string(), z.number()]),
      is_intrinsic: z.boolean(),
      order: z.optional(z.number()),
    }),
  ),
});

export type SlotProperty = z.output<typeof slotSchema>["properties"][number];

export interface Metadata {
  /** The certificate as a data URI, for an `<img>` and nothing else. */
  image: string;
  /** Exactly as the contract wrote it: parsing would round integers above 2^53. */
  json: string;
}

/** Reads the data URI that one of Scrip's renderers returns. */
export function decodeMetadata(uri: string): Metadata {
  if (!uri.startsWith(JSON_PREFIX)) throw new Error("The asset's metadata is not Base64 JSON.");
  const json = new TextDecoder().decode(
    Uint8Array.from(atob(uri.slice(JSON_PREFIX.length)), (char) => char.charCodeAt(0)),
  );
  return { image: metadataSchema.parse(JSON.parse(json)).image, json };
}

export function slotProperties({ json }: Metadata): SlotProperty[] {
  return slotSchema.parse(JSON.parse(json)).properties;
}

export function svgDataUri(svg: string): string {
  return `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
}

/** Indents JSON without parsing it, so every number keeps its digits. */
export function indentJson(json: string): string {
  let depth = 0;
  const line = (): string => `\n${"  ".repeat(depth)}`;
  return json.replace(/"(?:[^"\\]|\\.)*"|\[\]|\{\}|[[\]{},:]|\s+/g, (token) => {
    if (token === "{" || token === "[") return (depth++, token + line());
    if (token === "}" || token === "]") return (depth--, line() + token);
    if (token === ",") return token + line();
    return token === ":" ? ": " : token.trim();
  });
}
