import Link from "next/link";
import type { ReactNode } from "react";
import type { Address } from "viem";
import { AssetView } from "@/components/asset/asset-view";
import { type BookPageProps, Found, idsOf, UnknownAsset } from "@/components/asset/found";
import type { FactRow } from "@/components/ui/layout";
import { Account, HexValue } from "@/components/ui/values";
import type { Asset, Book } from "@/lib/chain/asset";
import { assetHref, positionName } from "@/lib/instruments";
import { readDeedOwner } from "@/lib/instruments/share/deeds";
import { currencyOf } from "@/lib/config";
import { useAppConfig } from "@/lib/hooks/config";
import { useChainQuery } from "@/lib/hooks/queries";
import { DeedGallery } from "./deed-gallery";
import { DistributeButton, IncomeHistory } from "./income";
import { PastIncome } from "./past-income";
import { shareTokenAbi as abi } from "@/lib/chain/generated/abis";
import { useAsset } from "@/lib/hooks/asset";
import { together } from "@/lib/hooks/shown";
import { shareFacts } from "@/lib/instruments/share/terms";

/** `/0` is all the shares, and `/7` one deed. */
export function SharePage({ book, path }: BookPageProps): ReactNode {
  const [deedId, ...more] = idsOf(path);
  return deedId === undefined || more.length > 0 ? (
    <UnknownAsset book={book} />
  ) : (
    <Share book={book} deedId={deedId} />
  );
}

function Share({ book, deedId }: { book: Book; deedId: bigint }): ReactNode {
  const config = useAppConfig();
  const address = book.book;
  const query = together(
    useAsset(book, 0n),
    useChainQuery(["share", address], (client) =>
      Promise.all([
        client.readContract({ address, abi, functionName: "termsOf" }),
        client.readContract({ address, abi, functionName: "erc721TotalSupply" }),
        client.readContract({ address, abi, functionName: "getERC721QueueLength" }),
        client.readContract({ address, abi, functionName: "mirrorERC721" }),
      ]),
    ),
    useChainQuery(
      ["deed's owner", address, deedId],
      async (client) => deedId !== 0n && readDeedOwner(client, address, deedId),
    ),
  );
  return (
    <Found book={book} query={query}>
      {([asset, [terms, made, banked, mirror], owner]): ReactNode =>
        owner === null ? (
          <UnknownAsset book={book}>
            That deed is in the bank, or has not been made yet.
          </UnknownAsset>
        ) : (
          <AssetView
            asset={asset}
            part={deedId}
            title={positionName(asset, deedId)}
            terms={[
              ...(owner ? deedRows(asset, owner) : []),
              ...shareFacts(terms, currencyOf(config, asset)),
              ["Income, last 12 months", <PastIncome key="income" share={asset} />],
              ["Deeds held", (made - banked).toLocaleString("en")],
              ["Deeds in the bank", banked.toLocaleString("en")],
            ]}
            ids={[
              [
                "Deeds' contract (ERC-721)",
                <HexValue key="mirror" value={mirror} name="deeds' address" />,
              ],
            ]}
            buttons={<DistributeButton share={asset} />}
            tabs={{
              Deeds: <DeedGallery share={asset} made={made} />,
              Income: <IncomeHistory share={asset} />,
            }}
          />
        )
      }
    </Found>
  );
}

function deedRows(asset: Asset, owner: Address): FactRow[] {
  return [
    ["Owner", <Account key="owner" address={owner} />],
    [
      "One whole share of",
      <Link key="share" href={assetHref(asset)} className="link">
        {asset.title}
      </Link>,
    ],
  ];
}
