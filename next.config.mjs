/** @type {import('next').NextConfig} */
export default {
  poweredByHeader: false,
  serverExternalPackages: ['@electric-sql/pglite', 'glpk.js', 'highs'],
  // `npm run typecheck` does this, so that starting Parley doesn't wait for it.
  typescript: { ignoreBuildErrors: true },
  images: { unoptimized: true },
};
