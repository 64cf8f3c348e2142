/** wagmi's connectors load these on demand. The app uses none of those connectors. */
const UNUSED_WALLET_KITS = [
  "@base-org/account",
  "@coinbase/wallet-sdk",
  "@metamask/sdk",
  "cbw-sdk",
];

/** @type {import("next").NextConfig} */
const config = {
  turbopack: {
    resolveAlias: Object.fromEntries(
      UNUSED_WALLET_KITS.map((name) => [name, "./components/wallet/left-out.ts"]),
    ),
  },
  // A title goes in the head for every reader: Next knows only some of those who preview links.
  htmlLimitedBots: /.*/,
  // Without this and `agentUpgrade`, `next dev` writes stray files.
  agentRules: false,
  experimental: {
    agentUpgrade: false,
    // The running app writes no cache beside its build, which may be in an installed package.
    isrFlushToDisk: false,
    // Filling this cache slows a build, and pays only those who go on to change the source.
    turbopackFileSystemCacheForBuild: process.env.SCRIP_FIRST_BUILD !== "1",
    // Only `next dev` reads source maps.
    turbopackSourceMaps: process.env.NODE_ENV !== "production",
    turbopackInputSourceMaps: process.env.NODE_ENV !== "production",
  },
  // The app has no use for the optimiser's route.
  images: { unoptimized: true },
  poweredByHeader: false,
  // `npm test` checks types. Doing it here too would only slow the first start.
  typescript: { ignoreBuildErrors: true },
  headers: async () => [
    // This header cannot allow one site, so pages say who may frame them in their security policy.
    { source: "/(api|_next)/:path*", headers: [{ key: "X-Frame-Options", value: "DENY" }] },
    // Safe{Wallet} reads it from its own origin.
    { source: "/manifest.json", headers: [{ key: "Access-Control-Allow-Origin", value: "*" }] },
  ],
};

export default config;
