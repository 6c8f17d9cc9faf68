import { UserError } from "../errors.ts";
import {
  CONSTANTS,
  GAUSS_RULE,
  HEAP_START,
  RING_COSINES,
  SERIES_TERMS,
} from "./assembly/layout.ts";
import { Hand, type Machine, type Threads } from "./crew.ts";
import { gaussRule } from "./gauss.ts";
import { KERNELS_BASE64 } from "./kernels.generated.ts";

const PAGE_BYTES = 65_536;
/** WebAssembly memory cannot shrink, so a workspace that grew past this is let go. */
const KEPT_BYTES = 256e6;
/** Starting a thread takes about as long as this many operations. */
const WORTH_STARTING = 1.2e9;

let compiled: WebAssembly.Module | undefined;

function compile(): WebAssembly.Module {
  const text = atob(KERNELS_BASE64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return new WebAssembly.Module(bytes);
}

function constants(): number[] {
  const factorial = (n: number): number => (n < 2 ? 1 : n * factorial(n - 1));
  const series = (odd: number): number[] =>
    Array.from({ length: SERIES_TERMS }, (_, n) => (n % 2 ? 1 : -1) / factorial(2 * n + 2 + odd));
  return [1 / Math.PI, Math.PI, 1e-80, 1, ...series(1), ...series(0), 2 ** 52].flatMap((x) => [
    x,
    x,
  ]);
}

function writeTables(buffer: ArrayBufferLike): void {
  new Float64Array(buffer, CONSTANTS).set(constants());
  const { points, weights } = gaussRule(4);
  new Float64Array(buffer, GAUSS_RULE).set([...points, ...weights]);
  const cosines = new Float64Array(buffer, RING_COSINES);
  for (const count of [1, 2, 4, 8, 16, 48]) {
    for (let at = 0; at < count; at++)
      cosines[count + at] = Math.cos((Math.PI * (at + 0.5)) / count);
  }
}

/** The kernels with their memory and threads. It keeps nothing from one matrix to the next. */
export class Workspace {
  readonly hand: Hand;
  private readonly machine: Machine;
  private top = HEAP_START;
  private operations = 0;
  private endHelpers: (() => void) | undefined;

  constructor(private readonly threads?: Threads) {
    const memory = new WebAssembly.Memory({ initial: 1, maximum: 65_536, shared: true });
    this.machine = { module: (compiled ??= compile()), memory };
    this.hand = new Hand(this.machine);
    writeTables(memory.buffer);
  }

  get buffer(): ArrayBufferLike {
    return this.machine.memory.buffer;
  }

  get helpers(): number {
    return this.endHelpers ? this.threads!.count : 0;
  }

  /** Starts the helpers once there has been, or is about to be, enough work to repay them. */
  expect(operations: number): void {
    if (this.operations + operations > WORTH_STARTING) {
      this.endHelpers ??= this.threads?.start(this.machine);
    }
  }

  /** Frees all that was reserved, for a job of this size. */
  begin(operations: number): void {
    this.top = HEAP_START;
    // Past work counts for less: it only hints that more will follow.
    this.operations += operations / 4;
    this.expect(0);
  }

  reserve(bytes: number): number {
    const address = this.top;
    this.top += 64 * Math.ceil(bytes / 64);
    const missing = this.top - this.buffer.byteLength;
    try {
      if (missing > 0) this.machine.memory.grow(Math.ceil(missing / PAGE_BYTES));
    } catch {
      throw new UserError(
        `The model needs ${Math.ceil(this.top / 1e6)} MB of memory, which is not available. Use a coarser mesh.`,
      );
    }
    return address;
  }

  bytes(address: number, length: number): Uint8Array {
    return new Uint8Array(this.buffer, address, length);
  }

  /** Copies a table in, and gives its address. */
  put(table: Float64Array | Int32Array | Uint8Array): number {
    const address = this.reserve(table.byteLength);
    this.bytes(address, table.byteLength).set(
      new Uint8Array(table.buffer, table.byteOffset, table.byteLength),
    );
    return address;
  }

  close(): void {
    this.endHelpers?.();
  }
}

const idle = new Map<Threads | undefined, Workspace>();

/** Solvers share one workspace, so that making many of them costs no memory and no threads. */
export function withWorkspace<T>(threads: Threads | undefined, work: (space: Workspace) => T): T {
  const space = idle.get(threads) ?? new Workspace(threads);
  idle.delete(threads);
  try {
    return work(space);
  } finally {
    if (idle.has(threads) || space.buffer.byteLength > KEPT_BYTES) space.close();
    else idle.set(threads, space);
  }
}
