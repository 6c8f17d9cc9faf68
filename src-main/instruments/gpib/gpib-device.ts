import type { Clock } from "../clock.ts";
import type { ReplyError } from "../errors.ts";
import type { Bridge } from "./bridge.ts";

const BLOCK_HEADER_BYTES = 4;

/** One instrument on a bridge. Each call has the bus to itself, and no longer. */
export class GpibDevice {
  readonly clock: Clock;

  constructor(
    readonly bridge: Bridge,
    readonly address: number,
    /** As a sentence would begin: "The analyzer". */
    private readonly who: string,
    /** What to check when it does not answer. */
    private readonly advice: string,
  ) {
    this.clock = bridge.channel.clock;
  }

  send(command: string): Promise<void> {
    return this.bridge.exchange(() => this.bridge.send(this.address, command));
  }

  /** The reply, which must have the given form. */
  ask(question: string, form: RegExp): Promise<string> {
    return this.bridge.exchange(async () => {
      const line = await this.listen(question);
      if (line === null || !form.test(line)) throw this.badReply(question, line);
      return line;
    });
  }

  /** Null for silence. Without a question it reads the answer to an earlier one. */
  askPatiently(question?: string): Promise<string | null> {
    return this.bridge.exchange(() => this.listen(question));
  }

  /** An `#A` block is framed by its count, since its data may hold any byte. */
  askBlock(question: string, expectedBytes: number): Promise<string> {
    return this.bridge.exchange(async () => {
      await this.bridge.send(this.address, question);
      await this.bridge.command(this.address, "++read eoi");
      const header = await this.readBlockHeader();
      if (header !== `#A${String.fromCharCode(expectedBytes >> 8, expectedBytes & 0xff)}`) {
        throw this.badReply(question, header);
      }
      const data = await this.bridge.readBytes(expectedBytes);
      if (data !== null) return data;
      const count = this.bridge.channel.takeUnread().length;
      throw this.badReply(question, `${count} of ${expectedBytes} bytes`);
    });
  }

  /** The status byte. A poll is answered even while the instrument is busy. */
  poll(): Promise<number> {
    return this.bridge.exchange(async () => {
      await this.bridge.command(this.address, "++spoll");
      const line = await this.bridge.readLine();
      if (line !== null && /^\d{1,3}$/.test(line) && Number(line) < 256) return Number(line);
      throw this.badReply("a serial poll", line);
    });
  }

  clear(): Promise<void> {
    return this.bridge.exchange(() => this.bridge.command(this.address, "++clr"));
  }

  /** Gives the front panel back, and waits until the bridge has done so. */
  goToLocal(): Promise<void> {
    return this.bridge.exchange(async () => {
      await this.bridge.command(this.address, "++loc");
      await this.bridge.catchUp();
    });
  }

  /** The same out of turn and unconfirmed, for one that does not answer. */
  letGo(): void {
    this.bridge.channel.interrupt(`++addr ${this.address}\n++loc\n`);
    this.bridge.channel.distrust();
  }

  badReply(question: string, heard: string | null): ReplyError {
    const who = `${this.who} at GPIB address ${this.address}`;
    return this.bridge.channel.badReply(who, question.replace(/;$/, ""), heard, this.advice);
  }

  /** The LF of the bridge's last CR LF may come in only now. */
  private async readBlockHeader(): Promise<string | null> {
    const start = (await this.bridge.readBytes(BLOCK_HEADER_BYTES))?.replace(/^[\r\n]+/, "");
    if (start === undefined) return null;
    return start + ((await this.bridge.readBytes(BLOCK_HEADER_BYTES - start.length)) ?? "");
  }

  private async listen(question: string | undefined): Promise<string | null> {
    if (question !== undefined) await this.bridge.send(this.address, question);
    await this.bridge.command(this.address, "++read eoi");
    return this.bridge.readLine();
  }
}
