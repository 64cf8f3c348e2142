import { type Address, isAddressEqual } from "viem";
import type { ChainClient } from "../chain/chain-client";
import { readRegistration } from "../chain/registries";
import { INSTRUMENTS, kindOfBook } from "../instruments";
import { contractSets, type Deployment } from "../deployment";
import { type Ask, asker, clip } from "./ask";
import { erc3475 } from "./bonds";
import { readBundlePage } from "./bundles";
import { detect, type Detection, type Erc } from "./detect";
import { EXTENSIONS } from "./extensions";
import { type Panel, type PanelReader, readUnit, type Subject } from "./panel";
import type { Target } from "./target";
import { erc1155, erc20, erc3525, erc404, erc6909, erc6960, erc721 } from "./tokens";

export interface Inspection extends Detection {
  name: string | undefined;
  subject: Subject;
  /** Where Scrip shows this, if it is one of Scrip's assets. */
  assetHref: string | undefined;
  panels: Panel[];
}

/** `Registry.Kind.Deed` */
const DEED_MIRROR = 6;

/** Null if there is no contract at the address. */
export async function inspect(
  client: ChainClient,
  deployment: Deployment,
  target: Target,
): Promise<Inspection | null> {
  const { address } = target;
  if ((await client.getCode({ address })) === undefined) return null;
  const ask = asker(client, address);
  const [detection, made, bundlePage] = await Promise.all([
    detect(client, target),
    readRegistration(client, deployment, address),
    readBundlePage(client, deployment, target),
  ]);
  const speaks = (erc: Erc): boolean => detection.standards.has(erc);
  const [name, unit, id] = await Promise.all([
    ask<string>("name() returns (string)"),
    readUnit(ask),
    target.id ?? firstId(ask, target, speaks),
  ]);
  const isScrip =
    made !== undefined ||
    bundlePage !== undefined ||
    contractSets(deployment)
      .flatMap(({ contracts }) => Object.values(contracts))
      .some((own) => isAddressEqual(own, address));
  const subject = { ...target, id, client, ask, unit, speaks, isScrip };

  const hybrid = speaks(404) || speaks(7651);
  const readers: (PanelReader | false)[] = [
    speaks(3525) && erc3525,
    speaks(3475) && erc3475,
    speaks(6960) && erc6960,
    hybrid && erc404,
    speaks(20) && !hybrid && erc20,
    speaks(721) && !hybrid && !speaks(3525) && erc721,
    speaks(1155) && erc1155,
    speaks(6909) && erc6909,
    ...EXTENSIONS.map(([erc, read]) => speaks(erc) && read),
  ];
  const panels = await Promise.all(
    readers.filter((read) => read !== false).map((read) => read(subject)),
  );
  return {
    ...detection,
    name: clip(name ?? "", 80).trim() || undefined,
    subject,
    panels,
    assetHref: made ? await ownPage(made.registryKind, target, subject) : bundlePage,
  };
}

/** With no id given: the account's first token, or the contract's, or 1. */
async function firstId(
  ask: Ask,
  { account }: Target,
  speaks: (erc: Erc) => boolean,
): Promise<bigint> {
  if (!speaks(721) && !speaks(3525)) return 1n;
  const own =
    account &&
    (await ask<bigint>("tokenOfOwnerByIndex(address,uint256) returns (uint256)", account, 0n));
  return own ?? (await ask<bigint>("tokenByIndex(uint256) returns (uint256)", 0n)) ?? 1n;
}

async function ownPage(
  registryKind: number,
  target: Target,
  { ask, id }: Subject,
): Promise<string | undefined> {
  const { address } = target;
  if (registryKind === DEED_MIRROR) {
    const base = await ask<Address>("baseERC20() returns (address)");
    return base && `/asset/${base}/${target.id ?? 0n}`;
  }
  const kind = kindOfBook(registryKind);
  return kind && `/asset/${address}/${INSTRUMENTS[kind].inspectedPath(target, id)}`;
}
