// The remote pictures come from a server of the test's own.
const images = { remotePatterns: [{ hostname: '127.0.0.1' }], dangerouslyAllowLocalIP: true };

export default { basePath: '/shop', images };
