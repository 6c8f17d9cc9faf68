import { InstrumentError } from "../errors.ts";
import type { Channel } from "../links/channel.ts";
import { VIRTUAL_MARK } from "../links/link.ts";

export const BRIDGE_BAUD = 115_200;
export const BRIDGE_TCP_PORT = 1234;

/** The most that a Prologix takes. An AR488 also drops a write that stalls for longer. */
const READ_TIMEOUT_MS = 3000;
const HOST_MARGIN_MS = 500;
const GREETING_INTERVAL_MS = 500;
/** An Arduino is deaf for a second or two after its port opens, a restarted Prologix for five. */
const GREETING_TRIES = 12;
/** An AR488 loses what overflows its 64-byte buffer. The rest is room for the next `++addr`. */
const MAX_UNCONFIRMED_BYTES = 56;
const VERSION_LINE = /[ -~]*(AR488|Prologix|GPIB)[ -~]*/i;
const ADVICE =
  "Check that this is the GPIB bridge's port and that the bridge is plugged in; `boresight check --find` looks for it.";

// oxlint-disable-next-line no-control-regex
const escapeData = (data: string): string => data.replace(/[\r\n\x1b+]/g, "\x1b$&");

/** A Prologix or AR488 bridge, which any number of instruments may share. */
export class Bridge {
  /** The version line, the true one where an AR488 poses as a Prologix. */
  version = "";
  private addressed: number | null = null;
  private unconfirmedBytes = 0;

  constructor(
    readonly channel: Channel,
    private readonly readTimeoutMs = READ_TIMEOUT_MS,
  ) {}

  /** It is the virtual bench's, in this process or behind a port. */
  get virtual(): boolean {
    return this.version.includes(VIRTUAL_MARK);
  }

  /** How long the host waits for a reply: until the bridge itself has given up. */
  get replyTimeoutMs(): number {
    return this.readTimeoutMs + HOST_MARGIN_MS;
  }

  /** Recognises the bridge and sets it up. */
  connect(): Promise<void> {
    return this.exchange(async () => {});
  }

  /** Has the bus to itself while `work` runs. */
  exchange<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.channel.exchange(
      () => this.setUp(),
      async () => {
        // Bytes nobody asked for are a late reply, or a bridge that restarted with other settings.
        if (/[^\r\n]/.test(this.channel.takeUnread())) await this.setUp();
        return work();
      },
    );
  }

  /** Sends a line to an instrument. It is addressed each time, as a restart would lose that. */
  send(address: number, data: string): Promise<void> {
    return this.writeTo(address, escapeData(data), true);
  }

  /** Sends one of the bridge's own commands, such as `++spoll`, about an instrument. */
  command(address: number, command: string): Promise<void> {
    return this.writeTo(address, command, false);
  }

  /** Out of turn. Whatever was under way addresses its own instrument again before it goes on. */
  interrupt(address: number, data: string): void {
    this.channel.interrupt(this.addressedLine(address, escapeData(data), true));
  }

  async readLine(): Promise<string | null> {
    const line = await this.channel.readLine(this.replyTimeoutMs);
    this.unconfirmedBytes = 0;
    return line;
  }

  async readBytes(count: number): Promise<string | null> {
    const bytes = await this.channel.readBytes(count, this.replyTimeoutMs);
    this.unconfirmedBytes = 0;
    return bytes;
  }

  /** Waits until the bridge has acted on all it was sent. Gives the lines that came meanwhile. */
  async catchUp(): Promise<string[]> {
    const lines: string[] = [];
    this.channel.write("++addr\n");
    if (!(await this.channel.readMatch(/^\d+( \d+)?$/, this.replyTimeoutMs, lines))) {
      throw this.channel.badReply("The GPIB bridge", "++addr", lines.at(-1) ?? null, ADVICE);
    }
    this.unconfirmedBytes = 0;
    return lines;
  }

  private async writeTo(address: number, line: string, readdress: boolean): Promise<void> {
    const addressBytes = readdress || address !== this.addressed ? "++addr 30\n".length : 0;
    if (this.unconfirmedBytes + addressBytes + line.length + 1 > MAX_UNCONFIRMED_BYTES) {
      await this.catchUp();
    }
    this.channel.write(this.addressedLine(address, line, readdress));
  }

  private addressedLine(address: number, line: string, readdress: boolean): string {
    const prefix = readdress || address !== this.addressed ? `++addr ${address}\n` : "";
    this.addressed = address;
    this.unconfirmedBytes += prefix.length + line.length + 1;
    return `${prefix}${line}\n`;
  }

  /** Assumes nothing about how the bridge was left. Whatever it still had to say is read past. */
  private async setUp(): Promise<void> {
    this.addressed = null;
    const version = await this.greet();
    if (this.version === "") this.version = await this.trueVersion(version);
    // A Prologix would wear its EEPROM with every setting; an AR488 saves even when given 0.
    if (/Prologix/i.test(this.version)) this.channel.write("++savecfg 0\n");
    // Setting the mode restarts an AR488's bus, so it is set only when wrong.
    if ((await this.setting("mode")) !== 1) await this.set("mode", 1);
    await this.set("auto", 0);
    await this.set("eot_enable", 0);
    await this.set("eoi", 1);
    // LF as well as EOI: the 2090 wants it, and some AR488 versions raise EOI too late.
    await this.set("eos", 2);
    await this.set("read_tmo_ms", this.readTimeoutMs);
    this.unconfirmedBytes = 0;
  }

  /** An AR488 in verbose mode echoes, and puts remarks among its replies. */
  private async greet(toggledVerbose = false): Promise<string> {
    const heard: string[] = [];
    this.channel.takeUnread();
    for (let tries = 0; tries < GREETING_TRIES; tries++) {
      this.channel.write("++ver\n");
      const match = await this.channel.readMatch(VERSION_LINE, GREETING_INTERVAL_MS, heard);
      if (!match) continue;
      if (!heard.some((line) => line.endsWith("++ver"))) return match[0].trim();
      if (!toggledVerbose) {
        this.channel.write("++verbose\n");
        await this.channel.readMatch(/Verbose: *OFF/i, this.replyTimeoutMs);
        return this.greet(true);
      }
      throw new InstrumentError(
        `The bridge on ${this.channel.name} echoes its input. Turn its verbose mode off in a terminal, or unplug it for a moment, then connect again.`,
      );
    }
    throw this.channel.badReply("The GPIB bridge", "++ver", heard.at(-1) ?? null, ADVICE);
  }

  private async trueVersion(claimed: string): Promise<string> {
    if (/AR488/i.test(claimed)) return claimed;
    this.channel.write("++ver real\n");
    const lines: string[] = [];
    await this.setting("mode", lines);
    return lines.find((line) => /AR488/i.test(line)) ?? claimed;
  }

  private async set(name: string, value: number): Promise<void> {
    this.channel.write(`++${name} ${value}\n`);
    // A bridge that is restarting its bus may miss the question.
    if (name === "mode") await this.channel.readLine(200);
    const answer = await this.setting(name);
    if (answer !== value)
      throw this.channel.badReply("The GPIB bridge", `++${name}`, `${answer}`, ADVICE);
  }

  private async setting(name: string, skipped: string[] = []): Promise<number> {
    this.channel.write(`++${name}\n`);
    const match = await this.channel.readMatch(/^\d+$/, this.replyTimeoutMs, skipped);
    if (match) return Number(match[0]);
    throw this.channel.badReply("The GPIB bridge", `++${name}`, skipped.at(-1) ?? null, ADVICE);
  }
}
