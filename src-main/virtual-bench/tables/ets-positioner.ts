import { wrap180, wrap360 } from "../../../shared/numerics/angles.ts";
import type { Rotor } from "./rotor.ts";
import type { TableSetup } from "./table-emulator.ts";

const SETTINGS_LOST = 2;
const MOTOR_NOT_MOVING = 4;
const STALL_NOTICED_S = 2;
const LATE_START_MS = 400;
const LIMITS = { CL: -360, WL: 720 };

/** Why a command was not carried out. */
export type Refusal = "unknown" | "bad-value" | "too-low" | "too-high" | "device-error";

/** The motion commands that ETS-Lindgren's 2090 and EMControl have in common. */
export class EtsPositioner {
  /** Of the table's top speed. */
  speedShare = 1;
  private zeroDeg = 0;
  private targetDeg = 0;
  private limits = { ...LIMITS };
  private faults = 0;
  private cancelStart: (() => void) | undefined;
  private readonly rotor: Rotor;
  private readonly endless: boolean;

  constructor(private readonly setup: TableSetup) {
    this.rotor = setup.rotor;
    this.endless = setup.endless;
  }

  /** The bits of `ERR?`. A motor that does not turn is stopped. */
  get errors(): number {
    if (this.rotor.stalledS >= STALL_NOTICED_S) {
      this.rotor.halt();
      this.faults |= MOTOR_NOT_MOVING;
    }
    return this.faults;
  }

  /** Null for a query that it lacks. */
  ask(name: string): { angleDeg: number } | { count: number } | null {
    const { errors } = this;
    if (name === "CP") return { angleDeg: this.positionDeg };
    if (name === "TG") return { angleDeg: this.targetDeg };
    if (name === "CL" || name === "WL") return { angleDeg: this.limits[name] };
    if (name === "*OPC") return { count: Number(this.rotor.direction === 0) };
    if (name === "DIR") return { count: this.rotor.direction };
    if (name !== "ERR") return null;
    this.faults = 0;
    return { count: errors };
  }

  obey(name: string, value: number | undefined): Refusal | null {
    if (name === "ST" && value === undefined) {
      this.halt();
      return null;
    }
    if (!["SK", "SKP", "SKN", "TG", "CP", "CL", "WL"].includes(name)) return "unknown";
    if (this.errors !== 0) return "device-error";
    if (name === "SK") value ??= this.targetDeg;
    if (value === undefined || Math.abs(value) >= 1000) return "bad-value";
    if (name === "CL" || name === "WL") this.limits[name] = value;
    else if (name === "CP") this.zeroDeg = this.rotor.angleDeg - value;
    else {
      if (!this.endless && value < this.limits.CL) return "too-low";
      if (!this.endless && value > this.limits.WL) return "too-high";
      this.targetDeg = value;
      if (name !== "TG") this.seek(name === "SKP" ? 1 : name === "SKN" ? -1 : 0);
    }
    return null;
  }

  restart(): void {
    const { lore } = this.setup;
    this.halt();
    if (!lore.etsKeepsAngle) this.zeroDeg = this.rotor.angleDeg;
    this.limits = { ...LIMITS };
    this.faults = lore.etsReportsRestart ? SETTINGS_LOST : 0;
  }

  private get positionDeg(): number {
    const tenths = Math.round(10 * (this.rotor.angleDeg - this.zeroDeg));
    return this.endless ? (((tenths % 3600) + 3600) % 3600) / 10 : tenths / 10;
  }

  private halt(): void {
    this.cancelStart?.();
    this.rotor.halt();
  }

  /** `way` is the only direction allowed, or 0 for either. */
  private seek(way: number): void {
    let toDeg = this.targetDeg + this.zeroDeg;
    const byDeg = toDeg - this.rotor.angleDeg;
    if (this.endless) toDeg += (way === 0 ? wrap180(byDeg) : way * wrap360(way * byDeg)) - byDeg;
    else if (way * byDeg < 0) return;
    const start = (): void => this.rotor.turnTo(toDeg, this.rotor.topDegPerS * this.speedShare);
    this.cancelStart?.();
    if (this.setup.lore.etsStartsLate)
      this.cancelStart = this.setup.clock.after(LATE_START_MS, start);
    else start();
  }
}

/** Splits `SK +012.5` or `CP?`. Null where it is malformed. */
export function parseEtsCommand(
  text: string,
): { name: string; asks: boolean; value: number | undefined } | null {
  const [, name, mark, digits] =
    /^(\*?[A-Z]+)(?:(\?)| *([+-]?(?:\d+(?:\.\d*)?|\.\d+)))?$/.exec(text.trim().toUpperCase()) ?? [];
  return name ? { name, asks: mark === "?", value: digits ? Number(digits) : undefined } : null;
}
