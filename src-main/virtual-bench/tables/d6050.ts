import type { PortDevice } from "../devices.ts";
import { Rotor } from "./rotor.ts";
import { LineBuffer, type Send, type TableEmulator, type TableSetup } from "./table-emulator.ts";

const STEPS_PER_DEG = { X: 320, Y: 800, Z: 320 };
const TOP_STEPS_PER_S = 5000;
/** The limit switches lie this far to either side of where the table began. */
const SWITCH_DEG = 400;
/** A step under `H4` is 1/16 of a full one. The size after a restart is unknown, so it is another. */
const [SIXTEENTHS, RESTART_STEP_SIZE] = [4, 3];
/** Currents, ramp and encoder, none of which shows here. */
const SET_UP = /^(N-0cz00|P[\d,]+|[BS]\d+|q[A-Za-z+-]+)$/;

class Axis {
  private zeroSteps = 0;
  private stepsPerS = TOP_STEPS_PER_S;
  private stepSize = SIXTEENTHS;
  private rest: ">" | "f" | "L" = ">";

  constructor(
    private readonly setup: TableSetup,
    private readonly sixteenthsPerDeg: number,
    private readonly say: Send,
  ) {}

  /** An unknown code gets no reply. */
  execute(code: string): void {
    const { rotor } = this.setup;
    const [, name, digits] = /^(RN|RYY|M|A|E|H)([+-]?\d{1,10})$/.exec(code) ?? [];
    const value = Number(digits);
    const busy = rotor.direction !== 0 && this.setup.lore.d6050SaysBusy;
    if (name === "M") return this.move(value + this.zeroSteps, false);
    if ((name === "RN" || name === "RYY") && this.rest === "L") return this.say("b");
    if (name === "RN" || name === "RYY") return this.move(this.steps + value, name === "RYY");
    if (name === "A") this.zeroSteps = this.steps - value;
    else if (name === "E" && value > 0) this.stepsPerS = value;
    else if (name === "H" && value >= 0 && value <= SIXTEENTHS) {
      const count = this.steps - this.zeroSteps;
      this.stepSize = value;
      this.zeroSteps = this.steps - count;
    } else if (code === "*") rotor.halt();
    else if (code === "m") {
      const count = this.steps - this.zeroSteps;
      return this.say(
        `${busy ? "b" : ">"}${count < 0 ? "-" : ""}${String(Math.abs(count)).padStart(10, "0")}`,
      );
    } else if (code === "I1" || code === "I3") {
      return this.say(`>${Number((code === "I1" ? -1 : 1) * rotor.angleDeg < SWITCH_DEG)}`);
    } else if (code === "") {
      return this.say(busy ? "b" : this.rest);
    } else if (!SET_UP.test(code)) return;
    this.say(">");
  }

  restart(): void {
    this.setup.rotor.halt();
    this.stepSize = RESTART_STEP_SIZE;
    this.zeroSteps = this.steps;
    this.stepsPerS = TOP_STEPS_PER_S;
    this.rest = ">";
  }

  private get stepsPerDeg(): number {
    return this.sixteenthsPerDeg / 2 ** (SIXTEENTHS - this.stepSize);
  }

  private get steps(): number {
    return Math.round(this.setup.rotor.angleDeg * this.stepsPerDeg);
  }

  /** A limit stays latched, and relative moves do nothing, until an absolute one backs off it. */
  private move(toSteps: number, watchesSwitches: boolean): void {
    const { rotor, lore } = this.setup;
    const askedDeg = toSteps / this.stepsPerDeg;
    const trips = watchesSwitches && Math.abs(askedDeg) >= SWITCH_DEG;
    this.rest = ">";
    const toDeg = trips ? Math.sign(askedDeg) * SWITCH_DEG : askedDeg;
    rotor.turnTo(toDeg, this.stepsPerS / this.stepsPerDeg, () => {
      this.rest = trips ? "L" : "f";
      if (lore.d6050AnnouncesFinish) this.say(this.rest);
    });
    this.say("b");
  }
}

/** Diamond Engineering's positioner. Its Y axis is the table. */
export const D6050: TableEmulator = {
  bus: "port",
  nameless: true,
  create(setup, send): PortDevice {
    const lineEnd = setup.lore.d6050SendsLineFeed ? "\r\n" : "\r";
    const axes = Object.entries(STEPS_PER_DEG).map(([letter, stepsPerDeg]) => {
      const rotor = letter === "Y" ? setup.rotor : new Rotor(setup.clock, setup.rotor.topDegPerS);
      const say: Send = (text) => send(`${letter.toLowerCase()}0${text}${lineEnd}`);
      return { name: `${letter}0`, axis: new Axis({ ...setup, rotor }, stepsPerDeg, say) };
    });
    const lines = new LineBuffer("\r", (line) => {
      for (const { name, axis } of axes) {
        if (line.startsWith(name) || line.startsWith("GG")) axis.execute(line.slice(2));
      }
    });
    return {
      receive: (bytes) => lines.push(bytes),
      restart() {
        lines.take();
        for (const { axis } of axes) axis.restart();
      },
    };
  },
};
