import { createConfig, factory } from "ponder";
import { type AbiEvent, getAbiItem, zeroAddress } from "viem";
import { type Kind, KINDS } from "../lib/assets";
import {
  bundlesAbi,
  deedMirrorAbi,
  exchangesAbi,
  issuerAbi,
  marketAbi,
  offeringsAbi,
  registryAbi,
} from "../lib/chain/generated/abis";
import { bundlesIn, contractSets, exchangesIn, offeringsIn } from "../lib/deployment";
import { type BookAbi, INSTRUMENTS } from "../lib/instruments";
import { isSandbox, readDeployment, setting } from "../lib/server/deployment-file";

/** In requests a second. */
const RATE = { ponder: 20, sandbox: 1_000 };

const deployment = readDeployment();
const sets = contractSets(deployment);
const connectionString = process.env.DATABASE_URL;
const rpc = setting("SCRIP_RPC_URL");

/** Ponder starts every URL at the same rate, so one that takes more is named several times. */
function lanes(rate: number): string[] {
  return Array<string>(Math.max(1, Math.floor(rate / RATE.ponder))).fill(rpc);
}

const local = { rpc: lanes(RATE.sandbox), pollingInterval: 200 };
// On a network the URL is that of `scrip serve`'s gateway, which spaces the polls and the searches.
const remote = { rpc: lanes(Number(process.env.SCRIP_RPC_RATE) || RATE.ponder) };

// Once a factory has 1,000 children, Ponder would search without naming them, and so fetch every
// transfer on the chain. Anyone can create that many shares. Its config has no place for this option.
const { PONDER_COMMON } = globalThis as unknown as {
  PONDER_COMMON: { options: { factoryAddressCountThreshold: number } };
};
PONDER_COMMON.options.factoryAddressCountThreshold = Infinity;

// Each source covers every set of contracts, so that a further set takes no further requests.
const from = { chain: "chain", startBlock: deployment.startBlock } as const;
const registries = sets.map(({ contracts }) => contracts.registry);
const markets = sets.map(({ contracts }) => contracts.market);
// Version 1 has none, and a source with no address would take every contract's events.
const offerings = offeringsIn(deployment).length > 0 ? offeringsIn(deployment) : [zeroAddress];
const exchanges = exchangesIn(deployment).length > 0 ? exchangesIn(deployment) : [zeroAddress];
const bundles = bundlesIn(deployment).length > 0 ? bundlesIn(deployment) : [zeroAddress];

type Factory = ReturnType<typeof factory>;

/** The contracts that the Registries name in one parameter of one event. */
function announced(
  name: "IssuerRegistered" | "BookOpened" | "ShareCreated",
  parameter: "issuer" | "book" | "share" | "mirror",
): Factory {
  return factory<AbiEvent>({
    address: registries,
    event: getAbiItem({ abi: registryAbi, name }),
    parameter,
  });
}

// A source for each instrument, named by its kind. Ponder asks once for an event that several share.
const books = Object.fromEntries(
  KINDS.map((kind) => {
    const { abi, announcement } = INSTRUMENTS[kind];
    const address = announcement
      ? announced(announcement.event, announcement.parameter)
      : announced("BookOpened", "book");
    return [kind, { ...from, abi, address }];
  }),
) as { [Of in Kind]: typeof from & { abi: BookAbi<Of>; address: Factory } };

export default createConfig({
  database: connectionString
    ? { kind: "postgres", connectionString }
    : { kind: "pglite", directory: setting("SCRIP_INDEXER_DIR") },
  chains: { chain: { id: deployment.chainId, ...(isSandbox() ? local : remote) } },
  contracts: {
    Registry: { ...from, abi: registryAbi, address: registries },
    Market: { ...from, abi: marketAbi, address: markets },
    Offerings: { ...from, abi: offeringsAbi, address: offerings },
    Exchanges: { ...from, abi: exchangesAbi, address: exchanges },
    Bundles: { ...from, abi: bundlesAbi, address: bundles },
    Issuer: { ...from, abi: issuerAbi, address: announced("IssuerRegistered", "issuer") },
    DeedMirror: { ...from, abi: deedMirrorAbi, address: announced("ShareCreated", "mirror") },
    ...books,
  },
});
