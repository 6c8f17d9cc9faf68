import type { Options } from "../address.ts";
import { throwIfCancelled } from "../clock.ts";
import { choiceOption, numberOption } from "../driver-options.ts";
import { InstrumentError, ReplyError } from "../errors.ts";
import type { Channel } from "../links/channel.ts";
import type { Controller, ControllerFacts, PortDriver, Reading } from "./controller.ts";
import { readDeviceErrors } from "./ets-errors.ts";

const REPLY_TIMEOUT_MS = 2000;
const ADVICE = "Check the port, the chassis's power, and that its remote interface is on.";
const ANGLE_FORM = /^[+-]?\d+(\.\d+)?( DEGREES)?$/i;
const WHOLE_ANGLE_FORM = /^[+-]?\d+(\.\d+)? DEGREES$/i;
/** The chassis did not understand, which noise on the line can cause. */
const GARBLED_CODES = [1, 2, 3, 4];
const CODES: Record<number, string> = {
  5: "a bad parameter",
  6: "a value that is too high. Check the limits set on the card",
  7: "a value that is too low. Check the limits set on the card",
  8: "a hardware fault",
  20: "an unknown type of device. Give the card's slot with ?slot=N",
  21: "an empty slot. Give the card's slot with ?slot=N",
  305: "that the device is absent. Choose the other with ?device=a or b",
};

/** An ETS-Lindgren EMCenter with an EMControl card. It answers every command with one line. */
class Emcenter implements Controller {
  private readonly prefix: string;
  private chassis = "";
  private angleForm = ANGLE_FORM;

  constructor(
    private readonly channel: Channel,
    private readonly options: Options,
  ) {
    this.prefix = `${options.number("slot")}${options.text("device")!.toUpperCase()}:`;
  }

  async connect(): Promise<ControllerFacts> {
    const card = await this.ask("*IDN?", /EMControl/i);
    const position = await this.ask("CP?", ANGLE_FORM);
    // Where replies end in the unit, one without it has been cut short.
    if (WHOLE_ANGLE_FORM.test(position)) this.angleForm = WHOLE_ANGLE_FORM;
    const minDeg = parseFloat(await this.ask("CL?", ANGLE_FORM));
    const maxDeg = parseFloat(await this.ask("WL?", ANGLE_FORM));
    const { restarted } = await this.readErrors();
    return {
      identity: `${card} in ${this.chassis}`,
      range: { minDeg, maxDeg },
      resolutionDeg: 0.1,
      restarted,
    };
  }

  async read(): Promise<Reading> {
    const moving = (await this.ask("*OPC?", /^[01]$/)) === "0";
    const angleDeg = parseFloat(await this.ask("CP?", this.angleForm));
    return { angleDeg, moving, ...(moving ? {} : await this.readErrors()) };
  }

  async start(angleDeg: number, signal: AbortSignal): Promise<void> {
    const speed = this.options.optional("speed");
    if (speed !== undefined) await this.ask(`SPEED ${speed}`, /^OK$/);
    await this.ask(`SK ${angleDeg.toFixed(1)}`, /^OK$/, signal);
  }

  interrupt(): void {
    this.channel.interrupt(`${this.prefix}ST\r`);
    // Its `OK` would put the replies one behind.
    this.channel.distrust();
  }

  async stop(): Promise<void> {
    await this.ask("ST", /^OK$/);
  }

  private async readErrors(): Promise<ReturnType<typeof readDeviceErrors>> {
    return readDeviceErrors(Number(await this.ask("ERR?", /^\d{1,5}$/)));
  }

  private ask(command: string, form: RegExp, signal?: AbortSignal): Promise<string> {
    const { channel } = this;
    return channel.exchange(
      () => this.resync(),
      async () => {
        if (channel.takeUnread().trim() !== "") await this.resync();
        throwIfCancelled(signal);
        channel.write(`${this.prefix}${command}\r`);
        const line = await channel.readLine(REPLY_TIMEOUT_MS);
        if (line !== null && form.test(line)) return line;
        const code = Number(/^ERROR (\d+)$/.exec(line ?? "")?.[1]);
        if (Number.isNaN(code))
          throw channel.badReply("The EMCenter", this.prefix + command, line, ADVICE);
        const Failure = GARBLED_CODES.includes(code) ? ReplyError : InstrumentError;
        throw new Failure(
          `The EMCenter on ${channel.name} answered ${this.prefix}${command} with error ${code}: ${CODES[code] ?? "look at its screen"}.`,
        );
      },
    );
  }

  /** Reads past everything up to the chassis's identity. */
  private async resync(): Promise<void> {
    const skipped: string[] = [];
    this.channel.takeUnread();
    this.channel.write("*IDN?\r");
    const match = await this.channel.readMatch(
      /ETS.Lindgren.*EMCenter.*/i,
      REPLY_TIMEOUT_MS,
      skipped,
    );
    if (!match)
      throw this.channel.badReply("The EMCenter", "*IDN?", skipped.at(-1) ?? null, ADVICE);
    this.chassis = match[0];
  }
}

export const EMCENTER: PortDriver = {
  name: "emcenter",
  title: "ETS-Lindgren EMCenter",
  bus: "port",
  baud: 115_200,
  tcpPort: null,
  examplePort: "COM5?slot=1&device=a",
  features: ["Steps of 0.1°", "Takes its range from the controller"],
  options: [
    numberOption("slot", "The EMControl card's slot", 1, [1, 7], true),
    choiceOption("device", "Which of the card's devices is the table", "a", ["a", "b"]),
    numberOption("speed", "Percent of the top speed", null, [1, 100]),
  ],
  traits: {
    keepsZero: false,
    wraps: true,
    toleranceDeg: 1,
    pollMs: [20, 200],
    stallS: 5,
    takesShortWay: true,
  },
  create: (channel, options) => new Emcenter(channel, options),
};
