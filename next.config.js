/** @type {import("next").NextConfig} */
const config = {
  // RainbowKit's wallet list reaches this package, which cannot be bundled.
  serverExternalPackages: ["@coinbase/cdp-sdk"],
  // Without this and `agentUpgrade`, `next dev` writes stray files.
  agentRules: false,
  experimental: {
    agentUpgrade: false,
    // The running app writes no cache beside its build, which may be in an installed package.
    isrFlushToDisk: false,
  },
  // The app has no use for the optimiser's route.
  images: { unoptimized: true },
  poweredByHeader: false,
  // `npm test` checks types. Doing it here too would only slow the first start.
  typescript: { ignoreBuildErrors: true },
  headers: async () => [
    { source: "/:path*", headers: [{ key: "X-Frame-Options", value: "DENY" }] },
  ],
};

export default config;
