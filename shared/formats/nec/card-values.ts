import { UserError } from "../../errors.ts";
import type { DeckOptions, DeckSymbol } from "../deck-types.ts";
import type { ReadNotes } from "../options.ts";
import { quoted } from "../text.ts";
import type { Card } from "./cards.ts";
import { evaluate, type Evaluation } from "./expression.ts";
import { plainNumber } from "./fields.ts";

/** Turns fields into numbers, under the symbols defined so far. A missing field is zero. */
export class CardValues {
  readonly symbols: DeckSymbol[] = [];
  readonly wholeNumbers: number[] = [];
  private readonly current = new Map<string, number>();
  private readonly definitionCounts = new Map<string, number>();
  private readonly overrides: Map<string, number>;
  private warnedOfInt = false;

  constructor(
    private readonly options: DeckOptions,
    private readonly notes: ReadNotes,
  ) {
    const given = Object.entries(options.symbols ?? {});
    this.overrides = new Map(given.map(([name, value]) => [name.toLowerCase(), value]));
  }

  define(card: Card): void {
    for (const definition of card.fields) {
      const [, spelling, expression] = /^([\p{L}_][\p{L}\d_]*)\s*=(.*)$/u.exec(definition) ?? [];
      if (spelling === undefined || expression === undefined) {
        throw new UserError(`${quoted(definition)} is not a definition. Write it like len=0.5.`);
      }
      const key = spelling.toLowerCase();
      const count = (this.definitionCounts.get(key) ?? 0) + 1;
      this.definitionCounts.set(key, count);
      const name = count === 1 ? spelling : `${spelling}_${count}`;
      if (count === 2) {
        this.notes.assumptions.push(
          `${spelling} is defined again on line ${card.line}. As a parameter, that definition is ${name}.`,
        );
      }
      const { value: written, usesSymbols, unit } = this.evaluate(expression, card);
      const value = this.overrides.get(name.toLowerCase()) ?? written;
      this.current.set(key, value);
      this.symbols.push({
        name,
        value,
        expression: expression.trim(),
        derived: usesSymbols,
        ...(unit && { unit }),
        ...(card.comment && { comment: card.comment }),
        line: card.line,
      });
    }
  }

  real(card: Card, index: number): number {
    const field = card.fields[index];
    if (!field) return 0;
    const value = plainNumber(field) ?? this.evaluate(field, card).value;
    if (!Number.isFinite(value)) throw new UserError(`${quoted(field)} is too large.`);
    return value;
  }

  reals(card: Card, first: number, count: number): number[] {
    const values: number[] = [];
    for (let index = first; index < first + count; index++) values.push(this.real(card, index));
    return values;
  }

  /** A tag, count or segment number. A formula is rounded; a written fraction means a slipped field. */
  whole(card: Card, index: number): number {
    const value = this.real(card, index);
    if (!Number.isInteger(value) && plainNumber(card.fields[index]!) !== undefined) {
      throw new UserError(
        `field ${index + 1} must be a whole number, but it is ${value}. Look for a missing field before it.`,
      );
    }
    const kept = this.options.segmentsLike?.wholeNumbers[this.wholeNumbers.length];
    this.wholeNumbers.push(kept ?? Math.round(value));
    return kept ?? Math.round(value);
  }

  /** The share of a wire in a field such as `50%`. */
  share(card: Card, index: number): number | undefined {
    const field = card.fields[index];
    return field?.endsWith("%") ? this.evaluate(field.slice(0, -1), card).value / 100 : undefined;
  }

  private evaluate(expression: string, card: Card): Evaluation {
    const evaluation = evaluate(expression, this.current);
    if (evaluation.roundedByInt && !this.warnedOfInt) {
      this.warnedOfInt = true;
      this.notes.assumptions.push(
        `int() on line ${card.line} was taken to round to the nearest whole number. fix() truncates.`,
      );
    }
    return evaluation;
  }
}

export function checkOverrides(options: DeckOptions, symbols: readonly DeckSymbol[]): void {
  const known = new Set(symbols.map(({ name }) => name.toLowerCase()));
  const unknown = Object.keys(options.symbols ?? {}).find((name) => !known.has(name.toLowerCase()));
  if (unknown === undefined) return;
  const names = symbols.slice(0, 40).map(({ name }) => name);
  throw new UserError(
    `there is no symbol ${quoted(unknown)}. ${names.length > 0 ? `The deck has ${names.join(", ")}.` : "The deck has no SY cards."}`,
  );
}
