import type { Options } from "../address.ts";
import { sleep, throwIfCancelled } from "../clock.ts";
import { choiceOption, numberOption } from "../driver-options.ts";
import { InstrumentError, ReplyError } from "../errors.ts";
import type { Channel } from "../links/channel.ts";
import type { Controller, ControllerFacts, PortDriver, Reading } from "./controller.ts";

const REPLY_TIMEOUT_MS = 1500;
const WELCOME_TIMEOUT_MS = 3000;
/** GRBL asks for no more than five reports a second. */
const REPORT_GAP_MS = 200;
/** The work offset comes in every tenth report, or every thirtieth during a move. */
const MAX_REPORTS = 40;
const CANCEL_JOG = "\x85";
const SOFT_RESET = "\x18";
const WELCOME_FORM = /Grbl \S+ \[.*/;
const NUMBERS = String.raw`-?\d+\.\d+(?:,-?\d+\.\d+)*`;
const REPORT_FORM = new RegExp(
  String.raw`^<([A-Za-z]+)(?::(\d))?\|([MW])Pos:(${NUMBERS})(\|[ -=?-~]*)?>$`,
);
const STILL_STATES = ["Idle", "Alarm", "Check", "Sleep", "Door"];
const ADVICE =
  "Check the port, the board's power and its baud rate (?baud=N). Reset a board that has hit a limit; if it stays mute, try ?dtr=0.";
const ERRORS: Record<string, string> = {
  "8": "it is not idle",
  "9": "it is locked by an alarm",
  "15": "the angle is beyond its soft limits ($20, $130)",
};

interface Report {
  state: string;
  /** In a hold, it has come to rest. */
  held: boolean;
  /** Null until the work offset is known. */
  angleDeg: number | null;
}

/** GRBL 1.1 and FluidNC, with millimetres read as degrees. Moves are jogs, which stop cleanly. */
class Grbl implements Controller {
  private readonly axis: number;
  private welcome = "";
  private restarted = false;
  private unitsSet = false;
  private offsetDeg: number | null = null;
  private heardOffsetDeg: number | null = null;
  private greetedOpening = 0;
  private lastReportMs = -Infinity;

  constructor(
    private readonly channel: Channel,
    private readonly options: Options,
  ) {
    this.axis = "xyz".indexOf(options.text("axis")!);
  }

  async connect(): Promise<ControllerFacts> {
    let report = await this.locate();
    if (report.state === "Alarm" && this.options.text("unlock") === "1") {
      await this.send("$X");
      report = await this.locate();
    }
    if (report.state === "Alarm") {
      throw new InstrumentError(
        `GRBL on ${this.channel.name} is locked by an alarm, so its position is in doubt. Home it with a G-code sender, or add ?unlock=1 and then set the zero.`,
      );
    }
    const { restarted } = this;
    this.restarted = false;
    const range = { minDeg: -370, maxDeg: 370 };
    const speedDegPerS = this.options.number("speed");
    return {
      identity: this.welcome || "GRBL",
      range,
      resolutionDeg: 0.01,
      restarted,
      speedDegPerS,
    };
  }

  async read(): Promise<Reading> {
    const { state, angleDeg } = await this.locate();
    const { restarted } = this;
    this.restarted = false;
    const trouble = state !== "Idle" && STILL_STATES.includes(state);
    const problem = `GRBL is in its ${state} state. Check its limit switches, reset it, and set the zero again.`;
    return {
      angleDeg,
      moving: !STILL_STATES.includes(state),
      restarted,
      problem: trouble ? problem : undefined,
    };
  }

  async start(angleDeg: number, signal: AbortSignal): Promise<void> {
    // Another program may have left it in inches.
    if (!this.unitsSet) await this.send("G21");
    this.unitsSet = true;
    const feedDegPerMin = Math.round(60 * this.options.number("speed"));
    const target = `${"XYZ"[this.axis]}${Number(angleDeg.toFixed(3))}`;
    await this.send(`$J=G90 ${target} F${feedDegPerMin}`, signal);
  }

  interrupt(): void {
    this.channel.interrupt(CANCEL_JOG);
  }

  /** Also ends a move or a hold that another program left, by a reset at rest, which keeps the count. */
  async stop(): Promise<void> {
    for (let reports = 0; reports < MAX_REPORTS; reports++) {
      const { state, held } = await this.report();
      if (STILL_STATES.includes(state)) return;
      if (held) await this.resetAtRest();
      else this.channel.interrupt(state === "Run" ? "!" : CANCEL_JOG);
    }
    throw new InstrumentError(
      `GRBL on ${this.channel.name} does not come to rest. Cut the motor's power.`,
    );
  }

  private resetAtRest(): Promise<void> {
    return this.exchange(async () => {
      const { restarted } = this;
      this.channel.write(SOFT_RESET);
      await this.readUntil(WELCOME_FORM, WELCOME_TIMEOUT_MS);
      this.restarted = restarted;
    });
  }

  private async locate(): Promise<Report & { angleDeg: number }> {
    for (let reports = 0; reports < MAX_REPORTS; reports++) {
      const { angleDeg, ...report } = await this.report();
      if (angleDeg !== null) return { ...report, angleDeg };
    }
    throw new InstrumentError(
      `GRBL on ${this.channel.name} never reports its work offset. Set $10=0 on it.`,
    );
  }

  private report(): Promise<Report> {
    const { channel } = this;
    return this.exchange(async () => {
      await sleep(channel.clock, this.lastReportMs + REPORT_GAP_MS - channel.clock.nowMs());
      this.lastReportMs = channel.clock.nowMs();
      const [, state = "", substate, frame, position = "", rest = ""] = await this.ask(
        "?",
        REPORT_FORM,
      );
      const along = (list: string): number => Number(list.split(",")[this.axis]);
      const offsets = new RegExp(String.raw`\|WCO:(${NUMBERS})(\||$)`).exec(rest)?.[1];
      if (offsets !== undefined) this.hearOffset(along(offsets));
      const offsetDeg = frame === "W" ? 0 : this.offsetDeg;
      const angleDeg = offsetDeg === null ? null : Number((along(position) - offsetDeg).toFixed(2));
      if (Number.isNaN(angleDeg))
        throw channel.badReply("GRBL", "?", position, "Check that it has this axis.");
      return { state, held: state === "Hold" && substate === "0", angleDeg };
    });
  }

  /** One wrong digit here would shift many readings alike, so a change must be heard twice. */
  private hearOffset(offsetDeg: number): void {
    if (this.offsetDeg === null || this.restarted || offsetDeg === this.heardOffsetDeg)
      this.offsetDeg = offsetDeg;
    this.heardOffsetDeg = offsetDeg;
  }

  private send(line: string, signal?: AbortSignal): Promise<void> {
    return this.exchange(async () => {
      throwIfCancelled(signal);
      const [, code] = await this.ask(`${line}\n`, /^(?:ok|error:(\d+))$/);
      if (code === undefined) return;
      const cause = ERRORS[code];
      const refusal = `GRBL on ${this.channel.name} refused "${line}" with error ${code}`;
      throw cause
        ? new InstrumentError(`${refusal}: ${cause}.`)
        : new ReplyError(`${refusal}. It needs version 1.1 or later.`);
    });
  }

  private async ask(bytes: string, form: RegExp): Promise<RegExpExecArray> {
    const { channel } = this;
    for (let line = channel.bufferedLine(); line !== null; line = channel.bufferedLine())
      this.notice(line);
    channel.write(bytes);
    const skipped: string[] = [];
    const match = await this.readUntil(form, REPLY_TIMEOUT_MS, skipped);
    if (match) return match;
    throw channel.badReply("GRBL", bytes.trim(), skipped.at(-1) ?? null, ADVICE);
  }

  /** No line is thrown away unread, since any may tell of a restart. */
  private async readUntil(
    form: RegExp,
    timeoutMs: number,
    skipped: string[] = [],
  ): Promise<RegExpExecArray | null> {
    try {
      const match = await this.channel.readMatch(form, timeoutMs, skipped);
      if (match) this.notice(match.input);
      return match;
    } finally {
      for (const line of skipped) this.notice(line);
    }
  }

  private notice(line: string): void {
    const welcome = WELCOME_FORM.exec(line)?.[0];
    if (welcome !== undefined) this.welcome = welcome;
    // A hard limit or a reset in motion loses steps.
    if (welcome !== undefined || /^ALARM:[13]$/.test(line)) this.restarted = true;
  }

  /** Opening the port restarts most boards, and bytes sent meanwhile would go to the bootloader. */
  private exchange<Result>(work: () => Promise<Result>): Promise<Result> {
    const greet = async (): Promise<void> => {
      if (this.greetedOpening === this.channel.openings) return;
      this.greetedOpening = this.channel.openings;
      await this.readUntil(WELCOME_FORM, WELCOME_TIMEOUT_MS);
    };
    return this.channel.exchange(greet, work);
  }
}

export const GRBL: PortDriver = {
  name: "grbl",
  aliases: ["fluidnc"],
  title: "GRBL or FluidNC",
  bus: "port",
  baud: 115_200,
  tcpPort: 23,
  avoidReset: true,
  examplePort: "/dev/ttyACM0",
  features: ["Steps of 0.01°", "−370° to 370°", "Counts steps, so a restart loses the zero"],
  options: [
    choiceOption("axis", "The axis that turns the table", "x", ["x", "y", "z"]),
    numberOption("speed", "Degrees per second", 10, [0.1, 360]),
    choiceOption("unlock", "Clear an alarm on connecting", "0", ["0", "1"]),
    choiceOption("dtr", "The level of the DTR line", null, ["0", "1"]),
  ],
  traits: {
    keepsZero: false,
    wraps: false,
    toleranceDeg: 0.5,
    pollMs: [REPORT_GAP_MS, 400],
    stallS: 5,
  },
  create: (channel, options) => new Grbl(channel, options),
};
