// npm start [-- folder]. PORT chooses the port.
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { reportError } from '../../src/cli/messages';
import { withAvif } from './avif';
import { buildFirstLook, contentOf, libraryOf } from './content';
import { createDemoServer } from './server';

const USUAL_PORT = 5180;

try {
  const [folder] = process.argv.slice(2);
  console.log(`Making placeholders and resized files for ${folder ?? 'the sample photos'}`);
  // npm runs scripts in the project's folder, and the user means a path from their own.
  const library = libraryOf(folder && path.resolve(process.env.INIT_CWD ?? '', folder));
  const firstLook = await buildFirstLook(library);
  let content = await contentOf(library, firstLook);
  const server = await createDemoServer(() => content, library.media);
  const listen = (port: number): Promise<unknown> => once(server.listen(port, '127.0.0.1'), 'listening');
  await (process.env.PORT ? listen(Number(process.env.PORT)) : listen(USUAL_PORT).catch(() => listen(0)));
  console.log(`The demo is at http://127.0.0.1:${(server.address() as AddressInfo).port}/ (stop it with Ctrl+C)`);
  content = await contentOf(library, await withAvif(library, firstLook));
  console.log('The smaller AVIF files are ready. Reload the page to get them.');
} catch (error) {
  process.exitCode = reportError(error);
}
