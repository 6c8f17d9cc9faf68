import type { ReactElement } from "react";
import type { TraceSummary } from "../../../shared/api/trace.ts";
import { LineSample } from "../../charts/card/legend.tsx";
import { lookOf as withLine } from "../../charts/plots/plot.ts";
import type { CurveLook } from "../../charts/props.ts";

export function lookOf({ id, name, colour, provenance }: TraceSummary): CurveLook {
  return { id, label: name, colour, origin: provenance.origin };
}

export function predictedLook(label: string, id = "prediction"): CurveLook {
  return { id, label, origin: "simulated" };
}

/** A curve's name with its line, for a table. */
export function CurveName({ curve }: { curve: CurveLook }): ReactElement {
  return (
    <span className="curve-name" title={curve.label}>
      <LineSample {...withLine(curve)} />
      <span className="truncate">{curve.label}</span>
    </span>
  );
}
