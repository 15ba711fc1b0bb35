// next/image chooses among the widths of lazylens's own files, so that only the loading differs.
export default {
  output: 'export',
  assetPrefix: '/export',
  images: { loader: 'custom', loaderFile: './app/loader.ts', deviceSizes: [320, 640, 960, 1280], imageSizes: [] },
};
