// A visit that does not accept AVIF gets next/image as it comes, from the same server.
export default { images: { formats: ['image/avif', 'image/webp'] } };
