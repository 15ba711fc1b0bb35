export default { transpilePackages: ['lazylens'], basePath: '/shop', images: { deviceSizes: [500, 1200] } };
