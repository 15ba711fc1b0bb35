import { spawn } from 'node:child_process';
import path from 'node:path';
import { errorCode, MissingFfmpeg } from '../../errors';

export interface Ran {
  succeeded: boolean;
  output: Buffer;
  log: string;
}

/** A playlist that is named like a clip must not make ffmpeg open other files or hosts. */
export function inputArguments(file: string): string[] {
  return ['-protocol_whitelist', 'file', '-format_whitelist', 'mov,matroska', '-i', `file:${path.resolve(file)}`];
}

/** The line of a log that says what went wrong, without ffmpeg's prefix. */
export function firstComplaint(log: string): string {
  const [line = ''] = log.split(/\r?\n/);
  return line.replace(/^\[.*?\] /, '');
}

export class Ffmpeg {
  private readonly lists: Record<string, Promise<string>> = {};

  constructor(
    readonly program: string,
    private readonly signal?: AbortSignal,
  ) {}

  run(args: string[], onOutput?: (chunk: Buffer) => void): Promise<Ran> {
    return new Promise((resolve, reject) => {
      const child = spawn(this.program, ['-nostdin', '-hide_banner', ...args], {
        signal: this.signal,
        stdio: ['ignore', 'pipe', 'pipe'],
      });
      const output: Buffer[] = [];
      const log: Buffer[] = [];
      child.stdout.on('data', onOutput ?? ((chunk: Buffer) => output.push(chunk)));
      child.stderr.on('data', (chunk: Buffer) => log.push(chunk));
      child.on('error', (error) =>
        reject(['ENOENT', 'EACCES'].includes(errorCode(error)) ? new MissingFfmpeg() : error),
      );
      child.on('close', (code) =>
        resolve({ succeeded: code === 0, output: Buffer.concat(output), log: Buffer.concat(log).toString() }),
      );
    });
  }

  /** Whether this build has the named encoder, decoder or filter. */
  async has(kind: 'encoders' | 'decoders' | 'filters', name: string): Promise<boolean> {
    this.lists[kind] ??= this.run([`-${kind}`]).then(({ output }) => output.toString());
    return (await this.lists[kind]).includes(` ${name} `);
  }
}
