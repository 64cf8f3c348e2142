import { createConfig, factory } from "ponder";
import { getAbiItem, http } from "viem";
import {
  bondBookAbi,
  deedMirrorAbi,
  invoiceBookAbi,
  issuerAbi,
  marketAbi,
  noteBookAbi,
  registryAbi,
  shareTokenAbi,
} from "../lib/chain/generated/abis";
import { isSandbox, readDeployment, setting } from "../lib/server/deployment-file";

/** In requests a second. */
const RATE = { ponder: 20, sandbox: 1_000 };

const { chainId, startBlock, contracts } = readDeployment();
const connectionString = process.env.DATABASE_URL;
const rpc = setting("SCRIP_RPC_URL");

/** Ponder starts every URL at the same rate, so one that takes more is named several times. */
function lanes(rate: number): string[] {
  return Array<string>(Math.max(1, Math.floor(rate / RATE.ponder))).fill(rpc);
}

const local = { rpc: lanes(RATE.sandbox), pollingInterval: 200 };
const remote = {
  // Ponder's own client takes no password in a URL.
  rpc:
    new URL(rpc).username || new URL(rpc).password
      ? http(rpc)
      : lanes(Number(process.env.SCRIP_RPC_RATE) || RATE.ponder),
  // Unless it is told, Ponder learns the limit from the provider's errors.
  ethGetLogsBlockRange: Number(process.env.SCRIP_LOG_RANGE) || undefined,
};
const from = { chain: "chain", startBlock } as const;

const issuers = factory({
  address: contracts.registry,
  event: getAbiItem({ abi: registryAbi, name: "IssuerRegistered" }),
  parameter: "issuer",
});

// Books of every kind come from one event. Each kind's handlers see only events with its own signatures.
const books = factory({
  address: contracts.registry,
  event: getAbiItem({ abi: registryAbi, name: "BookOpened" }),
  parameter: "book",
});

const shareCreated = {
  address: contracts.registry,
  event: getAbiItem({ abi: registryAbi, name: "ShareCreated" }),
};

export default createConfig({
  database: connectionString
    ? { kind: "postgres", connectionString }
    : { kind: "pglite", directory: setting("SCRIP_INDEXER_DIR") },
  chains: { chain: { id: chainId, ...(isSandbox() ? local : remote) } },
  contracts: {
    Registry: { ...from, abi: registryAbi, address: contracts.registry },
    Market: { ...from, abi: marketAbi, address: contracts.market },
    Issuer: { ...from, abi: issuerAbi, address: issuers },
    InvoiceBook: { ...from, abi: invoiceBookAbi, address: books },
    NoteBook: { ...from, abi: noteBookAbi, address: books },
    BondBook: { ...from, abi: bondBookAbi, address: books },
    ShareToken: {
      ...from,
      abi: shareTokenAbi,
      address: factory({ ...shareCreated, parameter: "share" }),
    },
    DeedMirror: {
      ...from,
      abi: deedMirrorAbi,
      address: factory({ ...shareCreated, parameter: "mirror" }),
    },
  },
});
