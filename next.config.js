/** @type {import("next").NextConfig} */
const config = {
  // RainbowKit's wallet list reaches this package, which cannot be bundled.
  serverExternalPackages: ["@coinbase/cdp-sdk"],
  // Without these two, `next dev` writes stray files.
  agentRules: false,
  experimental: { agentUpgrade: false },
  // The app has no use for the optimiser, whose route would write a cache into the installed package.
  images: { unoptimized: true },
  poweredByHeader: false,
  // `npm test` checks types. Doing it here too would only slow the first start.
  typescript: { ignoreBuildErrors: true },
  headers: async () => [
    { source: "/:path*", headers: [{ key: "X-Frame-Options", value: "DENY" }] },
  ],
};

export default config;
