import type { FileReport } from "../../shared/api/file.ts";
import type { ModelSummary, PatternSummary, SweepSummary } from "../../shared/formats/summary.ts";
import { formatCutPlane } from "../../shared/ranges.ts";
import { ORIGIN_LABELS, type Provenance } from "../../shared/trace.ts";
import { formatQuantity } from "../../shared/units.ts";
import { formatTable } from "./output.ts";

const MOST_ROWS = 24;
const SCALE_LABELS: Record<PatternSummary["scale"], string> = {
  relative: "relative, in dB",
  gain: "gain, in dBi",
  "realised-gain": "realised gain, in dBi",
};

const exactHertz = (frequencyHz: number): string => formatQuantity(frequencyHz, "Hz", 9);
const degrees = (angleDeg: number): string => formatQuantity(angleDeg, "deg", 5);
const orDash = <Value>(value: Value | null, show: (value: Value) => string): string =>
  value === null ? "–" : show(value);
const span = (startHz: number, stopHz: number): string =>
  startHz === stopHz ? exactHertz(startHz) : `${exactHertz(startHz)} to ${exactHertz(stopHz)}`;

function listing(headings: string[], rows: string[][]): string {
  const more =
    rows.length > MOST_ROWS
      ? `\n… and ${rows.length - MOST_ROWS} more; --json lists them all.`
      : "";
  return formatTable([headings, ...rows.slice(0, MOST_ROWS)]) + more;
}

function provenanceRows({
  origin,
  source,
  createdAt,
  details = {},
  notes,
}: Provenance): string[][] {
  const rows = [
    ["Origin", `${ORIGIN_LABELS[origin]}: ${source}`],
    ["Made", createdAt ?? ""],
    ...Object.entries(details),
    ["Notes", notes ?? ""],
  ];
  return rows.filter(([, text]) => text !== "");
}

function sweepParts({ provenance, sweeps }: SweepSummary): [string[][], string] {
  const rows = sweeps.map((sweep) => [
    sweep.name,
    `${sweep.parameter}${sweep.hasPhase ? "" : ", no phase"}`,
    String(sweep.points),
    span(sweep.startHz, sweep.stopHz),
    formatQuantity(sweep.referenceOhm, "ohm"),
    `${sweep.minDb.toFixed(2)} dB at ${exactHertz(sweep.minHz)}`,
  ]);
  return [
    provenanceRows(provenance),
    listing(["Sweep", "Holds", "Points", "Span", "Reference", "Lowest"], rows),
  ];
}

function patternParts({ provenance, scale, cuts }: PatternSummary): [string[][], string] {
  const rows = cuts.map((cut) => [
    cut.label,
    orDash(cut.frequencyHz, exactHertz),
    orDash(cut.plane, formatCutPlane),
    orDash(cut.polarisation, String),
    `${cut.angles}, ${degrees(cut.startDeg)} to ${degrees(cut.stopDeg)}`,
    `${cut.peakDb.toFixed(2)} dB at ${degrees(cut.peakDeg)}`,
    orDash(cut.beamwidthDeg, (widthDeg) => `${widthDeg.toFixed(1)}°`),
    orDash(cut.frontToBackDb, (ratioDb) => `${ratioDb.toFixed(1)} dB`),
  ]);
  const headings = [
    "Cut",
    "Frequency",
    "Plane",
    "Polarisation",
    "Angles",
    "Peak",
    "Beamwidth",
    "Front-to-back",
  ];
  return [
    [...provenanceRows(provenance), ["Levels", SCALE_LABELS[scale]]],
    listing(headings, rows),
  ];
}

function modelParts({
  segments,
  sources,
  ground,
  frequenciesHz,
  parameters,
}: ModelSummary): [string[][], string] {
  const facts = [
    ["Segments", String(segments)],
    ["Sources", String(sources)],
    ["Ground", ground === "perfect" ? "perfect" : "none (free space)"],
    [
      "Frequencies",
      span(frequenciesHz[0]!, frequenciesHz.at(-1)!) +
        (frequenciesHz.length > 1 ? `, ${frequenciesHz.length} points` : ""),
    ],
  ];
  const rows = Object.entries(parameters).map(([name, value]) => [name, formatQuantity(value, "")]);
  return [facts, rows.length > 0 ? listing(["Parameter", "Value"], rows) : ""];
}

/** What `inspect` prints for people. */
export function reportText(report: FileReport): string {
  const [facts, table] =
    report.kind === "sweep"
      ? sweepParts(report)
      : report.kind === "pattern"
        ? patternParts(report)
        : modelParts(report);
  const assumed = report.assumptions.map((sentence) => `- ${sentence}`).join("\n");
  return [
    formatTable([
      ["File", report.fileName],
      ["Format", `${report.format}: a ${report.kind}`],
      ...facts,
    ]),
    table,
    assumed === "" ? "Nothing was assumed." : `Assumed:\n${assumed}`,
  ]
    .filter((part) => part !== "")
    .join("\n\n");
}
