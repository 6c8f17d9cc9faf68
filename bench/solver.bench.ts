// Whole processes against nec2c on the same decks, then the largest model and the bare kernels.
import { spawnSync } from "node:child_process";
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { findProgram, outsidePath } from "../scripts/outside.js";
import { median } from "../shared/compare/statistics.ts";
import { readDeck } from "../shared/formats/deck.ts";
import { buildBasis, isDriven } from "../shared/mom/basis.ts";
import { foldMesh } from "../shared/mom/folded-mesh.ts";
import { prepare } from "../shared/mom/problem.ts";
import { kernelRows } from "./kernel-speed.ts";
import { type Bench, type BenchRow, BIN } from "./report.ts";

// On Linux, maxRSS starts at the size of the parent that forked, so the kernel's own mark is read.
const PRINT_PEAK = `data:text/javascript,${encodeURIComponent(`
  import { existsSync, readFileSync } from "node:fs";
  const file = "/proc/self/status";
  const ownKb = () => existsSync(file) && readFileSync(file, "utf8").match(/VmHWM:\\s*(\\d+)/)[1];
  process.on("exit", () => console.error("peak", ownKb() || process.resourceUsage().maxRSS));
`)}`;
const RACES = [
  {
    deck: "curved-dipole-off-centre.nec",
    wanted: 3,
    asks: ["--cut", "theta=90", "--out", "out.csv"],
  },
  { deck: "curved-dipole-fine.nec", wanted: 10, asks: ["--cut", "theta=90", "--out", "out.csv"] },
  { deck: "curved-dipole-sweep.nec", wanted: 30, asks: ["--out", "out.s1p"] },
];

// Where this is set, Node parses a file of certificates before it runs any program.
const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;

function timed(cwd: string, program: string, args: string[]): { seconds: number; stderr: string } {
  const startMs = performance.now();
  const { status, stderr } = spawnSync(program, args, { cwd, env, encoding: "utf8" });
  if (status !== 0) throw new Error(`${program} failed: ${stderr}`);
  return { seconds: (performance.now() - startMs) / 1000, stderr };
}

function memoryRow(folder: string, deck: string, asks: string[]): BenchRow {
  const args = ["--import", PRINT_PEAK, BIN, "simulate", deck, ...asks];
  const { seconds, stderr } = timed(folder, process.execPath, args);
  const peakMb = (1024 * Number(/peak (\d+)\s*$/.exec(stderr)?.[1])) / 1e6;
  const { structure, frequenciesHz } = readDeck(
    readFileSync(path.join(folder, deck), "utf8"),
    deck,
  );
  const { mesh, loadKinds, ports } = prepare(structure, frequenciesHz);
  const folded = foldMesh(mesh, loadKinds);
  const parity = folded.mirrors.findIndex((_, at) => isDriven(folded, at, ports[0]!.gap));
  const unknowns = buildBasis(folded, parity).length;
  const allowedMb = (2 * 8 * unknowns * (unknowns + 1)) / 1e6 + 150;
  return {
    name: `${deck}, peak memory`,
    measured: `${peakMb.toFixed(0)} MB for ${structure.segments.length} segments, ${unknowns} unknowns, in ${seconds.toFixed(2)} s`,
    target: `below ${allowedMb.toFixed(0)} MB`,
    met: peakMb < allowedMb,
  };
}

function race(folder: string, { deck, wanted, asks }: (typeof RACES)[number]): BenchRow {
  const ours: number[] = [];
  const theirs: number[] = [];
  for (let round = 0; round < 3; round++) {
    theirs.push(timed(folder, "nec2c", ["-i", deck, "-o", "out.txt"]).seconds);
    for (let again = 0; again < 3; again++)
      ours.push(timed(folder, process.execPath, [BIN, "simulate", deck, ...asks]).seconds);
  }
  const ratio = median(theirs) / median(ours);
  return {
    name: `${deck}, against nec2c`,
    measured: `${ratio.toFixed(1)}× (${median(ours).toFixed(3)} s against ${median(theirs).toFixed(2)} s)`,
    target: `${wanted}×`,
    met: ratio >= wanted,
  };
}

/** A dipole over a grid of 14,620 segments, ten times the finest flagship deck. */
function largeDeck(): string {
  const [cells, side] = [85, 2];
  const radius = side / cells / (2 * Math.PI);
  const lines = Array.from({ length: cells + 1 }, (_, at) => side * (at / cells - 0.5));
  return [
    "CE",
    "GW 1 21 -0.15 0.16 0 0.15 0.16 0 0.002",
    ...lines.map((at) => `GW 2 ${cells} ${at} 0 ${-side / 2} ${at} 0 ${side / 2} ${radius}`),
    ...lines.map((at) => `GW 3 ${cells} ${-side / 2} 0 ${at} ${side / 2} 0 ${at} ${radius}`),
    "GE 0\nEX 0 1 11 0 1 0\nFR 0 1 0 0 470 0\nEN\n",
  ].join("\n");
}

export const run: Bench = async () => {
  if (!findProgram("nec2c")) throw new Error("nec2c is not installed.");
  const folder = mkdtempSync(path.join(os.tmpdir(), "boresight-bench-"));
  try {
    for (const { deck } of RACES)
      copyFileSync(path.join(outsidePath("reference"), "decks", deck), path.join(folder, deck));
    writeFileSync(path.join(folder, "large.nec"), largeDeck());
    return [
      ...RACES.map((one) => race(folder, one)),
      ...RACES.map(({ deck, asks }) => memoryRow(folder, deck, asks)),
      memoryRow(folder, "large.nec", []),
      ...kernelRows(),
    ];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
};
