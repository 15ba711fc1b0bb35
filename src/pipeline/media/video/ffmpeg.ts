import { spawn } from 'node:child_process';
import path from 'node:path';
import { errorCode, MissingFfmpeg } from '../../errors';

export interface FfmpegResult {
  succeeded: boolean;
  output: Buffer;
  log: string;
}

const DEMUXERS = 'mov,matroska,avi,asf,mpeg,mpegts,mpegvideo';

/** A playlist that is named like a video must not make ffmpeg open other files or hosts. */
export function inputArguments(file: string): string[] {
  return ['-protocol_whitelist', 'file', '-format_whitelist', DEMUXERS, '-i', `file:${path.resolve(file)}`];
}

/** The line of a log that says what went wrong, without ffmpeg's prefix. */
export function firstErrorLine(log: string): string {
  const [line = ''] = log.split(/\r?\n/);
  return line.replace(/^\[.*?\] /, '');
}

export class Ffmpeg {
  private readonly lists: Record<string, Promise<string>> = {};

  constructor(
    private readonly program: string,
    private readonly signal?: AbortSignal,
  ) {}

  get missingMessage(): string {
    return `a video needs ffmpeg, and "${this.program}" was not found; install it, or name it with --ffmpeg or FFMPEG_PATH`;
  }

  run(args: string[], onOutput?: (chunk: Buffer) => void): Promise<FfmpegResult> {
    return new Promise((resolve, reject) => {
      const child = spawn(this.program, ['-nostdin', '-hide_banner', ...args], {
        signal: this.signal,
        // On SIGTERM, ffmpeg would first encode all the frames that it has buffered.
        killSignal: 'SIGKILL',
        stdio: ['ignore', 'pipe', 'pipe'],
      });
      const output: Buffer[] = [];
      const log: Buffer[] = [];
      child.stdout.on('data', onOutput ?? ((chunk: Buffer) => output.push(chunk)));
      child.stderr.on('data', (chunk: Buffer) => log.push(chunk));
      child.on('error', (error) => {
        if (!this.signal?.aborted) {
          reject(['ENOENT', 'EACCES'].includes(errorCode(error)) ? new MissingFfmpeg(this.missingMessage) : error);
        }
      });
      // Waits for `close`, so that ffmpeg has stopped writing before its files are removed.
      child.on('close', (code) => {
        if (this.signal?.aborted) reject(this.signal.reason as Error);
        else resolve({ succeeded: code === 0, output: Buffer.concat(output), log: Buffer.concat(log).toString() });
      });
    });
  }

  /** Whether this build has the named encoder, decoder or filter. */
  async has(kind: 'encoders' | 'decoders' | 'filters', name: string): Promise<boolean> {
    return (await this.list(`-${kind}`)).includes(` ${name} `);
  }

  async hasOption(name: string): Promise<boolean> {
    return (await this.list('-h', 'long')).includes(`\n${name}`);
  }

  private list(...args: string[]): Promise<string> {
    const key = args.join();
    this.lists[key] ??= this.run(args).then(({ output }) => output.toString());
    return this.lists[key];
  }
}
