import { median } from "../shared/compare/statistics.ts";
import { readDeck } from "../shared/formats/deck.ts";
import { MAX_FILE_BYTES, MAX_LINES } from "../shared/formats/limits.ts";
import { readData } from "../shared/formats/read.ts";
import { elapsedMs, type BenchRow } from "./report.ts";

const POINTS = 100_001;
const RUNS = 3;
/** Ten times the points in "about" ten times as long. */
const WORST_RATIO = 14;
const REFUSAL_MS = 2000;

const bytesOf = (text: string): Uint8Array => new TextEncoder().encode(text);

function listing(head: string, points: number, row: (index: number) => string): Uint8Array {
  return bytesOf(
    `${head}\n${Array.from({ length: points }, (_, index) => row(index)).join("\n")}\n`,
  );
}

const hertz = (index: number): number => 4e8 + 100 * index;
const wave = (index: number, period: number): number => 0.6 * Math.sin(index / period);
const pair = (index: number, joint: string): string =>
  wave(index, 900).toExponential(8) + joint + wave(index, 700).toExponential(8);

const FILES: Record<string, (points: number) => Uint8Array> = {
  Touchstone: (points) =>
    listing("# Hz S RI R 50", points, (at) => `${hertz(at)} ${pair(at, " ")}`),
  "sweep table": (points) =>
    listing("Freq (Hz),S11 Real,S11 Imag", points, (at) => `${hertz(at)},${pair(at, ",")}`),
  "sweep table, decimal commas": (points) =>
    listing(
      "Freq (Hz);S11 Real;S11 Imag",
      points,
      (at) => `${hertz(at)};${pair(at, ";").replaceAll(".", ",")}`,
    ),
  "pattern table": (points) =>
    listing(
      "frequency_hz,angle_deg,level_db",
      points,
      (at) => `${hertz(Math.floor(at / 360))},${at % 360},${(30 * wave(at, 50) - 20).toFixed(3)}`,
    ),
};

async function loadMs(bytes: Uint8Array): Promise<number> {
  const timesMs: number[] = [];
  for (let run = 0; run < RUNS; run++)
    timesMs.push(await elapsedMs(() => readData(bytes, "bench")));
  return median(timesMs);
}

async function refusal(name: string, read: () => unknown): Promise<BenchRow> {
  let message = "";
  const ms = await elapsedMs(() => {
    try {
      read();
    } catch (error) {
      message = String(error);
    }
  });
  return {
    name,
    measured: `${ms.toFixed(0)} ms`,
    target: "refused within 2 s",
    met: message.includes("limit") && ms < REFUSAL_MS,
  };
}

export async function run(): Promise<BenchRow[]> {
  const rows: BenchRow[] = [];
  for (const [name, make] of Object.entries(FILES)) {
    const smallMs = await loadMs(make(POINTS));
    const ratio = (await loadMs(make(10 * POINTS))) / smallMs;
    rows.push(
      {
        name: `${name}, 100,001 points`,
        measured: `${smallMs.toFixed(0)} ms`,
        target: "under 1 s",
        met: smallMs < 1000,
      },
      {
        name: `${name}, ten times the points`,
        measured: `${ratio.toFixed(1)} times as long`,
        target: `about 10, at most ${WORST_RATIO}`,
        met: ratio <= WORST_RATIO,
      },
    );
  }
  const tooLarge = new Uint8Array(MAX_FILE_BYTES + 1);
  const tooLong = bytesOf("400000000,-12.5\n".repeat(MAX_LINES + 1));
  const tooWide = bytesOf(`${"1,".repeat(999)}1\n`.repeat(40_000));
  const copies = `GW 1 9 1 0 0 1 0 1 .001\n${"GR 0 1000\n".repeat(3)}GE\nEX 0 1 5\nEN\n`;
  return [
    ...rows,
    await refusal("too many bytes", () => readData(tooLarge, "bench")),
    await refusal("too many lines", () => readData(tooLong, "bench")),
    await refusal("too many fields", () => readData(tooWide, "bench")),
    await refusal("too many segments", () => readDeck(copies, "bench")),
  ];
}
