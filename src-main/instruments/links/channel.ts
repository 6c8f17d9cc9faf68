import { messageOf } from "../../../shared/errors.ts";
import type { Clock } from "../clock.ts";
import { InstrumentError, LinkLostError, ReplyError } from "../errors.ts";
import { showBytes, type WireLog } from "../wire-log.ts";
import type { Link, OpenLink } from "./link.ts";

/** Far above the longest trace. A port that babbles cannot fill the memory. */
const MAX_BUFFERED_BYTES = 1 << 18;
/** After a busy spell Node runs timers before it reads ports, so a deadline gets a last look. */
const LAST_LOOK_MS = 20;
/** The log gives only the length of a longer block, or it would hold little else. */
const LOGGED_BLOCK_BYTES = 32;

/** One port: exchanges take turns, every read has a deadline, and a lost port opens again. */
export class Channel {
  private link: Link | null = null;
  private buffer = "";
  private lostBecause = "it is not open";
  private inStep = false;
  private closed = false;
  private inBlock = false;
  private queue: Promise<unknown> = Promise.resolve();
  private wake: (() => void) | null = null;
  /** How many times the port has been opened. */
  openings = 0;

  constructor(
    readonly name: string,
    private readonly openLink: OpenLink,
    readonly clock: Clock,
    private readonly log: WireLog,
  ) {}

  /** Runs `work` alone on the port, after `resync` if the port is new or a reply went wrong. */
  exchange<Result>(resync: () => Promise<void>, work: () => Promise<Result>): Promise<Result> {
    const result = this.queue.then(async () => {
      try {
        if (!this.link) await this.open();
        if (!this.inStep) {
          this.inStep = true;
          await resync().catch((error: unknown) => {
            this.inStep = false;
            throw error;
          });
        }
        return await work();
      } catch (error) {
        if (error instanceof ReplyError) this.inStep = false;
        this.note(messageOf(error));
        throw error;
      }
    });
    this.queue = result.catch(() => {});
    return result;
  }

  /** Makes the next exchange resynchronise. */
  distrust(): void {
    this.inStep = false;
  }

  write(bytes: string): void {
    if (!this.link) throw this.lostError();
    this.log.add(this.name, "sent", bytes);
    this.link.write(bytes);
  }

  /** Writes out of turn, for a stop. Does nothing while the port is lost. */
  interrupt(bytes: string): void {
    if (this.link) this.write(bytes);
  }

  /** Empties the buffer and gives what was in it. */
  takeUnread(): string {
    return this.take(this.buffer.length);
  }

  /** The next line that is not blank, trimmed; null at the deadline. CR and LF each end a line. */
  async readLine(timeoutMs: number): Promise<string | null> {
    const deadlineMs = this.clock.nowMs() + timeoutMs;
    for (;;) {
      const line = this.bufferedLine();
      if (line !== null) return line;
      if (!(await this.more(deadlineMs))) return null;
    }
  }

  /** The first line that matches, skipping others; null at the deadline. */
  async readMatch(
    form: RegExp,
    timeoutMs: number,
    skipped: string[] = [],
  ): Promise<RegExpExecArray | null> {
    const deadlineMs = this.clock.nowMs() + timeoutMs;
    for (;;) {
      const line = await this.readLine(deadlineMs - this.clock.nowMs());
      if (line === null) return null;
      const match = form.exec(line);
      if (match) return match;
      skipped.push(line);
    }
  }

  /** A whole line that has already come, or null. */
  bufferedLine(): string | null {
    for (;;) {
      const end = this.buffer.search(/[\r\n]/);
      if (end < 0) return null;
      const line = this.take(end + 1).trim();
      if (line !== "") return line;
    }
  }

  /** Exactly `count` bytes; null if they stop coming for `idleMs`. */
  async readBytes(count: number, idleMs: number): Promise<string | null> {
    this.inBlock = count > LOGGED_BLOCK_BYTES;
    try {
      while (this.buffer.length < count) {
        if (!(await this.more(this.clock.nowMs() + idleMs))) return null;
      }
    } finally {
      if (this.inBlock) this.note(`${this.buffer.length} bytes of binary data`);
      this.inBlock = false;
    }
    return this.take(count);
  }

  /** The error for a reply that is wrong (`heard`), cut short or missing. */
  badReply(who: string, question: string, heard: string | null, advice: string): ReplyError {
    const bytes = heard ?? this.takeUnread().trim();
    const what =
      bytes === ""
        ? `did not answer ${question}`
        : `answered ${question} with "${showBytes(bytes, 60)}"`;
    return new ReplyError(`${who} on ${this.name} ${what}. ${advice}`);
  }

  note(text: string): void {
    this.log.add(this.name, "note", text);
  }

  /** For good: waiting reads fail, and the port does not open again. */
  async close(): Promise<void> {
    this.closed = true;
    await this.drop("it was closed");
  }

  private async open(): Promise<void> {
    if (this.closed) throw this.lostError();
    this.buffer = "";
    this.inStep = false;
    // A link that has been replaced may still report; only the latest counts.
    const opening = this.openings + 1;
    const current = (): boolean => opening >= this.openings;
    this.link = await this.openLink({
      onData: (bytes) => void (current() && this.receive(bytes)),
      onLost: (reason) => void (current() && this.drop(reason)),
    });
    this.openings = opening;
    this.note("opened");
    if (this.closed) await this.close();
  }

  private async drop(reason: string): Promise<void> {
    const { link } = this;
    if (!link) return;
    this.link = null;
    this.lostBecause = reason;
    this.note(reason);
    this.wake?.();
    await link.close();
  }

  private receive(bytes: string): void {
    if (!this.inBlock) this.log.add(this.name, "received", bytes);
    this.buffer = (this.buffer + bytes).slice(-MAX_BUFFERED_BYTES);
    this.wake?.();
  }

  private take(count: number): string {
    const bytes = this.buffer.slice(0, count);
    this.buffer = this.buffer.slice(count);
    return bytes;
  }

  /** Whether more bytes came before the deadline. */
  private async more(deadlineMs: number): Promise<boolean> {
    const leftMs = deadlineMs - this.clock.nowMs();
    if (this.link && leftMs <= 0) return false;
    const came = (await this.nextBytes(leftMs)) || (await this.nextBytes(LAST_LOOK_MS));
    if (!this.link) throw this.lostError();
    return came;
  }

  private nextBytes(withinMs: number): Promise<boolean> {
    if (!this.link) return Promise.resolve(false);
    return new Promise((resolve) => {
      const finish = (came: boolean): void => {
        this.wake = null;
        cancel();
        resolve(came);
      };
      const cancel = this.clock.after(withinMs, () => finish(false));
      this.wake = () => finish(true);
    });
  }

  private lostError(): InstrumentError {
    return this.closed
      ? new InstrumentError(`${this.name} has been disconnected. Connect again.`)
      : new LinkLostError(
          `The link to ${this.name} was lost: ${this.lostBecause}. Check its cable and power.`,
        );
  }
}
