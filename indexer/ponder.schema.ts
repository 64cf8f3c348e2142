// Ponder reads this file for the tables. They are not in src/, all of which it runs as handlers.
export * from "./schema/assets";
export * from "./schema/bundles";
export * from "./schema/flows";
export * from "./schema/holdings";
export * from "./schema/issuers";
export * from "./schema/market";
export * from "./schema/offerings";
export * from "./schema/record";
