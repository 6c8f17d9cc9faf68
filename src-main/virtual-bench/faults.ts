import type { Clock } from "../instruments/clock.ts";
import type { Fault } from "./controls.ts";

export type Side = Fault["on"];

/** What a fault can do to the bench, beyond spoiling a reply. */
interface FaultTargets {
  cutCables(side: Side): void;
  resetBridge(): void;
  setStuck(stuck: boolean): void;
  restartTables(): void;
}

const USUAL_DURATION_S = 5;

/** Noise on a line: one byte in the middle comes out wrong. */
function garble(bytes: string): string {
  const at = (bytes.length - 1) >> 1;
  return (
    bytes.slice(0, at) + String.fromCharCode(bytes.charCodeAt(at) ^ 0xd5) + bytes.slice(at + 1)
  );
}

/** Counts the replies, and lets each fault strike when its turn comes. */
export class Faults {
  readonly replies: Record<Side, number> = { analyzer: 0, turntable: 0 };
  readonly unplugged: Record<Side, boolean> = { analyzer: false, turntable: false };
  private waiting: (Fault & { atReply: number })[] = [];
  private cancelMends: (() => void)[] = [];

  constructor(
    private readonly clock: Clock,
    private readonly targets: FaultTargets,
  ) {}

  inject(fault: Fault): void {
    const action = this.actionOf(fault);
    if (action && fault.afterReplies === undefined) action();
    else
      this.waiting.push({ ...fault, atReply: this.replies[fault.on] + (fault.afterReplies ?? 0) });
  }

  repair(): void {
    this.waiting = [];
    for (const cancel of this.cancelMends.splice(0)) cancel();
    this.unplugged.analyzer = this.unplugged.turntable = false;
    this.targets.setStuck(false);
  }

  /** What becomes of a reply on its way. */
  pass(side: Side, bytes: string): { bytes: string; lateMs?: number } {
    const count = this.replies[side]++;
    const index = this.waiting.findIndex(({ on, atReply }) => on === side && atReply <= count);
    if (index < 0) return { bytes };
    const fault = this.waiting.splice(index, 1)[0]!;
    const { kind, durationS = USUAL_DURATION_S } = fault;
    const action = this.actionOf(fault);
    // Not at once: the emulator that is replying has yet to finish its step.
    if (action) this.clock.after(0, action);
    if (kind === "stall" || kind === "lost-zero") return { bytes };
    if (kind === "garbled") return { bytes: garble(bytes) };
    if (kind === "short") return { bytes: bytes.slice(0, bytes.length >> 1) };
    if (kind === "late" && durationS < Infinity) return { bytes, lateMs: 1000 * durationS };
    return { bytes: "" };
  }

  private actionOf({ kind, on, durationS = USUAL_DURATION_S }: Fault): (() => void) | null {
    const { targets } = this;
    const lasting = (set: (faulty: boolean) => void) => (): void => {
      set(true);
      if (durationS < Infinity)
        this.cancelMends.push(this.clock.after(1000 * durationS, () => set(false)));
    };
    if (kind === "bridge-reset") return () => targets.resetBridge();
    if (kind === "lost-zero") return () => targets.restartTables();
    if (kind === "stall") return lasting((stuck) => targets.setStuck(stuck));
    if (kind !== "unplugged") return null;
    return lasting((out) => {
      this.unplugged[on] = out;
      if (out) targets.cutCables(on);
    });
  }
}
