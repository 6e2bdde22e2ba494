/** @type {import('next').NextConfig} */
export default {
  poweredByHeader: false,
  // Otherwise `npm run dev` writes files into the checkout.
  agentRules: false,
  serverExternalPackages: ['@electric-sql/pglite', 'glpk.js', 'highs'],
  // `npm run typecheck` does this, so that starting Parley doesn't wait for it.
  typescript: { ignoreBuildErrors: true },
  // Loading every page at start would compete with the clients that are reconnecting then.
  experimental: { preloadEntriesOnStart: false },
  images: { unoptimized: true },
};
