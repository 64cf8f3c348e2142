import { type Address, getAddress, type Hex, slice, zeroAddress } from "viem";
import { formatPpm, PPM } from "../finance/money";
import { gather, indexes, LIST_LIMIT } from "./ask";
import type { Erc } from "./detect";
import {
  accountValue,
  contractLink,
  expiryValue,
  type Panel,
  type PanelReader,
  type Row,
  tokenLinks,
  yesNo,
} from "./panel";

const BURNERS = ["The issuer", "The owner", "The issuer or the owner", "Nobody"];
const ASSETS = "getActiveAssets(uint256) returns (uint64[])";

/** The smaller standards, in the order in which they are shown. */
export const EXTENSIONS: [Erc, PanelReader][] = [
  [
    2981,
    async ({ ask, id }): Promise<Panel> => {
      const [receiver, ppm] =
        (await ask<[Address, bigint]>(
          "royaltyInfo(uint256,uint256) returns (address,uint256)",
          id,
          PPM,
        )) ?? [];
      return {
        title: "Royalty (ERC-2981)",
        rows: [
          ["Royalty", ppm === undefined ? undefined : formatPpm(Number(ppm))],
          ["Paid to", accountValue(receiver)],
        ],
      };
    },
  ],
  [
    4906,
    (): Promise<Panel> =>
      Promise.resolve({ title: "Updates (ERC-4906)", rows: [["Metadata", "Can change"]] }),
  ],
  [
    4400,
    async ({ ask, id }): Promise<Panel> => ({
      title: "Consumer (ERC-4400)",
      rows: [["Consumer", accountValue(await ask("consumerOf(uint256) returns (address)", id))]],
    }),
  ],
  [
    4907,
    async ({ ask, id }): Promise<Panel> => ({
      title: "Rental (ERC-4907)",
      rows: [
        ["User", accountValue(await ask("userOf(uint256) returns (address)", id))],
        ["Use expires", expiryValue(await ask("userExpires(uint256) returns (uint256)", id))],
      ],
    }),
  ],
  [
    5496,
    async ({ ask, id, sub, account }): Promise<Panel> => {
      const rows = await gather(
        sub === undefined ? indexes() : [sub],
        async (privilege): Promise<Row | undefined> => {
          const expires = await ask<bigint>(
            "privilegeExpires(uint256,uint256) returns (uint256)",
            id,
            privilege,
          );
          if (!expires && sub === undefined) return undefined;
          const held =
            account &&
            (await ask<boolean>(
              "hasPrivilege(uint256,uint256,address) returns (bool)",
              id,
              privilege,
              account,
            ));
          const holder =
            held === undefined ? "" : `. The account ${held ? "has" : "does not have"} it`;
          return [
            `Privilege ${privilege}`,
            expires === undefined ? undefined : `Expiry: ${expiryValue(expires)}${holder}`,
          ];
        },
      );
      return {
        title: "Privileges (ERC-5496)",
        rows: rows.length > 0 ? rows : [["Privileges", `None granted below id ${LIST_LIMIT}`]],
      };
    },
  ],
  [
    5192,
    async ({ ask, id }): Promise<Panel> => ({
      title: "Lock (ERC-5192)",
      rows: [["Locked", yesNo(await ask("locked(uint256) returns (bool)", id))]],
    }),
  ],
  [
    5484,
    async ({ ask, id }): Promise<Panel> => ({
      title: "Burning (ERC-5484)",
      rows: [
        ["Who may burn", BURNERS[Number(await ask("burnAuth(uint256) returns (uint256)", id))]],
      ],
    }),
  ],
  [
    5753,
    async ({ ask, id }): Promise<Panel> => ({
      title: "Unlocker (ERC-5753)",
      rows: [["Unlocker", accountValue(await ask("getLocked(uint256) returns (address)", id))]],
    }),
  ],
  [
    5773,
    async ({ ask, id }): Promise<Panel> => {
      const [active, pending] = await Promise.all([
        ask<bigint[]>(ASSETS, id),
        ask<bigint[]>("getPendingAssets(uint256) returns (uint64[])", id),
      ]);
      return {
        title: "Assets (ERC-5773)",
        rows: [
          ["Active assets", active && (active.join(", ") || "None")],
          ["Pending assets", pending && (pending.join(", ") || "None")],
        ],
        metadata: await gather(active?.slice(0, LIST_LIMIT) ?? [], async (asset) => ({
          label: `Asset ${asset}`,
          uri: await ask<string>("getAssetMetadata(uint256,uint64) returns (string)", id, asset),
        })),
      };
    },
  ],
  [
    6059,
    async ({ ask, id }): Promise<Panel> => {
      const [[owner, parentId, nested] = [], children] = await Promise.all([
        ask<[Address, bigint, boolean]>(
          "directOwnerOf(uint256) returns (address,uint256,bool)",
          id,
        ),
        ask<[bigint, Address][]>("childrenOf(uint256) returns ((uint256,address)[])", id),
      ]);
      return {
        title: "Nesting (ERC-6059)",
        rows: [
          ["Parent", owner && tokenLinks(nested ? [{ address: owner, id: parentId ?? 0n }] : [])],
          [
            "Children",
            tokenLinks(
              children?.slice(0, LIST_LIMIT).map(([child, address]) => ({ address, id: child })),
            ),
          ],
        ],
      };
    },
  ],
  [
    6220,
    async ({ ask, id }): Promise<Panel> => {
      const assets = (await ask<bigint[]>(ASSETS, id)) ?? [];
      const equipped = await gather(assets.slice(0, LIST_LIMIT), async (asset) => {
        const data = await ask<[string, bigint, Address, bigint[]]>(
          "getAssetAndEquippableData(uint256,uint64) returns (string,uint64,address,uint64[])",
          id,
          asset,
        );
        return gather(
          data?.[3].slice(0, LIST_LIMIT) ?? [],
          async (part): Promise<Row | undefined> => {
            const item = await ask<[bigint, bigint, bigint, Address]>(
              "getEquipment(uint256,address,uint64) returns (uint64,uint64,uint256,address)",
              id,
              data?.[2],
              part,
            );
            if (!item || item[3] === zeroAddress || item[0] !== asset) return undefined;
            return [
              `Asset ${asset}, part ${part}`,
              tokenLinks([{ address: item[3], id: item[2] }]),
            ];
          },
        );
      });
      const rows = equipped.flat();
      return {
        title: "Equipment (ERC-6220)",
        rows: rows.length > 0 ? rows : [["Equipment", "None"]],
      };
    },
  ],
  [
    998,
    async ({ ask, id }): Promise<Panel> => {
      // A magic value comes before the address.
      const root = await ask<Hex>("rootOwnerOf(uint256) returns (bytes32)", id);
      return {
        title: "Composable (ERC-998)",
        rows: [["Root owner", accountValue(root && getAddress(slice(root, 12)))]],
      };
    },
  ],
  [
    6551,
    async ({ ask, client }): Promise<Panel> => {
      const title = "Token-bound account (ERC-6551)";
      const token = await ask<[bigint, Address, bigint]>(
        "token() returns (uint256,address,uint256)",
      );
      if (!token) return { title, rows: [["Bound to", undefined]] };
      const [chain, address, id] = token;
      const here = Number(chain) === client.chain?.id;
      return {
        title,
        rows: here
          ? [
              ["Bound to", tokenLinks([{ address, id }])],
              ["Its contract", contractLink(address)],
            ]
          : [["Bound to", `Token ${id} of ${address} on chain ${chain}`]],
      };
    },
  ],
  [
    5114,
    async ({ ask, id }): Promise<Panel> => {
      const [parent, uri] = await Promise.all([
        ask<[Address, bigint]>("ownerOf(uint256) returns (address,uint256)", id),
        ask<string>("badgeUri(uint256) returns (string)", id),
      ]);
      return {
        title: `Badge ${id} (ERC-5114)`,
        rows: [["Badge's parent", tokenLinks(parent && [{ address: parent[0], id: parent[1] }])]],
        metadata: [{ label: "Badge metadata", uri }],
      };
    },
  ],
  [
    3664,
    async ({ ask, id }): Promise<Panel> => {
      const attributes = await ask<bigint[]>("attributesOf(uint256) returns (uint256[])", id);
      const rows = await gather(
        attributes?.slice(0, LIST_LIMIT) ?? [],
        async (attribute): Promise<Row> => {
          const [name, value] = await Promise.all([
            ask<string>("name(uint256) returns (string)", attribute),
            ask<bigint>("balanceOf(uint256,uint256) returns (uint256)", id, attribute),
          ]);
          return [name || `Attribute ${attribute}`, value?.toString()];
        },
      );
      return {
        title: "Attributes (ERC-3664)",
        rows: rows.length > 0 ? rows : [["Attributes", attributes && "None"]],
      };
    },
  ],
];
