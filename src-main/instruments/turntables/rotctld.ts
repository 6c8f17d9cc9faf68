import { clamp } from "../../../shared/numerics/grids.ts";
import { throwIfCancelled } from "../clock.ts";
import { InstrumentError, ReplyError } from "../errors.ts";
import type { Channel } from "../links/channel.ts";
import type { Controller, ControllerFacts, PortDriver, Reading } from "./controller.ts";

/** Hamlib tries a silent rotator four times before it reports a timeout. */
const REPLY_TIMEOUT_MS = 2500;
const ADVICE = "Check that rotctld listens on this port and that its rotator is on.";
const NUMBER = String.raw`(-?\d+(?:\.\d+)?)`;
const POSITION_FORM = new RegExp(`^Azimuth: ${NUMBER}\nElevation: ${NUMBER}$`);
const PASSING_CODES = [-5, -6, -8];
const CODES: Record<number, string> = {
  [-1]: "a bad parameter, or an angle out of range",
  [-2]: "a bad configuration",
  [-4]: "a command that this rotator lacks",
  [-5]: "a timeout",
  [-6]: "an input or output error",
  [-8]: "a protocol error",
  [-9]: "a rejected command",
  [-11]: "a feature that is not available",
  [-21]: "an angle out of range",
};

/** Hamlib's network protocol. Commands carry `+`, so that each reply names what it answers. */
class Rotctld implements Controller {
  /** A move needs both angles, and must leave this one alone. */
  private elevationDeg = 0;

  constructor(private readonly channel: Channel) {}

  async connect(): Promise<ControllerFacts> {
    const state: string[] = [];
    // Older servers do not mark the end of the state, so a second reply does.
    await this.ask("\\dump_state\n+p", "get_pos", state);
    const valueOf = (key: string, place: number): number =>
      Number(
        state.find((line) => line.startsWith(`${key}=`))?.slice(key.length + 1) ?? state[place],
      );
    const stated = { minDeg: valueOf("min_az", 2), maxDeg: valueOf("max_az", 3) };
    // A server that only imitates rotctld may not know the question.
    const range = state.length > 1 ? stated : { minDeg: 0, maxDeg: 360 };
    if (!(range.minDeg < range.maxDeg))
      throw this.channel.badReply("rotctld", "\\dump_state", state.join(" "), ADVICE);
    const { elevationDeg } = await this.position();
    const allowedDeg = clamp(elevationDeg, valueOf("min_el", 4), valueOf("max_el", 5));
    this.elevationDeg = Number.isNaN(allowedDeg) ? elevationDeg : allowedDeg;
    const about: string[] = [];
    await this.ask("_\n+p", "get_pos", about);
    const identity = about.find((line) => !line.startsWith("RPRT")) ?? "A rotator of no name";
    return { identity, range, resolutionDeg: 0.1 };
  }

  async read(): Promise<Reading> {
    return { angleDeg: (await this.position()).azimuthDeg, moving: null };
  }

  async start(angleDeg: number, signal: AbortSignal): Promise<void> {
    await this.ask(`+P ${Number(angleDeg.toFixed(2))} ${this.elevationDeg}`, "set_pos", [], signal);
  }

  interrupt(): void {
    this.channel.interrupt("S\n");
  }

  async stop(): Promise<void> {
    await this.exchange(async () => this.channel.write("S\n"));
    await this.position();
  }

  private async position(): Promise<{ azimuthDeg: number; elevationDeg: number }> {
    const reply = (await this.ask("+p", "get_pos")).join("\n");
    const [, azimuth, elevation] = POSITION_FORM.exec(reply) ?? [];
    if (azimuth === undefined) throw this.channel.badReply("rotctld", "p", reply, ADVICE);
    return { azimuthDeg: Number(azimuth), elevationDeg: Number(elevation) };
  }

  /** The lines between a reply's name and its code. Those before the name go to `before`. */
  private ask(
    command: string,
    name: string,
    before: string[] = [],
    signal?: AbortSignal,
  ): Promise<string[]> {
    const { channel } = this;
    return this.exchange(async () => {
      throwIfCancelled(signal);
      channel.takeUnread();
      channel.write(`${command}\n`);
      const lines: string[] = [];
      const named = await channel.readMatch(new RegExp(`^${name}:`), REPLY_TIMEOUT_MS, before);
      const end = named && (await channel.readMatch(/^RPRT (-?\d+)$/, REPLY_TIMEOUT_MS, lines));
      const code = Number(end?.[1] ?? /^RPRT (-\d+)$/.exec(before.at(-1) ?? "")?.[1]);
      if (Number.isNaN(code))
        throw channel.badReply("rotctld", name, lines.at(-1) ?? before.at(-1) ?? null, ADVICE);
      if (code === 0) return lines;
      const Failure = PASSING_CODES.includes(code) ? ReplyError : InstrumentError;
      throw new Failure(
        `rotctld on ${channel.name} reports ${CODES[code] ?? "an error"} (${code}) for ${name}. Check the rotator's power and cable, and rotctld's own settings.`,
      );
    });
  }

  private exchange<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.channel.exchange(async () => {}, work);
  }
}

export const ROTCTLD: PortDriver = {
  name: "rotctld",
  title: "Hamlib rotctld",
  bus: "port",
  baud: null,
  tcpPort: 4533,
  examplePort: "//localhost:4533",
  features: ["Any rotator that Hamlib drives", "Takes its range from the server"],
  options: [],
  // Hamlib turns a negative angle into one near 360° for many rotators.
  traits: {
    keepsZero: true,
    wraps: true,
    toleranceDeg: 3,
    pollMs: [20, 200],
    stallS: 8,
    dropsMoves: true,
    seamDeg: 0,
  },
  create: (channel) => new Rotctld(channel),
};
