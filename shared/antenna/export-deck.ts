import { necCaveats, writeNec } from "../formats/nec/write.ts";
import type { Solver } from "../mom/solution.ts";
import type { Structure } from "../mom/structure.ts";
import { distance } from "../numerics/vector.ts";
import { spanFrequenciesHz, type FrequencySpan } from "../ranges.ts";
import { formatQuantity } from "../units.ts";
import type { Model } from "./model.ts";
import { describeFeed, describeValues } from "./provenance.ts";
import { antennaOf, buildStructure } from "./structure.ts";

/** Below this many radii to a segment, even NEC's extended kernel loses accuracy. */
const NEC_SHORTEST_RADII = 2;

/** Plain NEC-2 has no current source, so each gets the voltage that drives its current. */
function withVoltageSources(solver: Solver, structure: Structure, frequencyHz: number): Structure {
  const { portVoltages } = solver.solve(structure, [frequencyHz]).field(0);
  const sources = structure.sources.map((source, port) => ({
    ...source,
    kind: "voltage" as const,
    value: portVoltages[port]!,
  }));
  return { ...structure, sources };
}

function meshNotes({ segments, sources }: Structure): string[] {
  const lengthsM = segments.map(({ start, end }) => distance(start, end));
  const isThick = segments.some(({ radiusM }, at) => lengthsM[at]! < NEC_SHORTEST_RADII * radiusM);
  const gapDiffers = sources.some(
    ({ segment, gapM }) => gapM && Math.abs(lengthsM[segment]! / gapM - 1) > 0.1,
  );
  return [
    ...(isThick
      ? ["Some segments are shorter than their diameter, where NEC-2's impedance is unreliable."]
      : []),
    ...(gapDiffers
      ? ["NEC's feed gap is one segment, which is not the width of the model's gap."]
      : []),
  ];
}

/** The wires that the model's method solves, as a plain NEC-2 deck, and what that leaves out. */
export function exportDeck(
  solver: Solver,
  model: Model,
  sweep?: FrequencySpan,
): { text: string; notes: string[] } {
  const antenna = antennaOf(model);
  const { designHz } = antenna;
  let structure = buildStructure(model, { even: true });
  const notes = meshNotes(structure);
  if (model.feed.length > 0) {
    notes.push(
      `The deck leaves out the feed network (${describeFeed(model)}), so NEC gives the impedance at the terminals.`,
    );
  }
  if (structure.sources.some(({ kind }) => kind === "current")) {
    structure = withVoltageSources(solver, structure, designHz);
    notes.push(
      `Current sources are written as the voltages that drive them at ${formatQuantity(designHz, "Hz")}.`,
    );
  }
  const beam = model.beam ?? antenna.beam;
  const ownHz = model.antenna.kind === "deck" ? antenna.frequenciesHz() : [designHz];
  const text = writeNec({
    structure,
    frequenciesHz: sweep ? spanFrequenciesHz(sweep) : ownHz,
    cuts: beam ? [beam.ePlane, beam.hPlane] : antenna.cuts,
    extendedKernel: antenna.extendedKernel,
    comments: [model.name, describeValues(model), ...notes],
  });
  return { text, notes: [...notes, ...necCaveats(structure)] };
}
