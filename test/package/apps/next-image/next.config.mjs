export default {
  basePath: '/shop',
  images: { deviceSizes: [1200, 500], qualities: [50, 75], localPatterns: [{ pathname: '/**' }] },
};
