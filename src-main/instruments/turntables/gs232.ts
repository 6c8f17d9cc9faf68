import type { Options } from "../address.ts";
import { sleep, throwIfCancelled } from "../clock.ts";
import { choiceOption } from "../driver-options.ts";
import { ReplyError } from "../errors.ts";
import type { Channel } from "../links/channel.ts";
import type { Controller, ControllerFacts, PortDriver, Reading } from "./controller.ts";

const REPLY_TIMEOUT_MS = 1500;
/** Controllers have a small buffer and no handshake. */
const COMMAND_GAP_MS = 50;
/** `+0123` from an A, `AZ=123` from a B, each with or without an elevation and a left-over `?>`. */
const POSITION_FORM = /^(?:\?>\s*)*(?:\+0|AZ=0?)([0-4]\d\d)(?:\+0\d{3}|\s*EL=\d{3,4})?$/;
const ADVICE =
  "Check the port, the controller's power, its baud rate (?baud=N) and that the cable is a straight one.";

/** Yaesu GS-232A and GS-232B, and controllers that imitate them. */
class Gs232 implements Controller {
  private speedSent = false;

  constructor(
    private readonly channel: Channel,
    private readonly options: Options,
  ) {}

  async connect(): Promise<ControllerFacts> {
    const [reply] = await this.askPosition();
    return {
      identity: reply.includes("AZ") ? "Answers as a GS-232B" : "Answers as a GS-232A",
      range: { minDeg: 0, maxDeg: this.options.number("travel") },
      resolutionDeg: 1,
    };
  }

  async read(): Promise<Reading> {
    return { angleDeg: Number((await this.askPosition())[1]), moving: null };
  }

  async start(angleDeg: number, signal: AbortSignal): Promise<void> {
    const speed = this.options.text("speed");
    if (speed !== undefined && !this.speedSent) await this.send(`X${speed}`);
    this.speedSent = true;
    const command = `M${String(Math.round(angleDeg)).padStart(3, "0")}`;
    if ((await this.send(command, signal)).includes("?>") && angleDeg > 360) {
      throw new ReplyError(
        `The GS-232 controller on ${this.channel.name} refused ${command}. If it is set up for 360° of travel, leave out ?travel=450.`,
      );
    }
  }

  interrupt(): void {
    this.channel.interrupt("S\r");
  }

  async stop(): Promise<void> {
    await this.send("S");
  }

  /** The acknowledgement differs between makes, so it is not waited for. Gives what did come. */
  private send(command: string, signal?: AbortSignal): Promise<string> {
    return this.exchange(async () => {
      throwIfCancelled(signal);
      this.channel.write(`${command}\r`);
      await sleep(this.channel.clock, COMMAND_GAP_MS);
      return this.channel.takeUnread();
    });
  }

  private askPosition(): Promise<RegExpExecArray> {
    return this.exchange(async () => {
      const skipped: string[] = [];
      this.channel.takeUnread();
      this.channel.write("C\r");
      const match = await this.channel.readMatch(POSITION_FORM, REPLY_TIMEOUT_MS, skipped);
      if (match) return match;
      throw this.channel.badReply("The GS-232 controller", "C", skipped.at(-1) ?? null, ADVICE);
    });
  }

  /** No command tells one reply from another, so a late one is thrown away before each question. */
  private exchange<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.channel.exchange(async () => {}, work);
  }
}

function gs232Driver(version: "A" | "B"): PortDriver {
  return {
    name: `gs232${version.toLowerCase()}`,
    title: `Yaesu GS-232${version}`,
    bus: "port",
    baud: 9600,
    tcpPort: null,
    examplePort: "COM4",
    features: ["Whole degrees", "0° to 360° or 450°", "Senses its angle"],
    options: [
      choiceOption("travel", "The rotator's travel in degrees", "360", ["360", "450"]),
      choiceOption("speed", "From 1 (slowest) to 4", null, ["1", "2", "3", "4"]),
    ],
    // Some imitations stop up to 3° short, and ignore moves for 5 s after they start.
    traits: {
      keepsZero: true,
      wraps: true,
      toleranceDeg: 3,
      pollMs: [20, 200],
      stallS: 8,
      dropsMoves: true,
    },
    create: (channel, options) => new Gs232(channel, options),
  };
}

export const GS232A = gs232Driver("A");
export const GS232B = gs232Driver("B");
