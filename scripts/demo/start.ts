// npm start [-- folder]. PORT chooses the port.
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { reportError } from '../../src/cli/messages';
import { buildContent } from './content';
import { createDemoServer } from './server';

const USUAL_PORT = 5180;

try {
  const [folder] = process.argv.slice(2);
  console.log(`Making placeholders and resized files for ${folder ?? 'the sample photos'}`);
  // npm runs scripts in the project's folder, and the user means a path from their own.
  const { content, outDir } = await buildContent(folder && path.resolve(process.env.INIT_CWD ?? '', folder));
  const server = await createDemoServer(content, outDir);
  const listen = (port: number): Promise<unknown> => once(server.listen(port, '127.0.0.1'), 'listening');
  await (process.env.PORT ? listen(Number(process.env.PORT)) : listen(USUAL_PORT).catch(() => listen(0)));
  console.log(`The demo is at http://127.0.0.1:${(server.address() as AddressInfo).port}/ (stop it with Ctrl+C)`);
} catch (error) {
  process.exitCode = reportError(error);
}
