import { SPEED_OF_LIGHT_M_PER_S } from "../constants.ts";
import { UserError } from "../errors.ts";
import type { Complex } from "../numerics/complex.ts";
import { distance } from "../numerics/vector.ts";
import { MAX_FREQUENCIES } from "../ranges.ts";
import { MAX_SEGMENTS, SHORTEST_SEGMENT_WAVELENGTHS } from "./limits.ts";
import type { LoadValue, Network, Structure } from "./structure.ts";

/** Names the wire that holds a segment, for a message. */
export function wireOf(structure: Structure, segment: number): string {
  const wire = structure.wires[structure.segments[segment]!.wire];
  if (!wire) return `segment ${segment + 1}`;
  return wire.line === undefined ? wire.label : `${wire.label} (line ${wire.line})`;
}

/** Refuses what cannot be solved, before anything large is allocated. */
export function validate(structure: Structure, frequenciesHz: readonly number[]): void {
  checkFrequencies(frequenciesHz);
  checkSegments(structure, frequenciesHz[0]!);
  checkAttachments(structure);
}

function checkFrequencies(frequenciesHz: readonly number[]): void {
  if (frequenciesHz.length === 0) throw new UserError("Give at least one frequency to solve at.");
  if (frequenciesHz.length > MAX_FREQUENCIES) {
    throw new UserError(
      `The sweep has ${frequenciesHz.length} frequencies and the limit is ${MAX_FREQUENCIES}. Use fewer points.`,
    );
  }
  frequenciesHz.forEach((hz, index) => {
    if (!(hz > 0 && hz < Infinity)) {
      throw new UserError(`Cannot solve at ${hz} Hz. Give a frequency above zero.`);
    }
    if (index > 0 && hz < frequenciesHz[index - 1]!) {
      throw new UserError("The frequencies must ascend. Sort them first.");
    }
  });
}

function checkSegments(structure: Structure, lowestHz: number): void {
  const { segments } = structure;
  if (segments.length === 0) throw new UserError("The model has no wires. Add at least one.");
  if (segments.length > MAX_SEGMENTS) {
    throw new UserError(
      `The model has ${segments.length} segments and the limit is ${MAX_SEGMENTS}. Use a coarser mesh.`,
    );
  }
  const shortestM = (SHORTEST_SEGMENT_WAVELENGTHS * SPEED_OF_LIGHT_M_PER_S) / lowestHz;
  segments.forEach(({ start, end, radiusM }, index) => {
    const refuse = (fault: string): never => {
      throw new UserError(`A segment of ${wireOf(structure, index)} ${fault}`);
    };
    const lengthM = distance(start, end);
    if (!Number.isFinite(lengthM)) refuse("has an end that is not a number. Correct the wire.");
    if (lengthM === 0) refuse("has no length. Move one of its ends, or remove the wire.");
    if (!(radiusM > 0 && radiusM < Infinity)) {
      refuse(`has a radius of ${radiusM} m. Give a radius above zero.`);
    }
    if (lengthM < shortestM) {
      refuse(
        `is shorter than ${SHORTEST_SEGMENT_WAVELENGTHS} wavelengths at ${lowestHz} Hz, where rounding would swamp the result. Check the units, or use fewer segments.`,
      );
    }
  });
}

const parts = (...values: Complex[]): number[] => values.flatMap(({ re, im }) => [re, im]);

function isSoundLoad(value: LoadValue): boolean {
  if (value.kind === "conductivity") return value.siemensPerM > 0;
  if (value.kind === "impedance") return parts(value.impedanceOhm).every(Number.isFinite);
  return [value.resistanceOhm, value.inductanceH, value.capacitanceF].every(Number.isFinite);
}

function isSoundNetwork(network: Network): boolean {
  if (network.kind === "admittances") {
    return parts(network.y11, network.y12, network.y22).every(Number.isFinite);
  }
  const { impedanceOhm, lengthM, shuntSiemens } = network;
  const numbers = [impedanceOhm, lengthM, ...parts(...shuntSiemens)];
  return numbers.every(Number.isFinite) && impedanceOhm > 0 && lengthM >= 0;
}

function checkAttachments(structure: Structure): void {
  const check = (what: string, segment: number, isSound: boolean, needs: string): void => {
    if (!structure.segments[segment]) {
      throw new UserError(
        `A ${what} is on segment ${segment + 1}, but the model has ${structure.segments.length}. Move it onto a wire.`,
      );
    }
    if (!isSound)
      throw new UserError(`The ${what} on ${wireOf(structure, segment)} needs ${needs}.`);
  };
  if (structure.sources.length === 0) {
    throw new UserError("The model has no source. Put one on a segment.");
  }
  for (const { segment, value, position = 0.5, gapM = 1 } of structure.sources) {
    check("source", segment, parts(value).every(Number.isFinite), "a finite value");
    check("source", segment, position >= 0 && position <= 1, "a position from 0 to 1");
    check("source", segment, gapM > 0 && gapM < Infinity, "a gap wider than zero");
  }
  for (const { segments, value } of structure.loads) {
    const needs = value.kind === "conductivity" ? "a conductivity above zero" : "finite values";
    const isSound = isSoundLoad(value);
    for (const segment of segments) check("load", segment, isSound, needs);
  }
  for (const network of structure.networks) {
    const isLine = network.kind === "line";
    const needs = isLine ? "an impedance above zero and a length of zero or more" : "finite values";
    for (const segment of network.segments) {
      check(isLine ? "line" : "network", segment, isSoundNetwork(network), needs);
    }
  }
}
