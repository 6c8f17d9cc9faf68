import { UserError } from "../errors.ts";
import type { Complex } from "../numerics/complex.ts";
import { RADIUS, SHAPE } from "./assembly/layout.ts";
import { Fingerprint } from "./fingerprint.ts";
import { type Gap, layGap, segmentLength } from "./gaps.ts";
import { MAX_PORTS } from "./limits.ts";
import { isPerMetre, loadImpedance } from "./loads.ts";
import { buildMesh, lengthOf, type Mesh } from "./mesh.ts";
import type { LoadValue, Network, Source, Structure } from "./structure.ts";
import { validate, wireOf } from "./validate.ts";

/**
 * Up to this many segments with lumped loads become ports, which keeps their resonances out of the
 * interpolation and their asymmetry out of the matrix. More are spread along their segments.
 */
const MAX_LOAD_PORTS = 64;

export interface Port {
  segment: number;
  gap: Gap;
  /** In series with the gap. */
  loads: LoadValue[];
}

/** A structure made ready to solve. It shares nothing that the caller may change afterwards. */
export interface Problem {
  mesh: Mesh;
  sources: Source[];
  /** One for each source, in order, and then those of networks and lumped loads. */
  ports: Port[];
  networks: { network: Network; ports: [number, number] }[];
  /** The loads that go into the matrix, by segment. */
  spreadLoads: Map<number, LoadValue[]>;
  /** For each element, a number that is equal where the spread loads are. */
  loadKinds: Float64Array;
  /** Names the wire that holds an element. */
  wireOf(element: number): string;
}

/** For each port, the current at every end with one volt across that port and the others shorted. */
export type Response = Float64Array[];

export function prepare(structure: Structure, frequenciesHz: readonly number[]): Problem {
  validate(structure, frequenciesHz);
  const { sources, loads, networks } = structuredClone({
    sources: structure.sources,
    loads: structure.loads,
    networks: structure.networks,
  });
  const portSegments = sources.map(({ segment }) => segment);
  const portOn = (segment: number): number =>
    portSegments.includes(segment) ? portSegments.indexOf(segment) : portSegments.push(segment) - 1;
  const connected = networks.map((network) => ({
    network,
    ports: network.segments.map(portOn) as [number, number],
  }));
  if (portSegments.length > MAX_PORTS) {
    throw new UserError(
      `The model has ${portSegments.length} sources and ends of lines, and the limit is ${MAX_PORTS}. Use fewer.`,
    );
  }
  const lumped = new Set(
    loads.flatMap(({ segments, value }) => (isPerMetre(value) ? [] : segments)),
  );
  if (lumped.size <= MAX_LOAD_PORTS) lumped.forEach(portOn);

  const gapSegments = new Set(portSegments);
  const mesh = buildMesh(structure, frequenciesHz.at(-1)!, gapSegments);
  const ports = portSegments.map((segment, index): Port => {
    const source = sources[index];
    const gap = layGap(mesh, segment, source?.position, source?.gapM);
    if (gap) return { segment, gap, loads: [] };
    throw new UserError(
      `The ${source?.gapM} m gap of the source on ${wireOf(structure, segment)} is wider than the wire between its junctions or ends. Narrow the gap.`,
    );
  });
  refuseSharedGaps(structure, ports.slice(0, sources.length));

  const spreadLoads = new Map<number, LoadValue[]>();
  for (const { segments, value } of loads) {
    for (const segment of segments) {
      if (!isPerMetre(value) && gapSegments.has(segment)) ports[portOn(segment)]!.loads.push(value);
      else spreadLoads.set(segment, [...(spreadLoads.get(segment) ?? []), value]);
    }
  }
  return {
    mesh,
    sources,
    ports,
    networks: connected,
    spreadLoads,
    loadKinds: loadKindsOf(mesh, spreadLoads),
    wireOf: (element) => wireOf(structure, mesh.segmentOf[element]!),
  };
}

function loadKindsOf(mesh: Mesh, spreadLoads: Map<number, LoadValue[]>): Float64Array {
  const known = new Map<LoadValue, number>();
  const kinds = new Float64Array(mesh.count);
  for (const [segment, values] of spreadLoads) {
    const [first, next] = [mesh.firstElement[segment]!, mesh.firstElement[segment + 1]!];
    const print = new Fingerprint().add(next - first);
    for (const value of values) {
      if (!known.has(value))
        known.set(value, new Fingerprint().addText(JSON.stringify(value)).value());
      print.add(known.get(value)!);
    }
    kinds.fill(print.value(), first, next);
  }
  return kinds;
}

/** Equal for two problems whose bare wires respond alike. */
export function fingerprintOf({ mesh, loadKinds, ports }: Problem): number {
  return new Fingerprint()
    .addAll(mesh.shapes)
    .addAll(mesh.nodeOfEnd)
    .addAll([mesh.hasGround, ...mesh.grounded].map(Number))
    .addAll(loadKinds)
    .addAll(
      ports.flatMap(({ gap }) => [
        gap.length,
        ...gap.flatMap((cover) => Object.values(cover) as number[]),
      ]),
    )
    .value();
}

function refuseSharedGaps(structure: Structure, ports: Port[]): void {
  const seen = new Set<string>();
  for (const { gap, segment } of ports) {
    const covers = gap.map(({ element, share }) => `${element}:${Math.abs(share).toFixed(9)}`);
    const key = `${covers.sort().join()} ${gap.length === 1 ? gap[0]!.from + gap[0]!.to : ""}`;
    if (seen.has(key)) {
      throw new UserError(
        `Two sources share one gap on ${wireOf(structure, segment)}. Remove one.`,
      );
    }
    seen.add(key);
  }
}

export function portLoad(
  { mesh }: Problem,
  { segment, loads }: Port,
  frequencyHz: number,
): Complex {
  return loadImpedance(loads, frequencyHz, segmentLength(mesh, segment), 0);
}

/** The real and imaginary part of the impedance spread along each element. */
export function elementLoads({ mesh, spreadLoads }: Problem, frequencyHz: number): Float64Array {
  const impedances = new Float64Array(2 * mesh.count);
  for (const [segment, values] of spreadLoads) {
    const first = mesh.firstElement[segment]!;
    const lengthM = segmentLength(mesh, segment);
    const total = loadImpedance(values, frequencyHz, lengthM, mesh.shapes[SHAPE * first + RADIUS]!);
    for (let element = first; element < mesh.firstElement[segment + 1]!; element++) {
      impedances[2 * element] = (total.re * lengthOf(mesh, element)) / lengthM;
      impedances[2 * element + 1] = (total.im * lengthOf(mesh, element)) / lengthM;
    }
  }
  return impedances;
}

export function singularError(problem: Problem, element: number, frequencyHz: number): UserError {
  return new UserError(
    `The currents near ${problem.wireOf(element)} have no single solution at ${frequencyHz} Hz. Look for wires that overlap there.`,
  );
}
