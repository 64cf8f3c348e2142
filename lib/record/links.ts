import type { Address } from "viem";

export function issuerHref(issuer: Address): string {
  return `/issuers/${issuer}`;
}

export function debtorHref(debtor: Address): string {
  return `/debtors/${debtor}`;
}
