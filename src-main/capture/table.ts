import { randomUUID } from "node:crypto";
import type { MoveOptions, Turntable } from "../instruments/turntable.ts";

/** A table's zero, as a scan records it. */
export interface Zero {
  /** The controller's own reading there. */
  readingDeg: number;
  /** New each time that someone sets the zero; null for the controller's own. */
  id: string | null;
}

/** A connected turntable, with where it was last seen and who last set its zero. */
export class Table {
  angleDeg: number | null = null;
  moving = false;
  /** When each scan began that was started on this connection, and so on this count of steps. */
  readonly ownScans = new Set<string>();
  private zeroId: string | null = null;

  constructor(
    readonly driver: Turntable,
    readonly address: string,
    private readonly onChange: () => void,
  ) {}

  get zero(): Zero {
    return { readingDeg: this.driver.zeroDeg, id: this.zeroId };
  }

  async readAngle(): Promise<number> {
    return this.seenAt(await this.driver.readAngle());
  }

  async moveTo(angleDeg: number, options: Omit<MoveOptions, "onAngle">): Promise<number> {
    this.moving = true;
    this.onChange();
    try {
      const onAngle = (passingDeg: number): void => void this.seenAt(passingDeg);
      return (this.angleDeg = await this.driver.moveTo(angleDeg, { ...options, onAngle }));
    } finally {
      this.moving = false;
      this.onChange();
    }
  }

  /** Calls the present position 0°, or takes back an earlier zero. */
  async setZero(earlier?: Zero): Promise<void> {
    await this.driver.setZero(earlier?.readingDeg);
    this.zeroId = earlier ? earlier.id : randomUUID();
    await this.readAngle();
  }

  private seenAt(angleDeg: number): number {
    if (angleDeg !== this.angleDeg) {
      this.angleDeg = angleDeg;
      this.onChange();
    }
    return angleDeg;
  }
}
