import type { ScanPlan } from "../../../shared/api/capture.ts";
import { spanAnglesDeg } from "../../../shared/ranges.ts";
import type { Turntable } from "../../instruments/turntable.ts";

/** Without the time that the operator takes between legs. */
export function estimateScanS(
  plan: ScanPlan,
  table: Turntable,
  fromDeg: number,
  sweepS: number,
): number {
  const anglesDeg = spanAnglesDeg(plan.angles);
  const stopsDeg = plan.legs.flatMap(() =>
    plan.driftCheck ? [...anglesDeg, anglesDeg[0]!] : anglesDeg,
  );
  const stayS = (plan.settleS ?? table.info.settleS) + sweepS;
  return stopsDeg.reduce(
    (sumS, toDeg, index) =>
      sumS + table.estimateMoveS(stopsDeg[index - 1] ?? fromDeg, toDeg) + stayS,
    0,
  );
}

/** The time that a running scan has left, from how long its steps have taken. */
export class Pace {
  private readonly anglesDeg: number[];
  private stepS: number;
  private steps = 0;

  constructor(
    private readonly plan: ScanPlan,
    private readonly table: Turntable,
    sweepS: number,
  ) {
    this.anglesDeg = spanAnglesDeg(plan.angles);
    const [firstDeg = 0, secondDeg = firstDeg] = this.anglesDeg;
    this.stepS =
      table.estimateMoveS(firstDeg, secondDeg) + (plan.settleS ?? table.info.settleS) + sweepS;
  }

  note(stepMs: number): void {
    this.stepS += (stepMs / 1000 - this.stepS) / ++this.steps;
  }

  remainingS(anglesLeft: number, leg: number): number {
    const { legs, driftCheck } = this.plan;
    const returns = legs.length - leg - (driftCheck ? 0 : 1);
    const returnS = this.table.estimateMoveS(this.anglesDeg.at(-1)!, this.anglesDeg[0]!);
    return anglesLeft * this.stepS + returns * (returnS + (driftCheck ? this.stepS : 0));
  }
}
