import { toDegrees } from "../numerics/angles.ts";
import { abs, arg } from "../numerics/complex.ts";
import { amplitudeToDb } from "../numerics/decibels.ts";
import { evenGrid } from "../numerics/grids.ts";
import { formatCutPlane } from "../ranges.ts";
import type { Cut, CutPlane } from "../trace.ts";
import type { Beam } from "./model.ts";
import type { CutRequest } from "./prediction.ts";
import type { GainScale, Radiator } from "./radiator.ts";

const EVERY_DEGREE = evenGrid(0, 359, 360);
const POLARISATION_LABELS = {
  total: "",
  co: ", co-polar",
  cross: ", cross-polar",
  theta: ", theta part",
  phi: ", phi part",
};

export const anglesOf = (request: CutRequest): number[] => request.anglesDeg ?? EVERY_DEGREE;

/** `beam` is called only for a principal plane, since a deck's has to be searched for. */
export function computeCut(
  radiator: Radiator,
  beam: () => Beam,
  request: CutRequest,
  scale: GainScale = "gain",
): Cut & { plane: CutPlane } {
  const { plane: asked, polarisation = "total" } = request;
  const plane = asked === "E" ? beam().ePlane : asked === "H" ? beam().hPlane : asked;
  const name = typeof asked === "string" ? `${asked}-plane` : formatCutPlane(plane);
  const anglesDeg = [...anglesOf(request)];
  const label = name + POLARISATION_LABELS[polarisation];
  const cut = { label, frequencyHz: radiator.frequencyHz, plane, polarisation, anglesDeg };
  if (polarisation === "total") {
    return {
      ...cut,
      levelsDb: anglesDeg.map((angle) => radiator.levelDb(plane, angle, "total", scale)),
    };
  }
  const values = anglesDeg.map((angle) => radiator.amplitude(plane, angle, polarisation, scale));
  return {
    ...cut,
    levelsDb: values.map((value) => amplitudeToDb(abs(value))),
    phasesDeg: values.map((value) => toDegrees(arg(value))),
  };
}
