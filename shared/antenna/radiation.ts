import { powerToDb } from "../numerics/decibels.ts";
import { evenGrid, indexOfMax } from "../numerics/grids.ts";
import { cutFigures, finiteRatio } from "../pattern/figures.ts";
import type { Cut, Polarisation } from "../trace.ts";
import { computeCut } from "./cuts.ts";
import type { Beam } from "./model.ts";
import type { RadiationFigures, Sphere } from "./prediction.ts";
import type { GainScale, Radiator } from "./radiator.ts";

export function boresightLevels(
  radiator: Radiator,
  beam: Beam,
): Pick<RadiationFigures, "gainDbi" | "realisedGainDbi" | "directivityDbi"> {
  const gain = radiator.gain(beam);
  return {
    gainDbi: powerToDb(gain),
    realisedGainDbi: powerToDb(gain * radiator.mismatch),
    directivityDbi: powerToDb(radiator.efficiency > 0 ? gain / radiator.efficiency : 0),
  };
}

function frontToBackDb(radiator: Radiator, beam: Beam): number | null {
  const overGround = radiator.ground === "perfect";
  if (overGround && beam.thetaDeg === 0) return null;
  const thetaDeg = overGround ? beam.thetaDeg : 180 - beam.thetaDeg;
  const behind = radiator.gain({ thetaDeg, phiDeg: beam.phiDeg + 180 });
  return finiteRatio(powerToDb(radiator.gain(beam)) - powerToDb(behind));
}

export function radiationFigures(radiator: Radiator, beam: Beam): RadiationFigures {
  const cuts = (polarisation: Polarisation): Cut[] =>
    (["E", "H"] as const).map((plane) => computeCut(radiator, () => beam, { plane, polarisation }));
  const peakDb = (polarisation: Polarisation): number =>
    Math.max(...cuts(polarisation).flatMap((cut) => cut.levelsDb));
  const [ePlane, hPlane] = cuts("total").map(cutFigures);
  return {
    frequencyHz: radiator.frequencyHz,
    ...boresightLevels(radiator, beam),
    efficiency: radiator.efficiency,
    frontToBackDb: frontToBackDb(radiator, beam),
    beamwidthEDeg: ePlane!.beamwidthDeg,
    beamwidthHDeg: hPlane!.beamwidthDeg,
    crossPolarDb: finiteRatio(peakDb("cross") - peakDb("co")),
  };
}

export function computeSphere(
  radiator: Radiator,
  stepDeg: number,
  scale: GainScale,
  onRow?: (share: number) => void,
): Sphere {
  const quarter = Math.round(90 / stepDeg);
  const lastDeg = radiator.ground === "perfect" ? 90 : 180;
  const thetasDeg = evenGrid(0, lastDeg, (quarter * lastDeg) / 90 + 1);
  const phisDeg = evenGrid(0, 360, 4 * quarter + 1);
  const levelsDb = thetasDeg.map((thetaDeg, row) => {
    onRow?.(row / thetasDeg.length);
    return phisDeg.map((phiDeg) => powerToDb(radiator.gain({ thetaDeg, phiDeg }, scale)));
  });
  const highest = indexOfMax(levelsDb.flat());
  const [row, column] = [Math.floor(highest / phisDeg.length), highest % phisDeg.length];
  const peak = {
    levelDb: levelsDb[row]![column]!,
    thetaDeg: thetasDeg[row]!,
    phiDeg: phisDeg[column]!,
  };
  return { frequencyHz: radiator.frequencyHz, thetasDeg, phisDeg, levelsDb, peak };
}
