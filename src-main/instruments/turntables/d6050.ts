import type { Options } from "../address.ts";
import { throwIfCancelled } from "../clock.ts";
import { choiceOption, numberOption } from "../driver-options.ts";
import { ReplyError } from "../errors.ts";
import type { Channel } from "../links/channel.ts";
import type { Controller, ControllerFacts, PortDriver, Reading } from "./controller.ts";

const REPLY_TIMEOUT_MS = 1500;
const ADVICE = "Check the port and the platform's power.";
const [START_STEPS_PER_S, TOP_STEPS_PER_S] = [1000, 5000];
/** PyChamber leaves the counter preset to this, which then stands for 0°. */
const PRESET_COUNT = 2_000_000_000;
const LIMIT =
  "The D6050 has tripped a limit switch. Turn the table off it with the maker's program, then set the zero again.";

/** The Diamond Engineering D6050. What it says in mid-move is not documented, so its count decides. */
class D6050 implements Controller {
  private readonly axis: string;
  private readonly stepsPerDeg: number;
  private originCount = 0;
  private lastCount = 0;
  /** As the last whole reading had it. */
  private readingCount = 0;
  private prepared = false;
  private restarted = false;
  /** The move that was last sent, until it is over. */
  private move: { targetCount: number; dueMs: number } | null = null;

  constructor(
    private readonly channel: Channel,
    private readonly options: Options,
  ) {
    this.axis = `${options.text("axis")!.toUpperCase()}0`;
    this.stepsPerDeg =
      options.number("sign") * (options.optional("steps") ?? (this.axis === "X0" ? 320 : 800));
  }

  async connect(): Promise<ControllerFacts> {
    const { count } = await this.readCount();
    this.originCount = count > PRESET_COUNT / 2 ? PRESET_COUNT : 0;
    return {
      identity: `Axis ${this.axis}, at count ${count}`,
      range: { minDeg: -370, maxDeg: 370 },
      resolutionDeg: 1 / Math.abs(this.stepsPerDeg),
      speedDegPerS: TOP_STEPS_PER_S / Math.abs(this.stepsPerDeg),
    };
  }

  async read(): Promise<Reading> {
    const busy = (): boolean => this.move !== null && this.channel.clock.nowMs() < this.move.dueMs;
    try {
      const [, status] = await this.ask("", ".*");
      const { count, status: later } = await this.readCount();
      if (count === 0 && this.originCount > PRESET_COUNT / 2) this.noteRestart();
      if (count === this.move?.targetCount && later !== "b") this.move = null;
      const { restarted } = this;
      this.restarted = false;
      this.readingCount = count;
      return {
        restarted,
        angleDeg: this.angleOf(count),
        moving: status === "b" || later === "b" || busy() ? true : null,
        problem: status === "L" || later === "L" ? LIMIT : undefined,
        busy: busy(),
      };
    } catch (error) {
      if (!(error instanceof ReplyError && busy())) throw error;
      return { angleDeg: this.angleOf(this.lastCount), moving: true, busy: true };
    }
  }

  /** Steps are relative, so a move that may already have gone out is stopped before it is repeated. */
  async start(angleDeg: number, signal: AbortSignal): Promise<void> {
    const wasAtRest = this.move === null;
    if (!wasAtRest) await this.stop();
    let count = await this.steadyCount();
    if (wasAtRest && count === 0 && this.readingCount !== 0) return this.noteRestart();
    // A restart says nothing, loses the step size, and at count 0 leaves no trace.
    if (!this.prepared || count === 0) count = await this.prepare(count);
    const targetCount = this.originCount + Math.round(angleDeg * this.stepsPerDeg);
    const steps = targetCount - count;
    if (steps === 0) return;
    const dueMs = this.channel.clock.nowMs() + 1500 * (Math.abs(steps) / TOP_STEPS_PER_S) + 1000;
    this.move = { targetCount, dueMs };
    await this.ask(`RN${steps > 0 ? "+" : ""}${steps}`, ".*", signal);
  }

  interrupt(): void {
    this.channel.interrupt(`${this.axis}*\r`);
  }

  async stop(): Promise<void> {
    await this.ask("*", ".*");
    this.move = null;
  }

  /** Not at connecting, which must leave the motor alone. The currents stay unless asked for. */
  private async prepare(countBefore: number): Promise<number> {
    const current = this.options.text("current") === "1" ? ["P3,200,75,10"] : [];
    const commands = [
      "N-0cz00",
      ...current,
      "H4",
      `B${START_STEPS_PER_S}`,
      `E${TOP_STEPS_PER_S}`,
      "S8",
    ];
    for (const command of commands) await this.ask(command, ".*");
    // Should initialising clear the count, the angles stay as they were.
    this.readingCount = await this.steadyCount();
    this.originCount += this.readingCount - countBefore;
    this.prepared = true;
    return this.readingCount;
  }

  private noteRestart(): void {
    this.originCount = 0;
    this.restarted = true;
  }

  /** A wrong digit here would send the table far astray, so two counts must agree. */
  private async steadyCount(): Promise<number> {
    const [first, second] = [await this.readCount(), await this.readCount()];
    if (first.count === second.count) return first.count;
    throw this.channel.badReply(
      "The D6050",
      `${this.axis}m`,
      `${first.count}, then ${second.count}`,
      ADVICE,
    );
  }

  private async readCount(): Promise<{ status: string; count: number }> {
    const [, status, digits] = await this.ask("m", String.raw`[+-]?\d+`);
    this.lastCount = Number(digits);
    return { status: status!, count: this.lastCount };
  }

  private angleOf(count: number): number {
    return (count - this.originCount) / this.stepsPerDeg;
  }

  /** Lines of another form are skipped: the end of a move may be announced unasked. */
  private ask(code: string, dataForm: string, signal?: AbortSignal): Promise<RegExpExecArray> {
    const { channel, axis } = this;
    const form = new RegExp(`^${axis.toLowerCase()}([>a-zA-Z])(${dataForm})$`);
    return channel.exchange(
      async () => {},
      async () => {
        throwIfCancelled(signal);
        const skipped: string[] = [];
        channel.takeUnread();
        channel.write(`${axis}${code}\r`);
        const match = await channel.readMatch(form, REPLY_TIMEOUT_MS, skipped);
        if (match) return match;
        throw channel.badReply("The D6050", axis + code, skipped.at(-1) ?? null, ADVICE);
      },
    );
  }
}

export const DIAMOND_D6050: PortDriver = {
  name: "d6050",
  title: "Diamond Engineering D6050",
  bus: "port",
  baud: 57_600,
  tcpPort: null,
  examplePort: "COM6",
  features: ["800 steps a degree", "−370° to 370°", "Counts steps, so a restart loses the zero"],
  options: [
    choiceOption("axis", "The axis that turns the table", "y", ["x", "y", "z"]),
    numberOption("steps", "Steps per degree; 800, or 320 on axis x", null, [1, 100_000]),
    choiceOption("sign", "-1 if the table turns the wrong way", "1", ["1", "-1"]),
    choiceOption(
      "current",
      "Set the usual motor currents, which can burn an older table's motors",
      "0",
      ["0", "1"],
    ),
  ],
  traits: { keepsZero: false, wraps: false, toleranceDeg: 0.1, pollMs: [50, 200], stallS: 5 },
  create: (channel, options) => new D6050(channel, options),
};
