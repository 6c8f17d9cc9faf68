import { median } from "../../../shared/compare/statistics.ts";
import { complex, type Complex } from "../../../shared/numerics/complex.ts";
import { sleep, throwIfCancelled } from "../clock.ts";
import { InstrumentError, ReplyError } from "../errors.ts";
import type { GpibDevice } from "../gpib/gpib-device.ts";
import { showBytes } from "../wire-log.ts";
import { IDENTITY_FORM } from "./hp-models.ts";

const STATUS = { errorQueued: 8, eventSummary: 32, serviceRequest: 64 };
const EVENT = { complete: 1, frontPanel: 64, powerOn: 128 };
const NUMBER_FORM = /^[+-]?\s*(\d+\.?\d*|\.\d+)(E[+-]?\d+)?$/i;
export const BYTES_PER_POINT = 8;
const MAX_QUEUED_ERRORS = 25;
const BUSY_PATIENCE_MS = 9000;
const [MIN_POLL_MS, MAX_POLL_MS] = [2, 100];

/** The mnemonics of the HP 8719, 8720, 8722 and 8753. */
export class HpCommands {
  constructor(readonly device: GpibDevice) {}

  /**
   * Gets back in step: the identity is a reply that no other can be taken for. A sweep that is
   * still running holds it up, so it is waited for and asked for only once more.
   */
  async identify(sweepLeftMs = 0, signal?: AbortSignal): Promise<string> {
    const { device } = this;
    const deadlineMs = device.clock.nowMs() + BUSY_PATIENCE_MS + sweepLeftMs;
    await device.clear();
    let reply = await device.askPatiently("IDN?;");
    for (let silences = 0, strays = 0; reply === null || !IDENTITY_FORM.test(reply);) {
      throwIfCancelled(signal);
      if (reply !== null && ++strays > 3) throw device.badReply("IDN?", reply);
      if (reply === null) {
        await device.poll().catch((error: unknown) => {
          throw error instanceof ReplyError ? device.badReply("IDN?", "") : error;
        });
        if (device.clock.nowMs() > deadlineMs) {
          throw new ReplyError(
            `The analyzer at GPIB address ${device.address} is on the bus but does not answer. If it is in a long sweep, wait for its end; else press Local, or switch it off and on.`,
          );
        }
      }
      // Left-over binary data may run on past the line that was read.
      if (reply !== null) device.bridge.channel.distrust();
      const askAgain = reply !== null || ++silences === 1;
      reply = await device.askPatiently(askAgain ? "IDN?;" : undefined);
    }
    return reply;
  }

  send(command: string): Promise<void> {
    return this.device.send(`${command};`);
  }

  /** Firmware that does not know a query says nothing. */
  async answers(mnemonic: string): Promise<boolean> {
    if ((await this.device.askPatiently(`${mnemonic}?;`)) !== null) return true;
    this.device.bridge.channel.distrust();
    await this.identify();
    return false;
  }

  async number(mnemonic: string): Promise<number> {
    return Number((await this.device.ask(`${mnemonic}?;`, NUMBER_FORM)).replace(/\s/g, ""));
  }

  /** Asks twice, because noise on the line can turn one number into another. */
  async sureNumber(mnemonic: string): Promise<number> {
    const [first, second] = [await this.number(mnemonic), await this.number(mnemonic)];
    if (first !== second) throw this.device.badReply(`${mnemonic}?`, `${first}, then ${second}`);
    return first;
  }

  async isOn(mnemonic: string): Promise<boolean> {
    const value = await this.sureNumber(mnemonic);
    if (value !== 0 && value !== 1) throw this.device.badReply(`${mnemonic}?`, `${value}`);
    return value === 1;
  }

  /** Sets a value unless it is set already, which might turn correction off. Gives it as read back. */
  async ensure(mnemonic: string, value: number): Promise<number> {
    if ((await this.number(mnemonic)) === value) return value;
    await this.send(`${mnemonic} ${value}`);
    return this.sureNumber(mnemonic);
  }

  /** The same for a switch or a choice, whose `command` is such as `AVEROON` or `S21`. */
  async ensureState(mnemonic: string, on: boolean, command = mnemonic): Promise<void> {
    if ((await this.isOn(mnemonic)) === on) return;
    await this.send(command);
    if ((await this.isOn(mnemonic)) !== on) {
      throw new ReplyError(
        `The analyzer did not obey ${command}. Look for a message on its screen.`,
      );
    }
  }

  /** The end that would cross the other one goes last. */
  async ensureSpan(startHz: number, stopHz: number): Promise<[startHz: number, stopHz: number]> {
    if (startHz > (await this.number("STOP"))) await this.ensure("STOP", stopHz);
    return [await this.ensure("STAR", startHz), await this.ensure("STOP", stopHz)];
  }

  /** Whether it was switched on, or its keys were used, since the last look. */
  async wasDisturbed(): Promise<boolean> {
    return ((await this.number("ESR")) & (EVENT.frontPanel | EVENT.powerOn)) !== 0;
  }

  /** Empties the error queue. The status byte says when it is empty. */
  async takeErrors(): Promise<string[]> {
    const errors: string[] = [];
    while (errors.length < MAX_QUEUED_ERRORS && (await this.device.poll()) & STATUS.errorQueued) {
      const entry = await this.device.ask("OUTPERRO;", /./);
      if (/NO ERRORS/i.test(entry)) break;
      errors.push(showBytes(/"(.*)"/.exec(entry)?.[1]?.trim() ?? entry));
    }
    return errors;
  }

  /**
   * Takes one sweep or one finished average, and gives the errors that it raised. Only polls go
   * out meanwhile, so it may outlast the bridge's timeout and a table can share the bus.
   */
  async sweep(
    averages: number,
    timing: { expectedMs: number; limitMs: number },
    signal?: AbortSignal,
  ): Promise<string[]> {
    const { clock } = this.device;
    if (averages > 1) await this.send("AVERREST");
    await this.send(`CLES;ESE 1;SRE 32;OPC;${averages > 1 ? `NUMG ${averages}` : "SING"}`);
    const startMs = clock.nowMs();
    let status = 0;
    while (!(status & (STATUS.eventSummary | STATUS.serviceRequest))) {
      const elapsedMs = clock.nowMs() - startMs;
      if (elapsedMs > timing.limitMs) {
        throw new ReplyError(
          `The analyzer did not finish its sweep in ${Math.round(elapsedMs / 1000)} s. Check that its trigger is not set to external, and look for a message on its screen.`,
        );
      }
      const leftMs = timing.expectedMs - elapsedMs;
      const waitMs = leftMs > 0 ? leftMs : elapsedMs / 50;
      await sleep(clock, Math.min(Math.max(waitMs, MIN_POLL_MS), MAX_POLL_MS), signal);
      status = await this.device.poll();
    }
    const events = await this.number("ESR");
    if (!(events & EVENT.complete) || events & (EVENT.frontPanel | EVENT.powerOn)) {
      throw new ReplyError(
        "The analyzer's sweep was disturbed. Leave its keys and power alone during a measurement.",
      );
    }
    return status & STATUS.errorQueued ? this.takeErrors() : [];
  }

  /** Nothing on the way has a checksum, so the trace is read again; a third copy settles a dispute. */
  async readTrace(points: number, verify: boolean): Promise<Complex[]> {
    const read = (): Promise<string> =>
      this.device.askBlock("FORM2;OUTPDATA;", points * BYTES_PER_POINT);
    const blocks = [await read()];
    if (verify) {
      const second = await read();
      if (second !== blocks[0]) {
        this.device.bridge.channel.note("Two copies of the trace differ; reading a third.");
        blocks.push(second, await read());
      }
    }
    const copies = blocks.map((block) => Buffer.from(block, "latin1"));
    const valueAt = (offset: number): number => {
      const values = copies.map((copy) => copy.readFloatBE(offset));
      if (!values.every(Number.isFinite))
        throw this.device.badReply("OUTPDATA", "values that are not numbers");
      return median(values);
    };
    return Array.from({ length: points }, (_, point) =>
      complex(valueAt(point * BYTES_PER_POINT), valueAt(point * BYTES_PER_POINT + 4)),
    );
  }

  /** Which of several choices is in force. */
  async choice<Mnemonic extends string>(mnemonics: readonly Mnemonic[]): Promise<Mnemonic> {
    for (const mnemonic of mnemonics) if (await this.isOn(mnemonic)) return mnemonic;
    throw new InstrumentError(
      `The analyzer is set to none of ${mnemonics.join(", ")}, so its front panel could not be put back afterwards. Choose one of them on the analyzer.`,
    );
  }
}
