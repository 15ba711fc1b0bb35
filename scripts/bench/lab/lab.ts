// A reader, a server and the link between them, each in a network namespace of its own with no way out.
import { execFileSync, spawn, spawnSync, type ChildProcess, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { findChromium } from '../../setup/programs.js';
import { WORK } from '../runs';
import { PORTS, type Deliveries, type LinkSettings } from './link';
import { SERVER_PORTS, serverCommands, type Server } from './servers';

type Host = 'reader' | 'server' | 'link';

const HOSTS: Host[] = ['reader', 'server', 'link'];
/** From the range that RFC 2544 sets aside for benchmarks. */
const ADDRESSES = { reader: '198.18.0.1', server: '198.18.0.2' };
/** With little data waiting in the kernel, h2o can still change the order of its answers. */
const UNSENT_BYTES = { h2o: 16384, nginx: 2 ** 31 - 1, next: 2 ** 31 - 1 };

const namespaceOf = (host: Host): string => `lazylens-${process.pid}-${host}`;

function ip(command: string): void {
  execFileSync('ip', command.split(' '));
}

/** What the network cases lack on this machine. */
export function missingForLab(): string | undefined {
  if (process.platform !== 'linux' || process.getuid?.() !== 0) return 'root on Linux, to make network namespaces';
  return undefined;
}

export class Lab {
  private link?: ChildProcess;

  start(host: Host, command: string[], options: SpawnOptions = {}): ChildProcess {
    return spawn('ip', ['netns', 'exec', namespaceOf(host), ...command], { stdio: 'ignore', ...options });
  }

  async open(): Promise<void> {
    process.on('exit', () => this.close());
    for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));
    for (const host of HOSTS) {
      ip(`netns add ${namespaceOf(host)}`);
      ip(`-n ${namespaceOf(host)} link set lo up`);
    }
    const script = path.join(import.meta.dirname, 'link.ts');
    this.link = this.start('link', [process.execPath, '--import', 'tsx', script], {
      stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
    });
    await this.setLink({ megabits: 1000, roundTrip: 0 });
    await this.plugIn('reader', ADDRESSES.server, PORTS.toReader);
    await this.plugIn('server', ADDRESSES.reader, PORTS.toServer);
    // Each visit must start with no knowledge of the link.
    this.setKernel('tcp_no_metrics_save', 1);
    for (const command of serverCommands()) this.start('server', command);
    for (const port of Object.values(SERVER_PORTS)) await this.untilListening(port);
  }

  /** Returns what was delivered since the last call. */
  async setLink(settings: LinkSettings): Promise<Deliveries> {
    this.link!.send(settings);
    const [deliveries] = (await once(this.link!, 'message')) as [Deliveries];
    return deliveries;
  }

  /** Readies the kernel for this server, and returns its origin. */
  use(server: Server): string {
    this.setKernel('tcp_notsent_lowat', UNSENT_BYTES[server]);
    return `https://${ADDRESSES.server}:${SERVER_PORTS[server]}`;
  }

  /** A program that starts Chromium as the reader. */
  browserPath(): string {
    const file = path.join(WORK, 'reader.sh');
    writeFileSync(file, `#!/bin/sh\nexec ip netns exec ${namespaceOf('reader')} '${findChromium()}' "$@"\n`, {
      mode: 0o755,
    });
    return file;
  }

  untilListening(port: number): Promise<void> {
    return this.until('server', `ss -Hltn sport = :${port}`, `nothing listens on port ${port}`);
  }

  private async plugIn(host: 'reader' | 'server', peer: string, port: number): Promise<void> {
    const tunnel = `TUN,tun-name=${host},tun-type=tun,iff-no-pi`;
    this.start('link', [
      'socat',
      tunnel,
      `UDP-DATAGRAM:127.0.0.1:${PORTS[host]},bind=127.0.0.1:${port},rcvbuf=4194304`,
    ]);
    await this.until('link', `ip link show ${host}`, 'socat made no tunnel');
    ip(`-n ${namespaceOf('link')} link set ${host} netns ${namespaceOf(host)}`);
    ip(`-n ${namespaceOf(host)} addr add ${ADDRESSES[host]} peer ${peer} dev ${host}`);
    ip(`-n ${namespaceOf(host)} link set ${host} addrgenmode none`);
    ip(`-n ${namespaceOf(host)} link set ${host} up`);
  }

  private async until(host: Host, command: string, failure: string): Promise<void> {
    for (let tries = 0; tries < 600; tries++) {
      if (spawnSync('ip', ['netns', 'exec', namespaceOf(host), ...command.split(' ')]).stdout.length > 0) return;
      await pause(100);
    }
    throw new Error(`The benchmark's network did not come up: ${failure}.`);
  }

  private setKernel(name: string, value: number): void {
    execFileSync('ip', ['netns', 'exec', namespaceOf('server'), 'tee', `/proc/sys/net/ipv4/${name}`], {
      input: String(value),
    });
  }

  private close(): void {
    for (const host of HOSTS) {
      const pids = spawnSync('ip', ['netns', 'pids', namespaceOf(host)], { encoding: 'utf8' }).stdout.match(/\d+/g);
      if (pids) spawnSync('sh', ['-c', `kill -9 ${pids.join(' ')}`]);
      spawnSync('ip', ['netns', 'delete', namespaceOf(host)]);
    }
  }
}
