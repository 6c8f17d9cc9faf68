import type { GainMethod, GainResult, GainSetup } from "../../shared/api/capture.ts";
import { DIPOLE_GAIN_DBI } from "../../shared/constants.ts";
import { dbToAmplitude } from "../../shared/numerics/decibels.ts";
import {
  farFieldDistanceM,
  farFieldWarnings,
  gainBySubstitutionDbi,
  gainOfTwinsDbi,
  gainsOfThreeDbi,
  levelsAtDb,
  mismatchDb,
  pathLossDb,
} from "../../shared/pattern/gain.ts";
import { sweepLevelsDb, type Provenance, type Sweep } from "../../shared/trace.ts";
import { formatQuantity } from "../../shared/units.ts";
import type { Project } from "../project/project.ts";
import { loadGainInputs, type GainInputs, type LoadTrace } from "./gain-inputs.ts";
import { runningName } from "./running-name.ts";

const ANTENNAS: Record<GainMethod, string[]> = {
  substitution: ["Antenna under test"],
  "two-antenna": ["Each antenna"],
  "three-antenna": ["Antenna A", "Antenna B", "Antenna C"],
};

export function gainTrace(
  name: string,
  provenance: Provenance,
  frequenciesHz: number[],
  gainDbi: number[],
  realised: boolean,
): Sweep {
  const values = { re: gainDbi.map(dbToAmplitude), im: gainDbi.map(() => 0) };
  return {
    kind: "sweep",
    name,
    provenance,
    parameter: "gain",
    frequenciesHz,
    values,
    hasPhase: false,
    referenceOhm: 50,
    realised,
  };
}

/** A stated gain leaves the mismatch out, but S21 sees it. */
function standardRealisedDbi({ standard, reflections, frequenciesHz }: GainInputs): number[] {
  const isFigure = typeof standard === "number";
  const statedDbi = isFigure
    ? frequenciesHz.map(() => standard)
    : levelsAtDb(standard!, frequenciesHz);
  if (!reflections[1] || (!isFigure && standard!.realised)) return statedDbi;
  return mismatchDb(reflections[1], frequenciesHz).map(
    (lossDb, point) => statedDbi[point]! + lossDb,
  );
}

/** For each frequency, the realised gain of each antenna. */
function realisedGainsDbi(
  { method, distanceM, cableLossDb }: GainSetup,
  inputs: GainInputs,
): number[][] {
  const levelsDb = inputs.transmissions.map(sweepLevelsDb);
  const standardDbi = method === "substitution" ? standardRealisedDbi(inputs) : [];
  return inputs.frequenciesHz.map((hz, point) => {
    const pairsDb = levelsDb.map((pair) => pair[point]!) as [number, number, number];
    if (method === "substitution")
      return [gainBySubstitutionDbi(pairsDb[0], pairsDb[1], standardDbi[point]!)];
    const lossDb = pathLossDb(distanceM!, hz) + cableLossDb;
    return method === "two-antenna"
      ? [gainOfTwinsDbi(pairsDb[0], lossDb)]
      : gainsOfThreeDbi(pairsDb, lossDb);
  });
}

/** Undefined where the antenna's S11 is not known. Twins share the mean of what is known. */
function antennaMismatchDb(
  method: GainMethod,
  antenna: number,
  { reflections, frequenciesHz }: GainInputs,
): number[] | undefined {
  const known = (method === "two-antenna" ? reflections.slice(0, 2) : [reflections[antenna]])
    .filter((reflection) => reflection !== undefined)
    .map((reflection) => mismatchDb(reflection, frequenciesHz));
  return known[0]?.map(
    (_, point) => known.reduce((sum, each) => sum + each[point]!, 0) / known.length,
  );
}

function gainProvenance(setup: GainSetup, inputs: GainInputs, warnings: string[]): Provenance {
  const { transmissions, reflections, standard } = inputs;
  const known = reflections.filter((reflection) => reflection !== undefined);
  const origins = [...transmissions, ...known].map(({ provenance }) => provenance.origin);
  const names = (sweeps: Sweep[]): string => sweeps.map(({ name }) => name).join("; ");
  const { source, details } = transmissions[0]!.provenance;
  const { Steps: steps, ...settings } = details ?? {};
  return {
    origin:
      (["virtual-bench", "simulated", "imported"] as const).find((origin) =>
        origins.includes(origin),
      ) ?? "measured",
    source,
    createdAt: new Date().toISOString(),
    notes: setup.notes,
    details: {
      ...settings,
      Method: setup.method,
      "S21 from": `${names(transmissions)}${steps ? ` (${steps})` : ""}`,
      Mismatch: known.length > 0 ? `from ${names(known)}` : "not taken out",
      ...(standard !== undefined && {
        Standard: typeof standard === "number" ? `${standard} dBi` : standard.name,
      }),
      ...(setup.distanceM !== undefined && { Distance: formatQuantity(setup.distanceM, "m") }),
      ...(setup.method !== "substitution" && { "Cable loss added": `${setup.cableLossDb} dB` }),
      ...(warnings.length > 0 && { Warnings: warnings.join(" ") }),
    },
  };
}

/** Works out the gain from stored S21 traces, and stores a trace for each antenna. */
export async function storeGain(
  project: Project,
  load: LoadTrace,
  setup: GainSetup,
  transmissionIds: string[],
): Promise<GainResult> {
  const inputs = await loadGainInputs(load, setup, transmissionIds);
  const { frequenciesHz } = inputs;
  const warnings = [...inputs.warnings, ...farFieldWarnings(setup, frequenciesHz)];
  const realisedDbi = realisedGainsDbi(setup, inputs);
  const provenance = gainProvenance(setup, inputs, warnings);
  const labels = ANTENNAS[setup.method];
  const gains = labels.map((label, antenna) => {
    const lossesDb = antennaMismatchDb(setup.method, antenna, inputs);
    const gainDbi = realisedDbi.map((gains, point) => gains[antenna]! - (lossesDb?.[point] ?? 0));
    return {
      label,
      realised: !lossesDb,
      frequenciesHz,
      gainDbi,
      gainDbd: gainDbi.map((dbi) => dbi - DIPOLE_GAIN_DBI),
    };
  });

  const antennas: GainResult["antennas"] = [];
  const name = setup.name ?? runningName(project, gains[0]!.realised ? "Realised gain" : "Gain");
  for (const gain of gains) {
    const fullName = labels.length > 1 ? `${name}, ${gain.label}` : name;
    const traceId = await project.traces.add(
      gainTrace(fullName, provenance, frequenciesHz, gain.gainDbi, gain.realised),
    );
    antennas.push({ ...gain, traceId });
  }
  const farFieldM =
    setup.sizeM === undefined ? null : farFieldDistanceM(setup.sizeM, frequenciesHz.at(-1)!);
  return { antennas, transmissionIds, farFieldM, warnings };
}
