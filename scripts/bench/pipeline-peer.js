// One peer's whole process: node pipeline-peer.js <peer> <folder> [output folder]
import { readdirSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import path from 'node:path';

const [peer, folder, outputDir] = process.argv.slice(2);
const files = readdirSync(folder).map((name) => path.join(folder, name));

const PEERS = {
  stat: () => files.map((file) => statSync(file)),
  async decode() {
    const { default: sharp } = await import('sharp');
    return files.map((file) => sharp(file).resize(32, 32, { fit: 'inside' }).raw().toBuffer());
  },
  async plaiceholder() {
    const { getPlaiceholder } = await import('plaiceholder');
    return files.map(async (file) => getPlaiceholder(await readFile(file)));
  },
  async 'eleventy-img'() {
    const { default: image } = await import('@11ty/eleventy-img');
    const options = {
      widths: [320, 640, 960, 1280, 1920],
      formats: ['webp'],
      sharpWebpOptions: { quality: 80 },
      outputDir,
    };
    return files.map((file) => image(file, options));
  },
};

await Promise.all(await PEERS[peer]());
