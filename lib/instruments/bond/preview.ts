import { zeroAddress } from "viem";
import { type PreviewSite, readBookOf, readDraftControl } from "../../chain/actions/issuing";
import type { Reader } from "../../chain/client";
import { bondRendererAbi } from "../../chain/generated/abis";
import { newestSet } from "../../deployment";
import type { ChainTable } from "./chain-table";
import { type NewBond, readNextSeries } from "./issue";

const NO_TABLE: ChainTable = {
  anchor: 0,
  endOfMonth: false,
  floating: { fromRow: 0, agent: zeroAddress, marginPpm: 0, floorPpm: 0, capPpm: 0 },
  prepayment: { noticeDays: 0, dates: [] },
  rows: [],
};

/** The SVG that the series would have if it were issued now, with the ids that it would get. */
export async function previewBond(
  client: Reader,
  site: PreviewSite,
  { classId, classTerms, series, table, currency, face, powers, onDefault }: NewBond,
): Promise<string> {
  const { config, issuer } = site;
  const [slot, control] = await Promise.all([
    readBookOf(client, config, issuer.address, {
      kind: "bond",
      currency: currency.address,
      powers,
    }),
    readDraftControl(client, site, powers),
  ]);
  const draft = [
    ...(await readNextSeries(client, slot, classId)),
    classTerms,
    series,
    face,
  ] as const;
  const renderer = {
    address: newestSet(config.deployment).contracts.bondRenderer,
    abi: bondRendererAbi,
  } as const;
  return control
    ? client.readContract({
        ...renderer,
        functionName: "previewOnDefault",
        args: [slot.book, issuer.name, control, ...draft, table ?? NO_TABLE, onDefault],
      })
    : client.readContract({
        ...renderer,
        functionName: "preview",
        args: [slot.book, issuer.name, ...draft],
      });
}
