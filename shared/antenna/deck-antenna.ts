import { readDeck, type Deck, type DeckSymbol } from "../formats/deck.ts";
import { nearestIndex } from "../numerics/grids.ts";
import { antennaValues, sweepAround, type Antenna } from "./antenna.ts";
import type { Model, ParameterInfo } from "./model.ts";
import { settleParameter } from "./parameter-spec.ts";
import { splitSegments } from "./split-segments.ts";

type DeckSource = Extract<Model["antenna"], { kind: "deck" }>;

/** One command or fit asks for the same reading several times. */
const recent: { text: string; key: string; deck: Deck }[] = [];
const RECENT_READINGS = 3;
/** A deck's own sweep is plotted as it is from this many frequencies. */
const SMOOTH_POINTS = 101;

function read(source: DeckSource, symbols: Record<string, number>): Deck {
  const { text, fileName, ground } = source;
  const key = JSON.stringify([fileName, ground, symbols]);
  const known = recent.find((reading) => reading.key === key && reading.text === text);
  if (known) return known.deck;
  const deck = readDeck(text, fileName, { symbols, ground });
  recent.unshift({ text, key, deck });
  recent.splice(RECENT_READINGS);
  return deck;
}

function symbolParameter(symbol: DeckSymbol, initial: number): ParameterInfo {
  const { name, value, unit = "", comment, expression, line } = symbol;
  const reach = Math.abs(initial) / 2 || 1;
  const description = `${name} = ${expression}, on line ${line}.`;
  const spec = {
    name,
    label: name,
    description: comment ? `${comment} (${description.slice(0, -1)})` : description,
    unit,
    initial,
    usual: [initial - reach, initial + reach],
    limits: [-Infinity, Infinity],
  } as const;
  return settleParameter(spec, { [name]: value });
}

export function deckAntenna(source: DeckSource, model: Model): Antenna {
  const symbols = antennaValues(model);
  const deck = read(source, symbols);
  const { frequenciesHz } = deck;
  const [startHz, stopHz] = [frequenciesHz[0]!, frequenciesHz.at(-1)!];
  const designHz = frequenciesHz[nearestIndex(frequenciesHz, (startHz + stopHz) / 2)]!;
  const points = frequenciesHz.length < SMOOTH_POINTS ? 201 : frequenciesHz.length;
  return {
    parameters() {
      const written = read(source, {}).symbols;
      return deck.symbols.map((symbol, index) =>
        symbolParameter(
          symbol,
          Object.hasOwn(symbols, symbol.name) ? written[index]!.value : symbol.value,
        ),
      );
    },
    designHz,
    sweep: startHz === stopHz ? sweepAround(designHz) : { startHz, stopHz, points },
    frequenciesHz: () => frequenciesHz,
    cuts: deck.cuts,
    beam: null,
    extendedKernel: deck.extendedKernel,
    assumptions: deck.assumptions,
    warnings: deck.warnings,
    structure(_method, refinement, { meshLike } = {}) {
      const { text, fileName, ground } = source;
      const segmentsLike = meshLike && read(source, antennaValues(meshLike));
      const { structure } =
        segmentsLike && segmentsLike.wholeNumbers.join() !== deck.wholeNumbers.join()
          ? readDeck(text, fileName, { symbols, ground, segmentsLike })
          : deck;
      return splitSegments(structure, Math.round(refinement));
    },
  };
}
