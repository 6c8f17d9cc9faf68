import type { ReactElement } from "react";
import type { TraceSummary } from "../../../shared/api/trace.ts";
import type { CurveLook } from "../../charts/props.ts";
import { classNames } from "../../components/class-names.ts";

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
      <span
        className={classNames("swatch", curve.origin === "simulated" && "dashed")}
        style={{ color: curve.colour }}
      />
      <span className="truncate">{curve.label}</span>
    </span>
  );
}
