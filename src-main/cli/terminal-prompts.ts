import { createInterface, type Interface } from "node:readline";
import { remark } from "./output.ts";

/** Asks the operator on the terminal. Each line of input, typed or piped, answers one question. */
export class TerminalPrompts {
  private readonly input: Interface = createInterface({ input: process.stdin, terminal: false });
  private readonly lines: string[] = [];
  private ended = false;
  private closed = false;
  private wake = (): void => {};

  constructor() {
    this.input.on("line", (line) => {
      this.lines.push(line);
      this.wake();
    });
    this.input.on("close", () => {
      this.ended = true;
      this.wake();
    });
  }

  async confirm(message: string): Promise<boolean> {
    // An Enter pressed too early must not vouch for something that the operator has not yet done.
    if (process.stdin.isTTY) this.lines.length = 0;
    remark(`${message}\nPress Enter when that is done, or type q and Enter to stop.`);
    while (this.lines.length === 0 && !this.ended) {
      await new Promise<void>((resolve) => (this.wake = resolve));
    }
    const line = this.lines.shift();
    if (line === undefined && !this.closed) {
      remark("The input has ended, so nobody can answer. Add --yes to confirm without asking.");
    }
    return line !== undefined && !/^\s*[qn]/i.test(line);
  }

  close(): void {
    this.closed = true;
    this.input.close();
  }
}
