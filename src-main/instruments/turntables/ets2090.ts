import type { Options } from "../address.ts";
import { throwIfCancelled } from "../clock.ts";
import { gpibOption, numberOption } from "../driver-options.ts";
import { InstrumentError, ReplyError } from "../errors.ts";
import type { Bridge } from "../gpib/bridge.ts";
import { GpibDevice } from "../gpib/gpib-device.ts";
import type { Controller, ControllerFacts, GpibDriver, Reading } from "./controller.ts";
import { readDeviceErrors } from "./ets-errors.ts";

const ADVICE = "Check its power, the GPIB cable and its address (give another with ?gpib=N).";
const ANGLE_FORM = /^[+-]?\s*\d+(\.\d+)?$/;
const BITS_FORM = /^\+?\d{1,5}$/;
const EVENT = { refused: 16, unknownCommand: 32, powerOn: 128 };
const USUAL_ADDRESSES = [8, 9] as const;
const FIRST_FIRMWARE_WITH_ERRORS = 2.3;

export const ETS2090_IDENTITY = /^EMCO,\s*2090-TT/i;

/** The ETS-Lindgren 2090, which may share the analyzer's bridge. */
class Ets2090 implements Controller {
  private device: GpibDevice;
  private reportsErrors = false;
  /** Reading a register clears it, so what it said is kept until a whole reading gets through. */
  private unreported = { events: 0, errors: 0 };

  constructor(
    private readonly bridge: Bridge,
    private readonly options: Options,
  ) {
    this.device = this.deviceAt(options.optional("gpib") ?? USUAL_ADDRESSES[0]);
  }

  connect(): Promise<ControllerFacts> {
    return this.readFacts().catch((error: unknown) => {
      if (error instanceof ReplyError) this.device.letGo();
      throw error;
    });
  }

  async read(): Promise<Reading> {
    // The flag comes first: an angle read after "done" is the final one.
    const moving = (await this.device.ask("*OPC?", /^\+?[01]$/)).endsWith("0");
    const angleDeg = await this.angle("CP?");
    return { angleDeg, moving, ...(moving ? {} : await this.readRegisters()) };
  }

  async start(angleDeg: number, signal: AbortSignal): Promise<void> {
    const { bridge, device } = this;
    const speed = this.options.optional("speed");
    if (speed !== undefined) await device.send(`S${speed}`);
    const command = `SK ${angleDeg.toFixed(1)}`;
    await bridge.exchange(async () => {
      throwIfCancelled(signal);
      await bridge.send(device.address, command);
      if (signal.aborted) this.interrupt();
    });
    // It acknowledges nothing, so the event register is the only word of a refusal.
    const events = await this.readEvents();
    if (events & EVENT.unknownCommand)
      throw new ReplyError(`The 2090 did not understand ${command}. Check the GPIB cable.`);
  }

  interrupt(): void {
    this.bridge.interrupt(this.device.address, "ST");
  }

  async stop(): Promise<void> {
    await this.device.send("ST");
    await this.angle("CP?");
  }

  async release(): Promise<void> {
    await this.device.send("RTL");
    await this.device.goToLocal();
  }

  private async readFacts(): Promise<ControllerFacts> {
    const identity = await this.findTable();
    const { device } = this;
    this.reportsErrors =
      Number(/REV\D*(\d+\.\d+)/i.exec(identity)?.[1]) >= FIRST_FIRMWARE_WITH_ERRORS;
    await device.send("N2");
    const range = { minDeg: await this.angle("CL?"), maxDeg: await this.angle("WL?") };
    const { restarted } = await this.readRegisters();
    return { identity, range, resolutionDeg: 0.1, restarted };
  }

  private deviceAt(address: number): GpibDevice {
    return new GpibDevice(this.bridge, address, "The 2090", ADVICE);
  }

  /** Either of the controller's devices may be a tower, which obeys the same commands in centimetres. */
  private async findTable(): Promise<string> {
    const { device } = this;
    await device.clear();
    const identity = await device.ask("*IDN?", /^[ -~]+,[ -~]+$/);
    if (ETS2090_IDENTITY.test(identity)) return identity;
    if ((await device.ask("*IDN?", /./)) !== identity) throw device.badReply("*IDN?", identity);
    await device.goToLocal();
    if (this.options.text("gpib") === undefined && device.address === USUAL_ADDRESSES[0]) {
      this.device = this.deviceAt(USUAL_ADDRESSES[1]);
      return this.findTable();
    }
    throw new InstrumentError(
      `GPIB address ${device.address} holds "${identity}", which is not a 2090 turntable. The controller's two devices are usually at 8 and 9; give the table's with ?gpib=N.`,
    );
  }

  private async angle(question: string): Promise<number> {
    return Number((await this.device.ask(question, ANGLE_FORM)).replace(/\s/g, ""));
  }

  private async readEvents(): Promise<number> {
    const events = Number(await this.device.ask("*ESR?", BITS_FORM));
    this.unreported.events |= events;
    if (events & EVENT.powerOn) await this.device.send("N2");
    return events;
  }

  private async readRegisters(): Promise<Pick<Reading, "problem" | "restarted">> {
    await this.readEvents();
    if (this.reportsErrors)
      this.unreported.errors |= Number(await this.device.ask("ERR?", BITS_FORM));
    const { events, errors } = this.unreported;
    this.unreported = { events: 0, errors: 0 };
    const { problem, restarted } = readDeviceErrors(errors);
    const refusal = "The 2090 refused the move. Check the limits set on its front panel.";
    return {
      problem: problem ?? (events & EVENT.refused ? refusal : undefined),
      restarted: restarted || (events & EVENT.powerOn) !== 0,
    };
  }
}

export const ETS2090: GpibDriver = {
  name: "ets2090",
  title: "ETS-Lindgren 2090",
  bus: "gpib",
  gpib: USUAL_ADDRESSES[0],
  examplePort: "/dev/ttyUSB0",
  features: [
    "Steps of 0.1°",
    "Takes its range from the controller",
    "Can share the analyzer's bridge",
  ],
  options: [
    gpibOption(null, "GPIB address; where left out, whichever of 8 and 9 is a table"),
    numberOption("speed", "Speed preset", null, [1, 8], true),
  ],
  traits: {
    keepsZero: false,
    wraps: true,
    toleranceDeg: 1,
    pollMs: [20, 200],
    stallS: 5,
    takesShortWay: true,
    dropsMoves: true,
  },
  create: (bridge, options) => new Ets2090(bridge, options),
};
