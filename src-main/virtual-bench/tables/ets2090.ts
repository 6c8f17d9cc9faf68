import { VIRTUAL_MARK } from "../../instruments/links/link.ts";
import type { BusDevice } from "../devices.ts";
import { EtsPositioner, parseEtsCommand } from "./ets-positioner.ts";
import { Rotor } from "./rotor.ts";
import { LineBuffer, type TableEmulator } from "./table-emulator.ts";

const EVENT = { query: 4, device: 8, execution: 16, command: 32, powerOn: 128 };
const [TABLE_GPIB, TOWER_GPIB] = [8, 9];
const PRESETS = 8;

/** What the controller's two devices share. */
interface Numbers {
  tenths: boolean;
  padded: boolean;
}

class Device implements BusDevice {
  output = "";
  readonly requestsService = false;
  private events = EVENT.powerOn;
  private preset = PRESETS;
  private readonly lines = new LineBuffer("\n", (line) => this.execute(line));

  constructor(
    private readonly type: "TT" | "TWR",
    private readonly positioner: EtsPositioner,
    private readonly numbers: Numbers,
  ) {}

  listen(byte: string, eoi: boolean): boolean {
    this.lines.push(eoi && byte !== "\n" ? `${byte}\n` : byte);
    return true;
  }

  foundSilent(): void {
    this.events |= EVENT.query;
  }

  serialPoll(): number {
    return this.output === "" ? 0 : 16;
  }

  deviceClear(): void {
    this.output = "";
    this.lines.take();
  }

  goToLocal(): void {}

  restart(): void {
    this.deviceClear();
    this.positioner.restart();
    this.events = EVENT.powerOn;
    this.numbers.tenths = false;
  }

  private execute(line: string): void {
    if (line.trim() === "") return;
    const command = parseEtsCommand(line);
    if (!command) this.events |= EVENT.command;
    else if (command.asks || (command.name === "CP" && command.value === undefined)) {
      const answer = this.answer(command.name);
      if (answer === null) this.events |= EVENT.command;
      else this.output = `${answer}\n`;
    } else this.obey(command.name, command.value);
  }

  private answer(name: string): string | number | null {
    if (name === "*IDN") return `EMCO,2090-${this.type},0,REV 3.11 (${VIRTUAL_MARK})`;
    if (name === "*TST") return 0;
    if (name === "S") return this.preset;
    if (name === "*ESR") {
      const events = this.events | (this.positioner.errors ? EVENT.device : 0);
      this.events = 0;
      return events;
    }
    const answer = this.positioner.ask(name);
    if (!answer) return null;
    if ("count" in answer) return name === "DIR" && answer.count > 0 ? "+1" : answer.count;
    const { tenths, padded } = this.numbers;
    const digits = Math.abs(answer.angleDeg).toFixed(Number(tenths));
    return (answer.angleDeg < 0 ? "-" : "") + digits.padStart(padded ? (tenths ? 5 : 3) : 0, "0");
  }

  private obey(name: string, value: number | undefined): void {
    if (name === "RTL") return;
    if (name === "N" && (value === 1 || value === 2)) this.numbers.tenths = value === 2;
    else if (name === "S" && value !== undefined && value >= 1 && value <= PRESETS) {
      this.preset = Math.trunc(value);
      this.positioner.speedShare = this.preset / PRESETS;
    } else {
      const taken = value === undefined || this.numbers.tenths ? value : Math.trunc(value);
      const refusal = this.positioner.obey(name, taken);
      if (refusal) this.events |= refusal === "unknown" ? EVENT.command : EVENT.execution;
    }
  }
}

/** Its other device is a tower, which obeys the same commands in centimetres. */
export const ETS2090: TableEmulator = {
  bus: "gpib",
  gpib: TABLE_GPIB,
  create(setup) {
    const { clock, lore, rotor } = setup;
    const numbers = { tenths: false, padded: lore.etsPadsAngles };
    const tower = new EtsPositioner({
      ...setup,
      rotor: new Rotor(clock, rotor.topDegPerS),
      endless: false,
    });
    return new Map([
      [TABLE_GPIB, new Device("TT", new EtsPositioner(setup), numbers)],
      [TOWER_GPIB, new Device("TWR", tower, numbers)],
    ]);
  },
};
