import { withLazylens } from 'lazylens/next';

// The remote pictures come from a server of the test's own.
const images = { remotePatterns: [{ hostname: '127.0.0.1' }], dangerouslyAllowLocalIP: true };
const headers = async () => [{ source: '/:path*', headers: [{ key: 'X-Own', value: 'kept' }] }];

const onProgress = ({ key }) => console.log(`Built ${key}`);

export default withLazylens(async () => ({ basePath: '/shop', images, headers }), {
  inputs: ['photos'],
  outDir: 'public/img',
  formats: ['webp', 'jpeg'],
  onProgress,
});
