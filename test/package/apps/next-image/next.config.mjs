export default {
  // These only shorten the build.
  outputFileTracingExcludes: { '*': ['**/*'] },
  experimental: { serverMinification: false, serverSourceMaps: false },
  basePath: '/shop',
  images: { deviceSizes: [1200, 500], qualities: [50, 75], localPatterns: [{ pathname: '/**' }] },
};
