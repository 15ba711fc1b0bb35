export default { basePath: '/shop', images: { deviceSizes: [500, 1200] } };
