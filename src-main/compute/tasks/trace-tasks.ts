import { indexOfMax } from "../../../shared/numerics/grids.ts";
import type { Calibration } from "../../../shared/rf/calibration.ts";
import { timeResponse, type TimeResponse } from "../../../shared/rf/time-domain.ts";
import { sweepAtAngle } from "../../../shared/scan-sweeps.ts";
import { applySteps, type Step } from "../../../shared/steps.ts";
import { cutsNear, type Trace } from "../../../shared/trace.ts";

export interface SteppedTrace {
  raw: Trace;
  steps: Step[];
  calibrations: Map<string, Calibration>;
}

export function processed({ raw, steps, calibrations }: SteppedTrace): Trace {
  return applySteps(raw, steps, calibrations);
}

export function responseInTime(trace: Trace): TimeResponse {
  if (trace.kind === "sweep") return timeResponse(trace);
  return timeResponse(sweepAtAngle(trace, indexOfMax(cutsNear(trace)[0]?.levelsDb ?? [])));
}
