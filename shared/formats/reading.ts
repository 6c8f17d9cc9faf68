import { FileError } from "../errors.ts";
import type { Provenance, Trace } from "../trace.ts";
import { baseName, stemOf } from "./file-name.ts";
import { grouped, MAX_POINTS } from "./limits.ts";
import { READ_FLAGS, type Question, type ReadOptions } from "./options.ts";
import { readStamp, type Stamp } from "./stamp.ts";

const MOST_NOTES = 20;
const LONGEST_NAME = 200;
const HEAD_LINES = 200;

/** What a reader gives. */
export interface Contents {
  format: string;
  traces: Trace[];
}

/** One file being read: its text, the user's options, and what there is to say about it. */
export class Reading {
  readonly assumptions = new Set<string>();
  readonly warnings = new Set<string>();
  readonly questions: Question[] = [];
  readonly stamp: Stamp | undefined;
  /** The start of the file, where programs sign their work. */
  readonly head: string;
  /** The program that computed the data, where the file shows one. */
  simulator: string | undefined;
  private points = 0;

  constructor(
    readonly lines: readonly string[],
    readonly fileName: string,
    readonly options: ReadOptions,
  ) {
    this.stamp = readStamp(lines);
    this.head = lines
      .slice(0, HEAD_LINES)
      .map((line) => line.slice(0, 400))
      .join("\n");
  }

  assume(sentence: string): void {
    if (this.assumptions.size < MOST_NOTES) this.assumptions.add(sentence);
  }

  warn(sentence: string): void {
    if (this.warnings.size < MOST_NOTES) this.warnings.add(sentence);
  }

  /** Notes that the file leaves something open, and goes on with the first choice. */
  ask<Choice extends string>(
    option: Question["option"],
    text: string,
    choices: readonly [Choice, ...Choice[]],
    labels?: Record<Choice, string>,
  ): Choice {
    if (!this.questions.some((question) => question.option === option)) {
      const labelled = choices.map((value) => ({ value, label: labels?.[value] ?? value }));
      this.questions.push({ option, flag: READ_FLAGS[option], text, choices: labelled });
    }
    return choices[0];
  }

  fail(line: number | undefined, reason: string): never {
    throw new FileError(this.fileName, line, reason);
  }

  /** Counts points toward the limit, before a trace is made of them. */
  countPoints(points: number): void {
    this.checkRoom(points);
    this.points += points;
  }

  /** Refuses at once where this many more points are known to come. */
  checkRoom(points: number): void {
    if (this.points + points <= MAX_POINTS) return;
    this.fail(
      undefined,
      `the file holds more than the limit of ${grouped(MAX_POINTS)} points. Export fewer.`,
    );
  }

  /** The name and provenance of a trace. `part` tells it from the file's other traces. */
  identity(part = ""): { name: string; provenance: Provenance; correctedByAnalyzer?: true } {
    const whole = this.stamp?.name?.trim() || stemOf(this.fileName).trim() || "Imported";
    const ending = part === "" ? "" : ` ${part.slice(0, LONGEST_NAME / 2).trim()}`;
    const source = baseName(this.fileName);
    return {
      name: whole.slice(0, LONGEST_NAME - ending.length) + ending,
      provenance:
        this.stamp?.provenance ??
        (this.simulator === undefined
          ? { origin: "imported", source }
          : { origin: "simulated", source, details: { Program: this.simulator } }),
      ...(this.stamp?.correctedByAnalyzer && { correctedByAnalyzer: true }),
    };
  }
}
