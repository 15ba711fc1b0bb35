// A process of its own, which carries IP packets between two tunnels at a rate, with a delay and a queue that overflows.
// Linux's netem would do that, but not every kernel has it.
import { createSocket } from 'node:dgram';

export interface LinkSettings {
  megabits: number;
  roundTrip: number;
  /** Every packet is lost. */
  isCut?: boolean;
}

/** When each packet reached the reader, and its bytes without the IP and TCP headers. */
export type Deliveries = [time: number, bytes: number][];

export const PORTS = { reader: 7001, server: 7002, toReader: 7003, toServer: 7004 };
const SHORTEST_QUEUE_MS = 50;

function payloadOf(packet: Buffer): number {
  const ipHeader = (packet.readUInt8(0) % 16) * 4;
  return packet.length > ipHeader + 12 ? packet.length - ipHeader - (packet.readUInt8(ipHeader + 12) >> 4) * 4 : 0;
}

class Direction {
  private readonly inFlight: { packet: Buffer; arrival: number }[] = [];
  private freeAt = 0;

  constructor(private readonly deliver: (packet: Buffer) => void) {}

  send(packet: Buffer, { megabits, roundTrip, isCut }: LinkSettings): void {
    const now = performance.now();
    if (isCut || this.freeAt - now > Math.max(roundTrip, SHORTEST_QUEUE_MS)) return;
    this.freeAt = Math.max(now, this.freeAt) + (packet.length * 8) / (megabits * 1000);
    this.inFlight.push({ packet, arrival: this.freeAt + roundTrip / 2 });
    if (this.inFlight.length === 1) this.flush();
  }

  private flush(): void {
    while (this.inFlight[0] && this.inFlight[0].arrival <= performance.now()) {
      this.deliver(this.inFlight.shift()!.packet);
    }
    if (this.inFlight[0]) setTimeout(() => this.flush(), this.inFlight[0].arrival - performance.now());
  }
}

function carry(): void {
  let settings: LinkSettings = { megabits: 1000, roundTrip: 0 };
  const deliveries: Deliveries = [];
  const socketAt = (port: number): ReturnType<typeof createSocket> =>
    createSocket({ type: 'udp4', recvBufferSize: 2 ** 22 }).bind(port, '127.0.0.1');
  const readerSide = socketAt(PORTS.reader);
  const serverSide = socketAt(PORTS.server);
  const up = new Direction((packet) => serverSide.send(packet, PORTS.toServer, '127.0.0.1'));
  const down = new Direction((packet) => {
    deliveries.push([Date.now(), payloadOf(packet)]);
    readerSide.send(packet, PORTS.toReader, '127.0.0.1');
  });
  readerSide.on('message', (packet) => up.send(packet, settings));
  serverSide.on('message', (packet) => down.send(packet, settings));
  // Each message sets the link, and is answered with what was delivered since the last.
  process.on('message', (next: LinkSettings) => {
    settings = next;
    process.send?.(deliveries.splice(0));
  });
  process.on('disconnect', () => process.exit());
}

if (process.argv[1] === import.meta.filename) carry();
