// The title and summary that a page carries when its link is shared. They come from the index.
import type { Metadata } from "next";
import { isAddress } from "viem";
import { z } from "zod";
import { KINDS } from "../assets";
import { formatDay } from "../finance/day";
import { INSTRUMENTS } from "../instruments";
import { setting } from "./deployment-file";

/** A page works without the index, so it does not wait long for its title. */
const PATIENCE_MS = 2_000;
const SUMMARY_LENGTH = 280;

const paragraphs = z.array(z.string());
const assetSchema = z.object({
  kind: z.enum(KINDS),
  title: z.string(),
  subtitle: z.string(),
  issuerName: z.string(),
  maturity: z.number(),
  paragraphs,
});

export async function assetPreview(book: string, path: readonly string[]): Promise<Metadata> {
  const query = new URLSearchParams({ path: path.join("/") });
  const asset = isAnAddress(book) && (await ask(`assets/${book}/summary?${query}`, assetSchema));
  return asset ? previewOf(asset.title, summaryOf(asset)) : { title: "Asset" };
}

export async function offeringPreview(offerings: string, id: string): Promise<Metadata> {
  const schema = assetSchema.extend({ lastDay: z.number() });
  const offered =
    isAnAddress(offerings) &&
    /^(\d+|0x[\da-f]+)$/i.test(id) &&
    (await ask(`offerings/${offerings}/${BigInt(id)}/summary`, schema));
  if (!offered) return { title: "Offering" };
  const deadline = `An offering with its last day on ${formatDay(offered.lastDay)}`;
  return previewOf(`Offering of ${offered.title}`, [deadline, ...summaryOf(offered)]);
}

export async function issuerPreview(address: string): Promise<Metadata> {
  const schema = z.object({ name: z.string(), paragraphs });
  const issuer = isAnAddress(address) && (await ask(`issuers/${address}/profile`, schema));
  if (!issuer) return { title: "Issuer" };
  const intro = `The profile, assets and record of payments of an issuer that calls itself ${issuer.name}`;
  return previewOf(issuer.name, [intro, ...issuer.paragraphs]);
}

function isAnAddress(text: string): boolean {
  return isAddress(text, { strict: false });
}

function summaryOf(asset: z.output<typeof assetSchema>): string[] {
  const due = asset.maturity > 0 ? `, due ${formatDay(asset.maturity)}` : "";
  const what = `${INSTRUMENTS[asset.kind].name} issued by ${asset.issuerName}${due}`;
  return [what, asset.subtitle, ...asset.paragraphs];
}

function previewOf(title: string, sentences: readonly string[]): Metadata {
  const whole = sentences
    .filter(Boolean)
    .map((sentence) => (/\p{Sentence_Terminal}$/u.test(sentence) ? sentence : `${sentence}.`))
    .join(" ");
  const letters = Array.from(whole);
  const description =
    letters.length > SUMMARY_LENGTH ? `${letters.slice(0, SUMMARY_LENGTH - 1).join("")}…` : whole;
  return {
    // The layout's template would read a `$&` in a name as a pattern.
    title: { absolute: `${title} · Scrip` },
    description,
    openGraph: { title, description, siteName: "Scrip", type: "website" },
  };
}

async function ask<Row>(path: string, row: z.ZodType<Row>): Promise<Row | undefined> {
  try {
    const signal = AbortSignal.timeout(PATIENCE_MS);
    const url = `${setting("SCRIP_INDEXER_URL")}/${path}`;
    const answer = await fetch(url, { cache: "no-store", signal });
    return z.object({ items: z.array(row) }).parse(await answer.json()).items[0];
  } catch {
    return undefined;
  }
}
