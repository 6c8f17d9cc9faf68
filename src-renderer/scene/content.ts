import type { Sphere, WireCurrents } from "../../shared/antenna/prediction.ts";
import type { CutPlane, Origin } from "../../shared/trace.ts";

export type Wires = Pick<WireCurrents, "segments" | "feeds"> &
  Partial<Pick<WireCurrents, "currentsA">>;

/** A measured cut, in the model's own angles. */
export interface SceneCut {
  id: string;
  label: string;
  colour: string;
  origin: Origin;
  plane: CutPlane;
  anglesDeg: number[];
  levelsDb: number[];
  /** A cut that is not in dBi is raised to meet the surface at its peak. */
  absolute: boolean;
}

/** All that the 3D view shows. */
export interface SceneContent {
  wires: Wires | null;
  /** Segments that a geometry check names. */
  flagged: readonly number[];
  sphere: Sphere | null;
  cuts: readonly SceneCut[];
  planes: readonly { label: string; plane: CutPlane }[];
  ground: boolean;
}

/** From the surface's peak to its centre. */
export const SURFACE_RANGE_DB = 30;
