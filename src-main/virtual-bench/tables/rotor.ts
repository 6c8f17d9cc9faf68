import type { Clock } from "../../instruments/clock.ts";

interface Move {
  toDeg: number;
  degPerS: number;
  onArrival: (() => void) | undefined;
}

/** The table itself, which every emulated controller turns. Its angle never wraps. */
export class Rotor {
  /** How many times it has been told to turn. */
  moves = 0;
  private restDeg = 0;
  private sinceMs = 0;
  private spentS = 0;
  private move: Move | undefined;
  private stuckSinceMs: number | undefined;
  private cancelArrival: (() => void) | undefined;

  constructor(
    private readonly clock: Clock,
    readonly topDegPerS: number,
  ) {}

  get angleDeg(): number {
    this.advance();
    return this.restDeg;
  }

  /** The way that it is being driven, even if it is stuck: 1, −1, or 0 at rest. */
  get direction(): number {
    this.advance();
    return this.move ? Math.sign(this.move.toDeg - this.restDeg) : 0;
  }

  get movingS(): number {
    this.advance();
    return this.spentS;
  }

  /** How long it has been driven without turning. */
  get stalledS(): number {
    if (this.stuckSinceMs === undefined || this.direction === 0) return 0;
    return (this.clock.nowMs() - this.stuckSinceMs) / 1000;
  }

  turnTo(toDeg: number, degPerS = this.topDegPerS, onArrival?: () => void): void {
    this.advance();
    this.moves++;
    this.move = { toDeg, degPerS, onArrival };
    if (this.stuckSinceMs !== undefined) this.stuckSinceMs = this.clock.nowMs();
    this.awaitArrival();
  }

  halt(): void {
    this.advance();
    this.move = undefined;
    this.awaitArrival();
  }

  place(angleDeg: number): void {
    this.halt();
    this.restDeg = angleDeg;
  }

  setStuck(stuck: boolean): void {
    this.advance();
    this.stuckSinceMs = stuck ? this.clock.nowMs() : undefined;
    this.awaitArrival();
  }

  private advance(): void {
    const elapsedS = (this.clock.nowMs() - this.sinceMs) / 1000;
    this.sinceMs = this.clock.nowMs();
    if (!this.move || this.stuckSinceMs !== undefined) return;
    const { toDeg, degPerS } = this.move;
    const neededS = Math.abs(toDeg - this.restDeg) / degPerS;
    this.spentS += Math.min(elapsedS, neededS);
    if (elapsedS >= neededS) this.restDeg = toDeg;
    else this.restDeg += Math.sign(toDeg - this.restDeg) * degPerS * elapsedS;
  }

  private awaitArrival(): void {
    this.cancelArrival?.();
    const { move } = this;
    if (!move?.onArrival || this.stuckSinceMs !== undefined) return;
    const neededMs = (1000 * Math.abs(move.toDeg - this.restDeg)) / move.degPerS;
    this.cancelArrival = this.clock.after(neededMs, () => {
      this.place(move.toDeg);
      move.onArrival?.();
    });
  }
}
