import type { Clock } from "../instruments/clock.ts";
import type { Link, LinkEvents } from "../instruments/links/link.ts";
import type { PortDevice } from "./devices.ts";

/** A long reply arrives in pieces, as it does from a real port. */
const PIECE_BYTES = 256;
/** A flood beyond this backlog is lost, as on a port without flow control. */
const MOST_PIECES = 4096;

/** One direction of a cable: bytes take time, and never overtake one another. */
class Pipe {
  private pieces: { bytes: string; dueMs: number }[] = [];
  private cancel: (() => void) | undefined;

  constructor(
    private readonly clock: Clock,
    private readonly bytesPerS: number,
    private readonly deliver: (bytes: string) => void,
  ) {}

  push(bytes: string, lateMs = 0): void {
    let dueMs = Math.max(this.clock.nowMs(), this.pieces.at(-1)?.dueMs ?? 0) + lateMs;
    for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
      if (this.pieces.length === MOST_PIECES) break;
      const piece = bytes.slice(start, start + PIECE_BYTES);
      dueMs += (1000 * piece.length) / this.bytesPerS;
      this.pieces.push({ bytes: piece, dueMs });
    }
    this.schedule();
  }

  /** Takes out what is still on its way. */
  drain(): string {
    this.cancel?.();
    this.cancel = undefined;
    return this.pieces
      .splice(0)
      .map(({ bytes }) => bytes)
      .join("");
  }

  private schedule(): void {
    const [first] = this.pieces;
    if (!first || this.cancel) return;
    this.cancel = this.clock.after(first.dueMs - this.clock.nowMs(), () => {
      this.cancel = undefined;
      const nowMs = Math.max(this.clock.nowMs(), first.dueMs);
      while (this.pieces[0] && this.pieces[0].dueMs <= nowMs)
        this.deliver(this.pieces.shift()!.bytes);
      this.schedule();
    });
  }
}

/** Joins an emulator to one host at a time. A new host takes the place of the last. */
export class Cable {
  transferringS = 0;
  /** Called whenever the host goes. */
  onFree: (() => void) | undefined;
  private host: LinkEvents | undefined;
  private readonly toDevice: Pipe;
  private readonly toHost: Pipe;

  constructor(
    clock: Clock,
    private readonly bytesPerS: number,
    readonly device: PortDevice,
  ) {
    this.toDevice = new Pipe(clock, bytesPerS, (bytes) => device.receive(bytes));
    this.toHost = new Pipe(clock, bytesPerS, (bytes) => this.host?.onData(bytes));
  }

  get isOpen(): boolean {
    return this.host !== undefined;
  }

  open(events: LinkEvents): Link {
    this.cut("another program has opened the port");
    const host: LinkEvents = {
      onData: (bytes) => events.onData(bytes),
      onLost: (reason) => events.onLost(reason),
    };
    this.host = host;
    this.device.opened?.();
    return {
      write: (bytes) => {
        if (this.host === host) this.carry(this.toDevice, bytes);
      },
      close: async () => {
        if (this.host !== host) return;
        this.host = undefined;
        this.toHost.drain();
        this.device.receive(this.toDevice.drain());
        this.onFree?.();
      },
    };
  }

  reply(bytes: string, lateMs?: number): void {
    this.carry(this.toHost, bytes, lateMs);
  }

  cut(reason: string): void {
    const { host } = this;
    this.host = undefined;
    this.toDevice.drain();
    this.toHost.drain();
    host?.onLost(reason);
    if (host) this.onFree?.();
  }

  private carry(pipe: Pipe, bytes: string, lateMs?: number): void {
    this.transferringS += bytes.length / this.bytesPerS;
    pipe.push(bytes, lateMs);
  }
}
