import { formatUnits, keccak256, stringToHex } from "viem";

/** Text as it is searched and compared: without case, accents or runs of spaces. */
export function foldText(text: string): string {
  return text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().replace(/\s+/g, " ").trim();
}

/** Equal for two invoices with the same seller, number and amount, however they are punctuated. */
export function invoiceFingerprint(
  terms: { seller: string; number: string; amount: bigint },
  decimals: number,
): string {
  const bare = (text: string): string => foldText(text).replace(/[^\p{L}\p{N}]/gu, "");
  return keccak256(
    stringToHex(
      JSON.stringify([bare(terms.seller), bare(terms.number), formatUnits(terms.amount, decimals)]),
    ),
  );
}
