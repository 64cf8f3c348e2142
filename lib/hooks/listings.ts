import { type Listing, readListing } from "../chain/market";
import { fetchListings, type ListingFilter } from "../index/client";
import type { AssetRow, Page } from "../index/schemas";
import { useAppConfig, useChainClient } from "./config";
import { type IndexLoading, useIndexQuery } from "./queries";

/** The index names the listings; what each offers now, and whether it can be bought, is the chain's word. */
export function useListings(
  filter: ListingFilter,
  wanted: (listing: Listing<AssetRow>) => boolean = () => true,
): IndexLoading<Page<Listing<AssetRow>>> {
  const client = useChainClient();
  const config = useAppConfig();
  const query = useIndexQuery(["listings", filter], async (today) =>
    Promise.all(
      (await fetchListings(filter, today)).map((row) =>
        readListing(client, config, row, row.listingId, today),
      ),
    ),
  );
  const items = query.data?.filter(
    (listing) => listing.availability !== "closed" && wanted(listing),
  );
  return { ...query, data: items && { items, total: items.length } };
}
